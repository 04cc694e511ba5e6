package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;

/** Sums a pseudo-ECG with ecg.frag, four electrodes at a time. */
public final class DeviceEcg implements DoubleConsumer {
    private final Field source;
    private final Electrodes electrodes;
    private final Float32Texture shares;
    private final Solver share;

    public DeviceEcg(Gpu gpu, Field source, Electrodes electrodes) {
        this.source = source;
        this.electrodes = electrodes;
        shares = Float32Texture.create(gpu, source.grid());
        share = Solver.builder(gpu, Measurements.shader("ecg.frag"))
                .field("source", source)
                .target("share", shares)
                .build();
    }

    /** Adds the row of the present values, at a time. */
    @Override
    public void accept(double time) {
        Grid grid = source.grid();
        double[] integrals = new double[electrodes.count()];
        for (int i = 0; i < integrals.length; i++) {
            if (i % 4 == 0) {
                share.set("ex", four(grid, i, 0))
                        .set("ey", four(grid, i, 1))
                        .set("ez", four(grid, i, 2))
                        .render();
            }
            integrals[i] = grid.cells() * shares.field(Channel.values()[i % 4]).mean();
        }
        electrodes.add(time, grid, integrals);
    }

    private double[] four(Grid grid, int first, int axis) {
        double[] places = new double[4];
        Arrays.setAll(places, i -> electrodes.inCells(grid, Math.min(first + i, electrodes.count() - 1), axis));
        return places;
    }
}
