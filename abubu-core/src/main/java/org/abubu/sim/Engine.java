package org.abubu.sim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.support.LeapingSteps;
import org.abubu.sim.Parameter.Effect;
import org.jspecify.annotations.Nullable;

/** The life of a simulation: building, starting, stepping, and the changes that come in between. */
final class Engine {
    Settings settings;
    Definition definition;
    long steps;
    final UnreadParameters unread = new UnreadParameters();

    private final Simulation facade;
    private final Gpu scope;
    private Watchdog watchdog;
    private @Nullable AbubuException failure;

    /** While the scenario's own code runs, a reset that it asks for waits here. */
    private boolean busy;

    private Effect pending = Effect.LIVE;

    Engine(Simulation facade, Gpu scope, Scenario scenario, Settings settings) {
        this.facade = facade;
        this.scope = scope;
        this.settings = settings;
        Values values = Values.of(scenario, settings);
        definition = new Definition(scenario, values, scope.scope(), settings.gridFor(scenario));
        watchdog = new Watchdog(definition);
        unread.expect(scenario, settings, values);
    }

    /** Defines the scenario afresh. If that fails, the simulation stays as it was. */
    void build(Scenario scenario, boolean keepState) {
        build(scenario, definition.values.carriedTo(scenario), keepState);
    }

    /** Defines the scenario afresh on other settings. If that fails, the simulation stays as it was. */
    void restart(Settings changed) {
        checkIdle("restarted");
        Settings before = settings;
        settings = changed;
        try {
            build(definition.scenario, Values.of(definition.scenario, changed), false);
        } catch (RuntimeException e) {
            settings = before;
            throw e;
        }
    }

    /** Moves to a step whose state the caller is about to supply. */
    void jumpTo(long step, Grid grid) {
        checkIdle("restored");
        definition.setGrid(grid);
        steps = step;
        failure = null;
        watchdog.forget();
    }

    private void checkIdle(String done) {
        if (busy) {
            throw new IllegalStateException("a simulation cannot be " + done + " from its own scenario or observers");
        }
    }

    /** Checks that the simulation stands between two steps, and has not failed. */
    void checkSettled(String done) {
        checkIdle(done);
        lookBack();
        if (failure != null) {
            throw new IllegalStateException("a simulation that has failed or gone non-finite cannot be " + done);
        }
    }

    private void build(Scenario scenario, Values values, boolean keepState) {
        Definition old = definition;
        long oldSteps = steps;
        AbubuException oldFailure = failure;
        Definition fresh = new Definition(scenario, values, scope.scope(), settings.gridFor(scenario));
        definition = fresh;
        busy = true;
        try {
            steps = 0;
            define(fresh);
            if (fresh.rest == null && fresh.init != null) {
                fresh.defined = new DefinedState(fresh);
            }
            startState();
            if (keepState) {
                fresh.inherit(old);
                steps = fresh.stepAt(oldSteps * (old.timeStep > 0 ? old.timeStep : 1));
            }
            observeAfter(old, keepState && fresh.timeStep == old.timeStep);
        } catch (IOException | RuntimeException e) {
            definition = old;
            steps = oldSteps;
            failure = oldFailure;
            fresh.scope.close();
            throw e instanceof IOException io ? new UncheckedIOException(io.getMessage(), io) : (RuntimeException) e;
        } finally {
            busy = false;
            pending = Effect.LIVE;
        }
        watchdog = new Watchdog(fresh);
        old.scope.close();
    }

    private void define(Definition fresh) throws IOException {
        Simulation.Builder builder = new Simulation.Builder(facade, fresh, settings);
        fresh.scenario.define(fresh.scope, builder);
        builder.complete();
    }

    /** Gives the present textures and arrays what {@code define} would leave in them, so that their fields stay valid. */
    private void restoreDefinedState() {
        Definition now = definition;
        if (now.defined == null) {
            return;
        }
        now.setGrid(now.startGrid);
        if (!now.defined.isStale()) {
            now.defined.restore();
            return;
        }
        Definition scratch = new Definition(now.scenario, now.values, scope.scope(), now.startGrid);
        definition = scratch;
        long before = steps;
        steps = 0;
        try (scratch.scope) {
            define(scratch);
            now.inherit(scratch);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        } finally {
            definition = now;
            steps = before;
        }
        now.defined = new DefinedState(now);
    }

