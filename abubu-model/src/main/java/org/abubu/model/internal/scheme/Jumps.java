package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.StateEvent;

/**
 * Adds a model's events to a step, as arithmetic that any back end can run. The first crossing in a step is placed by
 * linear interpolation, and the rest of the step is taken from there. A further crossing takes effect at the step's end.
 */
final class Jumps {
    /** How far a jump may set off others at the same instant. */
    private static final int LONGEST_CASCADE = 3;

    interface Advance {
        Map<String, Expr> advance(Map<String, Expr> from, Expr time, Expr length);
    }

    /** A time within the step, and the share of the step that has passed by then. */
    private record Moment(Expr time, Expr share) {}

    private final Problem problem;
    private final Algebra algebra;
    private final List<StateEvent> crossings;
    private final Expr zero;
    private final Map<String, Expr> rates;
    private final Map<String, Expr> unseen = new HashMap<>();
    private final Map<String, Expr> jumpShares = new HashMap<>();

    /** By the number of a crossing. */
    private final Map<Integer, BrownianBridge> bridges = new LinkedHashMap<>();

    private EventFormulas formulas;
    private Expr late;

    /** @param rates none, or the first rates: crossings then lie on a parabola, which is one order better than a line */
    Jumps(Problem problem, Map<String, Expr> rates) {
        this.rates = rates;
        this.problem = problem;
        algebra = problem.algebra;
        zero = algebra.number(0);
        late = zero;
        formulas = new EventFormulas(problem, Map.of());
        crossings = problem.events.stream()
                .filter(event -> event.trigger() != StateEvent.Trigger.ZERO)
                .toList();
        List<WhiteNoise.Source> noise = WhiteNoise.sources(algebra, List.copyOf(rates.values()));
        for (int k = 0; k < crossings.size(); k++) {
            int number = k;
            BrownianBridge.of(problem, noise, crossings.get(k)).ifPresent(bridge -> bridges.put(number, bridge));
        }
    }

    /** Applies the events that are due at the start of a run. */
    Map<String, Expr> atStart(Map<String, Expr> start) {
        Map<String, Expr> state = start;
        Moment first = new Moment(zero, zero);
        List<Expr> level = each(k -> isReaching(k) ? algebra.number(1) : zero);
        boolean any = IntStream.range(0, crossings.size()).anyMatch(this::isReaching);
        for (int round = 0; any && round <= Math.min(LONGEST_CASCADE, crossings.size() - 1); round++) {
            List<Expr> now = conditions(state, first);
            state = jumpAll(setOff(level, now), state, first);
            level = now;
        }
        return atRest(state, first);
    }

    private Map<String, Expr> atRest(Map<String, Expr> state, Moment time) {
        Map<String, Expr> result = state;
        for (StateEvent event : problem.events) {
            if (event.trigger() == StateEvent.Trigger.ZERO) {
                Expr condition = at(List.of(event.condition()), result, time).get(0);
                Map<String, Expr> old = result;
                result = jump(event, algebra.make(Op.EQ, condition, zero), old, old, time);
                noteJumps(old, result, time.share);
            }
        }
        return result;
    }

    /** After {@link #over}: whether a further crossing took effect only at the step's end. */
    Expr late() {
        return late;
    }

    /**
     * After {@link #over}: the size of a variable's jump, times the share of the step that follows it. For that time the
     * spatial terms keep their values from before the jump.
     */
    Expr unseen(String state) {
        return unseen.getOrDefault(state, zero);
    }

    /** After {@link #over}: the value of {@link Inputs#jumpShare}. */
    Expr jumpShare(String state) {
        return jumpShares.getOrDefault(state, zero);
    }

    private void noteUnseen(Map<String, Expr> reached, Map<String, Expr> state, Expr share) {
        for (String name : state.keySet()) {
            if (crossings.stream().anyMatch(event -> event.assignments().containsKey(name))) {
                Expr size = algebra.make(Op.ABS, algebra.sub(get(state, name), get(reached, name)));
                unseen.put(name, algebra.mul(algebra.sub(algebra.number(1), share), size));
            }
        }
    }

    private void noteJumps(Map<String, Expr> before, Map<String, Expr> after, Expr share) {
        Expr positive = algebra.make(Op.MAX, share, algebra.number(Float.MIN_NORMAL));
        before.forEach((name, old) -> {
            if (!old.equals(get(after, name))) {
                Expr changed = algebra.make(Op.NE, old, get(after, name));
                jumpShares.put(name, algebra.make(Op.IF, changed, positive, jumpShare(name)));
            }
        });
    }

