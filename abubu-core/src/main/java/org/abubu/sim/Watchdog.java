package org.abubu.sim;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Stops a run that has gone non-finite. Looking costs about a step, so it looks only after a stretch of them. By then
 * NaN has spread, so it goes back to a copy of the state and repeats the stretch to find where it began.
 */
final class Watchdog {
    static final int STRETCH = 256;

    /** A larger state is not copied, and the report gives the stretch in place of the step. */
    private static final long MOST_COPIED_BYTES = 64 << 20;

    private final Definition definition;
    private @Nullable States copy;
    private boolean copied;
    private long from;
    private boolean open;

    /** The step that the state stands at after a failure. */
    long failedAt;

    Watchdog(Definition definition) {
        this.definition = definition;
    }

    /** Returns the steps taken since the last look. */
    long unseen(long step) {
        return open ? step - from : 0;
    }

    /** Drops the stretch in progress, whose state has been replaced. */
    void forget() {
        open = false;
    }

    /** Begins a stretch of at most this length, unless one is in progress. */
    void beginStretch(long step, long length) {
        if (open) {
            return;
        }
        open = true;
        from = step;
        copied = length > 1 && !definition.states.isEmpty() && definition.states.bytes() <= MOST_COPIED_BYTES;
        if (copied) {
            if (copy == null) {
                copy = definition.states.twin(definition.scope);
            }
            copy.copyFrom(definition.states);
        }
    }

    /** Returns the failure, if there is one, with the state wound back to its first step where that is possible. */
    Optional<AbubuException> endStretch(long step, LongConsumer stepper) {
        open = false;
        Optional<String> place = find();
        failedAt = step;
        if (place.isEmpty()) {
            return Optional.empty();
        }
        if (copied && copy != null) {
            definition.states.copyFrom(copy);
            for (long n = from; n <= step; n++) {
                Optional<String> first = find();
                if (first.isPresent()) {
                    failedAt = n;
                    return Optional.of(failure(first.get(), n, ""));
                }
                if (n < step) {
                    stepper.accept(n);
                }
            }
        }
        return Optional.of(failure(place.get(), step, step - from > 1 ? "; it began after step " + from : ""));
    }

    private Optional<String> find() {
        for (Map.Entry<String, Output> entry : definition.fields.entrySet()) {
            Output output = entry.getValue();
            if (output.nonFiniteColor == null && output.field.isWritable()) {
                Optional<int[]> cell = output.field.firstNonFinite();
                if (cell.isPresent()) {
                    String indices =
                            Arrays.toString(cell.get()).replace('[', '(').replace(']', ')');
                    return Optional.of("field '" + entry.getKey() + "' is " + output.field.get(cell.get()) + " at cell "
                            + indices);
                }
            }
        }
        return Optional.empty();
    }

    private AbubuException failure(String place, long step, String since) {
        double dt = definition.timeStep;
        String time = dt > 0 ? " (t = " + Numbers.text(Numbers.tidy(step * dt)) + ")" : "";
        return new AbubuException(
                "the run went non-finite: " + place + " at step " + step + time + since + ". " + advice(step, dt));
    }

    /** Too long a step makes values grow over many steps. A failure in the first comes from the formulas. */
    private static String advice(long step, double dt) {
        if (step == 0) {
            return "Check the starting values.";
        }
        if (step == 1) {
            return "The first step did this, so look for a rate that is not finite at or near the starting values: a"
                    + " division by zero, an overflow, or the root or logarithm of a negative number.";
        }
        return dt > 0
                ? "Try a smaller dt than " + Numbers.text(dt) + ", or check the parameters."
                : "Try a smaller dt in the shader, or check the parameters.";
    }
}
