package org.abubu.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.abubu.Gpu;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/**
 * A ready-made body for the {@code main} of a scenario:
 *
 * <pre>{@code
 * public static void main(String[] args) throws IOException {
 *   Runner.run("gray-scott", new GrayScott(), args);
 * }
 * }</pre>
 */
public final class Runner {
    private static final String OPTIONS = "--window, --preset NAME, --set NAME=VALUE, --steps N and --time T";

    private Runner() {}

    /**
     * Runs a scenario to its end, and saves its main picture as {@code name.png} in the working folder. With
     * {@code --window} among the arguments, it opens the {@link Viewer} instead. The other arguments are {@code --preset
     * NAME}, {@code --set NAME=VALUE}, and {@code --steps N} or {@code --time T} for another end.
     *
     * @throws IllegalArgumentException if an argument is not understood
     */
    public static void run(String name, Scenario scenario, String... arguments) throws IOException {
        // The library's reports then take one line each, unless the program has chosen a format.
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "%5$s%6$s%n");
        Settings settings = Settings.defaults();
        ToLongFunction<Simulation> end = null;
        boolean window = false;
        for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
            String option = words.next();
            switch (option) {
                case "--help" -> {
                    System.out.println(name + " takes " + OPTIONS);
                    return;
                }
                case "--window" -> window = true;
                case "--preset" -> settings = settings.withPreset(value(option, words, ".+", "a name"));
                case "--set" -> {
                    String[] parts =
                            value(option, words, "[^=]+=.*", "NAME=VALUE").split("=", 2);
                    settings = settings.with(parts[0], parts[1]);
                }
                case "--steps" -> {
                    long steps = Long.parseLong(value(option, words, "\\d{1,18}", "a whole number"));
                    end = sim -> steps;
                }
                case "--time" -> {
                    double time = Double.parseDouble(value(option, words, "\\d*\\.?\\d+([eE][-+]?\\d+)?", "a number"));
                    end = sim -> sim.stepAt(time);
                }
                default ->
                    throw new IllegalArgumentException("unknown argument '" + option + "'; the options are " + OPTIONS);
            }
        }
        if (window) {
            Viewer viewer = Viewer.of(scenario).title(name).settings(settings);
            (end == null ? viewer : viewer.pauseAt(end)).show();
            return;
        }
        try (Gpu gpu = Gpu.headless();
                Simulation sim = Simulation.start(gpu, scenario, settings)) {
            long steps = end == null ? sim.plannedSteps().orElse(Long.MAX_VALUE) : end.applyAsLong(sim);
            Figure figure = mainPicture(sim, steps);
            sim.advance(steps);
            figure.savePng(Path.of(name + ".png"));
            System.out.println("wrote " + name + ".png");
        }
    }

    /** A single cell has no picture in space, so its main field is drawn against time. */
    private static Figure mainPicture(Simulation sim, long steps) {
        if (!sim.views().isEmpty() || sim.grid().width() > 1 || sim.grid().dimensions() > 1) {
            return Figure.of(sim);
        }
        double every = sim.timeStep() * Math.max(1, steps / 10_000);
        return Figure.traces(
                sim, sim.probe(sim.fieldNames().subList(0, 1), every, 0).series());
    }

    private static String value(String option, Iterator<String> words, String pattern, String expected) {
        String value = words.hasNext() ? words.next() : "";
        if (!value.matches(pattern)) {
            throw new IllegalArgumentException(option + " needs " + expected + ", not '" + value + "'");
        }
        return value;
    }
}
