package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Reserved;

/**
 * The stages of a {@link Chebyshev} step, whose weights are uniforms, so that one middle stage serves for any number. The
 * stages keep changes from the start of the step, which lose fewer digits than values would.
 */
public final class StabilisedScheme {
    // The uniforms that hold a stage's weights. Those of rates include the step.
    public static final String LAST = Inputs.scale("$last");
    public static final String EARLIER = Inputs.scale("$earlier");
    public static final String RATE = Inputs.scale("$rate");
    public static final String FIRST_RATE = Inputs.scale("$firstRate");

    private final Problem problem;
    private final Algebra algebra;
    private final List<Expr> rates;

    /** @param rates the problem's, with any stimuli */
    public StabilisedScheme(Problem problem, List<Expr> rates) {
        this.problem = problem;
        this.rates = rates;
        algebra = problem.algebra;
    }

    /** The uniform that holds the size of a variable's {@link #ripple}. */
    public static String rippleSize(String state) {
        return Inputs.scale("$ripple_" + state);
    }

    public Map<String, Expr> opening() {
        Map<String, Expr> stage =
                changing(i -> algebra.mul(algebra.name(FIRST_RATE), rates.get(i)), i -> algebra.number(0));
        problem.states.forEach(state -> stage.put(Inputs.slopes(state), rates.get(problem.states.indexOf(state))));
        return stage;
    }

    public Map<String, Expr> middle() {
        List<Expr> latest = ratesAtTrial(problem.time);
        IntFunction<Expr> change = i -> algebra.add(
                algebra.add(
                        algebra.mul(algebra.name(LAST), slot(Inputs::change, i)),
                        algebra.mul(algebra.name(EARLIER), slot(Inputs::earlierChange, i))),
                algebra.add(
                        algebra.mul(algebra.name(RATE), latest.get(i)),
                        algebra.mul(algebra.name(FIRST_RATE), slot(Inputs::slopes, i))));
        return changing(change, i -> slot(Inputs::change, i));
    }

    /** Ends a step as {@link CheckedScheme} does. The error is 0.8 of the difference from the trapezoidal rule. */
    public Map<String, Expr> closing(List<List<String>> groups) {
        List<Expr> latest = ratesAtTrial(algebra.name(Inputs.LAST_TIME));
        Expr half = algebra.mul(0.5, algebra.name(Reserved.TIME_STEP));
        List<Expr> values = new ArrayList<>();
        List<Expr> errors = new ArrayList<>();
        for (int i = 0; i < rates.size(); i++) {
            Expr trapezoid = algebra.mul(half, algebra.add(slot(Inputs::slopes, i), latest.get(i)));
            values.add(algebra.make(Op.ACCUMULATE, problem.variables.get(i), slot(Inputs::change, i)));
            errors.add(algebra.mul(0.8, algebra.sub(trapezoid, slot(Inputs::change, i))));
        }
        return CheckedScheme.concluding(problem, values, errors, groups);
    }

    /** Makes the change a rough checkerboard, from which middle stages can find the fastest decay by the power method. */
    public Map<String, Expr> ripple() {
        Expr sum = Inputs.INDEX.stream()
                .limit(problem.grid.dimensions())
                .map(algebra::name)
                .reduce(algebra.number(0), algebra::add);
        Expr sign = algebra.make(Op.COS, algebra.mul(Math.PI, sum));
        return changing(
                i -> algebra.mul(
                        algebra.mul(algebra.name(rippleSize(problem.states.get(i))), sign),
                        algebra.add(algebra.number(0.5), algebra.mul(0.5, algebra.random(i)))),
                i -> algebra.number(0));
    }

    private Map<String, Expr> changing(IntFunction<Expr> change, IntFunction<Expr> earlier) {
        Map<String, Expr> stage = new LinkedHashMap<>();
        for (int i = 0; i < rates.size(); i++) {
            String state = problem.states.get(i);
            stage.put(Inputs.change(state), change.apply(i));
            stage.put(Inputs.earlierChange(state), earlier.apply(i));
            stage.put(Inputs.trial(state), algebra.add(problem.variables.get(i), change.apply(i)));
        }
        return stage;
    }

    private List<Expr> ratesAtTrial(Expr time) {
        Map<String, Expr> moved = problem.byState(i -> slot(Inputs::trial, i));
        moved.put(Reserved.TIME, time);
        return algebra.substitute(rates, moved);
    }

    private Expr slot(UnaryOperator<String> kind, int state) {
        return algebra.name(kind.apply(problem.states.get(state)));
    }
}
