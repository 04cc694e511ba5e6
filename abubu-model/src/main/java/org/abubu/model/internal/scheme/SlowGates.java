package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Tape;

/**
 * The gates of a cardiac cell that take one long step in place of a stride of short ones, which saves their
 * exponentials and the writing of their textures. The long step reads the potential at its middle, and its result is
 * used on either side of its end, so the error is of second order.
 */
public final class SlowGates {

    /** In ms. */
    private static final double LONGEST_STEP = 0.4;

    private static final int LONGEST_STRIDE = 10;

    /** The least time constant of a slow gate, in ms, at any potential. */
    private static final double SLOW = 0.5;

    /** Fewer gates would not fill a texture. */
    private static final int FEWEST = 4;

    private SlowGates() {}

    /** Finds the gates that depend only on the potential, which is in mV, and that are slow from -100 to 60. */
    public static List<String> find(Problem problem, String potential) {
        if (!problem.events.isEmpty() || problem.isRandom()) {
            return List.of();
        }
        List<String> slow = new ArrayList<>();
        for (String gate : problem.loneGates()) {
            Expr rate = problem.rate(gate);
            boolean local = !Expr.any(List.of(rate), Expr::isSpatial);
            if (local && Set.of(gate, potential).containsAll(Expr.names(List.of(rate)))) {
                Expr slope = Gates.slope(problem.algebra, rate, problem.algebra.name(gate))
                        .orElseThrow();
                if (fastest(slope) * SLOW <= 1) {
                    slow.add(gate);
                }
            }
        }
        return slow.size() < FEWEST ? List.of() : List.copyOf(slow);
    }

    public static int longestStride(double dt) {
        return (int) Math.max(1, Math.min(LONGEST_STRIDE, LONGEST_STEP / dt + 1e-9));
    }

    private static double fastest(Expr slope) {
        Tape tape = new Tape(List.of(slope), 1);
        return IntStream.rangeClosed(0, 320)
                .mapToDouble(step -> Math.abs(tape.evaluate(potential -> -100.01 + step / 2.0)))
                .reduce(0, Math::max);
    }

    public static boolean isDue(long step, int stride) {
        return step % stride == stride / 2;
    }
}
