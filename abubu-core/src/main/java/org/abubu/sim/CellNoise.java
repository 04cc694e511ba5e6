package org.abubu.sim;

import java.util.Arrays;

/**
 * Random numbers that depend only on a seed and a cell. They are the same in any order of asking and on any device, so a
 * run that uses them can be repeated and resumed.
 *
 * <pre>{@code
 * CellNoise noise = CellNoise.of(run.seed(), grid.size());
 * u.fill((x, y, z) -> 0.1 * noise.at(x, y, z));
 * }</pre>
 *
 * <p>The numbers come from Chris Wellons's lowbias32 integer hash. An instance is immutable.
 */
public final class CellNoise {
    private final int width;
    private final int height;
    private final int offset;

    private CellNoise(long seed, int[] size) {
        width = size[0];
        height = size.length > 1 ? size[1] : 1;
        offset = 1 + (int) seed * width * height * (size.length > 2 ? size[2] : 1);
    }

    /**
     * Returns the numbers of one seed for a box of cells.
     *
     * @param size the cells along one to three axes
     */
    public static CellNoise of(long seed, int... size) {
        if (size.length < 1 || size.length > 3 || Arrays.stream(size).anyMatch(side -> side < 1)) {
            throw new IllegalArgumentException("noise needs one to three positive sizes, not " + Arrays.toString(size));
        }
        return new CellNoise(seed, size);
    }

    /** Returns the number of a cell of a sheet, uniform in [0, 1). */
    public double at(int x, int y) {
        return at(x, y, 0);
    }

    /** Returns the number of a cell, uniform in [0, 1). */
    public double at(int x, int y, int z) {
        int bits = offset + x + width * (y + height * z);
        bits = (bits ^ bits >>> 16) * 0x7feb352d;
        bits = (bits ^ bits >>> 15) * 0x846ca68b;
        return ((bits ^ bits >>> 16) >>> 8) * 0x1p-24;
    }
}
