package org.abubu.model.internal.adaptive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.model.internal.bytecode.Routine;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Clocks;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.expr.Tuning;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;
import org.jspecify.annotations.Nullable;

/**
 * One cell's equations, compiled for the integrator. It is immutable, so threads may share it. Each routine reads the
 * states, then the time, and then the constants.
 */
public final class CellEquations {
    /** An event, with the routine that gives the new values of the states that it assigns. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Jump(StateEvent event, int[] states, Routine values) {}

    /** The rates before tuning. */
    public final List<Expr> written;

    /** The names read besides the states and the time, with the drives first. {@link CellInputs} gives their values. */
    public final List<String> constantNames;

    /** What each routine reads, in order. */
    public final List<Expr> inputs = new ArrayList<>();

    public final List<String> names;
    final int count;
    final Routine rates;

    /** Gives the rates, and then the entries of the Jacobian in the order of {@link SparseLu.Pattern}. */
    final Routine linearised;

    final SparseLu.Pattern pattern;

    /** Gives the conditions of the jumps, and then the switches of the rates that depend on the state. */
    final Routine conditions;

    final int switches;

    /** The states that the conditions read. */
    final int[] conditioning;

    final List<Jump> jumps = new ArrayList<>();

    /** The variables that may grow again from any trace of themselves, as a population does, and so need all their digits. */
    final BitSet proportional = new BitSet();

    /** The variables whose root, power or logarithm is taken, and which must not stray below 0. */
    final BitSet rooted = new BitSet();

    /** Gives the divisors that depend on the state. */
    final Routine divisors;

    final int divisorCount;

    final @Nullable DelayTerms delays;

    private final Algebra algebra;
    private final List<Expr> timed = new ArrayList<>();
    private final List<Expr> given;
    private final List<Expr> variables;

    /**
     * Compiles one cell of a problem, with no neighbours and no noise.
     *
     * @param driven the states to whose rates a stimulus adds
     * @param held the states that a stimulus may hold at a value
     */
    public CellEquations(Problem problem, List<String> driven, List<String> held) {
        algebra = problem.algebra;
        written = problem.alone(problem.ratesWith(driven, held));
        constantNames = problem.constants(driven.stream().map(Inputs::drive).toList(), written);
        names = problem.states;
        List<StateEvent> events = problem.eventsAlone();
        List<Expr> rates = Switches.asChoices(algebra, Tuning.apply(algebra, written));
        count = names.size();
        given = constantNames.stream().map(algebra::name).toList();
        variables = problem.variables;
        inputs.addAll(variables);
        inputs.add(algebra.name(Reserved.TIME));
        inputs.addAll(given);
        List<Expr> read = new ArrayList<>(rates);
        read.addAll(written);
        events.forEach(event -> read.addAll(event.roots()));
        List<Expr> recalls = problem.recalled.length > 0 ? Recalls.under(read) : List.of();
        inputs.addAll(recalls);
        delays = problem.recalled.length > 0 ? new DelayTerms(problem, recalls, inputs) : null;
        this.rates = new Routine(inputs, rates);

        List<SortedMap<Integer, Expr>> jacobian = Derivatives.jacobian(algebra, rates, variables);
        List<Expr> all = new ArrayList<>(rates);
        jacobian.forEach(row -> all.addAll(row.values()));
        linearised = new Routine(inputs, all);
        pattern = new SparseLu.Pattern(jacobian.stream().map(Map::keySet).toList());
        for (int i = 0; i < count; i++) {
            Expr slope = jacobian.get(i).get(i);
            proportional.set(i, slope != null && !slope.isNumber() && vanishesWith(rates.get(i), variables.get(i)));
        }

        Expr.order(rates).stream()
                .filter(node -> node.op() == Op.SQRT
                        || node.op() == Op.LOG
                        || (node.op() == Op.POW && node.arg(1).isNumber()))
                .mapToInt(node -> variables.indexOf(node.arg(0)))
                .filter(i -> i >= 0)
                .forEach(rooted::set);
        Reach stateful = new Reach(
                Set.copyOf(Stream.concat(variables.stream(), recalls.stream()).toList())::contains);
        List<Expr> below =
                Switches.divisors(written).stream().filter(stateful::from).toList();
        divisors = new Routine(inputs, below);
        divisorCount = below.size();

        List<Expr> watched = new ArrayList<>();
        for (StateEvent event : events) {
            int[] assigned = event.assignments().keySet().stream()
                    .mapToInt(names::indexOf)
                    .toArray();
            jumps.add(new Jump(
                    event,
                    assigned,
                    new Routine(inputs, List.copyOf(event.assignments().values()))));
            watched.add(event.condition());
            timed.add(algebra.make(Op.SIGN, event.condition()));
        }
        timed.addAll(rates);
        Switches.of(algebra, rates).stream().filter(stateful::from).forEach(watched::add);
        switches = watched.size() - events.size();
        conditions = new Routine(inputs, watched);
        Set<String> conditioned = Expr.names(watched);
        conditioning = IntStream.range(0, count)
                .filter(i -> delays != null || conditioned.contains(names.get(i)))
                .toArray();
    }

    /** Whether the variable is a factor of every term of its rate. */
    private static boolean vanishesWith(Expr rate, Expr variable) {
        Set<Expr> zero = new HashSet<>(Set.of(variable));
        for (Expr node : Expr.order(List.of(rate))) {
            boolean vanishes = switch (node.op()) {
                case MUL -> zero.contains(node.arg(0)) || zero.contains(node.arg(1));
                case DIV, NEG -> zero.contains(node.arg(0));
                case IF -> node.arg(1).is(0) && zero.contains(node.arg(2));
                case ADD, SUB -> zero.containsAll(node.args());
                default -> false;
            };
            if (vanishes) {
                zero.add(node);
            }
        }
        return zero.contains(rate);
    }

    /** Whether some event fires when its condition is exactly 0, which any step may end with. */
    boolean hasZeroEvents() {
        return !jumps.isEmpty() && jumps.stream().anyMatch(jump -> jump.event.trigger() == StateEvent.Trigger.ZERO);
    }

    Clocks clocks() {
        return new Clocks(
                algebra, variables, timed.subList(jumps.size(), timed.size()), algebra.name(Reserved.TIME), given);
    }

    Breaks breaks() {
        return new Breaks(algebra, timed, algebra.name(Reserved.TIME), given);
    }
}
