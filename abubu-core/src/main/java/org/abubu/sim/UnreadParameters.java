package org.abubu.sim;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Finds parameters that the user has changed, and that the scenario neither binds nor reads. A scenario may read one at
 * any time, so each is refused only once nothing is left that could read it. One that a click, a view, an event or
 * another choice might still have read gets a warning when the run is closed.
 */
final class UnreadParameters {
    private final Set<String> waiting = new LinkedHashSet<>();

    /** It outlasts rebuilds, so a parameter that was read under an earlier choice counts. */
    private final Set<String> read = new HashSet<>();

    private boolean stepped;

    /** Takes the values by which settings depart from the preset and the defaults. A checkpoint's do not count. */
    void expect(Scenario scenario, Settings settings, Values values) {
        waiting.clear();
        Values usual = Values.ofPreset(scenario, settings);
        for (String name : settings.named) {
            Parameter parameter = values.named(name);
            if (!values.get(parameter).equals(usual.get(parameter))) {
                expect(parameter);
            }
        }
    }

    void expect(Parameter parameter) {
        if (!read.contains(parameter.name())) {
            waiting.add(parameter.name());
        }
    }

    void noteRead(Parameter parameter) {
        read.add(parameter.name());
        waiting.remove(parameter.name());
    }

    /** Refuses at once a parameter that the scenario knows it will never read: its value now, and any change. */
    static void refuse(Simulation.Builder sim, Parameter parameter, String message) {
        Engine engine = sim.simulation().engine();
        if (engine.unread.waiting.contains(parameter.name())) {
            throw new IllegalArgumentException(message);
        }
        Values values = engine.definition.values;
        Object start = values.get(parameter);
        sim.onChange(parameter, () -> {
            if (!values.get(parameter).equals(start)) {
                throw new IllegalArgumentException(message);
            }
        });
    }

    void noteStep() {
        stepped = true;
    }

    boolean isWaiting() {
        return !waiting.isEmpty();
    }

    /** Refuses what the scenario has had its chance to read. Each parameter is refused once. */
    void check(Definition definition, long step, boolean runIsOver) {
        if (waiting.isEmpty() || !stepped || hasLaterReaders(definition, step)) {
            return;
        }
        boolean canRead = definition.holdsSimulation || !definition.ownObservers.isEmpty();
        if (runIsOver ? !readsAChoice(definition) : !canRead) {
            take(definition).ifPresent(message -> {
                throw new IllegalArgumentException(
                        message + ". Give it to bind or onChange in define, or read it with" + " Simulation.get");
            });
        }
    }

    void warn(Definition definition) {
        Optional<String> message = stepped ? take(definition) : Optional.empty();
        if (message.isPresent()) {
            System.getLogger("org.abubu").log(System.Logger.Level.WARNING, message.get());
        }
    }

    private Optional<String> take(Definition definition) {
        waiting.retainAll(definition.values.texts().keySet());
        String names = String.join("', '", waiting);
        boolean one = waiting.size() == 1;
        waiting.clear();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("setting " + (one ? "parameter '" : "parameters '") + names + "' has no effect: "
                        + definition.name + " has neither bound nor read " + (one ? "it" : "them"));
    }

    private static boolean hasLaterReaders(Definition definition, long step) {
        return definition.onPointer != null
                || definition.onSecondaryPointer != null
                || definition.onScroll != null
                || !definition.views.isEmpty()
                || definition.fields.values().stream().anyMatch(output -> !output.field.isWritable())
                || definition.events.stream().anyMatch(event -> definition.stepAt(event.time()) > step);
    }

    private boolean readsAChoice(Definition definition) {
        return definition.holdsSimulation
                && definition.scenario.parameters().stream()
                        .filter(parameter -> parameter.kind() != Parameter.Kind.REAL)
                        .filter(parameter -> parameter.kind() != Parameter.Kind.INTEGER)
                        .anyMatch(parameter -> read.contains(parameter.name()));
    }
}
