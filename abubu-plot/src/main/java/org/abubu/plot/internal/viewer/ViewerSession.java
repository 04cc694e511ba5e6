package org.abubu.plot.internal.viewer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.ShaderException;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Names;
import org.abubu.plot.internal.viewer.Notices.Topic;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** The simulation in the window, and the user's actions on it. An action that fails becomes a notice. */
final class ViewerSession {
    /** By default a light model is slowed, so that its planned run lasts about this long. */
    private static final double SECONDS_OF_A_RUN = 12;

    /** Looking for non-finite values costs several steps, which is too much for each frame. */
    private static final double SECONDS_UNCHECKED = 2;

    final Notices notices = new Notices();
    final Pacer pacer;

    private final ViewerSetup setup;
    private final Gpu gpu;
    private final FileWatch watch = new FileWatch();

    private Simulation sim;
    private List<Parameter> parameters;
    private List<Preset> presets;
    private @Nullable Preset preset;
    private long lastStep;
    private final boolean resumed;
    private boolean restarted;
    private boolean paused;
    private boolean failed;
    private boolean unchecked;
    private double checkedAt;
    private int revision;

    /** A mistake at the start is thrown, since there is nothing to show yet. */
    ViewerSession(Gpu gpu, ViewerSetup setup) throws IOException {
        this.gpu = gpu;
        this.setup = setup;
        boolean fixed = setup.framesPerSecond > 0;
        pacer = new Pacer(fixed ? setup.framesPerSecond : gpu.isSoftware() ? 30 : 60, fixed);
        watch.add(setup.files);

        sim = start(setup.scenario, setup.settings, null);
        resumed = sim.steps() > 0;
        lastStep = setup.lastStep.applyAsLong(sim);
        parameters = setup.scenario.parameters();
        presets = setup.scenario.presets();
        preset = setup.settings.preset().map(this::presetNamed).orElse(null);
        chooseSpeed();
    }

    private void chooseSpeed() {
        pacer.restart();
        if (setup.framesPerSecond == 0) {
            double share = pacer.period() / SECONDS_OF_A_RUN;
            pacer.want(Math.round(sim.plannedSteps().orElse(Long.MAX_VALUE) * share));
        }
    }

