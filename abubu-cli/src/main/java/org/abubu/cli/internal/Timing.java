package org.abubu.cli.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.sim.Simulation;

/**
 * The median of several timed batches of steps, each ending with the device finished.
 *
 * @param spread the slowest batch less the fastest, over the median
 */
record Timing(double msPerStep, double spread, Rates rates) {
    private static final int BATCHES = 5;

    static Timing of(Simulation sim, double seconds) {
        batch(sim, 10); // Drivers compile at the first draw, and a model may have steps of several kinds.
        long steps = 1;
        double taken = 0;
        while (taken < seconds / BATCHES / 4) {
            steps *= 2;
            taken = batch(sim, steps).msPerStep * steps / 1000;
        }
        steps = Math.max(1, Math.round(steps * seconds / BATCHES / taken));
        List<Timing> batches = new ArrayList<>();
        for (int i = 0; i < BATCHES; i++) {
            batches.add(batch(sim, steps));
        }
        batches.sort(Comparator.comparingDouble(Timing::msPerStep));
        Timing median = batches.get(BATCHES / 2);
        double range = batches.get(BATCHES - 1).msPerStep - batches.get(0).msPerStep;
        return new Timing(median.msPerStep, range / median.msPerStep, median.rates);
    }

    /** A scenario that finishes is timed over whole runs, since its late steps have less to do than its early ones. */
    private static Timing batch(Simulation sim, long steps) {
        boolean finishes = sim.plannedSteps().isEmpty();
        Map<String, Double> work = new LinkedHashMap<>();
        long done = 0;
        long nanos = 0;
        while (done < steps) {
            if (finishes || sim.isFinished()) {
                sim.reset();
            }
            long first = sim.steps();
            sim.work().forEach((unit, count) -> work.merge(unit, -count, Double::sum));
            sim.gpu().finish();
            long start = System.nanoTime();
            sim.advanceUnchecked(finishes ? Progress.UNTIL_FINISHED : steps - done);
            sim.gpu().finish();
            nanos += System.nanoTime() - start;
            sim.work().forEach((unit, count) -> work.merge(unit, count, Double::sum));
            if (sim.steps() == first) {
                throw new IllegalArgumentException("there is nothing to time: the scenario is finished at its start");
            }
            done += sim.steps() - first;
        }
        return new Timing(nanos / 1e6 / done, 0, new Rates(sim.odesPerStep(), done, work, nanos / 1e9));
    }
}
