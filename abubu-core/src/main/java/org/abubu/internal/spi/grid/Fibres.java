package org.abubu.internal.spi.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A unit vector for each cell by its rank, or one vector for all. A cell with no usable fibre has a zero vector. */
public final class Fibres {
    private final float[] directions;
    private final int hash;

    private Fibres(float[] directions) {
        this.directions = directions;
        hash = Arrays.hashCode(directions);
    }

    /**
     * Takes over an array of x, y and z for each cell in the order of rank, or of one vector for all cells, and scales
     * each to length 1. A vector that is zero or not finite marks a cell with no fibre.
     */
    public static Fibres of(float[] vectors) {
        for (int i = 0; i < vectors.length; i += 3) {
            store(vectors[i], vectors[i + 1], vectors[i + 2], vectors, i / 3);
        }
        return new Fibres(vectors);
    }

    /** Puts a vector of any length into an array for {@link #of}, scaled so that it fits a float. */
    public static void store(double x, double y, double z, float[] vectors, int rank) {
        double length = Math.sqrt(x * x + y * y + z * z);
        length = Math.abs(length - 1) < 2e-7 ? 1 : length; // So that storing a stored vector changes no bit.
        boolean usable = length > 0 && Double.isFinite(length);
        vectors[3 * rank] = usable ? (float) (x / length) : 0;
        vectors[3 * rank + 1] = usable ? (float) (y / length) : 0;
        vectors[3 * rank + 2] = usable ? (float) (z / length) : 0;
    }

    /** Returns whether one vector serves all cells. */
    public boolean isUniform() {
        return directions.length == 3;
    }

    public float component(int rank, int axis) {
        return directions[isUniform() ? axis : 3 * rank + axis];
    }

    public boolean isUsable(int rank) {
        return component(rank, 0) != 0 || component(rank, 1) != 0 || component(rank, 2) != 0;
    }

    /** Returns these fibres for other cells of the same box. New cells have no fibre. */
    public Fibres moved(Cells from, Cells to) {
        if (directions.length != 3L * from.count()) {
            return this;
        }
        float[] moved = new float[Math.multiplyExact(3, to.count())];
        to.forEach((rank, index) -> {
            int old = from.rank(index);
            if (old >= 0) {
                System.arraycopy(directions, 3 * old, moved, 3 * rank, 3);
            }
        });
        return new Fibres(moved);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fibres fibres && hash == fibres.hash && Arrays.equals(directions, fibres.directions);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
