package org.abubu.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.resource.SharedContext;
import org.abubu.internal.settings.ParameterSpec;
import org.abubu.internal.settings.ParameterSpec.Effect;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.settings.ScenarioSpec;
import org.abubu.internal.spi.Core;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Builds a simulation, starts it, and carries out the resets and rebuilds that changes ask for. */
public final class Engine {
    public final UnreadParameters unread = new UnreadParameters(this);
    public final Observers observers = new Observers(this);
    public final StepLoop loop = new StepLoop(this);
    public final Restarts restarts = new Restarts();
    public Definition definition;

    /** Whether the scenario's or an observer's code is running. A reset that it asks for waits in {@link #pending}. */
    boolean busy;

    Effect pending = Effect.LIVE;

    private final Thread owner = Thread.currentThread();
    private final Gpu scope;
    private final IOConsumer<Definition> definer;
    private @Nullable DefinedState defined;
    private boolean closed;

    /** {@code definer} has the scenario fill in a definition at each {@link #build}. The engine closes with the scope. */
    public Engine(Gpu scope, ScenarioSpec scenario, RunSettings settings, IOConsumer<Definition> definer) {
        this.scope = scope;
        this.definer = definer;
        ParameterValues values = ParameterValues.of(scenario, settings);
        definition = new Definition(scenario, settings, values, scope, settings.gridFor(scenario));
        unread.expectSettings(definition);
        Core.onClose(scope, () -> {
            closed = true;
            unread.warn();
        });
    }

    public Engine checkUsable() {
        if (Thread.currentThread() != owner) {
            throw new IllegalStateException("a Simulation is confined to its Gpu's thread, '" + owner.getName()
                    + "', but was used on '" + Thread.currentThread().getName() + "'; " + SharedContext.ONE_THREAD);
        }
        if (closed) {
            throw new IllegalStateException("this Simulation is closed, or its Gpu is");
        }
        return this;
    }

    void checkIdle(String done) {
        if (busy) {
            throw new IllegalStateException("a simulation cannot be " + done + " from its own scenario or observers");
        }
    }

    /** Defines the scenario afresh on other settings. If that fails, the simulation stays as it was. */
    public void restart(RunSettings settings) {
        checkIdle("restarted");
        build(definition.scenario, settings, ParameterValues.of(definition.scenario, settings), false);
    }

    /** Defines a scenario afresh on the present values. If that fails, the simulation stays as it was. */
    public void build(ScenarioSpec scenario, boolean keepState) {
        build(scenario, definition.settings, definition.values.carriedTo(scenario), keepState);
    }

    private void build(ScenarioSpec scenario, RunSettings settings, ParameterValues values, boolean keepState) {
        Definition old = definition;
        long oldSteps = loop.steps;
        AbubuException oldFailure = loop.failure;
        Definition fresh = new Definition(scenario, settings, values, scope, settings.gridFor(scenario));
        busy = true;
        try {
            define(fresh);
            DefinedState copy = fresh.rest == null && fresh.init != null ? new DefinedState(fresh) : null;
            startState();
            if (keepState) {
                fresh.inherit(old);
                loop.steps = fresh.timeStep.stepAt(oldSteps * old.timeStep.orOne());
            }
            observers.attachAfter(old, keepState && fresh.timeStep.dt() == old.timeStep.dt());
            defined = copy;
        } catch (RuntimeException e) {
            definition = old;
            loop.steps = oldSteps;
            loop.failure = oldFailure;
            fresh.scope.close();
            throw e;
        } finally {
            busy = false;
            pending = Effect.LIVE;
        }
        old.scope.close();
    }

    private void define(Definition fresh) {
        definition = fresh;
        fresh.motions().countedBy(loop::steps);
        loop.steps = 0;
        try {
            definer.accept(fresh);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        fresh.complete();
    }

    /** Defines the scenario in a scratch scope, and copies the state that it leaves into the present definition. */
    private void redefineState() {
        Definition now = definition;
        long steps = loop.steps;
        Definition scratch = new Definition(now.scenario, now.settings, now.values, scope, now.startGrid);
        try (scratch.scope) {
            define(scratch);
            now.inherit(scratch);
        } finally {
            definition = now;
            loop.steps = steps;
        }
    }

    private void startState() {
        Definition now = definition;
        loop.moveTo(0);
        now.motions().reset();
        now.setGrid(now.startGrid);
        now.clock.begin(-1, 0);
        if (now.rest != null) {
            now.rest.run();
        }
        if (now.init != null && (now.settings.usesOwnStart() || now.rest == null)) {
            now.init.run();
        }
        now.settings.initial.forEach((name, writer) -> writer.accept(now.published(name).field));
        loop.fireEvents();
    }

    /** Moves to a step whose state the caller is about to supply. */
    public void jumpTo(long step, Grid grid) {
        checkIdle("restored");
        definition.setGrid(grid);
        loop.moveTo(step);
    }

    /** Resets or rebuilds as an effect asks: at once, or when the scenario's own code has returned. */
    public void request(Effect effect) {
        pending = effect.compareTo(pending) > 0 ? effect : pending;
        if (busy || pending == Effect.LIVE) {
            return;
        }
        // Without rest and init, the start is whatever define leaves in the textures.
        if (pending == Effect.REBUILDS || (definition.rest == null && definition.init == null)) {
            build(definition.scenario, false);
            return;
        }
        try {
            whileBusy(() -> {
                if (defined != null) {
                    defined.restore(this::redefineState);
                }
                startState();
                definition.observations.forEach(ObservationState::start);
            });
        } finally {
            pending = Effect.LIVE;
        }
    }

    void whileBusy(Runnable action) {
        boolean outer = busy;
        busy = true;
        try {
            action.run();
        } finally {
            busy = outer;
        }
    }

    /** Returns whether the scenario has a handler for the event. */
    public boolean handle(PointerEvent event) {
        Consumer<PointerEvent> button = event.secondary() ? definition.onSecondaryPointer : definition.onPointer;
        Consumer<PointerEvent> handler = event.scroll() != 0 ? definition.onScroll : button;
        if (handler != null) {
            whileBusy(() -> handler.accept(event));
            request(Effect.LIVE);
        }
        return handler != null;
    }

    /** Changes a parameter, with its effect. If that throws, the old value stays. */
    public void set(String name, Object value) {
        ParameterSpec parameter = definition.values.named(name);
        Object before = definition.values.get(parameter.name());
        if (before.equals(parameter.parse(value))) {
            return;
        }
        try {
            assign(parameter.name(), value);
            if (parameter.effect() != Effect.REBUILDS) {
                definition.checkStability(definition.grid);
            }
            unread.expect(parameter.name());
            if (!busy && parameter.effect() != Effect.REBUILDS) {
                unread.check(false);
            }
            if (parameter.effect() != Effect.LIVE && definition.timeStep.dt() > 0) {
                restarts.note(parameter.name(), loop.steps);
            }
            request(parameter.effect());
        } catch (RuntimeException e) {
            assign(parameter.name(), before);
            throw e;
        }
    }

    private void assign(String parameter, Object value) {
        definition.values.set(parameter, value);
        definition.applyBindings(parameter::equals);
    }

    /** Notes that a parameter is read, and returns the values to read it from. */
    public ParameterValues read(String parameter) {
        unread.noteRead(parameter);
        if (definition.defining) {
            definition.readInDefine.add(parameter);
        }
        return definition.values;
    }

    /** Frees the scope, and throws if a parameter was set and never read. */
    public void close() {
        try (scope) {
            if (!closed && !Core.hasFailed(scope)) {
                checkUsable().unread.checkAtEnd(true);
            }
        }
    }
}