    /** Attaches the scenario's own observers, and then those that others gave to the earlier definition. */
    private void observeAfter(Definition old, boolean carryOn) {
        List<Observer> observers = new ArrayList<>(definition.ownObservers);
        old.observations.stream()
                .map(earlier -> earlier.observer)
                .filter(observer -> !old.ownObservers.contains(observer))
                .forEach(observers::add);
        for (int i = 0; i < observers.size(); i++) {
            Observation observation = attach(observers.get(i));
            if (carryOn
                    && observers.size() == old.observations.size()
                    && !observation.states.isEmpty()
                    && observation.adaptTo(old.observations.get(i).states.shape())) {
                observation.states.copyFrom(old.observations.get(i).states);
            } else {
                observation.starts.forEach(Runnable::run);
            }
        }
    }

    Observation attach(Observer observer) {
        Observation observation = new Observation(facade, observer, definition.scope.scope());
        try {
            observer.attach(observation);
        } catch (RuntimeException e) {
            observation.gpu().close();
            throw e;
        }
        definition.observations.add(observation);
        return observation;
    }

    void detach(Observer observer) {
        for (Observation observation : List.copyOf(definition.observations)) {
            if (observation.observer == observer) {
                observation.gpu().close();
                definition.observations.remove(observation);
            }
        }
    }

    private void startState() {
        Definition now = definition;
        steps = 0;
        failure = null;
        watchdog.forget();
        now.setGrid(now.startGrid);
        if (now.rest != null) {
            now.rest.run();
        }
        if (now.init != null && (settings.usesOwnStart() || now.rest == null)) {
            now.init.run();
        }
        settings.initial.forEach((name, writer) -> writer.accept(now.output(name).field));
        fireEvents();
    }

    private List<Definition.Event> events() {
        return settings.usesOwnStart() ? definition.events : List.of();
    }

    private void fireEvents() {
        for (Definition.Event event : events()) {
            if (definition.stepAt(event.time()) == steps) {
                event.action().run();
            }
        }
    }

    void request(Effect effect) {
        pending = effect.compareTo(pending) > 0 ? effect : pending;
        if (busy || pending == Effect.LIVE) {
            return;
        }
        // With neither hook, the start is whatever define left in the textures.
        if (pending == Effect.REBUILDS || (definition.rest == null && definition.init == null)) {
            build(definition.scenario, false);
            return;
        }
        busy = true;
        try {
            restoreDefinedState();
            startState();
            definition.observations.forEach(observation -> observation.starts.forEach(Runnable::run));
        } finally {
            busy = false;
            pending = Effect.LIVE;
        }
    }

    /** Runs the scenario's own code, and only then any reset that it asked for. */
    void run(Runnable action) {
        boolean outer = busy;
        busy = true;
        try {
            action.run();
        } finally {
            busy = outer;
        }
        request(Effect.LIVE);
    }

    void set(String name, Object value) {
        Parameter parameter = definition.values.named(name);
        Object before = definition.values.get(parameter);
        if (before.equals(parameter.parse(value))) {
            return;
        }
        try {
            assign(parameter, value);
            if (parameter.effect() != Effect.REBUILDS) {
                definition.checkStability(definition.grid);
            }
            unread.expect(parameter);
            if (!busy && parameter.effect() != Effect.REBUILDS) {
                unread.check(definition, steps, false);
            }
            request(parameter.effect());
        } catch (RuntimeException e) {
            assign(parameter, before);
            throw e;
        }
    }

    /** Notes that a parameter is read, and returns the values to read it from. */
    Values read(Parameter parameter) {
        unread.noteRead(parameter);
        if (definition.defining) {
            definition.readInDefine.add(parameter.name());
        }
        return definition.values;
    }

