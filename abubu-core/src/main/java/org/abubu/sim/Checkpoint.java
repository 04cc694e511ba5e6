package org.abubu.sim;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.abubu.Grid;
import org.abubu.internal.io.ArchiveReader;
import org.abubu.internal.io.ArchiveWriter;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Version;

/**
 * A run saved in one file: its state, parameters, grid, step and seed, and the measurements in progress. On the same
 * device, a run that is resumed equals an unbroken one bit for bit.
 *
 * <pre>{@code
 * Checkpoint.save(sim, file);
 * ...
 * Checkpoint saved = Checkpoint.read(file);
 * Simulation sim = Simulation.start(gpu, scenario, saved.settingsFor(scenario));
 * sim.observe(maps);   // the same measurements as before, to carry them on
 * saved.restore(sim);
 * }</pre>
 *
 * <p>An instance is immutable and holds no state itself: {@link #restore} reads that from the file.
 */
public final class Checkpoint {
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private final Path file;
    private final String text;
    private final Manifest manifest;
    private final Grid startGrid;
    private final Grid grid;

    private Checkpoint(Path file, ArchiveReader in) throws IOException {
        this.file = file;
        text = in.text(Manifest.ENTRY);
        int format = JSON.fromJson(text, Manifest.Start.class).format;
        if (format > Manifest.FORMAT) {
            throw new IOException(file + ": is a checkpoint of format " + format + ", from a newer version; this one, "
                    + Version.TEXT + ", reads formats up to " + Manifest.FORMAT);
        }
        manifest = JSON.fromJson(text, Manifest.class);
        manifest.check();
        in.verify();
        startGrid = StoredGrid.read(in, "startGrid", manifest.startGrid);
        grid = manifest.grid == null ? startGrid : StoredGrid.read(in, "grid", manifest.grid);
    }

    /** Saves a simulation, whole or not at all: a failure or a kill leaves the earlier file as it was. */
    public static void save(Simulation sim, Path file) throws IOException {
        save(sim, file, Map.of());
    }

    /** As {@link #save(Simulation, Path)}, with texts of your own, which {@link #notes} returns. */
    public static void save(Simulation sim, Path file, Map<String, String> notes) throws IOException {
        Engine engine = sim.engine();
        engine.checkSettled("saved");
        Definition definition = engine.definition;
        if (definition.states.isEmpty() && definition.writableFields().isEmpty()) {
            throw new IllegalStateException(definition.name + " declares no state, and so cannot be saved");
        }
        Manifest manifest = describe(engine);
        manifest.notes.putAll(notes);
        if (definition.origins != null) {
            manifest.origins.putAll(definition.origins.texts());
        }
        AtomicFiles.removeDrafts(file);
        AtomicFiles.writeDurably(file, stream -> {
            ArchiveWriter out = new ArchiveWriter(stream);
            manifest.startGrid = StoredGrid.write(out, "startGrid", definition.startGrid);
            if (!definition.grid.equals(definition.startGrid)) {
                manifest.grid = StoredGrid.write(out, "grid", definition.grid);
            }
            manifest.state = StoredState.write(out, "state", definition.states, Map.of());
            for (Map.Entry<String, Output> field : definition.writableFields().entrySet()) {
                manifest.fields.put(
                        field.getKey(), StoredState.writeField(out, field.getKey(), field.getValue().field));
            }
            for (Observation observation : definition.observations) {
                Manifest.Part part = StoredState.write(
                        out, "observers/" + manifest.observers.size(), observation.states, observation.tables());
                part.signature = observation.signature();
                manifest.observers.add(part);
            }
            out.text(Manifest.ENTRY, JSON.toJson(manifest));
            out.finish();
        });
    }

    private static Manifest describe(Engine engine) {
        Definition definition = engine.definition;
        Manifest manifest = new Manifest();
        manifest.format = Manifest.FORMAT;
        manifest.version = Version.TEXT;
        manifest.scenario = definition.name;
        manifest.step = engine.steps;
        manifest.timeStep = definition.timeStep;
        manifest.timeStepGiven = engine.settings.timeStep > 0;
        manifest.sampleInterval = engine.settings.sampleInterval;
        manifest.seed = engine.settings.seed;
        manifest.ownStart = engine.settings.usesOwnStart();
        manifest.preset = engine.settings.preset().orElse(null);
        manifest.parameters.putAll(definition.values.texts());
        manifest.choices.putAll(definition.choices);
        return manifest;
    }

