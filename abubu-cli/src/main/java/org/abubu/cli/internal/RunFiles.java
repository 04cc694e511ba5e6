package org.abubu.cli.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.model.CellState;
import org.abubu.model.PseudoEcg;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.SeriesWriter;
import org.abubu.sim.Simulation;

/** Every file that a run writes. All are planned before the first step, and no file's failure keeps another from being written. */
final class RunFiles implements BatchListener, Closeable {
    private final RunCommand run;
    private final FilePlan plan;
    private final WriteAttempts attempts;
    private final StopSignal signal;
    private final SeriesOutputs series;
    private final List<Outputs> fields = new ArrayList<>();
    private final Map<Path, Outputs.Writer> writers = new LinkedHashMap<>();
    private final Map<Path, SeriesWriter> tables = new LinkedHashMap<>();
    private Map<String, String> notes = Map.of();

    RunFiles(RunCommand run) throws IOException {
        this.run = run;
        plan = new FilePlan(run.job);
        attempts = new WriteAttempts(run.err());
        signal = new StopSignal(plan);
        series = new SeriesOutputs(run, attempts);
    }

    /** Checks and claims the names that the options give, before any time is spent on the scenario. */
    void plan(Scenario scenario) throws IOException {
        plan.addInputsOf(scenario);
        if (run.job.classpath == null && FlameFiles.isFlameFile(Path.of(run.target))) {
            plan.addInput(Path.of(run.target));
        }
        run.checkpoints.check();
        if (run.checkpoints.file != null || run.viewer.window) {
            notes = run.notes(RunIdentity.of(run, plan.inputs()));
        }
        if (run.checkpoints.file != null) {
            plan.claim(run.checkpoints.file);

            run.checkpoints.refuseOtherWork(notes, run.resumed != null && run.resumed.endsTrace());
        }
        if (run.checkpoints.resume != null) { // Only the run's new checkpoint may replace it.
            plan.addInput(run.checkpoints.resume);
        }
        fields.add(run.outputs);
        run.measure.maps().forEach((file, name) -> fields.add(mapOutput(file, name)));
        for (Outputs each : fields) {
            each.check();
            for (Path file : each.files) {
                run.checkpoints.refuseEarlierVideo(file);
                plan.claim(file);
            }
        }
        for (Path file : run.outputs.series()) {
            if (Files.isRegularFile(file)) {
                plan.add(AtomicFiles.partOfSeries(file));
            }
        }
        List<Path> tableFiles = new ArrayList<>(run.measure.tables().keySet());
        if (run.trace.file != null) {
            tableFiles.add(run.trace.file);
        }
        for (Path file : tableFiles) {
            TableFiles.checkEnding(file);
            plan.claim(file);
            if (Files.isRegularFile(file)) {
                plan.add(AtomicFiles.partOf(file));
            }
        }
        if (run.stateFile != null) {
            PacingOptions.checkSaving(scenario, run.stateFile);
            plan.claim(run.stateFile);
        }
        boolean named =
                run.stateFile != null || run.checkpoints.file != null || !tableFiles.isEmpty() || fields.size() > 1;
        if (!named && run.outputs.files.isEmpty() && !run.viewer.window) {
            // Runs that are started together for their summaries may share this picture.
            run.outputs.files.add(Path.of(run.job.name(run.target) + ".png"));
            plan.add(run.outputs.files.get(0));
        }
    }

    /** Returns the notes for the run's checkpoints, which {@link #plan} has made. */
    Map<String, String> notes() {
        return notes;
    }

    private Outputs mapOutput(Path file, String map) {
        Outputs output = new Outputs();
        output.files.add(file);
        output.fields.add(map);
        output.option = "--measure";
        output.picture = run.outputs.picture;
        return output;
    }

    /** Checks what depends on the run's length, and makes the plots and records that the files will need. */
    void prepare(Simulation sim) throws IOException {
        run.checkpoints.refuseLongerWork(run.lastStep(sim));
        if (run.stateFile != null) {
            CellState.of(
                    sim,
                    TraceOptions.cell(run.trace.firstCell(), sim.grid())); // This refuses a cell that is not there.
        }
        run.snapshots.plan(plan, run.outputs.files, sim, run.lastStep(sim));
        for (Outputs each : fields) {
            for (Path file : each.files) {
                if (!each.series().contains(file)) {
                    writers.put(file, each.prepare(file, sim, run.lastStep(sim), run.commandLine()));
                }
            }
        }
    }

