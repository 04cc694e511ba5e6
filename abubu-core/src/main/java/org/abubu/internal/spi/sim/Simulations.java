package org.abubu.internal.spi.sim;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.internal.spi.support.Hidden;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.sim.Observation;
import org.abubu.sim.Parameter;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** Reaches the package-private side of {@code org.abubu.sim}. None of it belongs in a step. */
public final class Simulations {
    private static final Hidden INTERNALS = new Hidden("org.abubu.sim");

    private Simulations() {}

    /** Returns false if the user supplies the start, or asks for rest. Timed events are then passed over. */
    public static boolean usesOwnStart(Simulation.Builder sim) {
        return (Boolean) INTERNALS.call("usesOwnStart", sim);
    }

    /** Returns whether the step was chosen only to show the cells' first cycles, by the choice "sampling". */
    public static boolean hasFittedStep(Simulation sim) {
        return (Boolean) INTERNALS.call("hasFittedStep", sim);
    }

    /** Returns whether rest was asked for, which leaves out every stimulus of the scenario's own. */
    public static boolean startsAtRest(Simulation.Builder sim) {
        return (Boolean) INTERNALS.call("startsAtRest", sim);
    }

    /**
     * Says what the scenario was made from, so that a checkpoint is refused after an edit.
     *
     * @param source a fingerprint of the text
     * @param parts by a name for messages, each part's value, or its fingerprint after a #
     */
    public static void origins(Simulation.Builder sim, Supplier<String> source, Supplier<Map<String, String>> parts) {
        INTERNALS.call("origins", sim, source, parts);
    }

    /** Returns the user's writers of starting values, by field name as it was typed. */
    @SuppressWarnings("unchecked")
    public static Map<String, Consumer<Field>> suppliedStart(Simulation.Builder sim) {
        return (Map<String, Consumer<Field>>) INTERNALS.call("suppliedStart", sim);
    }

    /** Makes a choice that could come out differently next time. A resumed run gets it back from its checkpoint. */
    public static String choose(Simulation.Builder sim, String name, Supplier<String> chooser) {
        return (String) INTERNALS.call("choose", sim, name, chooser);
    }

    /**
     * Refuses any value that the user gives a parameter which has no effect. Call it before the parameter is read.
     * Values from a preset or a checkpoint pass.
     */
    public static void refuseChanges(Simulation.Builder sim, Parameter parameter, String message) {
        INTERNALS.call("refuseChanges", sim, parameter, message);
    }

    /** Returns settings with the scenario's own start and timed events left out, so that all is at rest. */
    public static Settings atRest(Settings settings) {
        return (Settings) INTERNALS.call("atRest", settings);
    }

    /** Returns whether the cells are independent points of a sweep, each to be measured as a single cell would be. */
    public static boolean isEnsemble(Observation observation) {
        return (Boolean) INTERNALS.call("isEnsemble", observation);
    }

    /** Returns whether a field is a potential in mV for which the scenario gives no levels. */
    public static boolean beatsSetTheirLevels(Simulation sim, String field) {
        return (Boolean) INTERNALS.call("beatsSetTheirLevels", sim, field);
    }

    /**
     * Lets an observer carry on a measurement that was saved in an older form. If the saved one has a state of this
     * name and the observation has none, the observation drops its states, and {@code change} declares and starts those
     * of the older form. An array's name ends in {@code []}.
     */
    public static void olderForm(Observation observation, String state, Runnable change) {
        INTERNALS.call("olderForm", observation, state, change);
    }

    /** Gives a published field one more column in a sweep's table. */
    public static void addStatistic(Observation observation, String field, Statistic statistic) {
        INTERNALS.call("addStatistic", observation, field, statistic);
    }

    /** Has an action add the rows that are still on their way, before each read. Returns the series. */
    public static Series updatedBy(Series series, Runnable update) {
        return (Series) INTERNALS.call("updatedBy", series, update);
    }
}
