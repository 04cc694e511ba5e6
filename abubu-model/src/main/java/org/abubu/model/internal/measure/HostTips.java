package org.abubu.model.internal.measure;

import java.util.Arrays;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.sim.Observation;

/**
 * Searches for tips in float64, by the rules of tips.frag. A square lies between the centres of four cells, and both the
 * present and the earlier values are bilinear in it.
 */
public final class HostTips implements TipSearch {
    /** Only this search stores an array of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE = "kept";

    /** A tip on the edge between two squares is found in both, rather than in neither. */
    private static final double EDGE = 1e-3;

    /** The coefficients of 1, x, y and xy. */
    private record Bilinear(double one, double x, double y, double xy) {
        static Bilinear through(double a, double b, double c, double d) {
            return new Bilinear(a, b - a, c - a, (d - c) - (b - a));
        }
    }

    private final Field source;
    private final double level;
    private final TipBlocks results;
    private final int width;
    private final double[] earlier;
    private final float[] blocks;

    /** The present values of the two rows of cells that a row of squares lies between. */
    private double[] lower;

    private double[] upper;

    public HostTips(Observation observation, Field source, double level, TipBlocks results) {
        this.source = source;
        this.level = level;
        this.results = results;
        width = source.grid().width();
        earlier = new double[width * source.grid().height()];
        blocks = new float[4 * results.across * results.up];
        lower = new double[width];
        upper = new double[width];
        observation.state(STATE, earlier);
    }

    @Override
    public void keep() {
        Measurements.values(source).read(0, earlier.length, earlier, 0);
    }

    @Override
    public void find(double time) {
        CellValues now = Measurements.values(source);
        Arrays.fill(blocks, 0);
        now.read(0, width, upper, 0);
        int height = source.grid().height();
        int rows = TipBlocks.seam(source.grid(), 1) < 0 ? height - 1 : height;
        for (int y = 0; y < rows; y++) {
            double[] spare = lower;
            lower = upper;
            upper = spare;
            now.read((y + 1) % height * width, width, upper, 0);
            searchRow(y);
        }
        results.add(time, blocks, 0);
    }

    /** Few squares lie on the present contour, so only those are looked at closely. */
    private void searchRow(int y) {
        int left = below(lower[0], level) + below(upper[0], level);
        for (int x = 0; x + 1 < width; x++) {
            int right = below(lower[x + 1], level) + below(upper[x + 1], level);
            if (isMixed(left + right)) {
                search(x, y);
            }
            left = right;
        }
        if (TipBlocks.seam(source.grid(), 0) >= 0 && isMixed(left + below(lower[0], level) + below(upper[0], level))) {
            search(width - 1, y);
        }
    }

    private static int below(double value, double limit) {
        return value < limit ? 1 : 0;
    }

    /** Takes the number of a square's corners that pass a test. */
    private static boolean isMixed(int corners) {
        return (corners & 3) != 0;
    }

    private void search(int x, int y) {
        int nextX = (x + 1) % width;
        int nextY = (y + 1) % source.grid().height();
        double a = earlier[y * width + x];
        double b = earlier[y * width + nextX];
        double c = earlier[nextY * width + x];
        double d = earlier[nextY * width + nextX];
        if (!isMixed(below(a, level) + below(b, level) + below(c, level) + below(d, level))
                || !isMixed(below(lower[x], a) + below(lower[nextX], b) + below(upper[x], c) + below(upper[nextX], d))
                || !isInside(x, y, nextX, nextY)) {
            return;
        }
        // The change vanishes at the same points as the earlier values' excess, and crosses the contour at a wider
        // angle.
        Bilinear f = Bilinear.through(lower[x] - level, lower[nextX] - level, upper[x] - level, upper[nextX] - level);
        Bilinear g = Bilinear.through(lower[x] - a, lower[nextX] - b, upper[x] - c, upper[nextX] - d);
        double q2 = g.x * f.xy - g.xy * f.x;
        double q1 = g.one * f.xy + g.x * f.y - g.y * f.x - g.xy * f.one;
        double q0 = g.one * f.y - g.y * f.one;
        double discriminant = q1 * q1 - 4 * q2 * q0;
        if (discriminant > 0) {
            double q = -0.5 * (q1 + (q1 < 0 ? -1 : 1) * Math.sqrt(discriminant));
            tryRoot(q0 / q, f, g, x, y);
            tryRoot(q / q2, f, g, x, y);
        }
    }

    private boolean isInside(int x, int y, int nextX, int nextY) {
        Grid grid = source.grid();
        return grid.contains(x, y, 0)
                && grid.contains(nextX, y, 0)
                && grid.contains(x, nextY, 0)
                && grid.contains(nextX, nextY, 0);
    }

    private void tryRoot(double x, Bilinear f, Bilinear g, int column, int row) {
        double fy = f.y + f.xy * x;
        double gy = g.y + g.xy * x;
        double y = Math.abs(fy) > Math.abs(gy) ? -(f.one + f.x * x) / fy : -(g.one + g.x * x) / gy;
        if (x >= -EDGE && x <= 1 + EDGE && y >= -EDGE && y <= 1 + EDGE) {
            double turn = (f.x + f.xy * y) * gy - fy * (g.x + g.xy * y);
            int at = 4 * (row / TipBlocks.BLOCK * results.across + column / TipBlocks.BLOCK);
            System.arraycopy(blocks, at, blocks, at + 1, 2);
            blocks[at] = TipBlocks.code(inBlock(column, x), inBlock(row, y), turn > 0);
            blocks[at + 3]++;
        }
    }

    private static double inBlock(int square, double offset) {
        return square % TipBlocks.BLOCK + Math.max(0, Math.min(1, offset));
    }
}
