package org.abubu.model.internal.measure;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.sim.Observation;
import org.abubu.sim.Simulation;

/** Chooses the tracker of a simulation's biomarker maps, gives it its samples, and shows its results as fields. */
public final class BiomarkerSampling {
    private final Observation observation;
    private final Simulation sim;
    private final Field source;
    private final Rescaling rescaling;
    private final long firstStep;
    private final long stride;
    private final double dt;

    /** The step of the last sample, or -1 before the first. */
    private final double[] sampled = {-1};

    private BiomarkerTracker tracker;

    /** @param fields the measured field, and then the calcium if there is one */
    public BiomarkerSampling(
            Observation observation, List<Field> fields, BeatRules rules, boolean latest, long firstStep, long stride) {
        this.observation = observation;
        this.firstStep = firstStep;
        this.stride = stride;
        sim = observation.simulation();
        source = fields.get(0);
        rescaling = rules.rescaling;
        dt = sim.timeStep();
        Supplier<BiomarkerTracker> onHost =
                () -> new HostBiomarkers(observation, fields, rules, latest, stride == 1, firstStep * dt);
        Supplier<BiomarkerTracker> onDevice = () -> new DeviceBiomarkers(observation, fields, rules, latest);
        tracker = (source.isOnHost() ? onHost : onDevice).get();
        observation.state("sampled", sampled).onStart(() -> {
            sampled[0] = -1;
            offer(sim.steps());
        });
        Simulations.afterSomeSteps(observation, step -> nextSample(), this::offer);
        // A resumed run carries on with the kind of tracker that its checkpoint holds, whatever its back end.
        Simulations.olderForm(observation, HostBiomarkers.STATE + "[]", () -> changeTo(onHost));
        Simulations.olderForm(observation, DeviceBiomarkers.STATE, () -> changeTo(onDevice));
    }

    private void changeTo(Supplier<BiomarkerTracker> kind) {
        tracker = kind.get();
        observation.state("sampled", sampled);
    }

    private long nextSample() {
        return sampled[0] < 0 ? firstStep : tracker.isDense() ? Long.MAX_VALUE : (long) sampled[0] + stride;
    }

    private void offer(long step) {
        boolean begun = sampled[0] >= 0;
        if (step < nextSample() && !(begun && tracker.isDense())) {
            return;
        }
        if (begun) {
            tracker.follow(sampled[0] * dt, ((double) step - sampled[0]) * dt);
        } else {
            tracker.start(step * dt);
        }
        sampled[0] = (double) step;
    }

    /** Returns the map of a biomarker, by its place in {@link BeatRules#BIOMARKERS}. It takes no room until it is read. */
    public Field map(int biomarker) {
        IntToDoubleFunction[] values = {index -> Double.NaN};
        boolean single = !Core.holdsDoubles(source);
        CellValues view = new CellValues() {
            @Override
            public double get(int index) {
                double value = values[0].applyAsDouble(index);
                return biomarker == BeatShape.REST ? rescaling.undo(value) : value;
            }

            @Override
            public void set(int index, double value) {
                throw new UnsupportedOperationException("a map cannot be written");
            }

            @Override
            public boolean isSingle() {
                return single;
            }
        };
        return Core.hostField(observation.gpu(), source.grid(), view)
                .computedBy(() ->
                        values[0] = sampled[0] < 0 ? index -> Double.NaN : tracker.map(biomarker, sampled[0] * dt));
    }
}
