package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.cli.internal.gallery.Example;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.Equations;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that turn a target into a scenario and its settings. */
final class TargetOptions {
    @Option(names = "--preset", paramLabel = "NAME", description = "A named set of parameters; see 'abubu list NAME'.")
    @Nullable
    String preset;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE[@TAG]",
            description = "A parameter, everywhere or in one region. Repeats, and wins over the preset.")
    List<String> values = new ArrayList<>();

    @Option(
            names = "--init",
            paramLabel = "FIELD=FILE",
            description =
                    "Start a field from a file, such as u.npy, in place of the preset's start and timed events. Repeats.")
    List<String> initial = new ArrayList<>();

    @Option(names = "--dt", paramLabel = "DT", description = "The time step.")
    @Nullable
    Double dt;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of random numbers. The default is 0.")
    long seed;

    @Mixin
    GridOptions grid = new GridOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "Folders and jars in which to find TARGET as a class that implements Scenario.")
    @Nullable
    String classpath;

    /** Returns the name that a target's default output takes. */
    String name(String target) {
        if (classpath != null) {
            return UserClasses.simpleName(target);
        }
        return ModelOptions.isModelFile(Path.of(target)) || FlameFiles.isFlameFile(Path.of(target))
                ? Path.of(target).getFileName().toString().replaceFirst("\\.\\w+$", "")
                : example(target).name();
    }

    /** Reads the target afresh: an example, a model file or a class. */
    Scenario scenario(String target, PrintWriter messages) throws IOException {
        return Tagged.declare(read(target, messages), Tagged.assignments("--set", values));
    }

    private Scenario read(String target, PrintWriter messages) throws IOException {
        values.forEach(text -> model.pacing.offer("--set", text));
        if (classpath != null) {
            return model.adjust(UserClasses.load(target, classpath), messages);
        }
        if (ModelOptions.isModelFile(Path.of(target))) {
            return model.read(Path.of(target), this, messages);
        }
        if (FlameFiles.isFlameFile(Path.of(target))) {
            return model.adjust(FlameFiles.read(Path.of(target), values), messages);
        }
        grid.keepsExtent = example(target).name().equals("niederer"); // Its slab is part of its definition.
        return model.adjust(example(target).scenario(), messages);
    }

    private static Example example(String target) {
        boolean likeClass = target.matches("[A-Z]\\w*")
                && Names.find(target, Gallery.names()).isEmpty();
        if (likeClass || target.contains(".") || target.contains("/")) {
            throw new IllegalArgumentException("cannot run '" + target
                    + "': a target is an example, a ." + String.join(" or .", Equations.extensions())
                    + " file, a .flame file, or a class with --classpath"
                    + Names.didYouMean(target, Gallery.names()));
        }
        return Gallery.named(target);
    }

    Settings settings(PrintWriter messages) throws IOException {
        Settings settings = Settings.defaults().withSeed(seed).withGrid(grid.change(messages));
        if (preset != null) {
            settings = settings.withPreset(preset);
        }
        if (dt != null) {
            settings = settings.withTimeStep(dt);
        }
        for (String text : Tagged.assignments("--set", values)) {
            Map.Entry<String, String> value = Arguments.assignment("--set", text);
            settings = settings.with(value.getKey(), value.getValue());
        }
        for (String text : initial) {
            Map.Entry<String, String> start = Arguments.assignment("--init", text);
            settings = settings.withInitial(start.getKey(), StartFiles.reader(start.getValue()));
        }
        return model.backendSettings().applyTo(settings);
    }
}
