package org.abubu.internal.engine;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.abubu.internal.settings.ParameterValues;

/**
 * Finds parameters that the user has changed, and that the scenario neither binds nor reads. A scenario may read a
 * parameter at any time, so the parameter is refused only when nothing is left that could read it. If a click, a view,
 * an event or another choice might still have read it, closing the run logs a warning.
 */
public final class UnreadParameters {
    private final Engine engine;
    private final Set<String> waiting = new LinkedHashSet<>();

    /** This set outlasts rebuilds, so a parameter that was read under an earlier choice counts as read. */
    private final Set<String> read = new HashSet<>();

    private boolean stepped;

    UnreadParameters(Engine engine) {
        this.engine = engine;
    }

    /** Expects a read of each parameter that the user has set to something other than its preset or default value. */
    void expectSettings(Definition first) {
        ParameterValues usual = ParameterValues.of(first.scenario, first.settings.with(copy -> copy.values.clear()));
        first.settings.setByUser.stream()
                .map(typed -> usual.named(typed).name())
                .filter(name -> !first.values.get(name).equals(usual.get(name)))
                .forEach(this::expect);
    }

    void expect(String parameter) {
        if (!read.contains(parameter)) {
            waiting.add(parameter);
        }
    }

    public void noteRead(String parameter) {
        read.add(parameter);
        waiting.remove(parameter);
    }

    /** Throws if the user has set a parameter, and returns an action that throws once its value has changed. */
    public Runnable refuse(String parameter, String message) {
        ParameterValues values = engine.definition.values;
        Object start = values.get(parameter);
        Runnable check = () -> {
            if (waiting.contains(parameter) || !values.get(parameter).equals(start)) {
                throw new IllegalArgumentException(message);
            }
        };
        check.run();
        return check;
    }

    void checkAfterSteps() {
        stepped = true;
        check(false);
    }

    /** A run is over when it has finished or is at its planned end, or is closed with no such end ahead of it. */
    void checkAtEnd(boolean closing) {
        if (!waiting.isEmpty() && engine.loop.failure == null) {
            long end = engine.definition.timeStep.stepAt(engine.definition.plannedDuration());
            boolean over = closing ? engine.loop.steps >= end : end > 0 && engine.loop.steps == end;
            check(over || engine.definition.isFinished());
        }
    }

    /** Refuses the parameters that the scenario has had its chance to read. Each parameter is refused once. */
    void check(boolean runIsOver) {
        Definition definition = engine.definition;
        if (waiting.isEmpty() || !stepped || hasLaterReaders(definition)) {
            return;
        }
        boolean canRead = definition.holdsSimulation || !definition.ownObservers.isEmpty();
        if (runIsOver ? !readsAChoice(definition) : !canRead) {
            takeMessage().ifPresent(message -> {
                throw new IllegalArgumentException(
                        message + ". Give it to bind or onChange in define, or read it with Simulation.get");
            });
        }
    }

    void warn() {
        if (stepped) {
            takeMessage().ifPresent(text -> System.getLogger("org.abubu").log(System.Logger.Level.WARNING, text));
        }
    }

    private Optional<String> takeMessage() {
        waiting.retainAll(engine.definition.values.texts().keySet());
        String names = String.join("', '", waiting);
        boolean one = waiting.size() == 1;
        waiting.clear();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("setting " + (one ? "parameter '" : "parameters '") + names + "' has no effect: "
                        + engine.definition.name + " has neither bound nor read " + (one ? "it" : "them"));
    }

    private boolean hasLaterReaders(Definition definition) {
        return definition.onPointer != null
                || definition.onSecondaryPointer != null
                || definition.onScroll != null
                || !definition.views.isEmpty()
                || definition.writableFields().size() < definition.fields.size()
                || definition.events.stream().anyMatch(event -> engine.loop.stepsUntil(event) > 0);
    }

    private boolean readsAChoice(Definition definition) {
        return definition.holdsSimulation
                && definition.scenario.parameters().stream()
                        .anyMatch(parameter -> !parameter.isNumber() && read.contains(parameter.name()));
    }
}
