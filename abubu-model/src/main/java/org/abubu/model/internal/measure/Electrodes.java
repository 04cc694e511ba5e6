package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Series;
import org.jspecify.annotations.Nullable;

/** The places of an ECG's electrodes, and its table. */
public final class Electrodes {
    /** How well each cell conducts, by its index, or null if all conduct alike. A face counts by the harmonic mean. */
    public @Nullable Supplier<IntToDoubleFunction> conductivity;

    public final Series table;
    private final List<double[]> places;
    private final int sign;

    /** Takes the places, and a sign that is -1 if a beat lowers the field and otherwise 1. */
    public Electrodes(List<double[]> places, int sign) {
        this.sign = sign;
        this.places = places;
        table = Series.of(IntStream.rangeClosed(0, places.size())
                .mapToObj(i -> i == 0 ? "t" : "e" + i)
                .toArray(String[]::new));
    }

    int count() {
        return places.size();
    }

    /** Returns one coordinate of an electrode, counted so that cell i is at i. */
    double inCells(Grid grid, int electrode, int axis) {
        return (places.get(electrode)[axis] - grid.origin(axis)) / grid.spacing()
                - (axis < grid.dimensions() ? 0.5 : 0);
    }

    /** Returns the factor that takes an integral with lengths in cells to the grid's unit. */
    static double scale(Grid grid) {
        return Math.pow(grid.spacing(), grid.dimensions() - 3);
    }

    /** Adds a row from each electrode's integral. */
    void add(double time, double scale, double[] integrals) {
        double[] row = new double[1 + count()];
        Arrays.setAll(row, i -> i == 0 ? Numbers.tidy(time) : sign * scale * integrals[i - 1]);
        table.add(row);
    }
}
