package org.abubu.internal.checkpoint;

import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.abubu.Grid;
import org.abubu.internal.engine.Definition;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.engine.SourceFingerprints;
import org.abubu.internal.engine.States;
import org.abubu.internal.io.ArchiveReader;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.settings.ScenarioSpec;
import org.abubu.internal.spi.support.Motions;
import org.abubu.internal.spi.support.Version;

/** Checks a checkpoint file, and restores a run from it. */
public final class CheckpointReader {
    private final Path file;
    private final String text;
    private final Manifest manifest;
    private final Grid startGrid;
    private final Grid grid;

    private CheckpointReader(Path file, ArchiveReader in) throws IOException {
        this.file = file;
        text = in.text(Manifest.ENTRY);
        int format = Manifest.JSON.fromJson(text, Manifest.Start.class).format;
        if (format > Manifest.NEWEST_FORMAT) {
            throw new IOException(file + ": is a checkpoint of format " + format + ", from a newer version; this one, "
                    + Version.TEXT + ", reads formats up to " + Manifest.NEWEST_FORMAT);
        }
        manifest = Manifest.JSON.fromJson(text, Manifest.class);
        manifest.check();
        if (!Motions.fits(manifest.motions)) {
            throw new ZipException("its record of changing parameters is incomplete");
        }
        in.verify();
        if (manifest.tables != null) {
            RowLog.verify(file, manifest.tables);
        }
        startGrid = StoredGrid.read(in, "startGrid", manifest.startGrid);
        grid = manifest.grid == null ? startGrid : StoredGrid.read(in, "grid", manifest.grid);
    }

