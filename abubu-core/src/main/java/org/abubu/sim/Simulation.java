package org.abubu.sim;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleSupplier;
import org.abubu.AbubuException;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.checkpoint.CheckpointWriter;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.engine.ProbeSchedule;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.settings.ParameterSpec;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link Scenario}. Its unit is the step; time, if the scenario has one, is steps × dt.
 *
 * <p>A simulation belongs to the Gpu that it was started on, and to that Gpu's thread. Its fields and plots last until
 * it is closed or rebuilt. A name that has no exact match may match in another letter case.
 */
public final class Simulation implements AutoCloseable {
    private final Engine engine;
    private @Nullable CheckpointWriter checkpoints;
    private final Map<ObservationState, Observation> observations = new HashMap<>();
    private Scenario scenario;

    private Simulation(Gpu scope, Scenario scenario, RunSettings settings) {
        this.scenario = scenario;
        engine = new Engine(scope, new ScenarioAdapter(scenario), settings, this::define);
    }

    private void define(Definition definition) throws IOException {
        scenario.define(definition.scope, new Builder(this, definition));
    }

    /** Starts a scenario with parameter values by name: numbers, booleans or text. */
    public static Simulation start(Gpu gpu, Scenario scenario, Map<String, ?> values) {
        return start(gpu, scenario, new Settings(new RunSettings().with(run -> values.forEach(run::set))));
    }

    /**
     * Starts a scenario, at step 0.
     *
     * @throws IllegalArgumentException if a setting does not fit the scenario
     */
    public static Simulation start(Gpu gpu, Scenario scenario, Settings settings) {
        Gpu scope = gpu.scope();
        try {
            Simulation simulation = new Simulation(scope, scenario, settings.run);
            simulation.engine.build(new ScenarioAdapter(scenario), false);
            return simulation;
        } catch (RuntimeException e) {
            scope.close();
            throw e;
        }
    }

    CheckpointWriter checkpoints() {
        Engine usable = engine();
        checkpoints = checkpoints == null ? new CheckpointWriter(usable) : checkpoints;
        return checkpoints;
    }

    Engine engine() {
        return engine.checkUsable();
    }

    private Definition definition() {
        return engine().definition;
    }

    /**
     * Takes steps, or fewer if the scenario finishes. Each call ends by checking the fields, which waits for the device:
     * ask for many steps at once, and let probes and observers see the steps between.
     *
     * @throws AbubuException if a field goes non-finite, naming the field, the cell and the step
     */
    public void advance(long steps) {
        engine().loop.advance(steps, true);
    }

    /**
     * As {@link #advance}, for a loop that takes a few steps between pictures: the fields are checked only every 256
     * steps, however many calls those steps take, and a later call may report the failure. Call {@code advance(0)} to check the rest, before you rely on the state or
     * change it.
     */
    public void advanceUnchecked(long steps) {
        engine().loop.advance(steps, false);
    }

    /**
     * Advances to the first step at or after a time, in the scenario's unit.
     *
     * @throws IllegalStateException if an observer changes a parameter that starts the run again
     */
    public void advanceTo(double time) {
        long target = stepAt(time);
        if (target < steps()) {
            throw new IllegalArgumentException(
                    "cannot go back to t = " + Numbers.text(time) + " from " + Numbers.text(time()) + "; reset first");
        }
        engine.restarts.reach(time, () -> advance(target - steps()), () -> steps() == target || isFinished());
    }

    /** Returns the first step at or after a time, in the scenario's unit. */
    public long stepAt(double time) {
        return definition().timeStep.stepAt(Checks.time(time));
    }

    /**
     * Returns the step at which a run ends by default: after the preset's or the scenario's duration, else 1000. The
     * result is empty for a scenario with no duration that ends itself through {@code finishedWhen}.
     */
    public OptionalLong plannedSteps() {
        return definition().plannedSteps();
    }

    /** Returns whether the scenario has said that there is nothing more to compute. */
    public boolean isFinished() {
        return definition().isFinished();
    }

    /** Returns the number of steps since the start. */
    public long steps() {
        return engine().loop.steps();
    }

    /** Returns whether the scenario has a time step. Without a time step, times count steps. */
    public boolean hasTime() {
        return definition().timeStep.dt() > 0;
    }