    /** Starts the tables' files, and takes the first snapshot. Call {@link #closeTables} afterwards, however the run ends. */
    void start(Simulation sim) throws IOException {
        Map<Path, Series> all = new LinkedHashMap<>(run.trace.table());
        run.measure.tables().forEach((file, name) -> {
            if (name.equals("qt")) { // Its thresholds come from the whole ECG.
                writers.put(file, named -> TableFiles.save(PseudoEcg.intervals(sim.series("ecg")), named));
            } else {
                all.put(file, sim.series(name));
            }
        });
        series.start(sim);
        signal.delayExit(run.checkpoints.file != null || !all.isEmpty() || !series.isEmpty());
        for (Map.Entry<Path, Series> table : all.entrySet()) {
            tables.put(table.getKey(), SeriesWriter.open(table.getValue(), table.getKey()));
        }
        between(sim);
    }

    @Override
    public long nextStep(Simulation sim) {
        return Math.min(Math.min(run.snapshots.nextStep(sim), series.nextStep(sim)), run.checkpoints.nextStep(sim));
    }

    /** Writes what is due after a batch of steps. After Ctrl-C or SIGTERM, it saves the run and throws. */
    @Override
    public void between(Simulation sim) {
        tables.forEach((file, table) -> attempts.tryForNow(file, table::update));
        series.between(sim);
        for (Path file : run.snapshots.due(sim, run.outputs.files)) {
            Path snapshot = SnapshotOptions.name(file, sim.steps());
            attempts.tryOnce(
                    file,
                    snapshot,
                    () -> Objects.requireNonNull(writers.get(file)).write(snapshot));
        }
        Path checkpoint = run.checkpoints.file;
        boolean stopping = signal.hasCome();
        if (checkpoint != null && (stopping || run.checkpoints.isDue(sim))) {
            sim.advance(0); // A value that is not finite ends the run here, and is no failure of the file.
            if (!stopping) {
                attempts.tryForNow(checkpoint, () -> save(sim, checkpoint));
            } else if (attempts.tryOnce(checkpoint, checkpoint, () -> save(sim, checkpoint))) {
                run.err().println("\nstopped at step " + sim.steps() + "; continue with --resume " + checkpoint);
            }
        }
        if (stopping) {
            writers.keySet().forEach(file -> run.err().println(file + " was not written, since the run did not end"));
            throw new AbubuException("interrupted");
        }
    }

    private void save(Simulation sim, Path file) throws IOException {
        if (run.checkpoints.hasCaughtUp(sim)) {
            Checkpoint.save(sim, file, notes);
        }
    }

    /** Writes all files at the end of a run, the most valuable first, and returns the exit status. */
    int finish(Simulation sim) {
        Map<Path, WriteAttempts.Write> all = new LinkedHashMap<>();
        Path checkpoint = run.checkpoints.file;
        if (checkpoint != null) {
            all.put(checkpoint, () -> save(sim, checkpoint));
        }
        Path state = run.stateFile;
        if (state != null) {
            all.put(
                    state,
                    () -> CellState.of(sim, TraceOptions.cell(run.trace.firstCell(), sim.grid()))
                            .save(state));
        }
        tables.forEach((file, table) -> all.put(file, table::finish));
        all.putAll(series.lastWrites(sim));
        writers.forEach((file, writer) -> all.put(file, () -> writer.write(file)));
        all.forEach((file, write) -> {
            if (attempts.tryOnce(file, file, write)) {
                run.err().println("wrote " + file);
                tables.remove(file);
            }
        });
        return attempts.anyFailed() ? Failures.FAILED_RUN : 0;
    }

    /** Keeps the rows so far of the tables, and the frames of the series, that did not get to their end. */
    void closeTables() {
        tables.forEach((file, table) -> {
            attempts.tryAgain(file, table::close);
            if (Files.isRegularFile(table.file())) {
                run.err().println("the rows so far are in " + table.file());
            }
        });
        tables.clear();
        series.close();
    }

    @Override
    public void close() throws IOException {
        run.out().flush();
        run.err().flush();
        signal.close();
    }
}
