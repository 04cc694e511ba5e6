package org.abubu.sim;

import java.util.List;
import org.abubu.internal.spi.support.Numbers;

/** Feeds a probe at each multiple of an interval, interpolating between the two steps around it if need be. */
final class ProbeSchedule implements Observer {
    /** In steps. */
    private static final double SLACK = 1e-6;

    private final Probe probe;
    private final List<String> names;
    private final double interval;
    private final double[] previous;
    private final double[] row;
    private long nextSample;

    ProbeSchedule(Probe probe, List<String> names, double interval) {
        this.probe = probe;
        this.names = names;
        this.interval = interval;
        previous = new double[1 + names.size()];
        row = new double[previous.length];
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        double stride = interval / sim.timeStep();
        if (stride < 1e-3) {
            throw new IllegalArgumentException("a sample every " + Numbers.text(interval)
                    + " is over 1000 for each step of " + Numbers.text(sim.timeStep()));
        }
        Recorder recorder = probe.connect(
                observation.gpu(), names.stream().map(sim::field).toList(), sample -> accept(sample, stride));
        observation
                .onStart(() -> {
                    probe.series().clear();
                    nextSample = (long) Math.ceil((sim.steps() - SLACK) / stride);
                    recorder.record((double) sim.steps());
                })
                .afterStep(step -> {
                    if (Math.abs(Math.rint(step / stride) * stride - step) < 1 - SLACK) {
                        recorder.record((double) step);
                    }
                });
    }

    /** A sample's stamp is its step. */
    private void accept(double[] sample, double stride) {
        for (; nextSample * stride <= sample[0] + SLACK; nextSample++) {
            double early = sample[0] - nextSample * stride;
            row[0] = Numbers.tidy(nextSample * interval);
            for (int i = 1; i < row.length; i++) {
                row[i] = early < SLACK ? sample[i] : sample[i] + early * (previous[i] - sample[i]);
            }
            probe.series().add(row);
        }
        System.arraycopy(sample, 0, previous, 0, previous.length);
    }
}
