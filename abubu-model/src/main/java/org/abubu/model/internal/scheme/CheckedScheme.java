package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;

/**
 * A step of any length that also estimates its own error, and can be taken back. Its last stage leaves the old values in
 * the {@link Inputs#trial} slots, and the errors, in units of {@link Inputs#scale}, in the {@link Inputs#error} slots.
 *
 * <p>The method of fourth order is Krogstad's exponential Runge-Kutta method (J. Comput. Phys. 203, 2005), with the
 * decay of each stiff variable as its linear part. For every other variable that is the classical method.
 */
public final class CheckedScheme {
    private final Problem problem;
    private final Algebra algebra;
    private final List<Expr> rates;
    private final List<Expr> start;
    private final Collection<String> exact;
    private final List<Map<String, Expr>> stages = new ArrayList<>();
    private final Expr step;

    /** The new values, and their differences from the values that a method of lower order gives. */
    private record Outcome(List<Expr> values, List<Expr> errors) {}

    private CheckedScheme(Problem problem, List<Expr> rates, Collection<String> exact) {
        this.problem = problem;
        this.rates = rates;
        this.exact = exact;
        algebra = problem.algebra;
        start = problem.variables;
        step = algebra.name(Reserved.TIME_STEP);
    }

    /**
     * Returns the stages of a step whose length is {@link Reserved#TIME_STEP}.
     *
     * @param rates the problem's, with any stimuli
     * @param exact the variables whose decay Runge-Kutta takes exactly
     * @param groups the states that share a slot for their errors
     */
    public static List<Map<String, Expr>> stages(
            Problem problem, Method method, List<Expr> rates, Collection<String> exact, List<List<String>> groups) {
        boolean fourth = method == Method.RK4;
        CheckedScheme scheme =
                new CheckedScheme(problem, fourth ? WhiteNoise.withItoDrift(problem, rates) : rates, exact);
        boolean staged = !problem.spatialTerms.isEmpty();
        if (fourth) {
            scheme.conclude(
                    scheme.rungeKutta(scheme.start, problem.time, scheme.step, staged),
                    (from, when, length) ->
                            scheme.named(scheme.rungeKutta(List.copyOf(from.values()), when, length, false).values),
                    groups);
        } else {
            Scheme plain = new Scheme(problem, method, rates, List.of());
            scheme.conclude(scheme.firstOrder(plain, problem.time, staged), plain::advance, groups);
        }
        return scheme.stages;
    }

    /** Returns the last stage of another method's step, for a problem with no events. */
    static Map<String, Expr> concluding(
            Problem problem, List<Expr> values, List<Expr> errors, List<List<String>> groups) {
        CheckedScheme scheme = new CheckedScheme(problem, List.copyOf(problem.rates.values()), List.of());
        scheme.conclude(new Outcome(values, errors), (from, when, length) -> from, groups);
        return scheme.stages.get(0);
    }

    /** Returns the stage that undoes a step. */
    public static Map<String, Expr> undoing(Problem problem) {
        return problem.byState(i -> problem.algebra.name(Inputs.trial(problem.states.get(i))));
    }

    /** The next step's change differs from this step's change by twice the error. */
    private Outcome firstOrder(Scheme plain, Expr time, boolean staged) {
        List<Expr> changes = plain.changes(named(start), time, step);
        List<Expr> ends = each(i -> plain.moved(i, start::get, changes.get(i)));
        List<List<Expr>> stored = store(ends, changes, staged);
        Map<String, Expr> moved = named(stored.get(0));
        moved.put(Reserved.TIME, algebra.name(Inputs.LAST_TIME));
        List<Expr> next = algebra.substitute(plain.changesAtOnce(step), moved);
        return new Outcome(
                stored.get(0),
                each(i ->
                        algebra.mul(0.5, algebra.sub(next.get(i), stored.get(1).get(i)))));
    }

