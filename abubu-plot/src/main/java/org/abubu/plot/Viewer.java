package org.abubu.plot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.abubu.Gpu;
import org.abubu.GpuUnavailableException;
import org.abubu.Window;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.viewer.RateMeter;
import org.abubu.plot.internal.viewer.ShutdownDelay;
import org.abubu.plot.internal.viewer.ViewerLoop;
import org.abubu.plot.internal.viewer.ViewerSetup;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.abubu.view.Plot3D;

/**
 * A window in which any {@link Scenario} runs, with controls made from its parameters, a mouse that touches the field,
 * and a reload whenever one of its shader files is saved:
 *
 * <pre>{@code
 * Viewer.of(new GrayScott()).show();
 * }</pre>
 *
 * <p>On macOS, call {@link #show} on the main thread of a JVM started with {@code -XstartOnFirstThread}.
 *
 * <p>A viewer is for one thread. {@link #show} opens a Gpu of its own there, calls the scenario and all actions on it,
 * and frees everything before it returns.
 */
public final class Viewer {
    private static final int WIDTH = 1120;
    private static final int HEIGHT = 720;

    private final ViewerSetup setup;
    private Gpu.Builder device = Gpu.builder();
    private RateMeter meter = new RateMeter();

    private Viewer(Scenario scenario) {
        setup = new ViewerSetup(scenario, plot -> plot instanceof Figure figure ? figure.renderer : null);
    }

    /** Prepares a viewer. Nothing opens before {@link #show}. */
    public static Viewer of(Scenario scenario) {
        return new Viewer(scenario);
    }

    /** Sets the window's title, which also starts the names of screenshots and recordings. */
    public Viewer title(String title) {
        setup.title = title;
        return this;
    }

    /** Sets the preset, the values and the grid to start with. */
    public Viewer settings(Settings settings) {
        setup.settings = settings;
        return this;
    }

    /** Sets the requirements for the display's device. */
    public Viewer device(Gpu.Builder choice) {
        device = choice;
        return this;
    }

    /** Starts by showing this field, in place of the scenario's main picture. */
    public Viewer field(String name) {
        setup.field = name;
        return this;
    }

    /**
     * Starts by showing a view or a series of the scenario's, or {@code surface}, {@code volume},
     * {@code space-time}, {@code trace}, {@code phase} or {@code channels}. The last two may name their fields, as in
     * {@code phase=u,v}.
     */
    public Viewer view(String name) {
        setup.view = name;
        return this;
    }

    /**
     * Starts with a sheet's surface or a volume seen from these angles: see {@link Figure#camera}, {@link
     * Plot3D#camera}.
     */
    public Viewer camera(double azimuth, double elevation) {
        setup.camera = new double[] {azimuth, elevation};
        return this;
    }

    /** Starts with this colormap in place of the scenario's. */
    public Viewer colormap(Colormap colormap) {
        setup.colormap = colormap;
        return this;
    }

    /** Starts with this range for the first field shown. */
    public Viewer range(double low, double high) {
        setup.range = new double[] {low, high};
        return this;
    }

    /** Starts with a range that follows the values of the first field shown. */
    public Viewer autoRange() {
        setup.range = new double[0];
        return this;
    }

    /** Runs an action on each plot of a volume before it is first shown, to give it a camera, cuts or filaments. */
    public Viewer onVolume(BiConsumer<Simulation, Plot3D> action) {
        setup.onVolume = action;
        return this;
    }

    /** Starts with a probe at a cell. */
    public Viewer probe(int... cell) {
        setup.probe = cell.clone();
        return this;
    }

    /**
     * Runs an action on the simulation at step 0, such as adding an observer, and again each time a preset is chosen.
     */
    public Viewer onStart(Consumer<Simulation> action) {
        setup.onStart = action;
        return this;
    }

    /**
     * Watches the file that the scenario was made from. When it or a shader is saved, {@code reader} makes the scenario
     * again, and the run goes on from its present state. Shader files are watched without this.
     */
    public Viewer watch(Path file, Callable<Scenario> reader) {
        setup.files.add(file);
        setup.reader = reader;
        return this;
    }

    /**
     * Saves a checkpoint when the window closes. If the window opened on a saved run and the user then started again, an
     * existing file is kept, and the checkpoint gets a new name.
     */
    public Viewer saveOnClose(Path checkpoint) {
        setup.savedOnClose = checkpoint;
        return this;
    }

    /** Gives the notes of each checkpoint that the viewer saves. */
    public Viewer checkpointNotes(Map<String, String> notes) {
        setup.notes = Map.copyOf(notes);
        return this;
    }

    /** Gives the first words of the printed command line. The viewer adds {@code --preset}, {@code --set} and such. */
    public Viewer command(List<String> words) {
        setup.command = List.copyOf(words);
        return this;
    }

    /** Pauses at a step, which the function computes when the simulation starts: {@code sim -> sim.stepAt(500)}. */
    public Viewer pauseAt(ToLongFunction<Simulation> step) {
        setup.lastStep = step;
        setup.closeAtEnd = false;
        return this;
    }

    /** Closes the window at a step, or sooner if the scenario finishes. A run that fails then throws from show. */
    public Viewer closeAt(ToLongFunction<Simulation> step) {
        setup.lastStep = step;
        setup.closeAtEnd = true;
        return this;
    }

    /** Fixes the frame rate, from 1 to 240, and fills each frame with as many steps as fit. */
    public Viewer frameRate(double framesPerSecond) {
        if (!(framesPerSecond >= 1 && framesPerSecond <= 240)) {
            throw new IllegalArgumentException(
                    "the frame rate must be from 1 to 240 a second, not " + Numbers.text(framesPerSecond));
        }
        setup.framesPerSecond = framesPerSecond;
        return this;
    }

    /**
     * Opens the window, starts running, and returns when the window is closed. A mistake at the start is thrown; later
     * ones are shown in the window and printed to standard error. Ctrl-C or SIGTERM closes the window, and saves what
     * closing saves, before the JVM exits.
     *
     * @throws GpuUnavailableException if there is no display
     * @throws UncheckedIOException if the checkpoint of {@link #saveOnClose} cannot be written
     */
    public void show() {
        try (ShutdownDelay shutdown = new ShutdownDelay()) {
            try (Window window = device.window(setup.title, WIDTH, HEIGHT)) {
                meter = ViewerLoop.run(window, setup, shutdown);
            } catch (IOException e) {
                if (shutdown.isSignalled()) { // The JVM may halt before a caller can report it.
                    System.err.println(e.getMessage());
                }
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }

    /** Returns the steps of the last {@link #show} over the wall time that it spent running, drawing included. */
    public double stepsPerSecond() {
        return meter.stepsPerSecond();
    }

    /** Returns the frames of the last {@link #show} over the same time. */
    public double framesPerSecond() {
        return meter.framesPerSecond();
    }
}
