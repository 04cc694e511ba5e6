package org.abubu.model.internal.scheme;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.SpatialOrder;
import org.abubu.model.internal.expr.Tape;

/** The bounds on a time step that can be read off the equations, without running them. */
public final class StepLimits {
    private static final int MOST_DIFFERENTIATED = 300;
    private static final int POWER_ITERATIONS = 200;

    /** A coefficient may be below 0 by this share of its greatest value, which is float32's rounding. */
    private static final double ROUNDING = 1e-6;

    private StepLimits() {}

    /**
     * Returns a variable's largest diffusion coefficients, along and across the fibres.
     *
     * @param cells values at some cells, asked for only if the coefficient is not a constant; the time is 0 unless they
     *     hold one
     * @throws org.abubu.ModelException if a varying coefficient makes the variable's diffusion negative there
     */
    public static double[] diffusion(Problem problem, String state, Supplier<List<Map<String, Double>>> cells) {
        Algebra algebra = problem.algebra;
        Expr rate = Objects.requireNonNull(problem.written.get(state));
        double[] sum = new double[2];
        Expr[] net = {algebra.number(0), algebra.number(0)};
        boolean varies = false;
        for (Expr term : problem.operators) {
            boolean diffuses = term.op() == Op.LAPLACIAN || term.op() == Op.DIFFUSE;
            Optional<Expr> slope =
                    diffuses && term.arg(0).name().equals(state) ? Gates.slope(algebra, rate, term) : Optional.empty();
            for (int i = 0; i < 2 && slope.isPresent(); i++) {
                Expr coefficient = algebra.mul(slope.get(), coefficient(algebra, term, i));
                sum[i] += Math.max(0, problem.extremes.of(coefficient, cells).getMax());
                net[i] = algebra.add(net[i], coefficient);
                varies |= Coefficients.vary(term);
            }
        }
        // A term of higher order may hold the short waves down, as in the Cahn-Hilliard equation.
        varies = varies && new SpatialOrder().of(rate) <= 2;
        for (int i = 0; i < Math.min(2, problem.grid.dimensions()) && varies; i++) {
            double least = problem.extremes.of(net[i], cells).getMin();
            if (least < -ROUNDING * sum[i]) {
                throw problem.place(state)
                        .error("the diffusion coefficient of '" + state + "' falls to "
                                + Numbers.text(Numbers.tidy(least)) + "; it must be 0 or more, since diffusion"
                                + " backwards has no stable solution");
            }
        }
        return sum;
    }

    /** The coefficient of a spatial term along the fibres (0) or across them (1). */
    private static Expr coefficient(Algebra algebra, Expr term, int direction) {
        return term.op() == Op.DIFFUSE ? term.arg(1 + direction) : algebra.number(1);
    }

    private static double sizeAt(Expr value, Map<String, Double> cell) {
        return Math.abs(Extremes.evaluated(List.of(value), List.of(cell)).get(0, 0));
    }

    /** Whether some rate reads another variable's neighbours, as in the wave equation, on which Euler's method grows. */
    public static boolean hasCrossTerms(Problem problem) {
        return problem.written.entrySet().stream()
                .anyMatch(rate -> Expr.any(
                        List.of(rate.getValue()),
                        node -> node.isSpatial() && !node.arg(0).name().equals(rate.getKey())));
    }

