package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;

/**
 * The variables of Volterra equations and of nonlinear {@code 0=} lines. Each is a state that holds the
 * solution at the end of the last step. Rates read the solution of their own stage, by Newton's method from that state.
 */
final class ImplicitVariables {
    private static final int ITERATIONS = 6;
    /** The file's guess may be far from the solution, and so may the last solution after a jump. */
    private static final int FIRST_ITERATIONS = 30;
    /** The greatest last correction, as a share of the variable or of 1. What remains is about its square. */
    private static final double SETTLED = 1e-5;

    private final Algebra algebra;
    private final List<Expr> unknowns = new ArrayList<>();
    private final List<Expr> residuals = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();

    ImplicitVariables(Algebra algebra) {
        this.algebra = algebra;
    }

    void add(String name, Expr residual, Place place) {
        unknowns.add(algebra.name(name));
        residuals.add(residual);
        places.add(place);
    }

    boolean isEmpty() {
        return unknowns.isEmpty();
    }

    Place place() {
        return places.get(0);
    }

    /** Returns the solution by name, in terms of the states. It is NaN where Newton's method does not settle. */
    Map<String, Expr> solution() {
        return newton(unknowns, ITERATIONS);
    }

    /**
     * Returns the rates of all states, in terms of the solution. Unless the equations read a history, an unknown gets the
     * rate that keeps them true. Error control then follows it, and it has a value within a step.
     *
     * @param duration the length of a usual run
     */
    List<Expr> rates(List<String> states, List<Expr> given, Map<String, Expr> solution, double duration) {
        List<Expr> rates = new ArrayList<>(algebra.substitute(given, solution));
        if (Expr.any(residuals, Recalls::is) || Expr.any(residuals, Expr::isRandom)) {
            return rates;
        }
        List<Expr> moving = new ArrayList<>(states.stream().map(algebra::name).toList());
        moving.add(algebra.name(Reserved.TIME));
        List<Expr> drifts = new ArrayList<>();
        for (SortedMap<Integer, Expr> slopes : Derivatives.jacobian(algebra, residuals, moving)) {
            drifts.add(slopes.entrySet().stream()
                    .map(slope -> slope.getKey() == states.size()
                            ? slope.getValue()
                            : algebra.mul(slope.getValue(), given.get(slope.getKey())))
                    .reduce(algebra.number(0), algebra::add));
        }
        List<Expr> speeds = algebra.substitute(cancelling(drifts), solution);
        for (int i = 0; i < unknowns.size(); i++) {
            Expr unknown = unknowns.get(i);
            // This weak pull keeps the jumps of the equations, which have no slope, where a solver looks for them.
            Expr miss = algebra.sub(Objects.requireNonNull(solution.get(unknown.name())), unknown);
            rates.set(states.indexOf(unknown.name()), algebra.add(speeds.get(i), algebra.mul(1 / duration, miss)));
        }
        return rates;
    }

    /** Returns better starting values than the guesses, unless the equations read a history, which a start cannot. */
    Map<String, Expr> starts(InitialValues guesses) {
        return Expr.any(residuals, Recalls::is) || Expr.any(residuals, Expr::isRandom)
                ? Map.of()
                : newton(
                        unknowns.stream()
                                .map(each -> guesses.given(each.name()))
                                .toList(),
                        FIRST_ITERATIONS);
    }

    /** Returns the event that stores the solution, at the start and after every step. */
    StateEvent storing() {
        return new StateEvent(StateEvent.Trigger.ZERO, algebra.number(0), newton(unknowns, FIRST_ITERATIONS), place());
    }

    /** Returns the changes of the unknowns that, to first order, take these amounts from the residuals. */
    private List<Expr> cancelling(List<Expr> amounts) {
        int count = unknowns.size();
        Constraints.checkCount(places);
        List<SortedMap<Integer, Expr>> slopes = Derivatives.jacobian(algebra, residuals, unknowns);
        Expr[][] rows = new Expr[count][count + 1];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                rows[i][j] = slopes.get(i).getOrDefault(j, algebra.number(0));
            }
            rows[i][count] = amounts.get(i);
        }
        return Constraints.eliminate(algebra, rows, places);
    }

    private Map<String, Expr> newton(List<Expr> guesses, int iterations) {
        List<Expr> corrections = cancelling(residuals);
        Map<String, Expr> values = new LinkedHashMap<>();
        unknowns.forEach(each -> values.put(each.name(), guesses.get(values.size())));
        for (int round = 1; round <= iterations; round++) {
            List<Expr> changes = algebra.substitute(corrections, values);
            int i = 0;
            for (Map.Entry<String, Expr> value : values.entrySet()) {
                Expr change = changes.get(i++);
                Expr next = algebra.add(value.getValue(), change);
                value.setValue(round < iterations ? next : ifSettled(next, algebra.mul(change, change)));
            }
        }
        return values;
    }

    /** Squares are compared, since the solvers would stop at each change of sign under an absolute value. */
    private Expr ifSettled(Expr value, Expr squaredChange) {
        Expr allowed = algebra.mul(SETTLED * SETTLED, algebra.add(algebra.number(1), algebra.mul(value, value)));
        Expr notANumber = algebra.make(Op.SQRT, algebra.make(Op.NEG, squaredChange));
        return algebra.make(Op.IF, algebra.make(Op.LE, squaredChange, allowed), value, notANumber);
    }
}
