package org.abubu.internal.engine;

import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.abubu.AbubuException;
import org.abubu.internal.settings.ParameterSpec.Effect;
import org.abubu.internal.spi.support.LeapingSteps;
import org.jspecify.annotations.Nullable;

/** Takes a simulation's steps, in stretches that end at each timed event and at each check for non-finite values. */
public final class StepLoop {
    /** The most steps between two checks. */
    public static final int STRETCH = 256;

    private final Engine engine;
    long steps;

    @Nullable
    AbubuException failure;

    StepLoop(Engine engine) {
        this.engine = engine;
    }

    public long steps() {
        return steps;
    }

    /** Sets the count of steps for a state that replaces the present state. */
    void moveTo(long step) {
        steps = step;
        failure = null;
        engine.definition.finiteCheck.forget();
    }

    /** Unless {@code checked} is set, the check of the last steps may be left to a later call. */
    public void advance(long count, boolean checked) {
        if (count < 0) {
            throw new IllegalArgumentException("cannot advance by " + count + " steps");
        }
        engine.checkIdle("advanced");
        if (failure != null && count > 0) {
            throw new AbubuException(failure.getMessage() + " Reset the simulation to go on.");
        }
        for (long left = count; left > 0 && !engine.definition.isFinished(); ) {
            long length = Math.min(left, STRETCH - unchecked());
            for (Definition.Event event : events()) {
                length = stepsUntil(event) > 0 ? Math.min(length, stepsUntil(event)) : length;
            }
            engine.busy = true;
            try {
                left -= stretch(length, checked && length == left);
            } finally {
                engine.busy = false;
            }
            engine.request(Effect.LIVE);
            engine.unread.checkAfterSteps();
        }
        if (checked) {
            checkRemainingSteps();
            engine.unread.checkAtEnd(false);
        }
    }

    /** Checks that the simulation stands between two steps, and has not failed. */
    public void checkSettled(String done) {
        engine.checkIdle(done);
        checkRemainingSteps();
        if (failure != null) {
            throw new IllegalStateException("a simulation that has failed or gone non-finite cannot be " + done);
        }
    }

    /**
     * Returns the number of steps done, which is less than asked if the run finishes or asks for a reset.
     *
     * @param settles whether the check of these steps must be waited for
     */
    private long stretch(long length, boolean settles) {
        if (engine.definition.finiteCheck.hasVerdict()) {
            awaitVerdict();
        }
        LongConsumer stepper = Objects.requireNonNull(engine.definition.step);
        engine.definition.finiteCheck.begin(steps, settles ? length : STRETCH);
        for (long done = 0; ; ) {
            long taken = take(stepper, length - done);
            steps += taken;
            done += taken;
            boolean cutShort = engine.pending != Effect.LIVE || engine.definition.isFinished();
            boolean last = done == length || cutShort;
            if (last && (settles || cutShort || isEventDue())) {
                checkFinite();
                fireEvents();
            } else if (last && unchecked() >= STRETCH) {
                failOn(engine.definition.finiteCheck.end(steps));
            }
            notifyObservers();
            if (last) {
                engine.definition.observations.forEach(each -> each.afterSteps.forEach(Runnable::run));
                return done;
            }
        }
    }

    /** Takes one step, or several at once if the stepper can and nothing needs the steps between. Returns how many. */
    private long take(LongConsumer stepper, long most) {
        if (!(stepper instanceof LeapingSteps leaping)) {
            stepper.accept(steps);
            return 1;
        }
        try {
            return leaping.leap(steps, most > 1 ? unobservedSteps(most) : 1);
        } catch (AbubuException e) { // The state is now somewhere within those steps.
            awaitVerdict(); // An earlier blow-up would be the cause.
            failure = e;
            engine.definition.finiteCheck.forget();
            throw e;
        }
    }

    /** Returns how many steps may pass before an observer, or the test for the end, must see the state. */
    private long unobservedSteps(long most) {
        long count = engine.definition.finished != null ? 1 : most;
        List<ObservationState> observations = engine.definition.observations;
        for (int i = 0; i < observations.size(); i++) {
            List<ObservationState.Action> actions = observations.get(i).afterStep;
            for (int j = 0; j < actions.size() && count > 1; j++) {
                count = Math.min(count, actions.get(j).nextNeeded().applyAsLong(steps) - steps);
            }
        }
        return Math.max(1, count);
    }

    private void notifyObservers() {
        List<ObservationState> observations = engine.definition.observations;
        for (int i = 0; i < observations.size(); i++) {
            List<ObservationState.Action> actions = observations.get(i).afterStep;
            for (int j = 0; j < actions.size(); j++) {
                actions.get(j).run().accept(steps);
            }
        }
    }

    private long unchecked() {
        return engine.definition.finiteCheck.unchecked(steps);
    }

    private void checkRemainingSteps() {
        engine.whileBusy(unchecked() > 0 ? this::checkFinite : this::awaitVerdict);
    }

    private void checkFinite() {
        failOn(engine.definition.finiteCheck.end(steps));
        awaitVerdict();
    }

    private void awaitVerdict() {
        failOn(engine.definition.finiteCheck.verdict(steps));
    }

    private void failOn(FiniteCheck.@Nullable Failure found) {
        if (found != null) {
            steps = found.step();
            failure = new AbubuException(found.message());
            throw failure;
        }
    }

    private List<Definition.Event> events() {
        return engine.definition.settings.usesOwnStart() ? engine.definition.events : List.of();
    }

    long stepsUntil(Definition.Event event) {
        return engine.definition.timeStep.stepAt(event.time()) - steps;
    }

    private boolean isEventDue() {
        return events().stream().anyMatch(event -> stepsUntil(event) == 0);
    }

    void fireEvents() {
        for (Definition.Event event : events()) {
            if (stepsUntil(event) == 0) {
                event.action().run();
            }
        }
    }
}
