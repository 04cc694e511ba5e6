package org.abubu.model.internal.adaptive;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One step of the three-stage Radau IIA method, which is implicit, L-stable and of order 5. The equations of the stages
 * are split into a real and a complex system, as in Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8.
 * Not thread-safe.
 */
final class Radau {
    private static final double ROOT = Math.sqrt(6);
    static final double[] NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};

    /** The eigenvalues of the inverse of the method's matrix, and its eigenvectors. */
    private static final double REAL = 3 + Math.cbrt(9) - Math.cbrt(3);

    private static final double RE = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
    private static final double IM = -(Math.pow(3, 5.0 / 6) + Math.pow(3, 7.0 / 6)) / 2;
    private static final double[][] VECTORS = {
        {0.09443876248897524, -0.1412552950209542, 0.03002919410514742},
        {0.2502131229653333, 0.20412935229379994, -0.3829421127572619},
        {1, 1, 0}
    };
    private static final double[][] INVERSE = {
        {4.178718591551904, 0.32768282076106237, 0.5233764454994495},
        {-4.178718591551904, -0.32768282076106237, 0.47662355450055044},
        {0.5028726349457868, -2.571926949855605, 0.5960392048282249}
    };

    /** From the changes at the nodes to the coefficients of the cubic through them. */
    private static final double[][] TO_CUBIC = {
        {(13 + 7 * ROOT) / 3, (13 - 7 * ROOT) / 3, 1.0 / 3},
        {(-23 - 22 * ROOT) / 3, (-23 + 22 * ROOT) / 3, -8.0 / 3},
        {10.0 / 3 + 5 * ROOT, 10.0 / 3 - 5 * ROOT, 10.0 / 3}
    };

    /** Where between two nodes the cubic strays furthest from a stiff solution. */
    private static final double BETWEEN = 0.85;

    private static final int MOST_ITERATIONS = 7;

    /** The start of the step, and for each variable the size below which its error counts absolutely. */
    final double[] start;

    final double[] floors;

    /** The changes at the three nodes: a guess before a step, and its result after. */
    final double[][] changes;

    /** The coefficients of share, share² and share³. */
    final double[][] cubic;

    /** The rates at the start, and the diagonal of their Jacobian. */
    final double[] slopes;

    final double[] diagonal;
    double contraction;

    @Nullable
    Delays delays;

    private final CellEquations equations;
    private final int count;
    private final double tolerance;
    private final SparseLu lu;
    private final double[] rates;
    private final double[] linearised;
    private final double[] jacobian;
    private final double[][] divisors;
    private final double[] rounding;

    private final double[][] split;
    private final double[][] stages;
    private final double[][] corrections;
    private final double[] weights;

    /** For each variable, the least size against which its error in this step is measured. */
    private final double[] least;

    private final boolean dense;

    /** The share of the tolerance that Newton's method may leave. */
    private final double newtonShare;

    private double time;

    Radau(CellEquations equations, Tolerance tolerance) {
        this.equations = equations;
        this.tolerance = tolerance.relative();
        dense = tolerance.dense();
        newtonShare = dense ? 0.01 : 0.03;
        count = equations.count;
        lu = new SparseLu(equations.pattern);
        rates = equations.rates.registers();
        linearised = equations.linearised.registers();
        jacobian = new double[equations.pattern.entryRows.length];
        divisors = new double[][] {equations.divisors.registers(), equations.divisors.registers()};
        start = new double[count];
        floors = new double[count];
        slopes = new double[count];
        rounding = new double[count];
        diagonal = new double[count];
        weights = new double[count];
        least = new double[count];
        changes = new double[3][count];
        cubic = new double[3][count];
        split = new double[3][count];
        stages = new double[3][count];
        corrections = new double[3][count];
    }

    /** Works out the rates at {@link #start}, and for dense steps their Jacobian. */
    void begin(double now, double[] constants) {
        time = now;
        System.arraycopy(constants, 0, rates, count + 1, constants.length);
        System.arraycopy(constants, 0, linearised, count + 1, constants.length);
        System.arraycopy(start, 0, linearised, 0, count);
        linearised[count] = now;
        if (delays != null) {
            delays.fill(linearised, true);
        }
        int results = equations.linearised.results;
        System.arraycopy(linearised, 0, divisors[0], 0, results);
        System.arraycopy(linearised, 0, divisors[1], 0, results);
        equations.divisors.run(divisors[0]);
        if (dense) {
            linearise();
            System.arraycopy(linearised, results, slopes, 0, count);
        } else {
            System.arraycopy(start, 0, rates, 0, count);
            evaluate(now, slopes);
        }
    }

    /** Works out the Jacobian at the values in its registers. */
    private void linearise() {
        equations.linearised.run(linearised);
        int results = equations.linearised.results;
        Arrays.fill(rounding, 0);
        Arrays.fill(diagonal, 0);
        for (int k = 0; k < jacobian.length; k++) {
            double entry = linearised[results + count + k];
            int row = equations.pattern.entryRows[k];
            int column = equations.pattern.entryColumns[k];
            jacobian[k] = Double.isFinite(entry) ? entry : 0;
            rounding[row] += 1e-14 * Math.abs(jacobian[k] * start[column]);
            diagonal[row] += row == column ? jacobian[k] : 0;
        }
    }

    /** Takes a step of the linearly implicit Euler method, which needs no iteration, and checks nothing. */
    void creep(double h) {
        if (!dense) {
            System.arraycopy(start, 0, linearised, 0, count);
            linearise();
        }
        lu.factor(jacobian, 1 / h, 1, 1);
        System.arraycopy(slopes, 0, cubic[0], 0, count);
        lu.solve(cubic[0]);
        Arrays.fill(cubic[1], 0);
        Arrays.fill(cubic[2], 0);
    }

    /** Follows the rates at the start for some time. */
    void extrapolate(double h) {
        Arrays.setAll(cubic[0], i -> h * slopes[i]);
        Arrays.fill(cubic[1], 0);
        Arrays.fill(cubic[2], 0);
    }

    /** Whether a divisor has another sign after the step that was just tried. */
    boolean passedPole(double end) {
        double[] after = divisors[1];
        for (int i = 0; i < count; i++) {
            after[i] = start[i] + changes[2][i];
        }
        after[count] = end;
        equations.divisors.run(after);
        for (int k = equations.divisors.results; k < equations.divisors.results + equations.divisorCount; k++) {
            if (after[k] * divisors[0][k] < 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Tries a step, and returns its error over the tolerance, or NaN if Newton's method fails.
     *
     * @param latest no later time is given to the equations, since they may jump after it
     */
    double attempt(double h, double latest) {
        if (delays != null) {
            delays.attempt(h);
        }
        if (!dense) { // In such long steps, the Jacobian at the middle node saves a quarter of Newton's iterations.
            for (int i = 0; i < count; i++) {
                linearised[i] = start[i] + changes[1][i];
            }
            linearise();
        }
        lu.factor(jacobian, REAL / h, RE / h, IM / h);
        transform(INVERSE, changes, split);
        for (int i = 0; i < count; i++) {
            least[i] = Math.max(Math.abs(start[i]), floors[i]);
        }
        double before = 0;
        contraction = Math.pow(Math.max(contraction, 1e-10), 0.8);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double size = iterate(h, latest);
            if (iteration > 0) {
                double rate = size / before;
                contraction = rate / (1 - rate);
                if (!(rate < 1) || contraction * size * Math.pow(rate, MOST_ITERATIONS - 1 - iteration) > newtonShare) {
                    break;
                }
            }
            if (size * (iteration == 0 ? Math.max(contraction, 0.01) : contraction) <= newtonShare) {
                return error(h, latest);
            }
            before = size;
        }
        contraction = 1;
        return Double.NaN;
    }

    /** Returns the size of the correction, in tolerances. */
    private double iterate(double h, double latest) {
        for (int stage = 0; stage < 3; stage++) {
            double[] change = changes[stage];
            for (int i = 0; i < count; i++) {
                rates[i] = start[i] + change[i];
            }
            evaluate(Math.min(time + NODES[stage] * h, latest), stages[stage]);
        }
        double[] a = corrections[0];
        double[] b = corrections[1];
        double[] c = corrections[2];
        double[] first = split[0];
        double[] second = split[1];
        double[] third = split[2];
        double perStep = 1 / h;
        transform(INVERSE, stages, corrections);
        for (int i = 0; i < count; i++) {
            a[i] -= REAL * first[i] * perStep;
            b[i] -= (RE * second[i] - IM * third[i]) * perStep;
            c[i] -= (RE * third[i] + IM * second[i]) * perStep;
        }
        lu.solve(a, b, c);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            first[i] += a[i];
            second[i] += b[i];
            third[i] += c[i];
            double end = Math.abs(start[i] + (first[i] + second[i])); // By the last row of VECTORS.
            double damping = perStep + Math.abs(diagonal[i]);
            double weight = damping / (tolerance * (end > least[i] ? end : least[i]) * damping + rounding[i]);
            weights[i] = weight;
            sum += square(a[i] * weight) + square(b[i] * weight) + square(c[i] * weight);
        }
        transform(VECTORS, split, changes);
        return Math.sqrt(sum / 3);
    }

    private static double square(double x) {
        return x * x;
    }

    /**
     * Measures how far the cubic fails to obey the equations. At the start this is the usual estimate. That estimate alone
     * lets a stiff variable take steps that are right only at their ends, so a point between the nodes counts too.
     */
    private double error(double h, double latest) {
        transform(TO_CUBIC, changes, cubic);
        double[] defect = stages[0];
        System.arraycopy(slopes, 0, defect, 0, count);
        double atStart = size(defect, 0, h);
        if (!dense) {
            return atStart;
        }
        for (int i = 0; i < count; i++) {
            rates[i] = start[i] + BETWEEN * (cubic[0][i] + BETWEEN * (cubic[1][i] + BETWEEN * cubic[2][i]));
        }
        evaluate(Math.min(time + BETWEEN * h, latest), defect);
        return Math.max(size(defect, BETWEEN, h), atStart);
    }

    private double size(double[] defect, double share, double h) {
        double perStep = 1 / h;
        for (int i = 0; i < count; i++) {
            defect[i] -= (cubic[0][i] + share * (2 * cubic[1][i] + 3 * share * cubic[2][i])) * perStep;
        }
        lu.solve(defect);
        double size = 0;
        for (int i = 0; i < count; i++) {
            size = Math.max(size, Math.abs(defect[i]) * weights[i]);
        }
        return size;
    }

    private void evaluate(double when, double[] result) {
        rates[count] = when;
        if (delays != null) {
            delays.fill(rates, false);
        }
        equations.rates.run(rates);
        System.arraycopy(rates, equations.rates.results, result, 0, count);
    }

    private void transform(double[][] matrix, double[][] from, double[][] to) {
        double[] a = from[0];
        double[] b = from[1];
        double[] c = from[2];
        double[] x = to[0];
        double[] y = to[1];
        double[] z = to[2];
        double xa = matrix[0][0];
        double xb = matrix[0][1];
        double xc = matrix[0][2];
        double ya = matrix[1][0];
        double yb = matrix[1][1];
        double yc = matrix[1][2];
        double za = matrix[2][0];
        double zb = matrix[2][1];
        double zc = matrix[2][2];
        for (int i = 0; i < count; i++) {
            double first = a[i];
            double second = b[i];
            double third = c[i];
            x[i] = xa * first + xb * second + xc * third;
            y[i] = ya * first + yb * second + yc * third;
            z[i] = za * first + zb * second + zc * third;
        }
    }
}