    /** A run is over when it has finished or is at its planned end, or is closed with no such end ahead of it. */
    void checkUnread(boolean closing) {
        if (unread.isWaiting() && failure == null) {
            long end = definition.stepAt(definition.durationFor(settings));
            boolean over = closing ? steps >= end : end > 0 && steps == end;
            unread.check(definition, steps, over || isFinished());
        }
    }

    private void assign(Parameter parameter, Object value) {
        definition.values.set(parameter.name(), value);
        for (Definition.Binding binding : definition.bindings) {
            if (binding.parameter().equals(parameter.name())) {
                binding.apply().run();
            }
        }
    }

    boolean isFinished() {
        return definition.finished != null && definition.finished.getAsBoolean();
    }

    /** Unless {@code checked}, the last stretch may be left for a later call to finish. */
    void advance(long count, boolean checked) {
        if (count < 0) {
            throw new IllegalArgumentException("cannot advance by " + count + " steps");
        }
        checkIdle("advanced");
        if (failure != null && count > 0) {
            throw new AbubuException(failure.getMessage() + " Reset the simulation to go on.");
        }
        for (long left = count; left > 0 && !isFinished(); ) {
            long length = Math.min(left, Watchdog.STRETCH - watchdog.unseen(steps));
            for (Definition.Event event : events()) {
                long due = definition.stepAt(event.time()) - steps;
                length = due > 0 ? Math.min(length, due) : length;
            }
            busy = true;
            try {
                left -= stretch(length, checked);
            } finally {
                busy = false;
            }
            request(Effect.LIVE);
            unread.noteStep();
            unread.check(definition, steps, false);
        }
        if (checked) {
            lookBack();
            checkUnread(false);
        }
    }

    /** Checks the steps that an unchecked advance has left. */
    private void lookBack() {
        if (watchdog.unseen(steps) > 0) {
            busy = true;
            try {
                look();
            } finally {
                busy = false;
            }
        }
    }

    private void look() {
        Optional<AbubuException> blowUp = watchdog.endStretch(steps, Objects.requireNonNull(definition.step));
        if (blowUp.isPresent()) {
            steps = watchdog.failedAt;
            failure = blowUp.get();
            throw failure;
        }
    }

    private boolean isEventDue() {
        return events().stream().anyMatch(event -> definition.stepAt(event.time()) == steps);
    }

    /** Returns the number of steps done, which is less than asked if the run finishes or wants a reset. */
    private long stretch(long length, boolean checked) {
        LongConsumer stepper = Objects.requireNonNull(definition.step);
        watchdog.beginStretch(steps, checked ? length : Watchdog.STRETCH);
        for (long done = 1; ; done++) {
            long taken = take(stepper, length - done + 1);
            steps += taken;
            done += taken - 1;
            boolean cutShort = pending != Effect.LIVE || isFinished();
            boolean last = done == length || cutShort;
            if (last && (checked || cutShort || watchdog.unseen(steps) >= Watchdog.STRETCH || isEventDue())) {
                look();
                fireEvents();
            }
            notifyObservers();
            if (last) {
                return done;
            }
        }
    }

    /** Takes one step or, if nothing looks in between, perhaps more, and returns how many. */
    private long take(LongConsumer stepper, long most) {
        if (!(stepper instanceof LeapingSteps leaping)) {
            stepper.accept(steps);
            return 1;
        }
        try {
            return leaping.leap(steps, most > 1 && isUnwatched() ? most : 1);
        } catch (AbubuException e) { // Its state is now somewhere within the steps.
            failure = e;
            watchdog.forget();
            throw e;
        }
    }

    private boolean isUnwatched() {
        for (int i = 0; i < definition.observations.size(); i++) {
            if (!definition.observations.get(i).steps.isEmpty()) {
                return false;
            }
        }
        return definition.finished == null;
    }

    private void notifyObservers() {
        List<Observation> observations = definition.observations;
        for (int i = 0; i < observations.size(); i++) {
            List<LongConsumer> actions = observations.get(i).steps;
            for (int j = 0; j < actions.size(); j++) {
                actions.get(j).accept(steps);
            }
        }
    }
}
