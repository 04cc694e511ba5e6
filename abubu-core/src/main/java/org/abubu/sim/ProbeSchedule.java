package org.abubu.sim;

import java.util.Arrays;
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
    private final double[] nextSample = new double[1];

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
        observation.records.put("trace", probe.series());
        observation.detail = "at " + Arrays.toString(probe.cell()) + " every " + Numbers.text(interval);
        observation
                .state("previous", previous)
                .state("nextSample", nextSample)
                .onStart(() -> {
                    probe.series().clear();
                    nextSample[0] = Math.ceil((sim.steps() - SLACK) / stride);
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
        for (; nextSample[0] * stride <= sample[0] + SLACK; nextSample[0]++) {
            double early = sample[0] - nextSample[0] * stride;
            row[0] = Numbers.tidy(nextSample[0] * interval);
            for (int i = 1; i < row.length; i++) {
                row[i] = early < SLACK ? sample[i] : sample[i] + early * (previous[i] - sample[i]);
            }
            probe.series().add(row);
        }
        System.arraycopy(sample, 0, previous, 0, previous.length);
    }
}