    private Map<String, Expr> within(Map<String, Expr> before, Map<String, Expr> after, Expr dt, Expr share) {
        Map<String, Expr> reached = new LinkedHashMap<>();
        before.forEach((name, old) -> {
            Expr change = algebra.sub(get(after, name), old);
            Expr bend = rates.isEmpty() ? zero : algebra.sub(algebra.mul(dt, get(rates, name)), change);
            Expr mean = algebra.add(change, algebra.mul(algebra.sub(algebra.number(1), share), bend));
            reached.put(name, algebra.add(old, algebra.mul(share, mean)));
        });
        return reached;
    }

    Map<String, Expr> over(Map<String, Expr> before, Map<String, Expr> after, Expr dt, Advance stepper) {
        formulas = new EventFormulas(problem, after);
        Expr start = problem.time;
        Moment end = new Moment(algebra.name(Inputs.END_TIME), algebra.number(1));
        if (crossings.isEmpty()) {
            return atRest(after, end);
        }
        List<Expr> from = conditions(before, new Moment(start, zero));
        List<Expr> to = conditions(after, end);
        List<Expr> crossed = new ArrayList<>(crossed(from, to));
        if (problem.discrete) {
            return atRest(jumpAll(crossed, after, end), end);
        }
        List<Expr> shares = new ArrayList<>();
        for (int k = 0; k < crossed.size(); k++) {
            Expr fall = algebra.sub(from.get(k), to.get(k));
            Expr where = algebra.div(from.get(k), fall);
            for (int round = 0; round < 2 && !rates.isEmpty(); round++) {
                Expr miss = at(
                                List.of(crossings.get(k).condition()),
                                within(before, after, dt, where),
                                new Moment(algebra.add(start, algebra.mul(where, dt)), where))
                        .get(0);
                where = algebra.make(
                        Op.MAX,
                        zero,
                        algebra.make(Op.MIN, algebra.number(1), algebra.add(where, algebra.div(miss, fall))));
            }
            shares.add(algebra.make(Op.IF, crossed.get(k), where, algebra.number(1)));
        }
        Map<Integer, Expr> touched = addTouches(from, to, dt, crossed, shares);
        Expr share =
                shares.stream().reduce((a, b) -> algebra.make(Op.MIN, a, b)).orElseThrow();
        Moment when = new Moment(algebra.add(start, algebra.mul(share, dt)), share);
        Map<String, Expr> reached = within(before, after, dt, share);
        List<Expr> fired = each(k -> algebra.make(Op.AND, crossed.get(k), algebra.make(Op.LE, shares.get(k), share)));
        // A path that only touches 0 gets there by an excursion of the noise, which the rest of the step takes back.
        Map<Integer, Expr> excursions = new LinkedHashMap<>();
        touched.forEach((k, touches) -> {
            Expr size = Objects.requireNonNull(bridges.get(k))
                    .excursion(conditions(reached, when).get(k));
            excursions.put(k, algebra.make(Op.IF, algebra.make(Op.AND, touches, fired.get(k)), size, zero));
            move(reached, k, Objects.requireNonNull(excursions.get(k)), before, start);
        });
        // The condition of an event that has fired counts as 0 until a jump changes it, whatever rounding made of it.
        List<Expr> atCrossing = conditions(reached, when);
        List<Expr> level = choose(fired, Collections.nCopies(fired.size(), zero), atCrossing);
        Map<String, Expr> state = jumpAll(fired, reached, when);
        for (int round = 0; ; round++) {
            List<Expr> now = conditions(state, when);
            List<Expr> earlier = atCrossing;
            List<Expr> same = each(k -> algebra.make(Op.EQ, now.get(k), earlier.get(k)));
            List<Expr> next = choose(same, level, now);
            List<Expr> setOff = setOff(level, next);
            level = next;
            atCrossing = now;
            if (round == Math.min(LONGEST_CASCADE, crossings.size() - 1)) {
                break;
            }
            state = jumpAll(setOff, state, when);
        }
        noteJumps(reached, state, share);
        Map<String, Expr> rest = new LinkedHashMap<>(
                stepper.advance(state, when.time, algebra.mul(algebra.sub(algebra.number(1), share), dt)));
        for (Map.Entry<Integer, Expr> excursion : excursions.entrySet()) {
            move(rest, excursion.getKey(), algebra.make(Op.NEG, excursion.getValue()), state, when.time);
        }
        List<Expr> further = crossed(level, conditions(rest, end));
        Map<String, Expr> finished = jumpAll(further, rest, end);
        Expr any = crossed.stream().reduce((a, b) -> algebra.make(Op.OR, a, b)).orElseThrow();
        late = algebra.make(Op.AND, any, further.stream().reduce(zero, (a, b) -> algebra.make(Op.OR, a, b)));
        noteUnseen(reached, state, share);
        Map<String, Expr> result = new LinkedHashMap<>();
        after.forEach((name, plain) -> result.put(name, algebra.make(Op.IF, any, get(finished, name), plain)));
        return atRest(result, end);
    }

