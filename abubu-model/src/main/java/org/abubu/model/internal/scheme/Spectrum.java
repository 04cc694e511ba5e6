package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;

/**
 * The rates at which ripples on the starting state grow, decay and turn: von Neumann's analysis, at the cells where some
 * coefficient is least or greatest. It tells which steps a method can take.
 */
public final class Spectrum {
    /** What a step multiplies a mode by, given the step times the mode's eigenvalue. */
    private interface Amplification {
        ComplexNumber of(ComplexNumber z, double step);
    }

    /** With more variables and operators than this, only the angles 0, π/2 and π are tried. */
    private static final int MOST_FOR_ALL_ANGLES = 100;

    private static final int MOST_CELLS = 12;

    /** By dimension, the angles from 0 to π that are tried. Each count includes π/2 and 2π/3, where odd derivatives peak. */
    private static final int[] ANGLES = {48, 12, 6};

    /** By dimension, the places along an axis at which coefficients of position are looked at. */
    private static final int[] PLACES = {257, 33, 9};

    private static final int MOMENTS = 16;

    /** Modes of at least 12 cells, which the grid resolves. */
    private static final double SMOOTH = Math.PI / 6 + 1e-9;

    private static final double ROUNDING = 1e-9;

    /** Euler's method makes no new extremes with the limiter of {@code advect} up to this Courant number. */
    private static final double COURANT = 0.5;

    private final Set<ComplexNumber> modes = new LinkedHashSet<>();
    private final Set<ComplexNumber> uniform = new LinkedHashSet<>();
    private final double duration;
    private double crossings;
    private double frequency;

    /**
     * @param samples the starting values of some cells
     * @param exact variables whose own decay the method takes exactly
     */
    public Spectrum(Problem problem, List<Map<String, Double>> samples, Collection<String> exact, double duration) {
        this.duration = duration;
        Linearisation linear = new Linearisation(problem, exact);
        List<double[]> all = angles(problem.grid, linear.size() + problem.operators.size() > MOST_FOR_ALL_ANGLES);
        for (double[] cell : extremes(problem, linear.coefficients, samples)) {
            crossings = Math.max(crossings, linear.crossings(cell));
            for (double[] angles : all) {
                List<ComplexNumber> values = Eigenvalues.of(linear.matrix(cell, angles));
                double finest = Arrays.stream(angles).map(Math::abs).max().orElseThrow();
                (finest == 0 ? uniform : modes).addAll(values);
                values.forEach(value -> frequency = Math.max(frequency, finest < SMOOTH ? Math.abs(value.im()) : 0));
            }
            for (int axes = 1; axes < 1 << problem.grid.dimensions(); axes++) {
                addLeaks(linear, cell, axes, all.get(all.size() - 1).clone());
            }
        }
    }

