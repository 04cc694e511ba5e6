package org.abubu.model.internal.trial;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.abubu.model.internal.trial.TrialCell.Reference;

/**
 * Measures the speed of a plane wave on short cables. The true speed is a constant times √D, and on a grid the cells that
 * the wave crosses in unit time depend only on the coupling D / dx² and the step. So one converged speed serves all D.
 */
public final class Cable {
    // Lengths are in widths of the front, √(D τ), where τ is the time of the upstroke.
    private static final double LENGTH = 24;
    private static final int FEWEST_CELLS = 20;

    /** With more cells in a width than this, the speed has converged to about 0.2%. */
    private static final double FINEST = 8;

    /** A wave that needs more upstrokes than this to cross a cell or a width has died. */
    private static final double PATIENCE = 40;

    /** A slow wave can take dozens of cells to lose the push of its start. It has settled when its speed changes by this share from one stretch to the next. */
    private static final double SETTLED = 0.001;

    /** A grid is coarse if the square of the cells in a width is below this. */
    private static final double COARSE = 3;

    /** From this square on, the grid's error is within the tolerance. */
    static final double FINE = 4;

    private static final int MOST_GROWTH = 4;
    private static final long MOST_CELL_STEPS = 4_000_000;
    private static final double CLOSE = 0.002;
    private static final int MOST_ROUNDS = 20;

    private final FixedCell cell;
    private final Reference reference;
    private final double upstroke;
    private final double converged;
    private final boolean settles;
    private boolean drifted;

    /**
     * @param step a step that gives the cell's beat well
     * @param settles whether a wave on a coarse grid is followed until its speed settles, which takes longer
     */
    public Cable(FixedCell cell, Reference reference, double step, boolean settles) {
        this.settles = settles;
        this.cell = cell;
        this.reference = reference;
        Beat beat = reference.beat();
        double guess = (beat.peak() - beat.rest()) / Math.max(beat.upstroke(), cell.cell.swing / 100);
        // A kicked cell gives its upstroke time only roughly, so a first wave sets the scale: it travels about one
        // width in one upstroke time.
        double first = measure(4 / guess, Math.min(step, guess / 16), guess) / Math.sqrt(4 / guess);
        upstroke = first > 0 ? 1.5 / (first * first) : guess;
        double h = Math.min(step, upstroke / 24);
        double coarse = first > 0 ? measure(4 / upstroke, h, upstroke) / Math.sqrt(4 / upstroke) : 0;
        double fine = coarse > 0
                ? measure(16 / upstroke, Math.min(h, Math.max(h / 4, upstroke / 400)), upstroke)
                        / Math.sqrt(16 / upstroke)
                : 0;
        // Halving dx and quartering the step leaves a quarter of the error.
        converged = fine > 0 ? fine + (fine - coarse) / 3 : 0;
    }

    public boolean conducts() {
        return converged > 0;
    }

    /** A step that is short enough for its own error to be small. */
    public double shortStep() {
        return upstroke / 100;
    }

    /** The spacing at which a coefficient's speed is within a few percent. */
    public double fineSpacing(double coefficient) {
        return Math.sqrt(coefficient * upstroke) / 2;
    }

    /** Returns the share of its speed that a wave on a fine grid loses, over its {@link PlaneWave#coarseness}. */
    double lossOnFineGrid() {
        double coupling = FINE / upstroke;
        return Math.abs(error(coupling, coupling, shortStep())) * coupling;
    }

    /** The coefficient whose converged speed is the given one. */
    public double coefficientFor(double speed) {
        return speed * speed / (converged * converged);
    }

    /** Whether a wave crosses a grid with this coupling. */
    public boolean passes(double coupling, double h) {
        return coupling * upstroke >= 1 || measure(coupling, h, upstroke) != 0;
    }

    /** Returns the cells that a front spans at a coupling, squared. */
    double resolution(double coupling) {
        return coupling * upstroke;
    }

    /** Returns the relative error of the speed if a grid uses {@code onGrid} for {@code coupling}: -1 for block, NaN if unknown. */
    public double error(double onGrid, double coupling, double h) {
        return error(new double[] {onGrid}, coupling, h);
    }

    /** The same for a cable whose cells are also coupled to their second neighbours and so on, as {@link PlaneWave} gives it. */
    double error(double[] onGrid, double coupling, double h) {
        double finest = FINEST * FINEST * onGrid.length * onGrid.length / upstroke;
        double scale = Math.min(1, finest / PlaneWave.coupling(onGrid));
        double[] scaled = Arrays.stream(onGrid).map(each -> scale * each).toArray();
        return measure(scaled, h, upstroke) / (converged * Math.sqrt(scale * coupling)) - 1;
    }