    /** Returns steps × dt, in the scenario's unit. */
    public double time() {
        return steps() * timeStep();
    }

    /** Returns dt, or 1 if the scenario has no time. */
    public double timeStep() {
        return definition().timeStep.read();
    }

    /** Returns the seed. Random numbers should be a function of the seed, the step and the cell. */
    public long seed() {
        return definition().settings.seed;
    }

    /** Returns variables × cells. Multiply this by the steps per second to get ODEs per second. */
    public long odesPerStep() {
        double declared = definition().variables;
        return Math.round(
                (declared >= 0 ? declared : definition().writableFields().size()) * grid().cells());
    }

    /** Returns the work done since the start, by unit, for a scenario whose work is not ODEs. */
    public Map<String, Double> work() {
        return Collections.unmodifiableMap(evaluate(definition().work));
    }

    /** Returns the numbers that the scenario gives about this run so far, by name. Working them out may take a moment. */
    public Map<String, Double> summary() {
        Map<String, Double> numbers = evaluate(definition().summary);
        numbers.values().removeIf(value -> value.isNaN());
        return Collections.unmodifiableMap(numbers);
    }

    private static Map<String, Double> evaluate(Map<String, DoubleSupplier> suppliers) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        suppliers.forEach((name, supplier) -> numbers.put(name, supplier.getAsDouble()));
        return numbers;
    }

    /** Goes back to step 0, with the grid and the state of a fresh start on the present parameter values. */
    public void reset() {
        engine().request(ParameterSpec.Effect.RESETS);
    }

    /**
     * Defines a scenario in place of the present one, as after an edit of its files, and carries over the state, the
     * time and the values that were set. If that throws, the simulation stays as it was.
     */
    public void reload(Scenario scenario) {
        Scenario before = scenario();
        this.scenario = scenario;
        try {
            engine.build(new ScenarioAdapter(scenario), true);
        } catch (RuntimeException e) {
            this.scenario = before;
            throw e;
        }
    }

    /** Returns the version, the scenario, its grid, step and seed and each parameter's value, a line each. */
    public String describe() {
        return definition().describe(steps());
    }

    /** Returns the Gpu that owns the present fields: a scope that closes, and is replaced, at each rebuild. */
    public Gpu gpu() {
        return definition().scope;
    }

    /** Returns the name of the device that computes the run, or "the CPU" for fields on the host. It opens no device. */
    public String device() {
        return definition().device();
    }

    /** Returns the scenario. */
    public Scenario scenario() {
        engine.checkUsable();
        return scenario;
    }

    /** Returns the present grid. */
    public Grid grid() {
        return definition().grid;
    }

    /** Changes the boundary, stencil, spacing, fibres or a sheet's mask in mid-run, as when a cable's ends are joined. */
    public void setGrid(Grid grid) {
        definition().changeGrid(grid);
    }

    /** Returns a parameter's value as a number: a toggle is 0 or 1, and a choice its index. */
    public double get(Parameter parameter) {
        return engine().read(parameter.name()).number(parameter.spec);
    }

    /** Returns a parameter's value as text that {@link #set} takes back. */
    public String text(Parameter parameter) {
        return engine().read(parameter.name()).text(parameter.spec);
    }

    /**
     * Changes a parameter, with its {@link Parameter#effect}. If that throws, the old value stays.
     *
     * <p>A parameter that the scenario neither binds nor reads is refused with an {@link IllegalArgumentException} once
     * nothing is left that could read it: here, in {@link #advance}, or at the latest in {@link #close}. If a click, a
     * view, an event, a later step or another choice might still have read it, closing logs a warning instead.
     */
    public void set(String parameter, Object value) {
        engine().set(parameter, value);
    }

    /** As {@link #set(String, Object)}. */
    public void set(Parameter parameter, Object value) {
        set(parameter.name(), value);
    }

    /** Returns the names of the scenario's fields, the main one first, and then those of its observers. */
    public List<String> fieldNames() {
        return List.copyOf(definition().allFields().keySet());
    }

    /** Returns a field. */
    public Field field(String name) {
        return definition().published(name).field;
    }

    /** Returns a field's unit, or an empty string. */
    public String unit(String field) {
        return definition().published(field).unit;
    }

    /**
     * Returns the values at which measurements take a field to be activated and to have recovered: the levels that the
     * scenario gave, else -40 and -70 for a field in mV, else a half and a tenth of the way up its range, if it has one.
     * A potential that rests at 0 mV has 30 and 10, or -30 and -10 if its beats are negative. Durations in mV do not use
     * these defaults: each beat is measured against its own rest and peak.
     */
    public Optional<double[]> levels(String field) {
        return definition().published(field).levels();
    }

    /** Returns the unit of time, or an empty string. */
    public String timeUnit() {
        return definition().timeUnit;
    }

    /** Returns the unit of the grid's spacing, or an empty string. */
    public String lengthUnit() {
        return definition().lengthUnit;
    }

    /** Makes a new plot of a field, with the scenario's range, colours and units. */
    public Plot2D plot(String field) {
        return definition().published(field).plot(definition());
    }

    /** As {@link #plot}, for a field of a volume. */
    public Plot3D plot3D(String field) {
        return definition().published(field).plot3D(definition());
    }

    /** Returns the scenario's own views by name. The first view is the main picture. */
    public Map<String, Plot> views() {
        return Collections.unmodifiableMap(definition().views);
    }

    /** Returns the series that observers have published, by name. */
    public Map<String, Series> series() {
        Map<String, Series> all = new LinkedHashMap<>();
        definition().observations.stream()
                .filter(observations::containsKey)
                .map(observations::get)
                .forEach(each -> all.putAll(each.series));
        return Collections.unmodifiableMap(all);
    }

    /** Returns one of the {@linkplain #series() published series}. */
    public Series series(String name) {
        return Objects.requireNonNull(series().get(Names.require("series", name, series().keySet())));
    }

    /** Starts a measurement, from the present step. It lasts through resets and rebuilds. */
    public void observe(Observer observer) {
        engine().observers.attach(source(observer)).start();
    }

    ObservationState.Source source(Observer observer) {
        return new ObservationState.Source(observer, state -> {
            Observation observation = new Observation(this, state);
            observations.put(state, observation);
            Core.onClose(state.scope, () -> observations.remove(state));
            observer.attach(observation);
        });
    }

    /** Ends a measurement, and frees what it made. */
    public void stopObserving(Observer observer) {
        engine().observers.detach(observer);
    }

    /** Records all fields but a grid's tags at one cell, as {@link #probe(List, double, int...)} does. */
    public Probe probe(double every, int... cell) {
        return probe(every, List.of(cell));
    }

    /** As {@link #probe(double, int...)}, at several cells in one table. */
    public Probe probe(double every, List<int[]> cells) {
        return probe(engine().definition.recordedFields(), every, cells);
    }

    /**
     * Records fields at one cell at each multiple of {@code every}, from now on. Times between two steps are
     * interpolated linearly. A reset empties the series.
     */
    public Probe probe(List<String> fields, double every, int... cell) {
        return probe(fields, every, List.of(cell));
    }

    /** Records fields at several cells in one table. With more than one cell, a column is named as in {@code V_at_10_20}. */
    public Probe probe(List<String> fields, double every, List<int[]> cells) {
        ProbeSchedule schedule = new ProbeSchedule(engine(), fields, every, cells);
        engine.observers.attach(schedule.observer()).start();
        return new Probe(schedule, engine);
    }

    /** Hands a press, a drag or a turn of the wheel to the scenario, and returns whether the scenario handles it. */
    public boolean pointer(Pointer pointer) {
        return engine().handle(pointer.event);
    }

    /** Frees everything that the scenario and its observers made, and may refuse an {@linkplain #set unread parameter}. */
    @Override
    public void close() {
        engine.close();
    }

    /**
     * Collects what a scenario declares in {@link Scenario#define}, which must include a field and a step.
     *
     * <p>Use a builder only during that call, and on its thread. Times are in the scenario's unit.
     */
    public static final class Builder extends BuilderMethods {
        private Builder(Simulation simulation, Definition definition) {
            super(simulation, definition);
        }

        @Override
        Builder self() {
            return this;
        }
    }
}
