package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.Tape;

/** A problem in which some parameters are uniforms, and what must be known of it while they move. */
public final class MovingForm {
    public final Problem problem;

    /** The comparisons that those parameters alone decide, such as the choice of a type of cell. */
    private final Tape switches;

    private final int count;

    public MovingForm(Problem problem) {
        this.problem = problem;
        Reach other = new Reach(node -> node.op().isInput() && !Inputs.isMoving(node.name()));
        List<Expr> found = Expr.order(problem.written.values()).stream()
                .filter(node -> node.op().isTruth() && !other.from(node) && !isGuard(node))
                .toList();
        switches = new Tape(found, 1);
        count = found.size();
    }

    /** A term that {@link Vanishing} removes changes smoothly, so its condition is no switch. */
    private static boolean isGuard(Expr node) {
        return node.op() == Op.OR || (node.op() == Op.EQ && node.arg(1).is(0));
    }

    /** Returns whether two sets of the uniforms' values choose the same equations. */
    public boolean choosesAlike(Map<String, Double> first, Map<String, Double> second) {
        if (count == 0) {
            return true;
        }
        double[] chosen = new double[count];
        evaluate(first);
        for (int i = 0; i < count; i++) {
            chosen[i] = switches.get(i, 0);
        }
        evaluate(second);
        for (int i = 0; i < count; i++) {
            if (chosen[i] != switches.get(i, 0)) {
                return false;
            }
        }
        return true;
    }

    private void evaluate(Map<String, Double> values) {
        for (int k = 0; k < switches.inputs().size(); k++) {
            switches.fill(k, values.getOrDefault(switches.inputs().get(k).name(), 0.0));
        }
        switches.run();
    }

    /**
     * Returns whether this form computes what one with the values folded in does. It does not if a table of weights needs
     * the values, or if only they reveal a 0/0.
     */
    public boolean standsFor(Problem folded) {
        List<Expr> coefficients = varyingCoefficients(problem);
        boolean tabulated = folded.operators.stream().anyMatch(folded.medium::tabulates)
                || problem.operators.stream().anyMatch(term -> Coefficients.needsTable(term, problem.grid));
        boolean sameTables = coefficients.size() >= varyingCoefficients(folded).size()
                && !Expr.any(coefficients, node -> Inputs.isMoving(node.name()));
        return (sameTables || !tabulated)
                && problem.operators.stream().noneMatch(problem.medium::needsValues)
                && guards(problem.written.values()) >= guards(folded.written.values());
    }

    private static List<Expr> varyingCoefficients(Problem of) {
        List<Expr> found = new ArrayList<>();
        for (Expr term : of.operators) {
            if (Coefficients.vary(term) && !term.args().subList(1, 3).stream().allMatch(Coefficients::isUniform)) {
                found.addAll(term.args().subList(1, 3));
            }
        }
        return found;
    }

    /** A 0/0 that was removed leaves a Bernoulli function, or a series within a radius. */
    private static long guards(Collection<Expr> roots) {
        return Expr.order(roots).stream()
                .filter(node -> node.op() == Op.BERNOULLI
                        || (node.op() == Op.LT && node.arg(0).op() == Op.ABS))
                .count();
    }
}
