package org.abubu.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.internal.checkpoint.CheckpointReader;

/**
 * A run saved in one file: its state, parameters, grid, step and seed, and the measurements in progress. On the same
 * device, a run that is resumed equals an unbroken run bit for bit.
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
 * <p>An instance is immutable and does not hold the state: {@link #restore} reads the state from the file.
 */
public final class Checkpoint {
    private final CheckpointReader reader;

    private Checkpoint(CheckpointReader reader) {
        this.reader = reader;
    }

    /**
     * Saves a simulation, whole or not at all: a failure or a kill leaves the earlier file as it was. Saving again to
     * the same file writes only the new rows of long tables.
     *
     * @throws IOException if the file cannot be written, or another run is writing it
     */
    public static void save(Simulation sim, Path file) throws IOException {
        save(sim, file, Map.of());
    }

    /** As {@link #save(Simulation, Path)}, with texts of your own, which {@link #notes} returns. */
    public static void save(Simulation sim, Path file, Map<String, String> notes) throws IOException {
        sim.checkpoints().save(file, notes);
    }

    /**
     * Reads a file's description, and checks the whole file against its checksums.
     *
     * @throws IOException if the file is not a checkpoint, is cut short or damaged, or is of a newer format
     */
    public static Checkpoint read(Path file) throws IOException {
        return new Checkpoint(CheckpointReader.open(file));
    }

    /** Returns the number of steps that the run had taken. */
    public long steps() {
        return reader.steps();
    }

    /** Returns the texts that were saved with the run. */
    public Map<String, String> notes() {
        return reader.notes();
    }

    /**
     * Returns the settings of the saved run: its preset, parameters, grid, time step and seed.
     *
     * @throws IOException if the settings do not fit the scenario, as when another scenario wrote the file
     */
    public Settings settingsFor(Scenario scenario) throws IOException {
        return new Settings(reader.settingsFor(new ScenarioAdapter(scenario)));
    }

    /**
     * Gives a simulation of the same scenario the saved state. The simulation is rebuilt first, unless it was started
     * on {@link #settingsFor}. An observer that was saved carries on, and any other observer starts afresh.
     *
     * <p>If the scenario now lays out its state in another way, as it may on another device, the run continues from
     * the saved fields, and a warning says that the last digits may differ.
     *
     * @throws IOException if the file is another scenario's or has changed since it was read, or if a model's equations
     *     or the values in its file have been edited
     */
    public void restore(Simulation sim) throws IOException {
        reader.restore(sim.engine());
    }
}
