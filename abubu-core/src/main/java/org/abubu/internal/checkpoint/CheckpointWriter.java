package org.abubu.internal.checkpoint;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.Field;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.io.ArchiveWriter;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Version;

/** Writes a run to a checkpoint file. */
public final class CheckpointWriter {
    private CheckpointWriter() {}

    /** Saves the run whole or not at all. */
    public static void save(Engine engine, Path file, Map<String, String> notes) throws IOException {
        engine.loop.checkSettled("saved");
        Definition run = engine.definition;
        if (run.states.isEmpty() && run.writableFields().isEmpty()) {
            throw new IllegalStateException(run.name + " declares no state, and so cannot be saved");
        }
        Manifest manifest = describe(run, engine.loop.steps());
        manifest.notes.putAll(notes);
        AtomicFiles.removeDrafts(file);
        AtomicFiles.writeDurably(file, stream -> write(run, manifest, new ArchiveWriter(stream)));
    }

    private static Manifest describe(Definition run, long step) {
        Manifest manifest = new Manifest();
        manifest.format = Manifest.FORMAT;
        manifest.version = Version.TEXT;
        manifest.scenario = run.name;
        manifest.step = step;
        manifest.timeStep = run.timeStep.dt();
        manifest.timeStepGiven = run.settings.timeStep > 0;
        manifest.sampleInterval = run.settings.sampleInterval;
        manifest.seed = run.settings.seed;
        manifest.ownStart = run.settings.usesOwnStart();
        manifest.preset = run.settings.preset;
        manifest.parameters = run.values.texts();
        manifest.choices = run.choices;
        manifest.origins = run.sources == null ? Map.of() : run.sources.texts();
        return manifest;
    }

    private static void write(Definition run, Manifest manifest, ArchiveWriter out) throws IOException {
        manifest.startGrid = StoredGrid.write(out, "startGrid", run.startGrid);
        manifest.grid = run.grid.equals(run.startGrid) ? null : StoredGrid.write(out, "grid", run.grid);
        manifest.state = StoredState.write(out, "state", run.states, Map.of());
        for (Map.Entry<String, Field> field : run.writableFields().entrySet()) {
            manifest.fields.put(field.getKey(), StoredState.writeField(out, field.getKey(), field.getValue()));
        }
        for (ObservationState observation : run.observations) {
            String folder = "observers/" + manifest.observers.size();
            Manifest.Part part = StoredState.write(out, folder, observation.states, observation.tables);
            part.signature = observation.signature();
            manifest.observers.add(part);
        }
        out.text(Manifest.ENTRY, Manifest.JSON.toJson(manifest));
        out.finish();
    }
}
