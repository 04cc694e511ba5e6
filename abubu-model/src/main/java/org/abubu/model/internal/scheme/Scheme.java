package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;
import org.jspecify.annotations.Nullable;

/**
 * One time step as stages of assignments. All values of a stage are computed before any is stored. There is one stage,
 * except for Runge-Kutta on a grid, whose neighbours must see each other's intermediate values.
 */
public final class Scheme {
    private static final String LENGTH = "$h";

    private final Problem problem;
    private final Algebra algebra;
    private final Method method;
    private final List<Expr> rates;
    private final @Nullable RushLarsen rushLarsen;

    /**
     * @param rates the problem's, with any stimuli
     * @param stiff the variables that Rush-Larsen is to step implicitly, besides those of linear blocks
     */
    public Scheme(Problem problem, Method method, List<Expr> rates, List<String> stiff) {
        this.problem = problem;
        this.method = method;
        this.rates = rates;
        algebra = problem.algebra;
        rushLarsen = method == Method.RUSH_LARSEN ? new RushLarsen(problem, rates, stiff) : null;
    }

    /**
     * The stages of a step, whose length is a number or {@link Reserved#TIME_STEP}. The slow gates take a step of their
     * own, or are left out if that is 0.
     */
    public List<Map<String, Expr>> stages(Expr step, List<String> slow, Expr slowStep) {
        List<Map<String, Expr>> stages = new ArrayList<>();
        boolean staged = method == Method.RK4 && !problem.spatialTerms.isEmpty();
        for (Map<String, Expr> stage : staged ? rungeKuttaStages(step) : List.of(whole(step))) {
            List<Expr> values = algebra.substitute(stage.values(), Map.of(Reserved.TIME_STEP, step));
            Map<String, Expr> folded = new LinkedHashMap<>();
            stage.keySet().forEach(name -> folded.put(name, values.get(folded.size())));
            stages.add(folded);
        }
        withSlow(stages.get(0), slow, slowStep);
        return stages;
    }

    /** The new values after a step of length {@link Reserved#TIME_STEP}, with spatial terms held through it. */
    public Map<String, Expr> cell(List<String> slow, Expr slowStep) {
        return withSlow(whole(algebra.name(Reserved.TIME_STEP)), slow, slowStep);
    }

    private Map<String, Expr> withSlow(Map<String, Expr> stage, List<String> slow, Expr slowStep) {
        Map<String, Expr> longer = slow.isEmpty() || slowStep.is(0) ? Map.of() : whole(slowStep);
        slow.forEach(gate -> stage.compute(gate, (name, usual) -> longer.get(name)));
        return stage;
    }

    private Map<String, Expr> whole(Expr dt) {
        return withEvents(advance(problem.byState(problem.variables::get), problem.time, dt), dt);
    }

    private Map<String, Expr> withEvents(Map<String, Expr> after, Expr dt) {
        return new Jumps(problem, Map.of()).over(problem.byState(problem.variables::get), after, dt, this::advance);
    }

    Map<String, Expr> advance(Map<String, Expr> from, Expr time, Expr length) {
        if (problem.discrete) {
            return problem.byState(problem.at(rates, from, time)::get);
        }
        List<Expr> changes = method == Method.RK4 ? rungeKutta(from, time, length) : changes(from, time, length);
        return problem.byState(i -> moved(i, k -> value(from, k), changes.get(i)));
    }

    Expr moved(int i, IntFunction<Expr> before, Expr change) {
        Expr sum = algebra.make(Op.ACCUMULATE, before.apply(i), change);
        return rushLarsen == null ? sum : rushLarsen.kept(i, sum, before);
    }

    /** The changes over a step of a method of first order. */
    List<Expr> changes(Map<String, Expr> from, Expr time, Expr length) {
        Map<String, Expr> values = new HashMap<>(from);
        values.put(LENGTH, length);
        // In the middle of the step, a pulse from t >= a to t <= b lasts b - a, and not one step more.
        return problem.at(
                changesAtOnce(length.isNumber() ? length : algebra.name(LENGTH)),
                values,
                rushLarsen != null ? later(time, 0.5, length) : time);
    }

    /** Returns the changes of {@link #changes} in terms of the names of the states and of the time. */
    List<Expr> changesAtOnce(Expr h) {
        return rushLarsen != null
                ? rushLarsen.changes(h)
                : rates.stream().map(rate -> algebra.mul(h, rate)).toList();
    }

    private List<Expr> rungeKutta(Map<String, Expr> from, Expr time, Expr h) {
        Expr middle = later(time, 0.5, h);
        List<Expr> k1 = problem.at(rates, from, time);
        List<Expr> k2 = problem.at(rates, moved(from, 0.5, h, k1), middle);
        List<Expr> k3 = problem.at(rates, moved(from, 0.5, h, k2), middle);
        List<Expr> k4 = problem.at(rates, moved(from, 1, h, k3), later(time, 1, h));
        List<Expr> changes = new ArrayList<>();
        for (int i = 0; i < rates.size(); i++) {
            Expr sum =
                    algebra.add(algebra.add(k1.get(i), k4.get(i)), algebra.mul(2, algebra.add(k2.get(i), k3.get(i))));
            changes.add(algebra.mul(algebra.mul(1.0 / 6, h), sum));
        }
        return changes;
    }

    private List<Map<String, Expr>> rungeKuttaStages(Expr dt) {
        Map<String, Expr> start = problem.byState(problem.variables::get);
        Expr time = problem.time;
        Map<String, Expr> trial = problem.byState(i -> algebra.name(Inputs.trial(problem.states.get(i))));
        IntFunction<Expr> sum = i -> algebra.name(Inputs.slopes(problem.states.get(i)));
        List<Map<String, Expr>> stages = new ArrayList<>();
        List<Expr> slopes = rates;
        for (int stage = 0; stage < 3; stage++) {
            double share = stage < 2 ? 0.5 : 1;
            Map<String, Expr> moved = moved(start, share, dt, slopes);
            Map<String, Expr> values = new LinkedHashMap<>();
            for (int i = 0; i < rates.size(); i++) {
                Expr slope = slopes.get(i);
                values.put(Inputs.trial(problem.states.get(i)), value(moved, i));
                values.put(
                        Inputs.slopes(problem.states.get(i)),
                        stage == 0 ? slope : algebra.add(sum.apply(i), algebra.mul(2, slope)));
            }
            stages.add(values);
            trial.put(Reserved.TIME, later(time, share, dt));
            slopes = algebra.substitute(rates, trial);
        }
        List<Expr> last = slopes;
        Expr sixth = algebra.mul(1.0 / 6, dt);
        stages.add(withEvents(
                problem.byState(i -> algebra.make(
                        Op.ACCUMULATE,
                        problem.variables.get(i),
                        algebra.mul(sixth, algebra.add(sum.apply(i), last.get(i))))),
                dt));
        return stages;
    }

    private Map<String, Expr> moved(Map<String, Expr> from, double share, Expr h, List<Expr> slopes) {
        return problem.byState(i -> algebra.add(value(from, i), algebra.mul(algebra.mul(share, h), slopes.get(i))));
    }

    private Expr later(Expr time, double share, Expr length) {
        return algebra.add(time, algebra.mul(share, length));
    }

    private Expr value(Map<String, Expr> values, int index) {
        return Objects.requireNonNull(values.get(problem.states.get(index)));
    }
}
