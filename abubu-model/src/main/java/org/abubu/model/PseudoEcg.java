package org.abubu.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import org.abubu.Field;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.measure.DeviceEcg;
import org.abubu.model.internal.measure.EcgIntervals;
import org.abubu.model.internal.measure.Electrodes;
import org.abubu.model.internal.measure.HostEcg;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;

/**
 * The potential that electrodes would see in an unbounded, uniform medium: φ = -∫ D ∇V · ∇(1/r), summed over the cable,
 * the sheet or the volume. D is the tensor of diffusion, with its fibres and regions, over its largest coefficient, so φ
 * is known up to a factor. A wave that comes towards an electrode gives a positive value.
 *
 * <p>Given to {@link Simulation#observe}, it publishes the series {@code ecg}, with the columns {@code t}, {@code e1},
 * {@code e2} and so on. It is an immutable description, and may serve several simulations.
 *
 * <p>Times are in the scenario's unit, and places in the grid's: ms and cm in tissue.
 */
public final class PseudoEcg implements Observer {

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

    /**
     * Returns a row for each beat of an ECG: {@code t}, the start of its QRS complex; {@code qrs}, that complex's length;
     * and {@code qt}, the time from {@code t} to the end of the T wave. An interval is NaN if its end is not in the
     * record. All electrodes count together. docs/measurements.md gives the rules.
     *
     * @param ecg the time in ms, at even intervals, and then a column for each electrode, as in the series {@code ecg}
     */
    public static Series intervals(Series ecg) {
        return EcgIntervals.of(ecg);
    }

    @Override
    public void attach(Observation observation) {
        if (electrodes.isEmpty()) {
            throw new IllegalArgumentException("a pseudo-ECG needs an electrode (--electrode X,Y,Z in the command)");
        }
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        long stride = Measurements.steps(sim, interval, 1);
        Electrodes leads = new Electrodes(electrodes, sim, field);
        DoubleConsumer sum =
                source.isOnHost() ? new HostEcg(source, leads) : new DeviceEcg(observation.gpu(), source, leads);
        LongConsumer look = step -> {
            if (step % stride == 0) {
                sum.accept(sim.time());
            }
        };
        Simulations.afterSomeSteps(observation, step -> Measurements.nextMultiple(step, stride), look);
        observation.series("ecg", leads.table).onStart(() -> {
            leads.table.clear();
            look.accept(sim.steps());
        });
    }
}
