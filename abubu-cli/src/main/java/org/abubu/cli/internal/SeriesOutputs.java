package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.abubu.sim.ParaViewSeries;
import org.abubu.sim.Simulation;

/** The .pvd files of --out, which gain frames as the run goes. */
final class SeriesOutputs {
    private static final int USUAL_FRAMES = 100;

    private final RunCommand run;
    private final WriteAttempts attempts;
    private final Map<Path, ParaViewSeries> open = new LinkedHashMap<>();
    private double every;
    private long due = Long.MAX_VALUE;
    private long written = -1;

    SeriesOutputs(RunCommand run, WriteAttempts attempts) {
        this.run = run;
        this.attempts = attempts;
    }

    /** Opens each series. A resumed run keeps the first run's fields and interval, unless it gives its own. */
    void start(Simulation sim) throws IOException {
        List<String> fields = run.outputs.fields;
        List<String> interval = List.of();
        if (run.resumed != null) {
            fields = fields.isEmpty() ? run.resumed.firstValues("--field") : fields;
            interval = run.resumed.firstValues("--snapshots");
        }
        for (Path file : run.outputs.series()) {
            String[] names = fields.toArray(String[]::new);
            ParaViewSeries series = run.resumed == null
                    ? ParaViewSeries.create(sim, file, names)
                    : ParaViewSeries.resume(sim, file, names);
            open.put(file, series.comment("command: " + run.commandLine()));
            due = series.size() == 0 ? sim.steps() : due;
            every = run.snapshots.every != null
                    ? run.snapshots.every
                    : interval.isEmpty() ? usualInterval(sim, run.lastStep(sim)) : Arguments.number(interval.get(0));
        }
    }

    /** Returns the shortest round interval that gives no more than the usual frames. */
    private static double usualInterval(Simulation sim, long lastStep) {
        if (lastStep <= USUAL_FRAMES) {
            return sim.timeStep();
        }
        double steps = lastStep == Progress.UNTIL_FINISHED ? 100 : (double) lastStep / USUAL_FRAMES;
        double least = steps * sim.timeStep() * (1 - 1e-9);
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(digit -> digit * power)
                .filter(time -> time >= least)
                .findFirst()
                .orElse(10 * power);
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    long nextStep(Simulation sim) {
        due = open.isEmpty() ? Long.MAX_VALUE : Progress.nextMultiple(sim, sim.steps(), every);
        return due;
    }

    /** Writes a frame if one is due. */
    void between(Simulation sim) {
        if (sim.steps() == due) {
            written = due;
            open.forEach((file, series) -> attempts.tryOnce(file.resolve("frame"), file, series::add));
        }
    }

    /** Returns what ends each series with the present step's frame. */
    Map<Path, WriteAttempts.Write> lastWrites(Simulation sim) {
        Map<Path, WriteAttempts.Write> writes = new LinkedHashMap<>();
        open.forEach((file, series) -> writes.put(file, () -> {
            if (written != sim.steps()) {
                series.add();
            }
            series.finish();
        }));
        return writes;
    }

    void close() {
        open.forEach((file, series) -> {
            attempts.tryAgain(file, series::close);
            if (!series.file().equals(file)) {
                run.err().println("the frames so far are in " + series.file());
            }
        });
        open.clear();
    }
}
