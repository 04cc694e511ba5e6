package org.abubu.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.AbubuException;
import org.abubu.GpuUnavailableException;
import org.abubu.plot.Viewer;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The interactive viewer. */
final class ViewerOptions {
    /** The options left out of the printed command: the viewer adds them from its state, or they set nothing. */
    private static final Set<String> REPLACED = Set.of(
            "--preset",
            "--set",
            "--field",
            "--view",
            "--colormap",
            "--range",
            "--exit",
            "--json",
            "--checkpoint",
            "--overwrite");

    @Option(names = "--window", description = "Open the interactive viewer. It pauses at --time or --steps.")
    boolean window;

    @Option(names = "--exit", description = "Close the window at the end of the run, and print how fast it went.")
    boolean exit;

    /** A preset or a load starts a later simulation, which is not the resumed one. */
    private boolean started;

    private String device = "";

    /** Shows the run until the user closes the window. */
    void show(RunCommand run, RunFiles files) throws IOException {
        if (!run.outputs.files.isEmpty() || run.trace.file != null || run.measure.namesFiles()) {
            throw new IllegalArgumentException("--window writes no files: leave it out, or in the window press S for a"
                    + " picture and V for a video");
        }
        if (run.checkpoints.every != null) {
            throw new IllegalArgumentException(
                    "--window saves --checkpoint on closing, and takes no --checkpoint-every");
        }
        Scenario scenario = run.scenario();
        files.plan(scenario);
        Viewer viewer = Viewer.of(scenario)
                .title(run.job.name(run.target))
                .settings(run.settings(scenario))
                .device(run.device.builder())
                .onStart(sim -> prepare(sim, run))
                .onVolume((sim, plot) -> run.outputs.picture.volume.apply(plot, sim, run.lastStep(sim)))
                .checkpointNotes(files.notes())
                .command(command(run));
        configure(viewer, run);
        configure(viewer, run.outputs.picture);
        try {
            viewer.show();
        } catch (GpuUnavailableException e) {
            throw new AbubuException(
                    e.getMessage() + "\nWithout --window no display is needed: --out FILE.png"
                            + " saves a picture, --out FILE.mp4 a video, and --trace FILE.csv one cell's values.",
                    e);
        }
        summarise(viewer, run);
    }

    private void prepare(Simulation sim, RunCommand run) {
        PictureOptions picture = run.outputs.picture;
        if (sim.grid().dimensions() != 3) {
            picture.volume.checkFlat(sim.grid(), picture.asksForSurface());
        }
        if (!started) {
            run.trace.attach(sim);
        }
        run.measure(sim);
        if (!started && run.resumed != null) {
            try {
                run.resumed.restore(sim);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
        started = true;
        device = sim.device();
    }

    private void configure(Viewer viewer, RunCommand run) {
        if (run.job.classpath == null
                && (ModelOptions.isModelFile(Path.of(run.target)) || FlameFiles.isFlameFile(Path.of(run.target)))) {
            viewer.watch(Path.of(run.target), run::scenario);
        }
        if (run.checkpoints.file != null) {
            viewer.saveOnClose(run.checkpoints.file);
        }
        if (exit) {
            viewer.closeAt(run::lastStep);
        } else if (run.time != null || run.steps != null) {
            viewer.pauseAt(run::lastStep);
        }
        if (run.outputs.video.framesPerSecond != null) {
            viewer.frameRate(run.outputs.video.framesPerSecond);
        }
        run.outputs.fields.stream().limit(1).forEach(viewer::field);
        if (run.trace.cells.size() > 1) {
            throw new IllegalArgumentException("--window takes one --probe; add more in the window");
        }
        run.trace.cells.forEach(cell -> viewer.probe(Arguments.integers("--probe", cell, "120 or 64,64")));
    }

    private static void configure(Viewer viewer, PictureOptions picture) {
        if (picture.plain || picture.title != null || picture.pixels != null) {
            throw new IllegalArgumentException("--plain, --title and --picture-size are for --out, not for --window");
        }
        if (picture.view != null) {
            viewer.view(picture.view);
        }
        double[] camera = picture.volume.camera();
        if (camera.length > 0) {
            viewer.camera(camera[0], camera[1]);
        }
        if (picture.colormap != null) {
            viewer.colormap(Colormap.named(picture.colormap));
        }
        double[] ends = picture.ends();
        if (ends.length == 2) {
            viewer.range(ends[0], ends[1]);
        } else if (picture.range != null) {
            viewer.autoRange();
        }
    }

    /** Returns the given command without the options that the viewer adds. */
    private static List<String> command(RunCommand run) {
        List<String> words = new ArrayList<>(List.of(System.getProperty("abubu.command", "abubu"), "run", run.target));
        for (OptionSpec option : run.spec.commandLine().getParseResult().matchedOptionsSet()) {
            String name = option.longestName();
            if (REPLACED.contains(name)) {
                continue;
            }
            if (option.arity().max() == 0) {
                words.add(name);
                continue;
            }
            for (String value : option.originalStringValues()) {
                words.addAll(value.startsWith("-") ? List.of(name + "=" + value) : List.of(name, value));
            }
        }
        return words;
    }

    private void summarise(Viewer viewer, RunCommand run) {
        if (run.json) {
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("stepsPerSecond", viewer.stepsPerSecond());
            summary.put("framesPerSecond", viewer.framesPerSecond());
            summary.put("device", device);
            run.printJson(summary);
        } else if (exit) {
            run.out()
                    .println(run.job.name(run.target) + ": " + Rates.rounded(viewer.stepsPerSecond())
                            + " steps a second at " + Rates.rounded(viewer.framesPerSecond()) + " frames a second, on "
                            + device);
        }
    }
}
