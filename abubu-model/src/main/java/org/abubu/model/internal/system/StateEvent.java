package org.abubu.model.internal.system;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;

/**
 * A jump of the state, as XPPAUT's {@code global} makes. XPPAUT places a crossing within the step by linear
 * interpolation of the condition, interpolates all states to there, jumps, and integrates over the rest of the step.
 *
 * @param assignments new values by state, all evaluated before any is stored
 * @param rate for the transitions of a Markov chain, how often they happen in the present state
 */
public record StateEvent(
        Trigger trigger, Expr condition, Map<String, Expr> assignments, Optional<Expr> rate, Place place) {
    public enum Trigger {
        /** The condition was below 0 before the step, and is not below 0 after it. */
        RISING,
        /** The condition was above 0 before the step, and is not above 0 after it. */
        FALLING,
        /** The condition is exactly 0, at the start of the run or at the end of a step. Nothing is interpolated. */
        ZERO,
        /**
         * The condition reaches 0 from either side, or is exactly 0 at the start of the run, as for a reset of CellML. A
         * jump sets the event off only by making the condition exactly 0. Such events that fire together all read the
         * state from before any of them, and the last one to assign a state decides it.
         */
        REACHING
    }

    public StateEvent {
        assignments = Collections.unmodifiableMap(new LinkedHashMap<>(assignments));
    }

    public StateEvent(Trigger trigger, Expr condition, Map<String, Expr> assignments, Place place) {
        this(trigger, condition, assignments, Optional.empty(), place);
    }

    /** Whether the event follows every step, as those do that move a Markov chain or store the solution of equations. */
    public boolean followsEveryStep() {
        return rate.isPresent() || (trigger == Trigger.ZERO && condition.is(0));
    }

    /** The condition, and then the new values. */
    public List<Expr> roots() {
        return Stream.concat(Stream.of(condition), assignments.values().stream())
                .toList();
    }

    public StateEvent map(UnaryOperator<Expr> change) {
        Map<String, Expr> changed = new LinkedHashMap<>();
        assignments.forEach((state, value) -> changed.put(state, change.apply(value)));
        return new StateEvent(trigger, change.apply(condition), changed, rate.map(change), place);
    }
}
