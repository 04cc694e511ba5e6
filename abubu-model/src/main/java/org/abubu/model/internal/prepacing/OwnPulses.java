package org.abubu.model.internal.prepacing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Reserved;

/** Finds the first two pulses of a file's own stimulus, whatever formula gives them. Not thread-safe. */
final class OwnPulses {
    private static final int MOST_BREAKS = 200;

    /**
     * The first pulse.
     *
     * @param next when the second pulse starts, or infinity
     */
    record First(double start, double end, double next) {}

    private final List<String> constants;
    private final Breaks breaks;
    private final Tape tape;

    private OwnPulses(Problem problem, Expr stimulus, List<String> constants) {
        this.constants = constants;
        List<Expr> names = constants.stream().map(problem.algebra::name).toList();
        breaks = new Breaks(problem.algebra, List.of(stimulus), problem.time, names);
        tape = new Tape(List.of(stimulus), 1);
    }

    /** Returns nothing unless the file has a stimulus that is a function of time and of these constants. */
    static Optional<OwnPulses> of(Problem problem, List<String> constants) {
        List<String> known = new ArrayList<>(constants);
        known.add(Reserved.TIME);
        return problem.ownStimulus()
                .map(stimulus -> problem.alone(List.of(stimulus)).get(0))
                .filter(stimulus -> known.containsAll(Expr.names(List.of(stimulus))))
                .map(stimulus -> new OwnPulses(problem, stimulus, constants));
    }

    /** Returns nothing if the stimulus never comes on, or never goes off. */
    Optional<First> first(double[] values, double horizon) {
        List<Double> edges = new ArrayList<>();
        double from = 0;
        for (int i = 0; i < MOST_BREAKS && from < horizon && edges.size() < 3; i++) {
            double to = Math.min(horizon, breaks.first(from, horizon, values));
            double middle = (from + to) / 2;
            boolean on = tape.evaluate(input ->
                            input.name().equals(Reserved.TIME) ? middle : values[constants.indexOf(input.name())])
                    != 0;
            if (to - from > 1e-12 * to && on == (edges.size() % 2 == 0)) {
                edges.add(Numbers.tidy(from));
            }
            from = to;
        }
        return edges.size() < 2
                ? Optional.empty()
                : Optional.of(new First(
                        edges.get(0), edges.get(1), edges.size() > 2 ? edges.get(2) : Double.POSITIVE_INFINITY));
    }
}
