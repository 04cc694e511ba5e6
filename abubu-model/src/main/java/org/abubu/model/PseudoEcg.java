package org.abubu.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;

/**
 * The potential that electrodes would see in an unbounded, uniform medium: φ = -∫ ∇V · ∇(1/r), summed on the device over
 * the cable, the sheet or the volume. The conductivities are left out, so φ is known up to a factor, and fibres do not
 * weight it. A wave that comes towards an electrode gives a positive value.
 *
 * <p>Given to {@link Simulation#observe}, it publishes the series {@code ecg}, with the columns {@code t}, {@code e1},
 * {@code e2} and so on. It is an immutable description, and may serve several simulations.
 *
 * <p>Times are in the scenario's unit, and places in the grid's: ms and cm in tissue.
 */
public final class PseudoEcg implements Observer {
    private static final List<Channel> CHANNELS = List.of(Channel.values());

    private final String field;
    private final List<double[]> electrodes;
    private final double interval;

    private PseudoEcg(String field, List<double[]> electrodes, double interval) {
        this.field = field;
        this.electrodes = electrodes;
        this.interval = interval;
    }

    /** Returns the pseudo-ECG of a field, with no electrodes yet. */
    public static PseudoEcg of(String field) {
        return new PseudoEcg(field, List.of(), 0);
    }

    /** Returns this ECG with one more electrode, in the grid's coordinates. A sheet lies at z = 0, a cable at y = z = 0. */
    public PseudoEcg electrode(double x, double y, double z) {
        if (!Double.isFinite(x + y + z)) {
            throw new IllegalArgumentException("an electrode cannot be at (" + x + ", " + y + ", " + z + ")");
        }
        List<double[]> more = new ArrayList<>(electrodes);
        more.add(new double[] {x, y, z});
        return new PseudoEcg(field, List.copyOf(more), interval);
    }

    /** Returns this ECG with another time between samples. The default is 1 ms, or 10 steps in other units. */
    public PseudoEcg every(double time) {
        return new PseudoEcg(field, electrodes, Measurements.positive("the interval", time));
    }

    @Override
    public void attach(Observation observation) {
        if (electrodes.isEmpty()) {
            throw new IllegalArgumentException("a pseudo-ECG needs an electrode (--electrode X,Y,Z in the command)");
        }
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        long stride = Measurements.steps(sim, interval, 1);
        Float32Texture shares = Float32Texture.create(observation.gpu(), source.grid());
        Solver solver = Solver.builder(observation.gpu(), Measurements.shader("ecg.frag"))
                .field("source", source)
                .target("share", shares)
                .build();
        Series ecg = Series.of(IntStream.rangeClosed(0, electrodes.size())
                .mapToObj(i -> i == 0 ? "t" : "e" + i)
                .toArray(String[]::new));
        Runnable look = () -> {
            if (sim.steps() % stride != 0) {
                return;
            }
            Grid grid = source.grid();
            double scale = grid.cells() * Math.pow(grid.spacing(), grid.dimensions() - 3);
            double[] row = new double[1 + electrodes.size()];
            row[0] = Numbers.tidy(sim.time());
            for (int i = 0; i < electrodes.size(); i++) {
                if (i % 4 == 0) {
                    solver.set("ex", inCells(grid, i, 0))
                            .set("ey", inCells(grid, i, 1))
                            .set("ez", inCells(grid, i, 2))
                            .render();
                }
                row[1 + i] = scale * shares.field(CHANNELS.get(i % 4)).mean();
            }
            ecg.add(row);
        };
        observation
                .series("ecg", ecg)
                .onStart(() -> {
                    ecg.clear();
                    look.run();
                })
                .afterStep(step -> look.run());
    }

    /** Returns one coordinate of four electrodes, counted so that cell i is at i. */
    private double[] inCells(Grid grid, int first, int axis) {
        double[] places = new double[4];
        Arrays.setAll(places, i -> {
            double place = electrodes.get(Math.min(first + i, electrodes.size() - 1))[axis];
            return (place - grid.origin(axis)) / grid.spacing() - (axis < grid.dimensions() ? 0.5 : 0);
        });
        return places;
    }
}
