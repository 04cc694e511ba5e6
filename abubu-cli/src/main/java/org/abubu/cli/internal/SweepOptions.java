package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.Model;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The options that say what a sweep computes. */
final class SweepOptions {
    private static final String TILE_PIXELS = "160";

    @Parameters(paramLabel = "TARGET", description = "An example, a model file, or a class with --classpath.")
    String target = "";

    @Option(
            names = "--vary",
            paramLabel = "NAME=FROM:TO:COUNT",
            parameterConsumer = Assignments.class,
            description =
                    "Evenly spaced values, or a list: NAME=A,B,C; @TAG after them means one region. Repeats; every combination is run.")
    List<String> varied = new ArrayList<>();

    @Option(names = "--points", paramLabel = "FILE.csv", description = "A row for each point, under a header of names.")
    @Nullable
    Path points;

    @Option(names = "--time", paramLabel = "T", description = "Run until this time. The default is the preset's.")
    @Nullable
    Double time;

    @Option(names = "--steps", paramLabel = "N", description = "Run this many steps.")
    @Nullable
    Long steps;

    @Option(names = "--no-ensemble", description = "Run single cells one after another, not packed into one texture.")
    boolean noEnsemble;

    @Option(names = "--no-pictures", description = "Save no picture of each point.")
    boolean noPictures;

    @Option(names = "--field", paramLabel = "NAME", description = "The field in the pictures, if not the main one.")
    @Nullable
    String field;

    @Option(names = "--probe", paramLabel = "I[,J[,K]]", description = "The cell of beats and traces.")
    @Nullable
    String probe;

    @Mixin
    TargetOptions job = new TargetOptions();

    @Mixin
    MeasureOptions measure = new MeasureOptions();

    @Mixin
    PictureOptions picture = new PictureOptions();

    /** Whether each point gets a picture. It is known after {@link #builder}. */
    boolean pictured;

