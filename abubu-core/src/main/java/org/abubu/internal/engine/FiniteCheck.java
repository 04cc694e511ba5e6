package org.abubu.internal.engine;

import java.util.Arrays;
import java.util.Objects;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a run went non-finite. A check costs about one step, so it comes only after a stretch of steps. NaN has
 * spread by then, so the stretch is repeated from a copy of the state to find the first step and cell.
 */
final class FiniteCheck {
    /** A report, and the step at which the state now stands. */
    record Failure(long step, String message) {}

    /** A larger state is not copied, and the report then names the stretch in place of the step. */
    private static final long MOST_COPIED_BYTES = 64 << 20;

    private final Definition definition;
    private @Nullable States copy;
    private boolean copied;
    private long from;
    private boolean open;

    FiniteCheck(Definition definition) {
        this.definition = definition;
    }

    /** Returns the number of steps taken since the last check. */
    long unchecked(long step) {
        return open ? step - from : 0;
    }

    /** Drops the stretch in progress, whose state has been replaced. */
    void forget() {
        open = false;
    }

    /** Begins a stretch of at most this length, unless a stretch is in progress. */
    void begin(long step, long length) {
        if (open) {
            return;
        }
        open = true;
        from = step;
        copied = length > 1 && !definition.states.isEmpty() && definition.states.bytes() <= MOST_COPIED_BYTES;
        if (copied) {
            copy = copy == null ? definition.states.blankCopy(definition.scope) : copy;
            copy.copyFrom(definition.states);
        }
    }

    /** Ends the stretch. After a failure, the state is wound back to the first non-finite step if it was copied. */
    @Nullable
    Failure end(long step) {
        open = false;
        String place = firstNonFinite();
        if (place == null) {
            return null;
        }
        if (copied && copy != null) {
            definition.states.copyFrom(copy);
            for (long n = from; n <= step; n++) {
                String first = firstNonFinite();
                if (first != null) {
                    return failure(first, n, "");
                }
                if (n < step) {
                    Objects.requireNonNull(definition.step).accept(n);
                }
            }
        }
        return failure(place, step, step - from > 1 ? "; it began after step " + from : "");
    }

    private @Nullable String firstNonFinite() {
        for (PublishedField each : definition.fields.values()) {
            boolean checked = each.nonFiniteColor == null && each.field.isWritable();
            int[] cell = checked ? each.field.firstNonFinite().orElse(null) : null;
            if (cell != null) {
                String indices = Arrays.toString(cell).replace('[', '(').replace(']', ')');
                return "field '" + each.name + "' is " + each.field.get(cell) + " at cell " + indices;
            }
        }
        return null;
    }

    private Failure failure(String place, long step, String since) {
        double dt = definition.timeStep.dt();
        String time = dt > 0 ? " (t = " + Numbers.text(Numbers.tidy(step * dt)) + ")" : "";
        return new Failure(
                step,
                "the run went non-finite: " + place + " at step " + step + time + since + ". " + advice(step, dt));
    }

    /** Too long a time step makes values grow over many steps, so a failure in the first step comes from a formula. */
    private static String advice(long step, double dt) {
        if (step == 0) {
            return "Check the starting values.";
        }
        if (step == 1) {
            return "The first step did this, so look for a rate that is not finite at or near the starting values: a"
                    + " division by zero, an overflow, or the root or logarithm of a negative number.";
        }
        return "Try a smaller dt " + (dt > 0 ? "than " + Numbers.text(dt) : "in the shader")
                + ", or check the parameters.";
    }
}
