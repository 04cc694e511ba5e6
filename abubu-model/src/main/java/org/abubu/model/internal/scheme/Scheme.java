package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;

/**
 * One time step as stages of assignments. All values of a stage are computed before any is stored. There is one stage,
 * except for Runge-Kutta on a grid, whose neighbours must see each other's intermediate values.
 */
public final class Scheme {
    private static final String LENGTH = "$h";

    private final Problem problem;
    private final Algebra algebra;
    private final Method method;
    private final List<Expr> rates = new ArrayList<>();
    private final List<String> gates;

    private Scheme(Problem problem, Method method, Collection<String> driven) {
        this.problem = problem;
        this.method = method;
        algebra = problem.algebra;
        gates = method == Method.RUSH_LARSEN ? problem.gates() : List.of();
        problem.rates.forEach((state, rate) ->
                rates.add(driven.contains(state) ? algebra.add(rate, algebra.name(Inputs.drive(state))) : rate));
    }

    /** The stages of a step in which {@link Inputs#drive} is added to the rates of the driven variables. */
    public static List<Map<String, Expr>> stages(Problem problem, Method method, double dt, Collection<String> driven) {
        Scheme scheme = new Scheme(problem, method, driven);
        Expr step = problem.algebra.number(dt);
        List<Map<String, Expr>> stages = new ArrayList<>();
        boolean staged = method == Method.RK4 && !problem.spatialTerms().isEmpty();
        for (Map<String, Expr> stage : staged ? scheme.rungeKuttaStages(step) : List.of(scheme.whole(step))) {
            List<Expr> values = problem.algebra.substitute(stage.values(), Map.of(Reserved.TIME_STEP, step));
            Map<String, Expr> folded = new LinkedHashMap<>();
            stage.keySet().forEach(name -> folded.put(name, values.get(folded.size())));
            stages.add(folded);
        }
        return stages;
    }

    /** As {@link #stages}, with the slow gates taking their long step if it is due, and else left out. */
    public static List<Map<String, Expr>> stages(
            Problem problem, Method method, double dt, Collection<String> driven, SlowGates slow, boolean due) {
        List<Map<String, Expr>> stages = stages(problem, method, dt, driven);
        if (!slow.gates().isEmpty()) {
            Map<String, Expr> longer =
                    stages(problem, method, slow.stride() * dt, driven).get(0);
            for (String gate : slow.gates()) {
                stages.get(0).compute(gate, (name, usual) -> due ? longer.get(name) : null);
            }
        }
        return stages;
    }

    /** The new values after a step of length {@link Reserved#TIME_STEP}, with spatial terms held through it. */
    static Map<String, Expr> cell(Problem problem, Method method, Collection<String> driven) {
        return new Scheme(problem, method, driven).whole(problem.algebra.name(Reserved.TIME_STEP));
    }

    private Map<String, Expr> whole(Expr dt) {
        return withEvents(advance(each(this::state), algebra.name(Reserved.TIME), dt), dt);
    }

    private Map<String, Expr> withEvents(Map<String, Expr> after, Expr dt) {
        return new Jumps(problem).over(each(this::state), after, dt, this::advance);
    }

    private Map<String, Expr> advance(Map<String, Expr> from, Expr time, Expr length) {
        if (problem.discrete) {
            return each(problem.at(rates, from, time)::get);
        }
        List<Expr> changes = method == Method.RK4 ? rungeKutta(from, time, length) : firstOrder(from, time, length);
        return each(i -> algebra.make(Op.ACCUMULATE, value(from, i), changes.get(i)));
    }

    private List<Expr> firstOrder(Map<String, Expr> from, Expr time, Expr length) {
        Expr h = length.isNumber() ? length : algebra.name(LENGTH);
        List<Expr> changes = new ArrayList<>();
        for (int i = 0; i < rates.size(); i++) {
            boolean gate = gates.contains(problem.states.get(i));
            changes.add(gate ? Gates.change(algebra, rates.get(i), state(i), h) : algebra.mul(h, rates.get(i)));
        }
        Map<String, Expr> values = new HashMap<>(from);
        values.put(LENGTH, length);
        // In the middle of the step, a pulse from t >= a to t <= b lasts b - a, and not one step more.
        return problem.at(changes, values, method == Method.RUSH_LARSEN ? later(time, 0.5, length) : time);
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
        Map<String, Expr> start = each(this::state);
        Expr time = algebra.name(Reserved.TIME);
        Map<String, Expr> trial = each(i -> algebra.name(Inputs.trial(problem.states.get(i))));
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
                each(i -> algebra.make(
                        Op.ACCUMULATE, state(i), algebra.mul(sixth, algebra.add(sum.apply(i), last.get(i))))),
                dt));
        return stages;
    }

    private Map<String, Expr> moved(Map<String, Expr> from, double share, Expr h, List<Expr> slopes) {
        return each(i -> algebra.add(value(from, i), algebra.mul(algebra.mul(share, h), slopes.get(i))));
    }

    private Expr later(Expr time, double share, Expr length) {
        return algebra.add(time, algebra.mul(share, length));
    }

    private Expr state(int index) {
        return algebra.name(problem.states.get(index));
    }

    private Expr value(Map<String, Expr> values, int index) {
        return Objects.requireNonNull(values.get(problem.states.get(index)));
    }

    private Map<String, Expr> each(IntFunction<Expr> value) {
        Map<String, Expr> values = new LinkedHashMap<>();
        problem.states.forEach(name -> values.put(name, value.apply(values.size())));
        return values;
    }
}
