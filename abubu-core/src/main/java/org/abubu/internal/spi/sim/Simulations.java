package org.abubu.internal.spi.sim;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.engine.PublishedField;
import org.abubu.internal.engine.SimAccess;
import org.abubu.internal.engine.SourceFingerprints;
import org.abubu.internal.series.CellRecorder;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.internal.spi.support.GrowingArray;
import org.abubu.internal.spi.support.Motions;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.sim.Observation;
import org.abubu.sim.Parameter;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** What the other modules need of a simulation beyond its public API. Do not call these methods from a step. */
public final class Simulations {
    private static final SimAccess<Simulation, Simulation.Builder, Observation, Series, Settings> ACCESS = access();

    private Simulations() {}

    @SuppressWarnings("unchecked") // Settings installs the only instance, with these types.
    private static SimAccess<Simulation, Simulation.Builder, Observation, Series, Settings> access() {
        Settings.defaults(); // This initialises the class.
        return (SimAccess<Simulation, Simulation.Builder, Observation, Series, Settings>)
                Objects.requireNonNull(SimAccess.INSTALLED.get());
    }

    private static Definition definition(Simulation sim) {
        return ACCESS.engine().apply(sim).definition;
    }

    private static Definition definition(Simulation.Builder sim) {
        return ACCESS.definition().apply(sim);
    }

    /** Returns false if the user supplies the start, or asks for rest. Timed events are then skipped. */
    public static boolean usesOwnStart(Simulation.Builder sim) {
        return definition(sim).settings.usesOwnStart();
    }

    /** Returns whether the step was chosen only to show the cells' first cycles, by the choice "sampling". */
    public static boolean hasFittedStep(Simulation sim) {
        return definition(sim).hasFittedStep();
    }

    /** Returns whether rest was asked for, which leaves out every stimulus of the scenario's own. */
    public static boolean startsAtRest(Simulation.Builder sim) {
        return definition(sim).settings.atRest;
    }

    /**
     * Says what the scenario was made from, so that a checkpoint is refused after an edit.
     *
     * @param source a fingerprint of the text
     * @param parts each part's value, or a # and its fingerprint, by the name that messages use
     */
    public static void origins(Simulation.Builder sim, Supplier<String> source, Supplier<Map<String, String>> parts) {
        definition(sim).sources = new SourceFingerprints(source, parts);
    }

    /** Replaces the grid on which a run starts. Call this before any texture is made. */
    public static void startOn(Simulation.Builder sim, Grid grid) {
        definition(sim).startOn(grid);
    }

    /** Returns the user's writers of starting values, by field name as it was typed. */
    public static Map<String, Consumer<Field>> suppliedStart(Simulation.Builder sim) {
        return Collections.unmodifiableMap(definition(sim).settings.initial);
    }

    /** Returns settings that ask this of any compiled model in the scenario. */
    public static Settings withRequest(Settings settings, BackendRequest request) {
        return ACCESS.publicSettings().apply(ACCESS.settings().apply(settings).with(copy -> copy.request = request));
    }

    public static Motions motions(Simulation sim) {
        return definition(sim).motions();
    }

    public static BackendRequest request(Simulation.Builder sim) {
        return definition(sim).settings.request;
    }

    /** Declares a state of one number for each cell of the box. Checkpoints store it as they do an array. */
    public static void state(Simulation.Builder sim, String name, CellValues values) {
        definition(sim).states.add(name, Core.cells(sim.grid()).box(), values);
    }

    /** Declares a state whose length changes. */
    public static void growingState(Simulation.Builder sim, String name, GrowingArray values) {
        Checks.putNew(definition(sim).states.growing, "state", name, values);
    }

    /** Returns the choice that the checkpoint of a resumed run holds. */
    public static Optional<String> storedChoice(Simulation.Builder sim, String name) {
        return Optional.ofNullable(definition(sim).settings.choices.get(name));
    }

    /** Notes a choice for the run's checkpoints, whatever an earlier run chose. */
    public static void record(Simulation.Builder sim, String name, String choice) {
        definition(sim).choices.put(name, choice);
    }

    /** Makes a choice that could come out differently next time. A resumed run gets it back from its checkpoint. */
    public static String choose(Simulation.Builder sim, String name, Supplier<String> chooser) {
        String choice = storedChoice(sim, name).orElseGet(chooser);
        record(sim, name, choice);
        return choice;
    }

    /**
     * Refuses any value that the user gives a parameter which has no effect. Call this before the parameter is read.
     * Values from a preset or a checkpoint pass.
     */
    public static void refuseChanges(Simulation.Builder sim, Parameter parameter, String message) {
        sim.onChange(parameter, ACCESS.engine().apply(sim.simulation()).unread.refuse(parameter.name(), message));
    }