    /** A cell on a side has half the neighbours along that axis, as a mode of angle π/2 would, and loses through the side. */
    private void addLeaks(Linearisation linear, double[] cell, int axes, double[] angles) {
        double[] leaks = new double[linear.size()];
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < leaks.length && (axes >> axis & 1) != 0; i++) {
                leaks[i] += linear.leak(i, axis, cell);
                angles[axis] = Math.min(angles[axis], Math.PI / 2);
            }
        }
        if (Arrays.stream(leaks).anyMatch(leak -> leak > 0)) {
            List<Map<Integer, ComplexNumber>> matrix = linear.matrix(cell, angles);
            for (int i = 0; i < leaks.length; i++) {
                matrix.get(i).merge(i, ComplexNumber.real(-leaks[i]), ComplexNumber::plus);
            }
            modes.addAll(Eigenvalues.of(matrix));
        }
    }

    /** Opposite modes have conjugate eigenvalues, so x takes only angles from 0 up. The finest mode comes last. */
    private static List<double[]> angles(Grid grid, boolean few) {
        int steps = few ? 2 : ANGLES[grid.dimensions() - 1];
        List<double[]> all = List.of(new double[3]);
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            int most = grid.size()[axis] > 1 || grid.boundary(axis) != Grid.Boundary.PERIODIC ? steps : 0;
            List<double[]> more = new ArrayList<>();
            for (int k = axis == 0 ? 0 : -most; k <= most; k++) {
                for (double[] angles : all) {
                    more.add(angles.clone());
                    more.get(more.size() - 1)[axis] = Math.PI * k / steps;
                }
            }
            all = more;
        }
        return all;
    }

    /** Returns the coefficients at the cells where one of them is least or greatest. Those that are not finite count as 0. */
    private List<double[]> extremes(Problem problem, List<Expr> coefficients, List<Map<String, Double>> samples) {
        List<Map<String, Double>> cells = new ArrayList<>(samples);
        cells.addAll(elsewhere(problem.grid, Expr.names(coefficients), samples.get(0)));
        Tape tape = Extremes.evaluated(coefficients, cells);
        Reach sampled = new Reach(node -> Coefficients.isLocal(node) && !Inputs.INDEX.contains(node.name()));
        Set<Integer> chosen = new LinkedHashSet<>(List.of(0));
        for (int k = 0; k < coefficients.size(); k++) {
            int root = k;
            Comparator<Integer> order = Comparator.comparingDouble(lane -> finite(tape.get(root, lane)));
            List<Integer> lanes = IntStream.range(0, sampled.from(coefficients.get(k)) ? samples.size() : cells.size())
                    .boxed()
                    .toList();
            chosen.addAll(List.of(Collections.min(lanes, order), Collections.max(lanes, order)));
        }
        return chosen.stream()
                .limit(MOST_CELLS)
                .map(lane -> IntStream.range(0, coefficients.size())
                        .mapToDouble(root -> finite(tape.get(root, lane)))
                        .toArray())
                .toList();
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    /** Returns copies of a cell at other places and times, if the coefficients read those. */
    private List<Map<String, Double>> elsewhere(Grid grid, Set<String> read, Map<String, Double> cell) {
        List<Map<String, Double>> cells = List.of(cell);
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            int count = read.contains(Inputs.INDEX.get(axis)) ? PLACES[grid.dimensions() - 1] : 0;
            double last = grid.size()[axis] - 1;
            cells = varied(cells, Inputs.INDEX.get(axis), count, k -> Math.rint(last * k / (count - 1)));
        }
        cells = cells.stream()
                .filter(each -> {
                    double[] at = Inputs.values(Inputs.INDEX, each);
                    return grid.contains((int) at[0], (int) at[1], (int) at[2]);
                })
                .toList();
        // Multiples of the golden ratio fall in step with no period.
        return varied(
                cells, Reserved.TIME, read.contains(Reserved.TIME) ? MOMENTS : 0, k -> duration * (k * 0.618034 % 1));
    }

    private static List<Map<String, Double>> varied(
            List<Map<String, Double>> cells, String name, int count, IntToDoubleFunction value) {
        List<Map<String, Double>> more = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            for (Map<String, Double> cell : cells) {
                more.add(new HashMap<>(cell));
                more.get(more.size() - 1).put(name, value.applyAsDouble(k));
            }
        }
        return count == 0 ? cells : more;
    }

    /** The size of the largest eigenvalue. */
    public double radius() {
        return modes.stream().mapToDouble(ComplexNumber::abs).reduce(0, Math::max);
    }

    /** The rate of the fastest instability, or 0. */
    public double growth() {
        return Stream.concat(modes.stream(), uniform.stream())
                .mapToDouble(ComplexNumber::re)
                .reduce(0, Math::max);
    }

    /** The highest angular frequency of the waves that the grid resolves. */
    public double frequency() {
        return frequency;
    }

    /** The longest step at which {@code advect} makes no new extremes. */
    public double transportStep() {
        return COURANT / crossings;
    }

    /**
     * Returns the longest stable step up to a limit. Euler's method makes every undamped wave grow, so its step depends on
     * the length of the run.
     *
     * @param gain the factor by which such a wave may grow over the whole run
     */
    public double stableStep(Method method, double limit, double gain) {
        int order = method == Method.RK4 ? 4 : 1;
        Amplification taylor = (z, step) -> {
            ComplexNumber sum = ComplexNumber.ONE;
            for (int k = order; k > 0; k--) {
                sum = ComplexNumber.ONE.plus(sum.times(z).times(1.0 / k));
            }
            return sum;
        };
        return longest(taylor, modes, Math.min(limit, order == 1 ? transportStep() : limit), gain, 20);
    }

    /** Returns the longest step up to a limit at which the stabilised method is stable for the modes that turn. */
    public double stabilisedStep(double limit, double gain) {
        double radius = radius();
        Map<Integer, Chebyshev> methods = new HashMap<>();
        Amplification stabilised =
                (z, step) -> methods.computeIfAbsent(Chebyshev.stagesFor(step * radius), Chebyshev::new)
                        .amplification(z);
        List<ComplexNumber> turning = modes.stream()
                .filter(mode -> Math.abs(mode.im()) > ROUNDING * radius)
                .toList();
        return longest(stabilised, turning, Math.min(limit, Chebyshev.FARTHEST / radius), gain, 2);
    }

    private double longest(
            Amplification method, Collection<ComplexNumber> some, double limit, double gain, int bisections) {
        double stable = limit;
        while (stable > Double.MIN_NORMAL && !isStable(method, some, stable, gain)) {
            stable /= 2;
        }
        double gap = stable / 2;
        for (int i = 0; i < bisections && stable < limit; i++, gap /= 2) {
            stable += isStable(method, some, stable + gap, gain) ? gap : 0;
        }
        return stable;
    }

    /** What a method adds to the growth of uniform oscillations is an error of the reaction's, and no instability. */
    private boolean isStable(Amplification method, Collection<ComplexNumber> some, double step, double gain) {
        double allowed = Math.log(gain) * step / duration;
        double reaction = 0;
        for (ComplexNumber mode : uniform) {
            reaction = Math.max(reaction, excess(method, mode, step));
        }
        for (ComplexNumber mode : some) {
            boolean slow = step * mode.abs() < 1;
            if (!(excess(method, mode, step) <= 1e-14 + (slow ? allowed + 2 * reaction : ROUNDING))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the logarithm of the factor by which a step makes a mode grow, beyond any growth of its own. */
    private static double excess(Amplification method, ComplexNumber mode, double step) {
        return Math.log(method.of(mode.times(step), step).abs()) - Math.max(0, step * mode.re());
    }
}