    /** Takes one NAME=VALUES or several, and leaves a TARGET that follows them. */
    static final class Assignments implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> rest, ArgSpec option, CommandSpec command) {
            if (rest.isEmpty()) {
                throw new ParameterException(command.commandLine(), "--vary needs NAME=FROM:TO:COUNT");
            }
            List<String> all = new ArrayList<>(option.<List<String>>getValue());
            do {
                all.add(rest.pop());
            } while (!rest.isEmpty() && rest.peek().matches("(?s)[\\w.]+(@-?\\d+)?=.*"));
            option.setValue(all);
        }
    }

    Sweep.Builder builder(PrintWriter messages) throws IOException {
        if (varied.isEmpty() && points == null) {
            throw new IllegalArgumentException(
                    "say what to sweep, with --vary NAME=FROM:TO:COUNT or --points FILE.csv");
        }
        if (time != null && steps != null) {
            throw new IllegalArgumentException("give --time or --steps, not both");
        }
        job.model.refuseInspection();
        job.model.end = time;
        job.model.pacing.swept = true;
        varied.forEach(text -> job.model.pacing.offer("--vary", text));
        List<String> ranges = varied.stream().map(Tagged::varied).toList();
        Scenario scenario = Tagged.declare(job.scenario(target, messages), ranges);
        if (scenario instanceof Model model) {
            scenario = model.toBuilder().report(line -> {}).build();
        }
        Settings settings = job.settings(messages);
        Sweep.Builder sweep = Sweep.builder(scenario).settings(settings).ensemble(!noEnsemble);
        if (job.classpath == null && !(scenario instanceof Model) && !FlameFiles.isFlameFile(Path.of(target))) {
            sweep.note("scenario", Gallery.named(target).program().getSimpleName());
        }
        if (scenario instanceof Model) {
            sweep.threads(job.model.threadsForCells());
        }
        if (points != null) {
            sweep.points(points);
        }
        ranges.forEach(text -> vary(sweep, text));
        job.model.pacing.requireVaried(sweep.varied());
        if (time != null) {
            sweep.duration(time);
        }
        if (steps != null) {
            sweep.steps(steps);
        }
        addMeasurements(sweep, scenario);
        pictured = !noPictures && (settings.gridFor(scenario).cells() > 1 || picture.view != null);
        if (pictured) {
            addPictures(sweep);
        }
        return sweep;
    }

    private static void vary(Sweep.Builder sweep, String text) {
        Map.Entry<String, String> given = Arguments.assignment("--vary", text);
        String[] parts = given.getValue().split(":", -1);
        if (parts.length == 1 || !given.getValue().matches("[-+\\d.,eE: ]*")) {
            sweep.vary(given.getKey(), items(given.getValue()));
        } else if (parts.length == 3 && parts[2].strip().matches("\\d{1,9}")) {
            sweep.vary(
                    given.getKey(),
                    Arguments.number(parts[0]),
                    Arguments.number(parts[1]),
                    Integer.parseInt(parts[2].strip()));
        } else {
            throw new IllegalArgumentException(
                    "--vary takes NAME=FROM:TO:COUNT, with a whole COUNT, or NAME=A,B,C, not '" + text + "'");
        }
    }

    /** Splits at the commas outside brackets, so that a formula may have its own. */
    static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int from = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth <= 0) {
                items.add(list.substring(from, i).strip());
                from = i + 1;
            }
        }
        items.add(list.substring(from).strip());
        return items;
    }

    private void addMeasurements(Sweep.Builder sweep, Scenario scenario) {
        List<String> names = measure.requests.stream()
                .flatMap(text -> items(text).stream())
                .distinct()
                .toList();
        List<String> fields = new ArrayList<>();
        List<String> tables = new ArrayList<>(measure.electrodes.isEmpty() ? List.of() : List.of("ecg"));
        measure.requests = new ArrayList<>();
        for (String name : names) {
            if (name.contains("=")) {
                throw new IllegalArgumentException(
                        "--measure " + name + ": a sweep's measurements go to results.csv, so give only the name");
            }
            Names.find(name, MeasureOptions.TABLES).ifPresentOrElse(tables::add, () -> fields.add(name));
            Names.find(name, MeasureOptions.TABLES)
                    .or(() -> Names.find(name, MeasureOptions.MAPS))
                    .ifPresent(measure.requests::add);
        }
        sweep.onStart(this::observe);
        if (!names.isEmpty()) {
            if (job.model.pacing.prepace != null) {
                fields.add("prepace_cycle");
            }
            sweep.fields(fields.toArray(String[]::new));
        } else if (!(scenario instanceof Model)) {
            sweep.measureAll("summary", sim -> {
                Map<String, Double> numbers = new LinkedHashMap<>();
                MeasurementSummary.addOwn(sim, numbers);
                return numbers;
            });
        }
        tables.stream()
                .distinct()
                .forEach(table -> sweep.measureAll(table, sim -> {
                    Map<String, Double> numbers = new LinkedHashMap<>();
                    MeasurementSummary.add(sim, table, numbers);
                    return numbers;
                }));
    }

    /** The options keep the measurements that they attached, and all workers share the options. */
    private synchronized void observe(Simulation sim) {
        measure.attach(sim, field == null ? List.of() : List.of(field), () -> TraceOptions.cell(probe, sim.grid()));
    }

    private void addPictures(Sweep.Builder sweep) {
        if (picture.title != null) {
            throw new IllegalArgumentException("the pictures of a sweep's points are plain, and take no --title");
        }
        picture.plain = true;
        picture.trace.cells = probe == null ? List.of() : List.of(probe);
        picture.pixels = picture.pixels == null ? TILE_PIXELS : picture.pixels;
        sweep.picture(sim -> {
            long last = steps != null
                    ? steps
                    : time != null ? sim.stepAt(time) : sim.plannedSteps().orElse(Progress.UNTIL_FINISHED);
            PictureOptions.Drawing drawing = picture.prepare(sim, field, last);
            return () -> {
                int[] size = drawing.size();
                return drawing.plot.render(size[0], size[1]);
            };
        });
    }
}
