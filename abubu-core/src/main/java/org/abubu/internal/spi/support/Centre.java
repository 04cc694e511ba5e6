package org.abubu.internal.spi.support;

import java.util.Arrays;

/** The cell that a probe takes when the user has named none. */
public final class Centre {
    /** Says which cells of a box are tissue. */
    public interface Shape {
        boolean contains(int x, int y, int z);
    }

    private Centre() {}

    /** Returns the centre of a box of one to three sides, or in a hollow shape the cell of tissue nearest to it. */
    public static int[] of(int[] size, Shape shape) {
        int[] sides = {1, 1, 1};
        System.arraycopy(size, 0, sides, 0, size.length);
        int[] centre = {sides[0] / 2, sides[1] / 2, sides[2] / 2};
        int[] best = centre;
        double least = shape.contains(centre[0], centre[1], centre[2]) ? 0 : Double.POSITIVE_INFINITY;
        for (int z = 0; z < sides[2] && least > 0; z++) {
            for (int y = 0; y < sides[1]; y++) {
                for (int x = 0; x < sides[0]; x++) {
                    double squared =
                            Math.pow(x - centre[0], 2) + Math.pow(y - centre[1], 2) + Math.pow(z - centre[2], 2);
                    if (squared < least && shape.contains(x, y, z)) {
                        least = squared;
                        best = new int[] {x, y, z};
                    }
                }
            }
        }
        return Arrays.copyOf(best, size.length);
    }
}
