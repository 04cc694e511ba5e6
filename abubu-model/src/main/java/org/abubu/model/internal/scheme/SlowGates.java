package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Tape;

/**
 * The gates of a cardiac cell that take one long step in place of {@code stride} short ones, which saves their
 * exponentials and the writing of their textures. The long step reads the potential at its middle, and its result is
 * used on either side of its end, so the error is of second order.
 */
public record SlowGates(int stride, List<String> gates) {
    public static final SlowGates NONE = new SlowGates(1, List.of());

    /** In ms. */
    private static final double LONGEST_STEP = 0.2;

    private static final int LONGEST_STRIDE = 10;

    /** A slow gate's time constant is at least this many long steps, at every potential. */
    private static final double MARGIN = 5;

    /** Fewer would not fill a texture. */
    private static final int FEWEST = 4;

    /** Finds the gates that depend only on the potential, which is in mV, and that are slow from -100 to 60. */
    public static SlowGates find(Problem problem, String potential, double dt) {
        int stride = (int) Math.min(LONGEST_STRIDE, LONGEST_STEP / dt + 1e-9);
        if (stride < 2 || !problem.events.isEmpty() || problem.isRandom()) {
            return NONE;
        }
        List<String> slow = new ArrayList<>();
        for (String gate : problem.gates()) {
            Expr rate = problem.rate(gate);
            boolean local = Expr.order(List.of(rate)).stream()
                    .noneMatch(node -> node.op().isSpatial());
            if (local && Set.of(gate, potential).containsAll(Expr.names(List.of(rate)))) {
                Expr slope = Gates.slope(problem.algebra, rate, problem.algebra.name(gate))
                        .orElseThrow();
                if (fastest(slope) * MARGIN * stride * dt <= 1) {
                    slow.add(gate);
                }
            }
        }
        return slow.size() < FEWEST ? NONE : new SlowGates(stride, List.copyOf(slow));
    }

    private static double fastest(Expr slope) {
        Tape tape = new Tape(List.of(slope), 1);
        double fastest = 0;
        for (int step = 0; step <= 320; step++) {
            for (int input = 0; input < tape.inputs().size(); input++) {
                tape.fill(input, -100.01 + step / 2.0);
            }
            tape.run();
            fastest = Math.max(fastest, Math.abs(tape.get(0, 0)));
        }
        return fastest;
    }

    public boolean isDue(long step) {
        return step % stride == stride / 2;
    }

    /** Returns the text that {@link #parse} takes back. */
    public String text() {
        return (stride + " " + String.join(" ", gates)).strip();
    }

    public static SlowGates parse(String text) {
        List<String> words = List.of(text.split(" ", -1));
        return new SlowGates(Integer.parseInt(words.get(0)), words.subList(1, words.size()));
    }
}
