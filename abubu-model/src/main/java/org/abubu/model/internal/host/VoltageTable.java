package org.abubu.model.internal.host;

import java.util.ArrayList;
import java.util.List;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;

/**
 * Formulas of the potential, as straight lines over each 1/32 mV from -128 to 128 mV. Outside that range, and
 * in the few intervals where a formula jumps or bends, the formulas themselves are evaluated.
 */
final class VoltageTable {
    /** One loop looks up this many formulas. */
    private static final int WIDTH = 4;

    private static final int ROWS = 8192;
    private static final int ROWS_A_MILLIVOLT = 32;

    /** The largest error, as a share of the formula's size within half a millivolt. */
    private static final double TOLERANCE = 2e-5;

    private static final int MOST_EXCEPTIONS = 4;
    private static final int LANES = 128;

    /** A formula, with its value and its rise for each interval, which are NaN where a line does not fit. */
    static final class Column {
        private final Expr formula;
        private final float[] lines = new float[2 * ROWS];
        private int exceptions;

        /** @param values at the ends and the middles of the intervals */
        private Column(Expr formula, double[] values) {
            this.formula = formula;
            for (int row = 0; row < ROWS; row++) {
                double left = values[2 * row];
                double right = values[2 * row + 2];
                double shift = (values[2 * row + 1] - (left + right) / 2) / 2; // Halves the error of the chord.
                double size = Math.max(
                        Math.abs(values[Math.max(0, 2 * row - ROWS_A_MILLIVOLT)]),
                        Math.abs(values[Math.min(2 * ROWS, 2 * row + ROWS_A_MILLIVOLT)]));
                boolean fits = Math.abs(shift) <= TOLERANCE * size + Float.MIN_NORMAL && size < Float.MAX_VALUE;
                lines[2 * row] = fits ? (float) (left + shift) : Float.NaN;
                lines[2 * row + 1] = (float) (right - left);
                exceptions += fits ? 0 : 1;
            }
        }

        Expr formula() {
            return formula;
        }
    }

    /** For each few columns, their lines row by row. */
    private final float[][] lines;

    private final boolean[] unfit = new boolean[ROWS];
    private final int columns;
    private final Tape exact;

    /** Returns the columns of those formulas that lines fit almost everywhere. */
    static List<Column> fitting(List<Expr> formulas) {
        Tape tape = new Tape(formulas, LANES);
        double[][] values = new double[formulas.size()][2 * ROWS + LANES];
        for (int first = 0; first <= 2 * ROWS; first += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                tape.set(0, lane, (first + lane - ROWS) / (2.0 * ROWS_A_MILLIVOLT));
            }
            tape.run();
            for (int k = 0; k < values.length; k++) {
                for (int lane = 0; lane < LANES; lane++) {
                    values[k][first + lane] = tape.get(k, lane);
                }
            }
        }
        List<Column> columns = new ArrayList<>();
        formulas.forEach(formula -> columns.add(new Column(formula, values[columns.size()])));
        columns.removeIf(column -> column.exceptions > MOST_EXCEPTIONS);
        return columns;
    }

    VoltageTable(List<Column> all) {
        columns = all.size();
        lines = new float[(columns + WIDTH - 1) / WIDTH][2 * WIDTH * ROWS];
        for (int k = 0; k < WIDTH * lines.length; k++) {
            float[] own = all.get(Math.min(k, columns - 1)).lines; // The last column fills up the last loop.
            for (int row = 0; row < ROWS; row++) {
                System.arraycopy(own, 2 * row, lines[k / WIDTH], 2 * (WIDTH * row + k % WIDTH), 2);
                unfit[row] |= Float.isNaN(own[2 * row]);
            }
        }
        exact = new Tape(all.stream().map(Column::formula).toList(), 1);
    }

    /** Fills a block for each column from the potentials of some cells. Two more blocks follow those, to work in. */
    void read(float[] potentials, int at, int count, Object[] blocks, int[] numbers) {
        float[] rows = (float[]) blocks[numbers[columns]];
        float[] alongs = (float[]) blocks[numbers[columns + 1]];
        int missed = 0;
        for (int i = 0; i < count; i++) {
            float place = potentials[at + i] * ROWS_A_MILLIVOLT;
            int row = row(place);
            rows[i] = Float.intBitsToFloat(row & (ROWS - 1));
            alongs[i] = place - (row - ROWS / 2);
            missed += covers(row) ? 0 : 1;
        }
        for (int first = 0; first < columns; first += WIDTH) {
            interpolate(lines[first / WIDTH], rows, alongs, count, blocks, numbers, first);
        }
        for (int i = 0; missed > 0; i++) {
            if (!covers(row(potentials[at + i] * ROWS_A_MILLIVOLT))) {
                missed--;
                evaluate(potentials[at + i], i, blocks, numbers);
            }
        }
    }

    /** The sum is rounded to a whole number, which then stands in its lowest bits. Any other sum gives no row. */
    private static int row(float place) {
        return Float.floatToRawIntBits((place - 0.5f) + 0x1.8p23f) - 0x4b400000 + ROWS / 2;
    }

    private boolean covers(int row) {
        return row >= 0 && row < ROWS && !unfit[row];
    }

    private void interpolate(
            float[] table, float[] rows, float[] alongs, int count, Object[] blocks, int[] numbers, int first) {
        float[] a = (float[]) blocks[numbers[first]];
        float[] b = (float[]) blocks[numbers[Math.min(first + 1, columns - 1)]];
        float[] c = (float[]) blocks[numbers[Math.min(first + 2, columns - 1)]];
        float[] d = (float[]) blocks[numbers[Math.min(first + 3, columns - 1)]];
        for (int i = 0; i < count; i++) {
            int k = Float.floatToRawIntBits(rows[i]) * 2 * WIDTH;
            float along = alongs[i];
            a[i] = table[k] + along * table[k + 1];
            b[i] = table[k + 2] + along * table[k + 3];
            c[i] = table[k + 4] + along * table[k + 5];
            d[i] = table[k + 6] + along * table[k + 7];
        }
    }

    /** NaN has already passed through the lines into the results. */
    private void evaluate(float potential, int cell, Object[] blocks, int[] numbers) {
        if (Float.isNaN(potential)) {
            return;
        }
        synchronized (exact) {
            exact.evaluate(input -> potential);
            for (int k = 0; k < columns; k++) {
                ((float[]) blocks[numbers[k]])[cell] = (float) exact.get(k, 0);
            }
        }
    }
}