    private Outcome rungeKutta(List<Expr> from, Expr time, Expr h, boolean staged) {
        List<Expr> first = problem.at(rates, named(from), time);
        List<Expr> decays = problem.at(each(this::decay), named(from), time);
        List<Phi> half = decays.stream()
                .map(decay -> new Phi(algebra, algebra.mul(algebra.mul(0.5, h), decay)))
                .toList();
        List<Phi> whole = decays.stream()
                .map(decay -> new Phi(algebra, algebra.mul(h, decay)))
                .toList();
        Expr middle = algebra.make(Op.MIN, algebra.add(time, algebra.mul(0.5, h)), algebra.name(Inputs.LAST_TIME));

        List<Expr> values = each(i -> algebra.add(
                from.get(i), algebra.mul(algebra.mul(algebra.mul(0.5, h), half.get(i).first), first.get(i))));
        List<Expr> sums = each(i -> algebra.mul(whole.get(i).opening(), first.get(i)));
        for (int stage = 2; stage <= 4; stage++) {
            List<List<Expr>> stored = store(values, sums, staged);
            List<Expr> trial = stored.get(0);
            List<Expr> slopes = ratesAt(trial, stage < 4 ? middle : algebra.name(Inputs.LAST_TIME), staged);
            values = new ArrayList<>();
            sums = new ArrayList<>();
            for (int i = 0; i < from.size(); i++) {
                Expr slope =
                        algebra.sub(slopes.get(i), algebra.mul(decays.get(i), algebra.sub(trial.get(i), from.get(i))));
                Phi phi = whole.get(i);
                Expr sum =
                        algebra.add(stored.get(1).get(i), algebra.mul(stage < 4 ? phi.inner() : phi.closing(), slope));
                Expr mean = stage == 2
                        ? half.get(i).blend(0.5, first.get(i), slope)
                        : stage == 3 ? phi.blend(1, first.get(i), slope) : sum;
                values.add(algebra.make(stage < 4 ? Op.ADD : Op.ACCUMULATE, from.get(i), algebra.mul(h, mean)));
                sums.add(stage < 4 ? sum : algebra.sub(algebra.mul(h, sum), algebra.sub(trial.get(i), from.get(i))));
            }
        }
        return new Outcome(values, sums);
    }

    private Expr decay(int i) {
        Expr zero = algebra.number(0);
        if (!exact.contains(problem.states.get(i))) {
            return zero;
        }
        return algebra.make(Op.MIN, Derivatives.of(algebra, rates.get(i), start.get(i)), zero);
    }

    private List<Expr> ratesAt(List<Expr> values, Expr time, boolean staged) {
        Map<String, Expr> moved = named(values);
        moved.put(Reserved.TIME, time);
        return staged ? algebra.substitute(rates, moved) : problem.at(rates, moved);
    }

    /** Where neighbours must see the values, ends a stage with them, and returns the names of their slots. */
    private List<List<Expr>> store(List<Expr> trial, List<Expr> sums, boolean staged) {
        if (!staged) {
            return List.of(trial, sums);
        }
        Map<String, Expr> stage = new LinkedHashMap<>();
        for (int i = 0; i < trial.size(); i++) {
            stage.put(Inputs.trial(problem.states.get(i)), trial.get(i));
            stage.put(Inputs.slopes(problem.states.get(i)), sums.get(i));
        }
        stages.add(stage);
        return List.of(
                each(i -> algebra.name(Inputs.trial(problem.states.get(i)))),
                each(i -> algebra.name(Inputs.slopes(problem.states.get(i)))));
    }