    /** Returns the coupling that gives a grid the converged speed of {@code coupling}, if at most {@code mostFactor} times that. */
    public OptionalDouble match(double coupling, double h, double mostFactor) {
        OptionalDouble factor = factor(each -> error(each * coupling, coupling, h), mostFactor);
        // A front that spans several cells needs no help, and among pacemakers its speed may be too unsteady to match.
        return factor.isPresent() || resolution(coupling) >= FINE
                ? OptionalDouble.of(factor.orElse(1) * coupling)
                : OptionalDouble.empty();
    }

    /** Returns the factor of a coupling at which the error of a speed vanishes. The search starts from 1. */
    static OptionalDouble factor(DoubleUnaryOperator errorAt, double mostFactor) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double factor = 1;
        double power = 0.6; // The speed is about proportional to this power of the coupling.
        double[] last = {0, -1};
        for (int round = 0; round < MOST_ROUNDS && low < mostFactor; round++) {
            double error = errorAt.applyAsDouble(factor);
            if (Double.isNaN(error)) {
                break;
            }
            if (Math.abs(error) <= CLOSE) {
                return OptionalDouble.of(factor);
            }
            low = error < 0 ? factor : low;
            high = error < 0 ? high : factor;
            power = error > -1 && last[1] > -1
                    ? Math.log((1 + error) / (1 + last[1])) / Math.log(factor / last[0])
                    : power;
            last = new double[] {factor, error};
            double next = error > -1 ? factor * Math.pow(1 + error, -1 / power) : 2 * factor;
            factor = Math.min(
                    mostFactor,
                    low < next && next < high ? next : high < Double.POSITIVE_INFINITY ? (low + high) / 2 : 2 * low);
        }
        return OptionalDouble.empty();
    }

    /** Whether the latest wave was followed until its speed settled, or for as far as it may be, and was still changing. */
    public boolean drifted() {
        return drifted;
    }

    private double measure(double coupling, double step, double tau) {
        return measure(new double[] {coupling}, step, tau);
    }

    /** Returns the cells that the wave crosses in unit time, 0 if it dies, or NaN if that cannot be told. One end is held at the beat's peak. */
    private double measure(double[] weights, double step, double tau) {
        double coupling = PlaneWave.coupling(weights);
        double h = Math.min(step, 0.4 / Arrays.stream(weights).map(Math::abs).sum());
        int count = (int)
                Math.max(FEWEST_CELLS * (1 + weights.length) / 2.0, Math.ceil(LENGTH * Math.sqrt(coupling * tau)));
        int near = count / 2;
        int far = count * 4 / 5;
        int window = far - near;
        boolean grows = settles && coupling * tau < COARSE;
        int v = cell.cell.potential;
        int sign = cell.cell.sign;
        double peak = reference.beat().peak();
        double level = (reference.beat().rest() + peak) / 2;
        double[][] cells = new double[grows ? MOST_GROWTH * count : count][];
        Arrays.setAll(cells, i -> reference.start().clone());
        cell.load(reference);
        double[] arrivals = new double[cells.length];
        double[] before = new double[cells.length];
        int front = 0;
        drifted = false;
        for (long n = 0; front <= far; n++) {
            boolean firesByItself = front < near && sign * cells[count - 1][v] >= level;
            if (firesByItself || n * count > MOST_CELL_STEPS) {
                return Double.NaN;
            }
            if (!(n * h - arrivals[Math.max(0, front - 1)] < PATIENCE * tau)) {
                return 0;
            }
            for (int i = 0; i < count; i++) {
                before[i] = sign * cells[i][v];
            }
            for (int i = 0; i < count; i++) {
                double spread = 0;
                for (int k = 1; k <= weights.length; k++) {
                    double left = i < k ? peak : before[i - k];
                    spread += weights[k - 1] * (left - 2 * before[i] + before[Math.min(i + k, count - 1)]);
                }
                cell.advance(cells[i], reference.time(), h, h, sign * spread);
            }
            while (front <= far && sign * cells[front][v] >= level) {
                arrivals[front] = h * (n + (level - before[front]) / (sign * cells[front][v] - before[front]));
                front++;
                if (grows && front > near && count < cells.length) { // The cells ahead of the wave are all alike.
                    cells[count] = cells[count - 1].clone();
                    count++;
                }
                if (grows && front > far) {
                    double earlier = arrivals[far - window] - arrivals[far - 2 * window];
                    double change = Math.abs((arrivals[far] - arrivals[far - window]) / earlier - 1);
                    drifted = change > 4 * SETTLED;
                    // A wave that barely creeps is far from any speed that is sought, and is not worth following.
                    far += change > SETTLED && count < cells.length && n * count < MOST_CELL_STEPS / 4 ? 1 : 0;
                }
            }
        }
        return window / (arrivals[far] - arrivals[far - window]);
    }
}
