package org.abubu.model.internal.system;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** The parts of the {@link Op#RECALL} nodes through which delays read a run's history. */
public final class Recalls {
    private Recalls() {}

    /** Returns a state's value a lag ago. That is {@code past} before the run's start, and {@code now} for no lag. */
    public static Expr delayed(Algebra algebra, int state, Expr now, Expr lag, Expr past, Expr kept) {
        Expr time = algebra.name(Reserved.TIME);
        Expr recall = algebra.make(Op.RECALL, algebra.number(state), time, lag, kept);
        Expr earlier = algebra.make(Op.IF, isBeforeStart(algebra, recall), past, recall);
        return algebra.make(Op.IF, algebra.make(Op.LE, lag, algebra.number(0)), now, earlier);
    }

    /** Returns the condition that guards a node. */
    public static Expr isBeforeStart(Algebra algebra, Expr recall) {
        return algebra.make(Op.LT, time(recall), lag(recall));
    }

    /** Returns what a message says of a system that reads its history. */
    public static String reason(EquationSystem system) {
        return system.name() + (Integrals.anyIn(system) ? " has integrals" : " has delays");
    }

    /** Whether a system has integrals, or delays beside implicit variables. The adaptive method's history serves neither. */
    public static boolean needsSharedHistory(EquationSystem system) {
        return Integrals.anyIn(system)
                || system.events().stream()
                        .anyMatch(event -> event.followsEveryStep()
                                && event.rate().isEmpty()
                                && !of(system).isEmpty());
    }

    /** Whether a node reads the history, for a delay or for an integral. */
    public static boolean is(Expr node) {
        return node.op() == Op.RECALL || Integrals.is(node);
    }

    /** Returns the nodes under the roots, each after those that its lag reads. */
    public static List<Expr> under(Collection<Expr> roots) {
        return Expr.order(roots).stream().filter(Recalls::is).toList();
    }

    /** Returns the nodes in every formula of a system. */
    public static List<Expr> of(EquationSystem system) {
        List<Expr> roots = system.ratesAndEvents();
        Stream.concat(system.outputs().stream(), system.quantities().stream()).forEach(each -> roots.add(each.value()));
        return under(roots);
    }

    /** Returns the numbers of the states that the nodes read, in rising order. A history has a column for each. */
    public static int[] states(List<Expr> recalls) {
        // An integral of the time alone still needs the rows, so it counts as reading the first state.
        return Expr.order(recalls).stream()
                .filter(node -> is(node) || node.op() == Op.PAST)
                .mapToInt(node -> Integrals.is(node) ? 0 : Math.max(0, state(node)))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Sorts the nodes under the roots into rounds. The lags of a round read only nodes of earlier rounds. */
    public static List<List<Expr>> rounds(Collection<Expr> roots) {
        List<List<Expr>> rounds = new ArrayList<>();
        Expr.<Integer>fold(roots, (node, depths) -> {
            int depth = depths.stream().reduce(0, Math::max);
            if (!is(node)) {
                return depth;
            }
            if (depth == rounds.size()) {
                rounds.add(new ArrayList<>());
            }
            rounds.get(depth).add(node);
            return depth + 1;
        });
        return rounds;
    }

    public static int state(Expr recall) {
        return (int) recall.arg(0).value();
    }

    public static Expr time(Expr recall) {
        return recall.arg(1);
    }

    public static Expr lag(Expr recall) {
        return recall.arg(2);
    }

    /** Returns a formula of parameters and coordinates. */
    public static Expr kept(Expr recall) {
        return recall.arg(3);
    }
}