    private void conclude(Outcome outcome, Jumps.Advance rest, List<List<String>> groups) {
        Jumps jumps = new Jumps(problem, named(rates));
        Map<String, Expr> stage = new LinkedHashMap<>(jumps.over(named(start), named(outcome.values), step, rest));
        problem.states.forEach(state -> stage.put(Inputs.trial(state), algebra.name(state)));
        for (int recalled : problem.recalled) {
            String state = problem.states.get(recalled);
            if (!jumps.jumpShare(state).is(0) && RandomStates.of(problem).contains(state)) {
                stage.put(Inputs.jumpShare(state), jumps.jumpShare(state));
            }
        }
        // To undo just the steps in which a cell fires would bias the noise.
        Set<String> coupled = problem.isRandom() ? Set.of() : Expr.names(problem.spatialTerms);
        boolean apart = problem.spatialTerms.isEmpty() && !problem.isRandom();
        for (int group = 0; group < groups.size(); group++) {
            // Unlike a maximum, a sum keeps NaN.
            Expr sum = algebra.mul(
                    algebra.div(step, algebra.name(Inputs.BRIEF)),
                    faults(groups.get(group), outcome, group == 0 ? jumps.late() : algebra.number(0)));
            sum = group == 0 ? algebra.add(sum, transitions(outcome)) : sum;
            for (String state : groups.get(group)) {
                int i = problem.states.indexOf(state);
                Expr scale = algebra.name(Inputs.scale(state));
                scale = apart
                        ? algebra.make(Op.MIN, scale, ownScale(start.get(i), outcome.values.get(i), scale))
                        : scale;
                sum = algebra.add(sum, algebra.div(algebra.make(Op.ABS, outcome.errors.get(i)), scale));
                Expr unseen = jumps.unseen(state);
                if (!unseen.is(0) && coupled.contains(state)) {
                    // A variable that has not moved yet has no range, and its jump then serves as one.
                    Expr share = algebra.div(unseen, algebra.make(Op.MAX, scale, unseen));
                    sum = algebra.add(sum, algebra.mul(algebra.mul(step, algebra.name(Inputs.COUPLING)), share));
                }
            }
            stage.put(Inputs.error(group), sum);
        }
        stages.add(stage);
    }

    /**
     * A Markov chain moves only at the end of a step, so few transitions may be expected in one. This is judged before
     * the draw, since to undo just the steps with a transition would bias the chain.
     */
    private Expr transitions(Outcome outcome) {
        List<Expr> leaving =
                problem.events.stream().flatMap(event -> event.rate().stream()).toList();
        Expr fastest = Stream.concat(
                        leaving.stream(),
                        problem.at(leaving, named(outcome.values), algebra.name(Inputs.LAST_TIME)).stream())
                .reduce(algebra.number(0), (a, b) -> algebra.make(Op.MAX, a, b));
        // The cube lets the step be chosen as for the other errors.
        Expr expected = algebra.mul(step, fastest);
        return algebra.mul(algebra.name(Inputs.TRANSITION), algebra.mul(expected, algebra.mul(expected, expected)));
    }

    /** Counts faults that no estimate shows: a second event in the step and, weighted far more, a pole that a rate has passed. */
    private Expr faults(List<String> group, Outcome outcome, Expr late) {
        List<Expr> before = Switches.divisors(group.stream().map(problem::rate).toList());
        List<Expr> after = problem.at(before, named(outcome.values));
        Expr faults = late;
        for (int k = 0; k < before.size(); k++) {
            if (!before.get(k).equals(after.get(k))) {
                Expr passed = algebra.make(Op.LT, algebra.mul(before.get(k), after.get(k)), algebra.number(0));
                faults = algebra.add(faults, algebra.mul(1e4, passed));
            }
        }
        return faults;
    }

    /** An uncoupled cell is judged by its own magnitude, however small. Near a zero, its change serves as the magnitude. */
    private Expr ownScale(Expr before, Expr after, Expr scale) {
        Expr change = algebra.make(Op.ABS, algebra.sub(after, before));
        return algebra.add(
                algebra.add(algebra.mul(2, algebra.make(Op.ABS, before)), algebra.mul(20, change)),
                algebra.mul(1e-4, scale));
    }

    private Map<String, Expr> named(List<Expr> values) {
        return problem.byState(values::get);
    }

    private List<Expr> each(IntFunction<Expr> value) {
        return IntStream.range(0, rates.size()).mapToObj(value).toList();
    }
}
