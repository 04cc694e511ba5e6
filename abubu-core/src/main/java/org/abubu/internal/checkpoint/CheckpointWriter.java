package org.abubu.internal.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.io.ArchiveWriter;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileClaim;
import org.abubu.internal.spi.support.Version;
import org.jspecify.annotations.Nullable;

/**
 * Writes the checkpoints of one run. Format 1 writes every row of every table at each save, which would make a run with
 * frequent saves slower and slower. So format 2 is used once the tables are a noticeable part of the file.
 */
public final class CheckpointWriter {
    private static final long MOST_TABLE_BYTES_AT_FIRST = 16 << 20;
    private static final long MOST_TABLE_BYTES_AGAIN = 64 << 10;

    /** Java cannot read a zip of over 4 GB that has other bytes before it. */
    private static final long MOST_STATE_BYTES_AFTER_ROWS = 1L << 31;

    private final Engine engine;
    private AlternatingFiles files = new AlternatingFiles();
    private @Nullable Path lastFile;
    private @Nullable Gpu lastScope;
    private long stateBytes;

    public CheckpointWriter(Engine engine) {
        this.engine = engine;
    }

    /** Saves the run whole or not at all. */
    @SuppressWarnings("try") // The claim is only held.
    public void save(Path file, Map<String, String> notes) throws IOException {
        engine.loop.checkSettled("saved");
        Definition run = engine.definition;
        if (run.states.isEmpty() && run.writableFields().isEmpty()) {
            throw new IllegalStateException(run.name + " declares no state, and so cannot be saved");
        }
        // Tables come first: reading a table fetches its last rows, which may change the state.
        List<SeriesRows> tables = run.observations.stream()
                .flatMap(each -> each.tables.values().stream())
                .toList();
        long tableBytes = tables.stream()
                .mapToLong(table -> 8L * table.size() * table.columns.size())
                .sum();
        Manifest manifest = describe(run, engine.loop.steps());
        manifest.notes.putAll(notes);
        try (FileClaim claim = FileClaim.take(file)) {
            long most =
                    isFirstSave(file) ? MOST_TABLE_BYTES_AT_FIRST : Math.max(MOST_TABLE_BYTES_AGAIN, stateBytes / 16);
            if (tableBytes <= most || stateBytes > MOST_STATE_BYTES_AFTER_ROWS || AtomicFiles.isStream(file)) {
                AtomicFiles.writeDurably(file, out -> write(run, manifest, null, out));
                stateBytes = Files.size(file);
            } else {
                deleteSpareWith(run.scope);
                stateBytes = files.save(file, tables, (rows, out) -> write(run, manifest, rows, out));
            }
        } catch (IOException e) {
            throw AtomicFiles.failure(file, e);
        }
    }

    /** Before the first save under a name, removes what killed runs left beside that file. */
    private boolean isFirstSave(Path file) throws IOException {
        Path target = AtomicFiles.target(file);
        if (target.equals(lastFile)) {
            return false;
        }
        files.deleteSpare();
        files = new AlternatingFiles();
        AtomicFiles.removeDrafts(file);
        lastFile = target;
        return true;
    }

    private void deleteSpareWith(Gpu scope) {
        if (!scope.equals(lastScope)) {
            lastScope = scope;
            Core.onClose(scope, () -> files.deleteSpare());
        }
    }

    private static Manifest describe(Definition run, long step) {
        Manifest manifest = new Manifest();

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

    /** Writes the zip. It holds the tables too, unless their rows come before it. */
    private static void write(Definition run, Manifest manifest, Manifest.@Nullable Log rows, OutputStream stream)
            throws IOException {
        ArchiveWriter out = new ArchiveWriter(stream);
        manifest.format = rows == null ? 1 : 2;
        manifest.tables = rows;
        manifest.startGrid = StoredGrid.write(out, "startGrid", run.startGrid);
        manifest.grid = run.grid.equals(run.startGrid) ? null : StoredGrid.write(out, "grid", run.grid);
        manifest.motions = run.motions().save();
        manifest.state = StoredState.write(out, "state", run.states);
        for (Map.Entry<String, Field> field : run.writableFields().entrySet()) {
            manifest.fields.put(field.getKey(), StoredState.writeField(out, field.getKey(), field.getValue()));
        }
        for (ObservationState observation : run.observations) {
            String folder = "observers/" + manifest.observers.size();
            Manifest.Part part = StoredState.write(out, folder, observation.states);
            for (Map.Entry<String, SeriesRows> table : observation.tables.entrySet()) {
                part.rows.put(table.getKey(), table.getValue().settled());
                if (rows == null) {
                    StoredState.writeTable(out, folder + "/series/" + table.getKey(), table.getValue());
                }
            }
            part.signature = observation.signature();
            manifest.observers.add(part);
        }
        out.text(Manifest.ENTRY, Manifest.JSON.toJson(manifest));
        out.finish();
    }
}
