package org.abubu.model.internal.system;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;

/**
 * A jump of the state, as XPPAUT's {@code global} makes. XPPAUT places a crossing within the step by linear
 * interpolation of the condition, interpolates all states to there, jumps, and integrates over the rest of the step.
 *
 * @param assignments new values by state, all evaluated before any is stored
 */
public record Event(Trigger trigger, Expr condition, Map<String, Expr> assignments, Place place) {
    /** What the condition must do over a step. */
    public enum Trigger {
        /** It was below 0 and is not now. */
        RISING,
        /** It was above 0 and is not now. */
        FALLING,
        /** It is exactly 0, at the start of the run or at the end of a step. Nothing is interpolated. */
        ZERO
    }

    public Event {
        assignments = Collections.unmodifiableMap(new LinkedHashMap<>(assignments));
    }
}