    Simulation sim() {
        return sim;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    /** Returns a number that changes whenever the picture may have changed. */
    int revision() {
        return revision;
    }

    void redraw() {
        revision++;
    }

    boolean isPaused() {
        return paused;
    }

    boolean hasFailed() {
        return failed;
    }

    boolean isRunning() {
        return !paused && !failed && !sim.isFinished();
    }

    /** Returns whether the run has come to the end that the program asked for. */
    boolean isAtEnd() {
        return sim.steps() >= lastStep || sim.isFinished();
    }

    void togglePause() {
        paused = !paused && !failed;
        failed = false;
        settle();
        if (sim.steps() >= lastStep) {
            lastStep = Long.MAX_VALUE;
        }
    }

    /** Takes one frame's steps, and returns their number. */
    long advance() {
        long before = sim.steps();
        long count = Math.min(pacer.steps(), before <= lastStep ? lastStep - before : Long.MAX_VALUE);
        double start = Pacer.now();
        take(count, count == lastStep - before || start - checkedAt > SECONDS_UNCHECKED);
        long taken = sim.steps() >= before ? sim.steps() - before : count;
        pacer.stepped(taken, Pacer.now() - start);
        paused = sim.steps() == lastStep;
        return taken;
    }

    void singleStep() {
        paused = true;
        take(1, true);
    }

    private void take(long count, boolean checked) {
        revision++;
        unchecked = !checked;
        checkedAt = checked ? Pacer.now() : checkedAt;
        if (setup.closeAtEnd) {
            steps(count, checked); // Nobody may be there to read a notice.
        } else {
            failed = !notices.attempt(Topic.RUN, () -> steps(count, checked));
            unchecked &= !failed;
        }
    }

    private void steps(long count, boolean checked) {
        if (checked) {
            sim.advance(count);
        } else {
            sim.advanceUnchecked(count);
        }
        gpu.finish();
    }

    /** Checks the latest steps for non-finite values, while the state is still as they left it. */
    private void settle() {
        if (unchecked) {
            take(0, true);
        }
    }

    /** Returns the work done since the start, in {@link #workUnit}. */
    double work() {
        return sim.work().values().stream().findFirst().orElse((double) sim.steps() * (double) sim.odesPerStep());
    }

    String workUnit() {
        return sim.work().keySet().stream().findFirst().orElse("ODEs");
    }

    /** Changes how the simulation is shown. */
    void adjust(Notices.Action action) {
        revision++;
        notices.attempt(Topic.CONTROL, action);
    }

    /** Changes the simulation, and returns whether that went well. */
    boolean change(Notices.Action action) {
        settle();
        revision++;
        long before = sim.steps();
        boolean wasFinished = sim.isFinished();
        boolean done = notices.attempt(Topic.CONTROL, action);
        if (sim.steps() < before) {
            restarted = true;
            recover();
        }
        if (wasFinished) {
            pacer.restart(); // A fractal's last steps are far cheaper than its first.
        }
        return done;
    }

    private void recover() {
        failed = false;
        notices.clear(Topic.RUN);
        if (sim.plannedSteps().isEmpty()) {
            pacer.restart();
        }
    }

    boolean set(Parameter parameter, Object value) {
        boolean done = change(() -> sim.set(parameter, value));
        if (done && parameter.effect() == Parameter.Effect.REBUILDS) {
            pacer.restart();
            watch.add(Core.shaderFiles(sim.gpu()));
        }
        return done;
    }

    void reset() {
        if (change(sim::reset)) {
            recover();
        }
    }

    @Nullable
    Preset preset() {
        return preset;
    }

    List<String> presetNames() {
        return presets.stream().map(Preset::name).toList();
    }

    private Preset presetNamed(String name) {
        List<String> names = presetNames();
        return presets.get(names.indexOf(Names.require("preset", name, names)));
    }

    /** Starts again with a preset's values and grid, and with the defaults for the rest. */
    void choosePreset(String name) {
        change(() -> {
            Preset chosen = presetNamed(name);
            Settings settings = setup.settings.withPreset(name);
            for (Parameter parameter : parameters) {
                settings = settings.with(parameter.name(), startingValue(chosen, parameter));
            }
            adopt(start(sim.scenario(), settings, null), chosen);
        });
    }

    /** Goes to a checkpoint, and pauses there. A file that does not fit changes nothing. */
    void load(String file) {
        change(() -> {
            Checkpoint saved = Checkpoint.read(Path.of(file));
            Preset itsPreset = saved.settingsFor(sim.scenario())
                    .preset()
                    .filter(presetNames()::contains)
                    .map(this::presetNamed)
                    .orElse(null);
            adopt(start(sim.scenario(), setup.settings, saved), itsPreset);
            paused = true;
            notices.tell("loaded " + file + ", at step " + sim.steps());
        });
    }

    /** Returns whether the window opened on a saved run, and now shows a run that does not continue that one. */
    boolean hasLeftItsRun() {
        return resumed && restarted;
    }

    void save(Path file) throws IOException {
        settle();
        Checkpoint.save(sim, file, setup.notes);
        notices.tell("wrote " + file);
    }

    private Simulation start(Scenario scenario, Settings settings, @Nullable Checkpoint saved) throws IOException {
        Simulation fresh = Simulation.start(gpu, scenario, settings);
        // Every parameter has a control, and moving one must never stop the run for being unread.
        scenario.parameters().forEach(fresh::text);
        try {
            setup.onStart.accept(fresh);
            if (saved != null) {
                saved.restore(fresh);
            }
        } catch (IOException | RuntimeException e) {
            fresh.close();
            throw e;
        }
        watch.add(Core.shaderFiles(fresh.gpu()));
        return fresh;
    }

    private void adopt(Simulation fresh, @Nullable Preset itsPreset) {
        sim.close();
        sim = fresh;
        restarted = true;
        preset = itsPreset;
        recover();
        chooseSpeed();
    }

    private static Object startingValue(@Nullable Preset preset, Parameter parameter) {
        Map<String, Object> values = preset == null ? Map.of() : preset.values();
        return values.getOrDefault(parameter.name(), parameter.defaultValue());
    }

    /** Returns the value that the preset or the scenario gives a parameter. */
    Object startingValue(Parameter parameter) {
        return startingValue(preset, parameter);
    }

    boolean isChanged(Parameter parameter) {
        Object start = startingValue(parameter);
        return !start.equals(start instanceof Double ? (Object) sim.get(parameter) : sim.text(parameter));
    }

    /** Returns the options of the command that give the present preset and values. */
    List<String> options() {
        List<String> words = new ArrayList<>();
        if (preset != null) {
            words.addAll(List.of("--preset", preset.name()));
        }
        for (Parameter parameter : parameters.stream().filter(this::isChanged).toList()) {
            words.addAll(List.of("--set", parameter.name() + "=" + sim.text(parameter)));
        }
        return words;
    }

    /** Reloads the scenario if one of its files has been saved, after {@code prepare}. Returns whether it did. */
    boolean reloadIfSaved(Runnable prepare) {
        Path saved = watch.poll().orElse(null);
        if (saved == null) {
            return false;
        }
        settle();
        prepare.run();
        revision++;
        if (notices.attempt(Topic.FILES, this::reload)) {
            recover();
            pacer.restart();
            notices.tell("reloaded " + saved.getFileName());
        }
        return true;
    }

    private void reload() {
        try {
            Scenario scenario = read();
            sim.reload(scenario);
            parameters = scenario.parameters();
            presets = scenario.presets();
        } catch (ShaderException e) {
            watchCulprit(e.file());
            throw e;
        }
        watch.add(Core.shaderFiles(sim.gpu()));
        if (sim.plannedSteps().isEmpty()) {
            sim.reset(); // A finished picture would not show the edit.
        }
    }

    /** The mistake may be in a newly included file, which no working solver names. */
    private void watchCulprit(String name) {
        if (new File(name).isFile()) {
            watch.add(List.of(Path.of(name).toAbsolutePath().normalize()));
        }
    }

    private Scenario read() {
        try {
            return setup.reader.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new AbubuException(String.valueOf(e.getMessage()), e);
        }
    }
}