    /** Counts as crossed each condition that noise takes to 0 and back, and returns whether it does by the crossing's number. */
    private Map<Integer, Expr> addTouches(
            List<Expr> from, List<Expr> to, Expr dt, List<Expr> crossed, List<Expr> shares) {
        Map<Integer, Expr> touched = new LinkedHashMap<>();
        bridges.forEach((k, bridge) -> {
            Op away = crossings.get(k).trigger() == StateEvent.Trigger.RISING ? Op.LT : Op.GT;
            Expr stays =
                    algebra.make(Op.AND, algebra.make(away, from.get(k), zero), algebra.make(away, to.get(k), zero));
            Expr touches = algebra.make(Op.AND, stays, bridge.touches(from.get(k), to.get(k), dt));
            Expr where = algebra.div(from.get(k), algebra.add(from.get(k), to.get(k)));
            touched.put(k, touches);
            shares.set(k, algebra.make(Op.IF, touches, where, shares.get(k)));
            crossed.set(k, algebra.make(Op.OR, touches, crossed.get(k)));
        });
        return touched;
    }

    /** Moves values by an excursion of the noise that drives a crossing, as that noise acts in a state. */
    private void move(Map<String, Expr> values, int k, Expr size, Map<String, Expr> state, Expr time) {
        List<Expr> direction = Objects.requireNonNull(bridges.get(k)).direction(problem, state, time);
        values.replaceAll(
                (name, value) -> algebra.add(value, algebra.mul(size, direction.get(problem.states.indexOf(name)))));
    }

    private List<Expr> at(Collection<Expr> roots, Map<String, Expr> state, Moment moment) {
        return formulas.at(roots, state, moment.time, moment.share);
    }

    private List<Expr> conditions(Map<String, Expr> state, Moment time) {
        return at(crossings.stream().map(StateEvent::condition).toList(), state, time);
    }

    private List<Expr> crossed(List<Expr> from, List<Expr> to) {
        return each(k -> {
            boolean rising = crossings.get(k).trigger() == StateEvent.Trigger.RISING;
            Expr oneWay = crossed(from.get(k), to.get(k), rising);
            return isReaching(k) ? algebra.make(Op.OR, oneWay, crossed(from.get(k), to.get(k), true)) : oneWay;
        });
    }

    private Expr crossed(Expr from, Expr to, boolean rising) {
        Expr wasAway = algebra.make(rising ? Op.LT : Op.GT, from, zero);
        return algebra.make(Op.AND, wasAway, algebra.make(rising ? Op.GE : Op.LE, to, zero));
    }

    /** Whether a jump of the conditions sets each event off. */
    private List<Expr> setOff(List<Expr> from, List<Expr> to) {
        List<Expr> crossed = crossed(from, to);
        return each(k -> isReaching(k)
                ? algebra.make(Op.AND, algebra.make(Op.NE, from.get(k), zero), algebra.make(Op.EQ, to.get(k), zero))
                : crossed.get(k));
    }

    private boolean isReaching(int k) {
        return crossings.get(k).trigger() == StateEvent.Trigger.REACHING;
    }

    private List<Expr> choose(List<Expr> conditions, List<Expr> ifTrue, List<Expr> ifFalse) {
        return each(k -> algebra.make(Op.IF, conditions.get(k), ifTrue.get(k), ifFalse.get(k)));
    }

    private List<Expr> each(IntFunction<Expr> value) {
        return IntStream.range(0, crossings.size()).mapToObj(value).toList();
    }

    private Map<String, Expr> jumpAll(List<Expr> fired, Map<String, Expr> state, Moment time) {
        Map<String, Expr> result = state;
        for (int k = 0; k < crossings.size(); k++) {
            result = jump(crossings.get(k), fired.get(k), isReaching(k) ? state : result, result, time);
        }
        return result;
    }

    private Map<String, Expr> jump(
            StateEvent event, Expr fires, Map<String, Expr> read, Map<String, Expr> state, Moment time) {
        List<Expr> values = at(event.assignments().values(), read, time);
        Map<String, Expr> result = new LinkedHashMap<>(state);
        int index = 0;
        for (String name : event.assignments().keySet()) {
            result.put(name, algebra.make(Op.IF, fires, values.get(index++), get(state, name)));
        }
        return result;
    }

    private static Expr get(Map<String, Expr> state, String name) {
        return Objects.requireNonNull(state.get(name));
    }
}
