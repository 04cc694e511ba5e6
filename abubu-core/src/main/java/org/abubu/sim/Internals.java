package org.abubu.sim;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.internal.spi.support.Statistic;

/** The inside of {@code org.abubu.internal.spi.sim.Simulations}, which documents each method and calls it by name. */
final class Internals {
    private Internals() {}

    static boolean usesOwnStart(Simulation.Builder sim) {
        return sim.settings.usesOwnStart();
    }

    static boolean hasFittedStep(Simulation sim) {
        return "fitted".equals(sim.engine().definition.choices.get("sampling"));
    }

    static boolean startsAtRest(Simulation.Builder sim) {
        return sim.settings.isAtRest();
    }

    static void origins(Simulation.Builder sim, Supplier<String> source, Supplier<Map<String, String>> parts) {
        sim.definition.origins = new Origins(source, parts);
    }

    static Map<String, Consumer<Field>> suppliedStart(Simulation.Builder sim) {
        return Collections.unmodifiableMap(sim.settings.initial);
    }

    static String choose(Simulation.Builder sim, String name, Supplier<String> chooser) {
        String saved = sim.settings.choices.get(name);
        String choice = saved != null ? saved : chooser.get();
        sim.definition.choices.put(name, choice);
        return choice;
    }

    static void refuseChanges(Simulation.Builder sim, Parameter parameter, String message) {
        UnreadParameters.refuse(sim, parameter, message);
    }

    static Settings atRest(Settings settings) {
        return settings.atRest();
    }

    static boolean isEnsemble(Observation observation) {
        return observation.isEnsemble();
    }

    static boolean beatsSetTheirLevels(Simulation sim, String field) {
        return sim.engine().definition.output(field).beatsSetTheirLevels();
    }

    static void olderForm(Observation observation, String state, Runnable change) {
        observation.olderForms.put(state, change);
    }

    static void addStatistic(Observation observation, String field, Statistic statistic) {
        Objects.requireNonNull(observation.fields.get(field)).statistics.add(statistic);
    }

    static Series updatedBy(Series series, Runnable update) {
        return series.updatedBy(update);
    }
}
