package org.abubu.model.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.SampleQueue;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Packing;
import org.abubu.internal.spi.sim.Simulations;
import org.jspecify.annotations.Nullable;

/** Sums a pseudo-ECG with ecg.frag, four electrodes at a time. */
public final class DeviceEcg implements DoubleConsumer {
    private static final int BLOCK = 16;

    private final Gpu gpu;
    private final Field source;
    private final Electrodes electrodes;
    private final Float32Texture shares;
    private final Solver sum;
    private final SampleQueue sums;
    private final int blocks;

    /** The solvers for even and for other tissue, and the latter's weights, four to a texture. Each is made at its first use. */
    private final Map<Boolean, Solver> solvers = new HashMap<>();

    private final List<Float32Texture> weights = new ArrayList<>();
    private @Nullable PairWeights written;

    /** The integrals of the row that is arriving, with room for whole groups of four. */
    private final double[] integrals;

    public DeviceEcg(Gpu gpu, Field source, Electrodes electrodes) {
        this.gpu = gpu;
        this.source = source;
        this.electrodes = electrodes;
        integrals = new double[(electrodes.count() + 3) / 4 * 4];
        shares = Float32Texture.create(gpu, source.grid());
        int across = (shares.width() + BLOCK - 1) / BLOCK;
        int up = (shares.height() + BLOCK - 1) / BLOCK;
        blocks = across * up;
        sums = new SampleQueue(gpu, across, up, Measurements.GATHERED * integrals.length / 4, 3, this::receive);
        Shader adder = Measurements.shader("ecg-sum.frag")
                .define("BLOCK", BLOCK)
                .define("SLOTS", Packing.of(Core.cells(source.grid())).slots());
        sum = sums.solver(Solver.builder(gpu, adder), "sum").set("shares", shares);
        Simulations.updatedBy(electrodes.table, sums::flush);
    }

    /** Adds the row of the present values, at a time. */
    @Override
    public void accept(double time) {
        Grid grid = source.grid();
        Solver share = solverFor(electrodes.pairs(grid));
        for (int first = 0; first < integrals.length; first += 4) {
            share.set("ex", four(grid, first, 0))
                    .set("ey", four(grid, first, 1))
                    .set("ez", four(grid, first, 2))
                    .render();
            sums.record(sum, time, Electrodes.scale(grid), first);
        }
    }

    private Solver solverFor(PairWeights pairs) {
        Solver solver = solvers.computeIfAbsent(pairs.isEven(), this::newSolver);
        if (!pairs.isEven() && !pairs.equals(written)) {
            Cells cells = Core.cells(pairs.grid);
            IntStream.range(0, PairWeights.offsets(pairs.grid))
                    .forEach(offset -> weights.get(offset / 4)
                            .field(List.of(Channel.R, Channel.G, Channel.B, Channel.A)
                                    .get(offset % 4))
                            .fill((x, y, z) -> cells.rank(x, y, z) < 0 ? 0 : pairs.of(offset, cells.rank(x, y, z))));
            written = pairs;
        }
        return solver;
    }

    private Solver newSolver(boolean even) {
        Solver solver = Solver.builder(gpu, Measurements.shader("ecg.frag").define("EVEN", even ? 1 : 0))
                .field("source", source)
                .target("share", shares)
                .build();
        for (int i = 0; !even && 4 * i < PairWeights.offsets(source.grid()); i++) {
            weights.add(Float32Texture.create(gpu, source.grid()));
            solver.set("weights" + i, weights.get(i));
        }
        return solver;
    }

    /** The note has the time, the scale and the first of the four electrodes. */
    private void receive(double[] note, float[] texels, int start) {
        int first = (int) note[2];
        Arrays.fill(integrals, first, first + 4, 0);
        for (int i = 0; i < 4 * blocks; i++) {
            integrals[first + i % 4] += texels[start + i];
        }
        if (first + 4 == integrals.length) {
            electrodes.add(note[0], note[1], integrals);
        }
    }

    private double[] four(Grid grid, int first, int axis) {
        double[] places = new double[4];
        Arrays.setAll(places, i -> electrodes.inCells(grid, Math.min(first + i, electrodes.count() - 1), axis));
        return places;
    }
}
