package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.StateEvent;

/**
 * The path of an event's condition within a step, if white noise drives it. Such a path may touch 0 and come back between
 * the step's ends. To miss those crossings is an error that falls only with the root of the step.
 */
final class BrownianBridge {
    /** Beyond the streams of any file's own draws. */
    private static final int FIRST_STREAM = 1 << 22;

    private final Algebra algebra;
    private final Expr draw;

    /** The variance that the condition gains in a unit of time. */
    private final Expr variance;

    private final List<WhiteNoise.Source> sources;

    /** How much of each source the condition takes up. */
    private final List<Expr> loads = new ArrayList<>();

    private BrownianBridge(Problem problem, List<WhiteNoise.Source> sources, Expr condition) {
        this.sources = sources;
        algebra = problem.algebra;
        // Events with one condition fire together, so they share a draw.
        draw = algebra.random(FIRST_STREAM
                + problem.events.stream().map(StateEvent::condition).toList().indexOf(condition));
        Map<Integer, Expr> gradient = Derivatives.jacobian(algebra, List.of(condition), problem.variables)
                .get(0);
        Expr sum = algebra.number(0);
        for (WhiteNoise.Source source : sources) {
            Expr load = gradient.entrySet().stream()
                    .map(slope -> algebra.mul(slope.getValue(), source.factors().get(slope.getKey())))
                    .reduce(algebra.number(0), algebra::add);
            loads.add(algebra.mul(1 / source.volume(), load));
            sum = algebra.add(sum, algebra.mul(load, loads.get(loads.size() - 1)));
        }
        variance = sum;
    }

    /**
     * Returns nothing for a condition with no noise in it. An event that only counts gets nothing either: a noisy path
     * crosses without end, and a count of its touches would be further from the count of spikes that is meant.
     */
    static Optional<BrownianBridge> of(Problem problem, List<WhiteNoise.Source> sources, StateEvent event) {
        Set<String> assigned = event.assignments().keySet();
        boolean resets = !Collections.disjoint(assigned, Expr.names(List.of(event.condition())));
        boolean counts =
                !Collections.disjoint(assigned, Expr.names(event.assignments().values()));
        return sources.isEmpty() || (counts && !resets)
                ? Optional.empty()
                : Optional.of(new BrownianBridge(problem, sources, event.condition()))
                        .filter(bridge -> !bridge.variance.is(0));
    }

    /** Draws whether the condition has touched 0 between two values on the same side of it. */
    Expr touches(Expr from, Expr to, Expr step) {
        Expr needed = algebra.mul(2, algebra.mul(from, to));
        Expr drawn = algebra.mul(algebra.mul(variance, step), algebra.make(Op.NEG, algebra.make(Op.LOG, draw)));
        return algebra.make(Op.LT, needed, drawn);
    }

    /** Returns the size of the excursion of the noise that takes the condition from a value to 0. */
    Expr excursion(Expr value) {
        return algebra.make(Op.NEG, algebra.div(value, variance));
    }

    /**
     * Returns how far an excursion of size 1 moves each variable.
     *
     * @param state where the noise acts, which after the jump is not where the step began
     */
    List<Expr> direction(Problem problem, Map<String, Expr> state, Expr time) {
        List<Expr> sums = new ArrayList<>(Collections.nCopies(problem.states.size(), algebra.number(0)));
        for (int k = 0; k < sources.size(); k++) {
            List<Expr> factors = problem.at(sources.get(k).factors(), state, time);
            for (int i = 0; i < sums.size(); i++) {
                sums.set(i, algebra.add(sums.get(i), algebra.mul(loads.get(k), factors.get(i))));
            }
        }
        return sums;
    }
}
