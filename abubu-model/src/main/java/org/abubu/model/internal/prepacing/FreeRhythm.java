package org.abubu.model.internal.prepacing;

import java.util.Arrays;
import java.util.Optional;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.adaptive.CellInputs;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;

/**
 * The beats of a cell that fires by itself. They are counted where one variable rises through the middle of its range,
 * which is a sharp moment, and the last is followed to that variable's lowest point, where the cell is nearest to rest.
 */
final class FreeRhythm implements Rhythm {
    /** A swing below this share of the variable's magnitude is no beat. */
    private static final double LEAST_SWING = 0.05;

    private static final int HALVINGS = 60;

    private final CellSolver solver;
    private final CellInputs inputs;
    private final CellRecord record;
    private final int variable;
    private final int sign;
    private final double horizon;
    private double level;
    private double lastRise;
    private double period = Double.NaN;

    private FreeRhythm(
            CellSolver solver, CellInputs inputs, CellRecord record, int variable, int sign, double horizon) {
        this.solver = solver;
        this.inputs = inputs;
        this.record = record;
        this.variable = variable;
        this.sign = sign;
        this.horizon = horizon;
    }

    /**
     * Returns the rhythm of a cell that is still firing in the second half of a trial.
     *
     * @param record the cell at its start, which the trial leaves alone
     * @param sign -1 if a beat lowers the variable, whose negative then counts, and otherwise 1
     * @param horizon the length of the trial, and the longest wait for a beat
     */
    static Optional<Rhythm> of(
            CellSolver solver,
            CellInputs inputs,
            CellRecord record,
            double[] start,
            int variable,
            int sign,
            double horizon) {
        FreeRhythm trial = new FreeRhythm(solver, inputs, CellRecord.of(start, 0), variable, sign, horizon);
        try {
            if (!trial.keepsFiring()) {
                return Optional.empty();
            }
        } catch (AbubuException e) { // If the beats fail too, they say so.
            return Optional.empty();
        }
        FreeRhythm rhythm = new FreeRhythm(solver, inputs, record, variable, sign, horizon);
        rhythm.level = trial.level;
        return Optional.of(rhythm);
    }

    private boolean keepsFiring() {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        while (record.end() < horizon) {
            double value = step();
            if (record.end() >= horizon / 2) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        level = (low + high) / 2;
        return high - low > LEAST_SWING * record.magnitude(variable) && rises() && rises();
    }

    private double excitation(double time) {
        return sign * record.value(variable, time);
    }

    private double step() {
        solver.step(record, inputs);
        return excitation(record.end());
    }

    /** Goes on to the next rise through the level, and returns false if none comes. */
    private boolean rises() {
        for (double giveUp = record.end() + horizon; record.end() < giveUp; ) {
            double early = record.end();
            boolean below = excitation(early) < level;
            if (step() >= level && below) {
                double late = record.end();
                for (int i = 0; i < HALVINGS; i++) {
                    double middle = (early + late) / 2;
                    if (excitation(middle) < level) {
                        early = middle;
                    } else {
                        late = middle;
                    }
                }
                period = late - lastRise;
                lastRise = late;
                return true;
            }
        }
        return false;
    }

    @Override
    public void beat(double[] state) {
        if (!rises()) {
            throw new AbubuException("the cell stopped firing by itself at t = " + Numbers.floatText((float) lastRise)
                    + "; give it a stimulus and a period");
        }
        Arrays.setAll(state, i -> record.value(i, lastRise));
    }

    @Override
    public void finish(double[] state) {
        double lowest = Double.POSITIVE_INFINITY;
        for (double giveUp = record.end() + horizon; record.end() < giveUp; ) {
            double from = record.end();
            step();
            double time = lowestSince(from);
            double value = excitation(time);
            if (value < lowest) {
                lowest = value;
                Arrays.setAll(state, i -> record.value(i, time));
            } else if (lowest < level && value >= level) {
                return;
            }
        }
    }

    /** Searches the last step by thirds, so that the result does not depend on where the steps happen to end. */
    private double lowestSince(double from) {
        double early = from;
        double late = record.end();
        for (int i = 0; i < HALVINGS; i++) {
            double third = (late - early) / 3;
            if (excitation(early + third) < excitation(late - third)) {
                late -= third;
            } else {
                early += third;
            }
        }
        return late;
    }

    @Override
    public double period() {
        return period;
    }
}