    /** Returns settings with the scenario's own start and timed events left out, so that all is at rest. */
    public static Settings atRest(Settings settings) {
        return ACCESS.publicSettings().apply(ACCESS.settings().apply(settings).with(copy -> copy.atRest = true));
    }

    /** Returns whether the cells are independent points of a sweep, each to be measured as a single cell would be. */
    public static boolean isEnsemble(Observation observation) {
        return definition(observation.simulation()).ensemble;
    }

    /** Returns whether a field is a potential in mV for which the scenario gives no levels. */
    public static boolean beatsSetTheirLevels(Simulation sim, String field) {
        PublishedField published = definition(sim).published(field);
        return published.levels == null
                && published.unit.equals("mV")
                && !"fixed".equals(definition(sim).settings.choices.get("levels"));
    }

    public static void convention(Simulation.Builder sim, String potential, VoltageConvention convention) {
        definition(sim).published(potential).convention = convention;
    }

    /** Returns the convention of a potential in mV. That of any other field is absolute, and so changes nothing. */
    public static VoltageConvention convention(Simulation sim, String field) {
        return definition(sim).published(field).convention();
    }

    /**
     * Lets an observer carry on a measurement that was saved in an older form. If the saved measurement has a state
     * of this name and the observation does not, the observation drops its states, and {@code change} declares and
     * starts the states of the older form. An array's name ends in {@code []}.
     */
    public static void olderForm(Observation observation, String state, Runnable change) {
        ACCESS.observation().apply(observation).olderForms.put(state, change);
    }

    /** Lets an observer carry on a measurement that was saved when its table had only this many of its columns. */
    public static void olderColumns(Observation observation, int columns) {
        ACCESS.observation().apply(observation).olderColumns = columns;
    }

    /** Says how the tissue conducts a field. The supplier is asked often, and so should keep its answer. */
    public static void conductivity(Simulation.Builder sim, String field, Supplier<Conductivities> present) {
        definition(sim).published(field).conductivity = present;
    }

    /** Returns how the tissue conducts a field now. Hand-written shaders tell it by declaring their diffusion. */
    public static Conductivities conductivity(Simulation sim, String field) {
        if (definition(sim).choices.containsKey(Definition.FIRST_READING)) {
            return Conductivities.EVEN; // An ECG must go on as it began.
        }
        Supplier<Conductivities> declared = definition(sim).published(field).conductivity;
        if (declared != null) {
            return declared.get();
        }
        return definition(sim).diffusion.stream()
                .findFirst()
                .map(first -> Conductivities.of(
                        new double[] {first.along().getAsDouble()},
                        new double[] {first.across().getAsDouble()}))
                .orElse(Conductivities.EVEN);
    }

    /** Gives a published field one more column in a sweep's table. */
    public static void addStatistic(Observation observation, String field, Statistic statistic) {
        Map<String, PublishedField> fields = ACCESS.observation().apply(observation).fields;
        Objects.requireNonNull(fields.get(field)).statistics.add(statistic);
    }

    /**
     * As {@link Observation#afterStep}, for an action that has nothing to do after most steps. A stepper may then take
     * several at once, up to the step that {@code nextNeeded} gives for the steps done.
     */
    public static void afterSomeSteps(Observation observation, LongUnaryOperator nextNeeded, LongConsumer action) {
        ACCESS.observation().apply(observation).afterStep.add(new ObservationState.Action(action, nextNeeded));
    }

    /** Runs an action at the end of each stretch of steps, before the observation's states can be saved or copied. */
    public static void afterSteps(Observation observation, Runnable action) {
        ACCESS.observation().apply(observation).afterSteps.add(action);
    }

    /**
     * Returns an action that samples one cell at a time that it is given. The sink gets the time and the values, late if
     * a field is on the device, but before each read of the table.
     */
    public static DoubleConsumer sampler(
            Gpu scope, List<Field> fields, int[] cell, Series table, Consumer<double[]> sink) {
        return new CellRecorder(scope, fields, cell, ACCESS.rows().apply(table), sink)::record;
    }

    /** Gives a series one more row after those that are added, which may change or be null from one read to the next. */
    public static void openRow(Series series, Supplier<double @Nullable []> row) {
        ACCESS.rows().apply(series).openRow = row;
    }

    /** Says between which two consecutive rows of a path no line is to be drawn. */
    public static void gaps(Series series, BiPredicate<double[], double[]> between) {
        ACCESS.rows().apply(series).gaps = between;
    }

    /** Returns whether no line is to be drawn between two rows, which follow each other on a path. */
    public static boolean hasGap(Series series, int earlier, int later) {
        return ACCESS.rows().apply(series).hasGap(earlier, later);
    }

    /** Gives the action that adds the outstanding rows before each read of a series. Returns the series. */
    public static Series updatedBy(Series series, Runnable update) {
        ACCESS.rows().apply(series).beforeRead = update;
        return series;
    }
}
