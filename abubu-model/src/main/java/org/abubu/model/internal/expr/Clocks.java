package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the breaks that rates have in variables of constant rate, which many files use in place of the time. The times
 * are right only to rounding. Not thread-safe.
 */
public final class Clocks {
    /** The indices of the states whose rate is constant. */
    private final int[] variables;

    private final double[] speeds;
    private final double[] values;
    private final Breaks breaks;

    /** @param constants as for {@link Breaks} */
    public Clocks(Algebra algebra, List<Expr> states, List<Expr> rates, Expr time, List<Expr> constants) {
        Set<String> read = Expr.names(rates);
        variables = IntStream.range(0, states.size())
                .filter(i -> rates.get(i).isNumber()
                        && !rates.get(i).is(0)
                        && read.contains(states.get(i).name()))
                .toArray();
        speeds = Arrays.stream(variables).mapToDouble(i -> rates.get(i).value()).toArray();
        List<Expr> inputs = new ArrayList<>(constants);
        Map<String, Expr> lines = new HashMap<>();
        for (int i : variables) {
            inputs.add(states.get(i));
            lines.put(states.get(i).name(), algebra.add(states.get(i), algebra.mul(rates.get(i), time)));
        }
        values = new double[inputs.size()];
        List<Expr> switches = new ArrayList<>();
        if (!lines.isEmpty()) {
            switches.addAll(Switches.withLandmarks(algebra, rates));
            Reach clocked = new Reach(node -> lines.containsKey(node.name()));
            switches.removeIf(each -> !clocked.from(each));
        }
        breaks = new Breaks(algebra.substitute(switches, lines), time, inputs);
    }

    /**
     * Returns the first break in (from + slack, to], or else infinity.
     *
     * @param state gives a variable's value at the first time
     * @param slack keeps rounding from bringing back a break that has just been passed
     */
    public double first(double from, double to, IntToDoubleFunction state, double[] constants, double slack) {
        if (variables.length == 0 || from + slack >= to) {
            return Double.POSITIVE_INFINITY;
        }
        System.arraycopy(constants, 0, values, 0, constants.length);
        for (int k = 0; k < variables.length; k++) {
            values[constants.length + k] = state.applyAsDouble(variables[k]) - speeds[k] * from;
        }
        return breaks.first(from + slack, to, values);
    }
}
