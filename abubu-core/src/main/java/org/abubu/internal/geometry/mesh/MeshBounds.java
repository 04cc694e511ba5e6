package org.abubu.internal.geometry.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The least and greatest coordinates of some of a mesh's elements. */
public final class MeshBounds {
    /** A mesh is flat if it is this much thinner than long, which allows for coordinates of single precision. */
    private static final double FLAT = 1e-6;

    private final double[] least = new double[3];
    private final double[] greatest = new double[3];

    public MeshBounds(Mesh mesh, BitSet elements) {
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        elements.stream().forEach(element -> {
            for (int i = 0, count = mesh.cornerCount(element); i < count; i++) {
                int point = mesh.corner(element, i);
                for (int axis = 0; axis < 3; axis++) {
                    least[axis] = Math.min(least[axis], mesh.coordinate(point, axis));
                    greatest[axis] = Math.max(greatest[axis], mesh.coordinate(point, axis));
                }
            }
        });
    }

    /** Moves each side outwards. */
    public void widen(double margin) {
        Arrays.setAll(least, axis -> least[axis] - margin);
        Arrays.setAll(greatest, axis -> greatest[axis] + margin);
    }

    public double least(int axis) {
        return least[axis];
    }

    public double extent(int axis) {
        return greatest[axis] - least[axis];
    }

    public double longestSide() {
        return Math.max(extent(0), Math.max(extent(1), extent(2)));
    }

    /** Returns the size of the largest coordinate, which decides how much rounding there may be. */
    public double reach() {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> Math.max(-least[axis], greatest[axis]))
                .max()
                .orElseThrow();
    }

    /** Returns the axis along which the elements have no extent, or -1. */
    public int flatAxis() {
        int axis = 2;
        while (axis >= 0 && extent(axis) > FLAT * longestSide()) {
            axis--;
        }
        return axis;
    }

    /** Returns the sides times a factor, as in "3.305 x 2.923 x 2.747". */
    public String sides(double factor) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> String.format(Locale.ROOT, "%.4g", extent(axis) * factor))
                .collect(Collectors.joining(" x "));
    }
}
