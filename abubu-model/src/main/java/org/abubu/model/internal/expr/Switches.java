package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds where expressions jump or bend. A switch is an expression that is constant in between, and changes there. */
public final class Switches {
    private static final Set<Op> PLAIN = Set.of(Op.ADD, Op.SUB, Op.MUL, Op.NEG);

    private Switches() {}

    /** The switches of the jumps and kinks under the roots. */
    public static List<Expr> of(Algebra algebra, Collection<Expr> roots) {
        Set<Expr> switches = new LinkedHashSet<>();
        for (Expr node : Expr.order(roots)) {
            switch (node.op()) {
                case LT, LE, GT, GE, EQ, NE, NOT, SIGN, FLOOR, CEIL -> switches.add(node);
                case MIN, MAX -> switches.add(algebra.make(Op.LT, node.arg(0), node.arg(1)));
                case ABS -> switches.add(isNegative(algebra, node.arg(0)));
                case REM, MOD -> switches.add(turns(algebra, node));
                default -> {}
            }
        }
        return List.copyOf(switches);
    }

    /** Whether a node's value jumps where its switch changes, and does not only bend. */
    public static boolean jumps(Expr node) {
        return node.op().isTruth()
                || Set.of(Op.SIGN, Op.FLOOR, Op.CEIL, Op.REM, Op.MOD).contains(node.op());
    }

    /** The whole divisors that a remainder has taken away, which changes at the very bit where the remainder jumps. */
    private static Expr turns(Algebra algebra, Expr remainder) {
        Expr whole = algebra.div(algebra.sub(remainder.arg(0), remainder), remainder.arg(1));
        return algebra.make(Op.FLOOR, algebra.add(whole, algebra.number(0.5)));
    }

    /**
     * Adds to {@link #of} the places where a smooth pulse may lie: the zeros of sums, such as the centre of exp(-(t - c)²),
     * the points of tables and the quarter turns of sines. A solver that stops at these places cannot step over a pulse.
     */
    public static List<Expr> withLandmarks(Algebra algebra, Collection<Expr> roots) {
        List<Expr> jumps = of(algebra, roots);
        Set<Expr> switches = new LinkedHashSet<>();
        for (Expr node : Expr.order(roots)) {
            switch (node.op()) {
                case ADD, SUB -> switches.add(isNegative(algebra, node));
                case KNOT -> switches.add(node);
                case SIN, COS -> switches.add(algebra.make(Op.FLOOR, algebra.mul(2 / Math.PI, node.arg(0))));
                default -> {}
            }
        }
        return Stream.concat(jumps.stream(), switches.stream()).toList();
    }

    /**
     * The sums and names by which the roots divide, outside any choice, such as Km + c. Far from its zero such a term may
     * be so flat that no estimate of the error keeps a step from passing over the pole.
     */
    public static List<Expr> divisors(Collection<Expr> roots) {
        Reach curved = new Reach(node -> !node.args().isEmpty() && !PLAIN.contains(node.op()));
        return Expr.order(roots, node -> node.op() != Op.IF && !node.op().isInput()).stream()
                .filter(node -> node.op() == Op.DIV)
                .flatMap(node -> new Product(node.arg(1)).above.stream())
                .filter(factor -> !curved.from(factor))
                .distinct()
                .toList();
    }

    /** Rewrites heav(x) * f as a choice, which is 0 also where f overflows. */
    public static List<Expr> asChoices(Algebra algebra, List<Expr> roots) {
        Expr zero = algebra.number(0);
        return algebra.rewrite(roots, (node, args) -> {
            for (int k = 0; k < (node.op() == Op.MUL ? 2 : node.op() == Op.DIV ? 1 : 0); k++) {
                Expr gate = args.get(k);
                boolean truth = gate.op().isTruth();
                if (truth || (gate.op() == Op.IF && gate.arg(2).is(0))) {
                    List<Expr> open = new ArrayList<>(args);
                    open.set(k, truth ? algebra.number(1) : gate.arg(1));
                    return algebra.make(Op.IF, truth ? gate : gate.arg(0), algebra.copy(node, open), zero);
                }
            }
            return algebra.copy(node, args);
        });
    }

    private static Expr isNegative(Algebra algebra, Expr value) {
        return algebra.make(Op.LT, value, algebra.number(0));
    }
}