    public static CheckpointReader open(Path file) throws IOException {
        try (ArchiveReader in = new ArchiveReader(file)) {
            return new CheckpointReader(file, in);
        } catch (ZipException | EOFException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    private static IOException damaged(Path file, Exception cause) {
        String detail = cause instanceof IOException ? cause.getMessage() : "its description does not fit the format";
        return new IOException(file + ": is cut short, damaged or not a checkpoint (" + detail + ")", cause);
    }

    public long steps() {
        return manifest.step;
    }

    public Map<String, String> notes() {
        return Collections.unmodifiableMap(manifest.notes);
    }

    public RunSettings settingsFor(ScenarioSpec scenario) throws IOException {
        RunSettings settings = settings();
        try {
            ParameterValues.of(scenario, settings);
        } catch (IllegalArgumentException e) {
            throw misfit(e);
        }
        return settings;
    }

    private IOException misfit(IllegalArgumentException cause) {
        return new IOException(
                file + ": is a checkpoint of " + manifest.scenario + ", and does not fit this scenario: "
                        + cause.getMessage(),
                cause);
    }

    private RunSettings settings() {
        RunSettings settings = new RunSettings();
        settings.grid = unused -> startGrid;
        settings.seed = manifest.seed;
        settings.preset = manifest.preset;
        settings.atRest = !manifest.ownStart;
        settings.timeStep = manifest.timeStepGiven ? manifest.timeStep : 0;
        settings.sampleInterval = Math.max(0, manifest.sampleInterval);
        settings.choices.putAll(manifest.choices);
        settings.values.putAll(manifest.parameters);
        return settings;
    }

    public void restore(Engine engine) throws IOException {
        if (!engine.definition.name.equals(manifest.scenario)) {
            throw new IOException(
                    file + ": is a checkpoint of " + manifest.scenario + ", not of " + engine.definition.name);
        }
        SourceFingerprints sources = engine.definition.sources;
        List<String> edits = sources == null ? List.of() : sources.changesSince(manifest.origins);
        if (!edits.isEmpty()) {
            throw new IOException(
                    file + ": was computed before " + manifest.scenario + " was edited: " + String.join("; ", edits)
                            + ". Undo the edit or start a new run; to change a parameter from here on, set it when you resume.");
        }
        try (ArchiveReader in = new ArchiveReader(file)) {
            if (!in.text(Manifest.ENTRY).equals(text)) {
                throw new IOException(file + ": has changed since it was read");
            }
            adoptSettings(engine);
            Definition run = engine.definition;
            if (!run.writableFields().keySet().equals(manifest.fields.keySet())) {
                throw new IOException(file + ": has the fields " + manifest.fields.keySet() + ", but " + run.name
                        + " now has " + run.writableFields().keySet());
            }
            if (!JsonParser.parseString(text)
                    .getAsJsonObject()
                    .has("motions")) { // Only the first release leaves it out.
                run.choices.put(Definition.FIRST_READING, "first");
            }
            engine.jumpTo(manifest.step, grid);
            restoreState(in, run);
            restoreObservers(in, run);
            run.motions().restore(manifest.motions);
        } catch (ZipException | EOFException e) {
            throw damaged(file, e);
        }
    }

    private void adoptSettings(Engine engine) throws IOException {
        Definition now = engine.definition;
        try {
            if (!now.values.texts().equals(manifest.parameters)
                    || !(now.choices.equals(manifest.choices) || now.settings.choices.equals(manifest.choices))
                    || !now.startGrid.equals(startGrid)
                    || now.settings.seed != manifest.seed
                    || now.settings.usesOwnStart() != manifest.ownStart) {
                engine.restart(settings().with(copy -> copy.request = now.settings.request));
            }
            if (engine.definition.timeStep.dt() != manifest.timeStep) {
                engine.restart(settings().with(copy -> {
                    copy.timeStep = Checks.positive("the time step", manifest.timeStep);
                    copy.request = now.settings.request;
                }));
            }
        } catch (IllegalArgumentException e) {
            throw misfit(e);
        }
    }

    private void restoreState(ArchiveReader in, Definition run) throws IOException {
        boolean exact = run.states.shape().equals(manifest.state.states);
        if (exact) {
            StoredState.read(in, "state", run.states);
        } else if (manifest.fields.isEmpty()) {
            throw new IOException(file + ": holds the state " + manifest.state.states + ", but " + run.name
                    + " now has " + run.states.shape());
        }
        boolean whole = !exact && StoredState.readBesideFields(in, manifest, run.states);
        for (Map.Entry<String, String> field : manifest.fields.entrySet()) {
            boolean same =
                    StoredState.restoreField(in, field.getKey(), field.getValue(), run.published(field.getKey()).field);
            exact &= same || run.states.isEmpty();
        }
        if (!exact && !whole) {
            String warning = file + ": its state is laid out in another way, so the run goes on from its fields, and"
                    + " may differ from an unbroken one in the last digits";
            System.getLogger("org.abubu").log(System.Logger.Level.WARNING, warning);
        }
    }

    private void restoreObservers(ArchiveReader in, Definition run) throws IOException {
        List<ObservationState> waiting = new ArrayList<>(run.observations);
        waiting.forEach(ObservationState::start);
        for (int i = 0; i < manifest.observers.size(); i++) {
            Manifest.Part part = manifest.observers.get(i);
            for (ObservationState observation : waiting) {
                if (restoreObserver(in, i, part, observation)) {
                    waiting.remove(observation);
                    break;
                }
            }
        }
    }

    /** A measurement may have gained columns since it was saved. They are NaN in the stored rows, and their states start now. */
    private boolean restoreObserver(ArchiveReader in, int number, Manifest.Part part, ObservationState observation)
            throws IOException {
        boolean whole = observation.signature().equals(part.signature);
        int columns = whole ? Integer.MAX_VALUE : observation.olderColumns;
        if (!observation.signature(columns).equals(part.signature)) {
            return false;
        }
        boolean fits = observation.adaptTo(part.states);
        States stored = whole ? observation.states : observation.states.arraysOf(part.states);
        if (!fits && (whole || !stored.shape().equals(part.states))) {
            return false;
        }
        restoreTables(in, number, observation.tables, columns);
        StoredState.read(in, "observers/" + number, stored);
        return true;
    }

    private void restoreTables(ArchiveReader in, int observer, Map<String, SeriesRows> tables, int columns)
            throws IOException {
        Map<String, Integer> stored = manifest.observers.get(observer).rows;
        int earlier = manifest.observers.stream()
                .limit(observer)
                .mapToInt(part -> part.rows.size())
                .sum();
        for (Map.Entry<String, SeriesRows> entry : tables.entrySet()) {
            String name = entry.getKey();
            SeriesRows table = entry.getValue();
            Integer rows = stored.get(name);
            if (rows == null) {
                throw new ZipException("it has no table " + name);
            }
            table.clear();
            int width = Math.min(columns, table.columns.size());
            if (manifest.tables == null) {
                StoredState.readTable(in, "observers/" + observer + "/series/" + name, rows, width, table::addPadded);
            } else {
                int number = earlier + List.copyOf(stored.keySet()).indexOf(name);
                RowLog.read(file, manifest.tables, number, width, table::addPadded);
            }
            if (table.settled() != rows) {
                throw new ZipException("its table " + name + " has " + table.settled() + " of " + rows + " rows");
            }
        }
    }
}