    /**
     * Returns the fastest rate of the linearised equations at a cell, which shows stiffness that a run from an
     * equilibrium would not.
     *
     * @param exact variables that are stepped exactly, and do not count
     * @param ripples whether to take the finest ripple that the grid can hold, and not a uniform disturbance
     */
    public static double fastestRate(Problem problem, Map<String, Double> cell, List<String> exact, boolean ripples) {
        List<String> states =
                problem.states.stream().filter(state -> !exact.contains(state)).toList();
        int count = states.size();
        if (count == 0 || count > MOST_DIFFERENTIATED) {
            return 0;
        }
        Algebra algebra = problem.algebra;
        List<Expr> rates = algebra.rewrite(states.stream().map(problem::rate).toList(), (node, args) -> {
            if (!node.isSpatial() || !ripples) {
                return algebra.copy(node, args);
            }
            double along = sizeAt(coefficient(algebra, node, 0), cell);
            double across = sizeAt(coefficient(algebra, node, 1), cell);
            Expr ripple = algebra.sub(
                    node.arg(0), algebra.number(cell.getOrDefault(node.arg(0).name(), 0.0)));
            return algebra.mul(-2 / problem.grid.diffusionLimit(along, across), ripple);
        });
        List<Map<String, Double>> lanes = new ArrayList<>();
        double[] nudges = new double[count];
        for (int j = 0; j < 2 * count; j++) {
            double value = cell.getOrDefault(states.get(j / 2), 0.0);
            nudges[j / 2] = value == 0 ? 1e-9 : 1e-6 * Math.abs(value);
            lanes.add(new HashMap<>(cell));
            lanes.get(j).put(states.get(j / 2), value + (j % 2 == 0 ? 1 : -1) * nudges[j / 2]);
        }
        lanes.add(cell);
        Tape tape = Extremes.evaluated(rates, lanes);
        double[][] jacobian = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                // Both sides must agree, so that a switch or a root at the start is not taken for stiffness.
                double up = (tape.get(i, 2 * j) - tape.get(i, 2 * count)) / nudges[j];
                double down = (tape.get(i, 2 * count) - tape.get(i, 2 * j + 1)) / nudges[j];
                boolean smooth = Double.isFinite(up + down) && Math.abs(up - down) <= Math.abs(up + down) / 2;
                jacobian[i][j] = smooth ? (up + down) / 2 : 0;
            }
        }
        return spectralRadius(jacobian);
    }

    /** The mean growth of a vector under the matrix, which also converges when the largest eigenvalues are complex. */
    private static double spectralRadius(double[][] matrix) {
        double[] vector = new double[matrix.length];
        Arrays.setAll(vector, i -> 2 + Math.sin(i));
        double growth = 0;
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            double[] next = new double[vector.length];
            for (int i = 0; i < next.length; i++) {
                for (int j = 0; j < next.length; j++) {
                    next[i] += matrix[i][j] * vector[j];
                }
            }
            double size = Arrays.stream(next).map(Math::abs).sum();
            if (!(size > 0 && Double.isFinite(size))) {
                return 0;
            }
            Arrays.setAll(vector, i -> next[i] / size);
            growth += 2 * iteration >= POWER_ITERATIONS ? Math.log(size) : 0;
        }
        return Math.exp(2 * growth / POWER_ITERATIONS);
    }

    /**
     * Returns the variables that decay faster than a rate at one of some cells, and that no other such variable feeds back
     * into. Two variables that exchange fast also share a slow motion, which would freeze if each decay were taken
     * exactly.
     */
    public static List<String> fastDecays(Problem problem, List<Map<String, Double>> cells, double rate) {
        List<Expr> states = problem.variables;
        List<SortedMap<Integer, Expr>> jacobian =
                Derivatives.jacobian(problem.algebra, List.copyOf(problem.rates.values()), states);
        Reach noisy = new Reach(Expr::isRandom); // The variance of a noisy variable needs steps that follow its decay.
        BitSet fast = new BitSet();
        for (int i = 0; i < states.size(); i++) {
            Expr slope = jacobian.get(i).get(i);
            double least =
                    slope == null ? 0 : problem.extremes.of(slope, () -> cells).getMin();
            fast.set(i, least < -rate && Double.isFinite(least) && !noisy.from(problem.rate(problem.states.get(i))));
        }
        return fast.stream()
                .filter(i -> !reachable(i, fast, jacobian).get(i))
                .mapToObj(problem.states::get)
                .toList();
    }

    /** Returns the members of a set that can be reached from a start by links between different members. */
    static BitSet reachable(int start, BitSet among, List<? extends Map<Integer, ?>> links) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int from = open.pop();
            for (int to : links.get(from).keySet()) {
                if (to != from && among.get(to) && !reached.get(to)) {
                    reached.set(to);
                    open.push(to);
                }
            }
        }
        return reached;
    }

    /** Returns the longest step at which Euler's method diffuses every variable stably. */
    public static double diffusionStep(Problem problem, Supplier<List<Map<String, Double>>> cells) {
        double step = Double.POSITIVE_INFINITY;
        for (String state : problem.spatialTerms.isEmpty() ? List.<String>of() : problem.states) {
            double[] coefficients = diffusion(problem, state, cells);
            step = Math.min(step, problem.grid.diffusionLimit(coefficients[0], coefficients[1]));
        }
        return step;
    }
}
