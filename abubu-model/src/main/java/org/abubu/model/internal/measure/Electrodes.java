package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** The places of an ECG's electrodes, and its table. */
public final class Electrodes {
    public final Series table;
    private final List<double[]> places;
    private final Simulation sim;
    private final String field;
    private @Nullable PairWeights pairs;

    public Electrodes(List<double[]> places, Simulation sim, String field) {
        this.sim = sim;
        this.field = field;
        this.places = places;
        table = Series.of(IntStream.rangeClosed(0, places.size())
                .mapToObj(i -> i == 0 ? "t" : "e" + i)
                .toArray(String[]::new));
    }

    /** Returns the present weights, which stay the same object until they change. */
    PairWeights pairs(Grid grid) {
        Conductivities present = Simulations.conductivity(sim, field);
        if (pairs == null || !pairs.grid.equals(grid) || !pairs.conductivities.equals(present)) {
            pairs = new PairWeights(grid, present);
        }
        return pairs;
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
        int sign = Simulations.convention(sim, field).sign();
        double[] row = new double[1 + count()];
        Arrays.setAll(row, i -> i == 0 ? Numbers.tidy(time) : sign * scale * integrals[i - 1]);
        table.add(row);
    }
}