    /**
     * Reads a file's description, and checks all of it against its checksums.
     *
     * @throws IOException if it is no checkpoint, is cut short or damaged, or is of a newer format
     */
    public static Checkpoint read(Path file) throws IOException {
        try (ArchiveReader in = new ArchiveReader(file)) {
            return new Checkpoint(file, in);
        } catch (ZipException | EOFException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    private static IOException damaged(Path file, Exception cause) {
        String detail = cause instanceof IOException ? cause.getMessage() : "its description does not fit the format";
        return new IOException(file + ": is cut short, damaged or not a checkpoint (" + detail + ")", cause);
    }

    /** Returns the texts that were saved with it. */
    public Map<String, String> notes() {
        return Collections.unmodifiableMap(manifest.notes);
    }

    /**
     * Returns the settings on which the run stood: its preset, parameters, grid, time step and seed.
     *
     * @throws IOException if they do not fit the scenario, as when the file is another's
     */
    public Settings settingsFor(Scenario scenario) throws IOException {
        Settings settings = settings();
        try {
            Values.of(scenario, settings);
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

    private Settings settings() {
        Settings settings =
                Settings.defaults().withGrid(startGrid).withSeed(manifest.seed).resuming(manifest.choices);
        settings = manifest.preset == null ? settings : settings.withPreset(manifest.preset);
        settings = manifest.ownStart ? settings : settings.atRest();
        settings = manifest.timeStepGiven ? settings.withTimeStep(manifest.timeStep) : settings;
        settings = manifest.sampleInterval > 0 ? settings.withSampleInterval(manifest.sampleInterval) : settings;
        settings.values.putAll(manifest.parameters); // This copy is fresh. Settings.with would make one for each.
        return settings;
    }

    /**
     * Puts a simulation of the same scenario where the saved one stood. It is rebuilt first, unless it was started on
     * {@link #settingsFor}. Each of its observers that was also saved carries on, and the others start afresh.
     *
     * <p>If the scenario now lays out its state in another way, as it may on another device, it continues from the
     * saved fields, and a warning says that the last digits may differ.
     *
     * @throws IOException if the file is another scenario's or has changed since it was read, or if a model's equations
     *     or the values in its file have been edited
     */
    public void restore(Simulation sim) throws IOException {
        Engine engine = sim.engine();
        if (!engine.definition.name.equals(manifest.scenario)) {
            throw new IOException(
                    file + ": is a checkpoint of " + manifest.scenario + ", not of " + engine.definition.name);
        }
        Origins origins = engine.definition.origins;
        List<String> edits = origins == null ? List.of() : origins.changesSince(manifest.origins);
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
            Definition definition = engine.definition;
            if (!definition.writableFields().keySet().equals(manifest.fields.keySet())) {
                throw new IOException(file + ": has the fields " + manifest.fields.keySet() + ", but " + definition.name
                        + " now has " + definition.writableFields().keySet());
            }
            engine.jumpTo(manifest.step, grid);
            restoreState(in, definition);
            restoreObservers(in, definition);
        } catch (ZipException | EOFException e) {
            throw damaged(file, e);
        }
    }

    private void adoptSettings(Engine engine) throws IOException {
        Manifest now = describe(engine);
        try {
            if (!now.parameters.equals(manifest.parameters)
                    || !(now.choices.equals(manifest.choices) || engine.settings.choices.equals(manifest.choices))
                    || !engine.definition.startGrid.equals(startGrid)
                    || now.seed != manifest.seed
                    || now.ownStart != manifest.ownStart) {
                engine.restart(settings());
            }
            if (engine.definition.timeStep != manifest.timeStep) {
                engine.restart(settings().withTimeStep(manifest.timeStep));
            }
        } catch (IllegalArgumentException e) {
            throw misfit(e);
        }
    }

    private void restoreState(ArchiveReader in, Definition definition) throws IOException {
        boolean exact = definition.states.shape().equals(manifest.state.states);
        if (exact) {
            StoredState.read(in, "state", manifest.state, definition.states, Map.of());
        } else if (manifest.fields.isEmpty()) {
            throw new IOException(file + ": holds the state " + manifest.state.states + ", but " + definition.name
                    + " now has " + definition.states.shape());
        }
        for (Map.Entry<String, String> field : manifest.fields.entrySet()) {
            boolean same = StoredState.settleField(
                    in, field.getKey(), field.getValue(), definition.output(field.getKey()).field);
            exact &= same || definition.states.isEmpty();
        }
        if (!exact) {
            System.getLogger("org.abubu")
                    .log(
                            System.Logger.Level.WARNING,
                            file + ": its state is laid out in another way, so the run goes on from its fields, and"
                                    + " may differ from an unbroken one in the last digits");
        }
    }

    private void restoreObservers(ArchiveReader in, Definition definition) throws IOException {
        List<Observation> waiting = new ArrayList<>(definition.observations);
        waiting.forEach(observation -> observation.starts.forEach(Runnable::run));
        for (int i = 0; i < manifest.observers.size(); i++) {
            Manifest.Part part = manifest.observers.get(i);
            for (Observation observation : waiting) {
                if (observation.signature().equals(part.signature) && observation.adaptTo(part.states)) {
                    StoredState.read(in, "observers/" + i, part, observation.states, observation.tables());
                    waiting.remove(observation);
                    break;
                }
            }
        }
    }
}
