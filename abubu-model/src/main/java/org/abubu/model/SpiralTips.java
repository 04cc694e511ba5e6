package org.abubu.model;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.model.internal.measure.TipPaths;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * The tips of spiral waves on a sheet: the points where a contour meets the same contour of a moment earlier. They are
 * found on the device. Given to {@link Simulation#observe}, it publishes two series:
 *
 * <ul>
 *   <li>{@code tips}: {@code t}, {@code x} and {@code y} in the scenario's units; {@code turn}, 1 if the wave goes
 *       anticlockwise round the tip and else -1; and {@code path}, a number that a tip keeps while it lasts.
 *   <li>{@code tip_count}: {@code t} and {@code count}.
 * </ul>
 *
 * <p>It is an immutable description, and may serve several simulations.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class SpiralTips implements Observer {
    private static final int BLOCK = 4;

    /** The greatest jump of a tip between two samples, as a share of the sheet's longer side. */
    private static final double REACH = 0.05;

    private final String field;
    private final double @Nullable [] levels;
    private final double from;
    private final double interval;
    private final double lag;

    private SpiralTips(String field, double @Nullable [] levels, double from, double interval, double lag) {
        this.field = field;
        this.levels = levels;
        this.from = from;
        this.interval = interval;
        this.lag = lag;
    }

    /** Returns the tips of a field, on the contour of its {@linkplain Simulation#levels activation level}. */
    public static SpiralTips of(String field) {
        return new SpiralTips(field, null, 0, 0, 0);
    }

    /** Returns the tips of another contour. */
    public SpiralTips level(double level) {
        return new SpiralTips(field, Measurements.checkedLevels(level, level), from, interval, lag);
    }

    /** Returns a measurement that leaves out the tips before a time. */
    public SpiralTips from(double time) {
        return new SpiralTips(field, levels, Measurements.notNegative("the start", time), interval, lag);
    }

    /** Returns these tips with another time between samples. The default is 2 ms, or 20 steps in other units. */
    public SpiralTips every(double time) {
        return new SpiralTips(field, levels, from, Measurements.positive("the interval", time), lag);
    }

    /** Returns these tips with another time between the two contours, at most the interval. The default is 1 ms. */
    public SpiralTips lag(double time) {
        return new SpiralTips(field, levels, from, interval, Measurements.positive("the lag", time));
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        Gpu gpu = observation.gpu();
        Field source = sim.field(field);
        Grid grid = source.grid();
        if (grid.dimensions() != 2) {
            throw new IllegalArgumentException("spiral tips need a sheet, not the " + grid + " grid");
        }
        long stride = Measurements.steps(sim, interval, 2);
        long delay = lag > 0 ? Measurements.steps(sim, lag, 1) : Math.min(stride, Measurements.steps(sim, 0, 1));
        if (delay > stride) {
            throw new IllegalArgumentException("the lag of spiral tips cannot be longer than their interval");
        }
        long firstStep = sim.stepAt(from);
        Float32Texture earlier = Measurements.byFours(gpu, grid);
        Float32Texture blocks =
                Float32Texture.create(gpu, (grid.width() + BLOCK - 1) / BLOCK, (grid.height() + BLOCK - 1) / BLOCK);
        Solver keep = Measurements.keeper(gpu, source, earlier);
        Solver find = Solver.builder(gpu, Measurements.shader("tips.frag").define("BLOCK", BLOCK))
                .field("now", source)
                .field("earlier", Core.packedField(earlier, grid))
                .target("tips", blocks)
                .build()
                .setConstant("level", Measurements.levels(sim, field, levels)[0]);
        float[] packed = new float[4 * blocks.width() * blocks.height()];
        TipPaths paths = new TipPaths(REACH * grid.spacing() * Math.max(grid.width(), grid.height()));
        Series counts = Series.of("t", "count");
        double[] keptAt = {-1};
        Runnable look = () -> {
            long step = sim.steps();
            if (keptAt[0] >= 0 && step == (long) keptAt[0] + delay) {
                find.render();
                List<TipPaths.Tip> tips = new ArrayList<>();
                int count = unpack(blocks.read(packed), blocks.width(), grid, tips);
                paths.add(Numbers.tidy(sim.time()), tips);
                counts.add(Numbers.tidy(sim.time()), count);
            }
            if ((step + delay) % stride == 0 && step + delay >= firstStep) {
                keep.render();
                keptAt[0] = (double) step;
            }
        };
        observation
                .state("earlier", earlier)
                .state("keptAt", keptAt)
                .state("paths", paths.counters)
                .series("tips", paths.series)
                .series("tip_count", counts)
                .onStart(() -> {
                    keptAt[0] = -1;
                    paths.clear();
                    counts.clear();
                    look.run();
                })
                .afterStep(step -> look.run());
    }

    /** Returns the number of tips. A block has room for the places of three tips, but any more are counted too. */
    private static int unpack(float[] packed, int blocksAcross, Grid grid, List<TipPaths.Tip> tips) {
        int unplaced = 0;
        for (int block = 0; block < packed.length / 4; block++) {
            int found = (int) packed[4 * block + 3];
            unplaced += Math.max(0, found - 3);
            for (int i = 0; i < Math.min(3, found); i++) {
                int code = (int) Math.abs(packed[4 * block + i]) - 1;
                int column = block % blocksAcross;
                int row = block / blocksAcross;
                double x = (0.5 + BLOCK * (column + (code & 4095) / 4000.0)) * grid.spacing() + grid.origin(0);
                double y = (0.5 + BLOCK * (row + (code >> 12) / 4000.0)) * grid.spacing() + grid.origin(1);
                TipPaths.Tip tip =
                        new TipPaths.Tip(Numbers.tidy(x), Numbers.tidy(y), packed[4 * block + i] > 0 ? 1 : -1);
                if (!hasTwin(tips, tip, grid.spacing())) {
                    tips.add(tip);
                }
            }
        }
        return tips.size() + unplaced;
    }

    /** Tips come in rows of blocks, so a duplicate from the neighbouring square is near the end of the list. */
    private static boolean hasTwin(List<TipPaths.Tip> tips, TipPaths.Tip tip, double spacing) {
        for (int i = tips.size() - 1; i >= 0 && tip.y() - tips.get(i).y() < 2 * BLOCK * spacing; i--) {
            if (tips.get(i).turn() == tip.turn() && tips.get(i).distanceTo(tip) < 0.02 * spacing) {
                return true;
            }
        }
        return false;
    }
}
