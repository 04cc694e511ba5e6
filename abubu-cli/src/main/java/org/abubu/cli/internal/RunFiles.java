package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.abubu.sim.Simulation;

/** Every file that a run writes. Each is checked before the run. If one file fails, the others are still written. */
final class RunFiles {
    private final RunCommand run;
    private final List<Outputs> fields = new ArrayList<>();
    private final Map<Path, String> tables = new LinkedHashMap<>();
    private final Map<Path, Outputs.Writer> writers = new LinkedHashMap<>();

    RunFiles(RunCommand run) throws IOException {
        this.run = run;
        Map<Path, String> measured = run.measure.files();
        if (run.outputs.files.isEmpty()
                && run.trace.file == null
                && run.checkpoints.file == null
                && measured.isEmpty()) {
            run.outputs.files.add(Path.of(run.job.name(run.target) + ".png"));
        }
        fields.add(run.outputs);
        measured.forEach((file, name) -> {
            if (MeasureOptions.MAPS.contains(name)) {
                fields.add(mapOutput(file, name));
            } else {
                tables.put(file, name);
            }
        });
        for (Outputs each : fields) {
            each.check();
        }
        for (Path file : tables.keySet()) {
            TableFiles.check(file);
        }
        if (run.trace.file != null) {
            TableFiles.check(run.trace.file);
        }
        run.checkpoints.check();
        OverwriteCheck.check(run);
    }

    private Outputs mapOutput(Path file, String map) {
        Outputs output = new Outputs();
        output.files.add(file);
        output.field = map;
        output.option = "--measure";
        output.picture = run.outputs.picture;
        return output;
    }

    /** Makes the plots, and starts the records, that the files will need. */
    void prepare(Simulation sim, CheckpointOptions.Saver saver) throws IOException {
        if (run.checkpoints.file != null) {
            claim(run.checkpoints.file, file -> saver.save(sim));
        }
        for (Outputs each : fields) {
            for (Path file : each.files) {
                claim(file, each.prepare(file, sim, run.lastStep(sim), run.commandLine()));
            }
        }
        tables.forEach((named, name) -> claim(named, file -> TableFiles.save(sim.series(name), file)));
        if (run.trace.file != null) {
            claim(run.trace.file, file -> run.trace.save());
        }
    }

    private void claim(Path file, Outputs.Writer writer) {
        if (writers.putIfAbsent(file.normalize(), writer) != null) {
            throw new IllegalArgumentException(file + " is named for two outputs");
        }
    }

    /** Writes a snapshot: the present contents of one output, under another name. */
    void writeAs(Path file, Path other) throws IOException {
        Objects.requireNonNull(writers.get(file.normalize())).write(other);
    }

    /** Returns the exit status. */
    int write() {
        int status = 0;
        for (Map.Entry<Path, Outputs.Writer> writer : writers.entrySet()) {
            try {
                writer.getValue().write(writer.getKey());
                run.err().println("wrote " + writer.getKey());
            } catch (IOException | IllegalArgumentException | IllegalStateException e) {
                Failures.report(e, run.err());
                status = Failures.FAILED_RUN;
            }
        }
        return status;
    }
}
