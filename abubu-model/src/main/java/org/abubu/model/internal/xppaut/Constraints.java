package org.abubu.model.internal.xppaut;

import java.util.List;
import java.util.Optional;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Reach;

/** Solves the algebraic equations of {@code 0=} lines once and for all, which is possible if they are linear. */
final class Constraints {
    /** The solution has about n³ operations. */
    private static final int MOST_UNKNOWNS = 20;

    private Constraints() {}

    /**
     * Returns a formula for each unknown, or nothing if the equations are not linear.
     *
     * @param places where each equation stands
     */
    static Optional<List<Expr>> solve(Algebra algebra, List<Expr> equations, List<Expr> unknowns, List<Place> places) {
        checkCount(places);
        Expr[][] rows = new Expr[unknowns.size()][];
        for (int i = 0; i < rows.length; i++) {
            Optional<Expr[]> row = row(algebra, equations.get(i), unknowns);
            if (row.isEmpty()) {
                return Optional.empty();
            }
            rows[i] = row.get();
        }
        return Optional.of(eliminate(algebra, rows, places));
    }

    static void checkCount(List<Place> places) {
        if (places.size() > MOST_UNKNOWNS) {
            throw places.get(MOST_UNKNOWNS).error("there may be at most " + MOST_UNKNOWNS + " algebraic equations");
        }
    }

    /** Solves linear equations. A row has the coefficients of the unknowns and then the term that has none, and is overwritten. */
    static List<Expr> eliminate(Algebra algebra, Expr[][] rows, List<Place> places) {
        int count = rows.length;
        for (int k = 0; k < count; k++) {
            for (int i = k + 1; i < count; i++) {
                pivot(algebra, rows[k], rows[i], k);
            }
            if (rows[k][k].is(0)) {
                throw places.get(k).error("the algebraic equations do not decide all the unknowns of the solv lines");
            }
            for (int i = k + 1; i < count; i++) {
                Expr factor = algebra.div(rows[i][k], rows[k][k]);
                for (int j = k + 1; j <= count; j++) {
                    rows[i][j] = algebra.sub(rows[i][j], algebra.mul(factor, rows[k][j]));
                }
            }
        }
        Expr[] solution = new Expr[count];
        for (int i = count - 1; i >= 0; i--) {
            Expr rest = rows[i][count];
            for (int j = i + 1; j < count; j++) {
                rest = algebra.add(rest, algebra.mul(rows[i][j], solution[j]));
            }
            solution[i] = algebra.make(Op.NEG, algebra.div(rest, rows[i][i]));
        }
        return List.of(solution);
    }

    /** Returns the coefficients of the unknowns, and then the term that has none. */
    private static Optional<Expr[]> row(Algebra algebra, Expr equation, List<Expr> unknowns) {
        Reach unknown = new Reach(unknowns::contains);
        Expr zero = algebra.number(0);
        Expr[] row = new Expr[unknowns.size() + 1];
        for (int j = 0; j < unknowns.size(); j++) {
            Expr own = unknowns.get(j);
            Optional<Expr> coefficient = !Expr.any(List.of(equation), own::equals)
                    ? Optional.of(zero)
                    : Gates.slope(algebra, equation, own).filter(slope -> !unknown.from(slope));
            if (coefficient.isEmpty()) {
                return Optional.empty();
            }
            row[j] = coefficient.get();
        }
        row[unknowns.size()] = algebra.replace(equation, unknowns::contains, each -> zero);
        return Optional.of(row);
    }

    /** Swaps two rows wherever the lower has the larger entry in a column, so that no pivot is small without need. */
    private static void pivot(Algebra algebra, Expr[] upper, Expr[] lower, int column) {
        if (lower[column].is(0)) {
            return;
        }
        Expr swap = upper[column].is(0)
                ? algebra.number(1)
                : algebra.make(Op.GT, algebra.make(Op.ABS, lower[column]), algebra.make(Op.ABS, upper[column]));
        for (int j = column; j < upper.length; j++) {
            Expr above = upper[j];
            upper[j] = algebra.make(Op.IF, swap, lower[j], above);
            lower[j] = algebra.make(Op.IF, swap, above, lower[j]);
        }
    }
}
