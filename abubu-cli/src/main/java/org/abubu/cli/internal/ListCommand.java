package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.abubu.Gpu;
import org.abubu.PlainText;
import org.abubu.cli.internal.gallery.Example;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.examples.fractals.Flam3;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.Equations;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "List the examples, or describe those named, or a model file.")
final class ListCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME",
            description =
                    "Examples to show with their presets, parameters and fields, or model files to show with their parameters, states and currents.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--json",
            description =
                    "Print an array of {name, presets, parameters, fields}, or for files of {name, potential, presets, parameters, states, currents, quantities}.")
    boolean json;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "Folders and jars in which to find each NAME as a class that implements Scenario.")
    @Nullable
    String classpath;

    @Override
    public Integer call() throws IOException {
        if (classpath == null && names.stream().anyMatch(name -> ModelOptions.isModelFile(Path.of(name)))) {
            listFiles();
            return 0;
        }
        if (classpath == null && names.stream().anyMatch(name -> FlameFiles.isFlameFile(Path.of(name)))) {
            listFlames();
            return 0;
        }
        List<Example> examples = examples();
        if (names.isEmpty() && !json) {
            examples.forEach(example -> out().printf("%-20s%s%n", example.name(), example.summary()));
            List<String> more = new ArrayList<>(Gallery.programs().keySet());
            more.removeAll(Gallery.names());
            err().println("'abubu list NAME' shows an example's presets, parameters and fields.");
            err().println("'abubu new FOLDER --from NAME' copies one of these, or " + String.join(", ", more) + ".");
            return 0;
        }
        try (Gpu gpu = Gpu.builder().headlessOnDemand()) {
            if (json) {
                printJson(examples.stream().map(example -> entry(gpu, example)).toList());
            } else {
                examples.forEach(example -> describe(gpu, example));
            }
        }
        return 0;
    }

    private void listFiles() throws IOException {
        List<ModelListing> listings = new ArrayList<>();
        for (String name : names) {
            if (!ModelOptions.isModelFile(Path.of(name))) {
                throw new IllegalArgumentException(
                        "'" + name + "' is no model file; list files and examples separately");
            }
            Equations equations = Equations.read(Path.of(name));
            equations.warnings().forEach(warning -> err().println("warning: " + warning));
            listings.add(new ModelListing(equations));
        }
        if (json) {
            printJson(listings.stream().map(each -> each.entry()).toList());
        } else {
            listings.forEach(each -> each.print(out()));
        }
    }

    private void listFlames() throws IOException {
        List<Map<String, Object>> files = new ArrayList<>();
        for (String name : names) {
            if (!FlameFiles.isFlameFile(Path.of(name))) {
                throw new IllegalArgumentException("'" + name + "' is no flame file; list it separately");
            }
            List<String> flames = Flam3.read(Path.of(name)).names();
            files.add(new TreeMap<>(Map.of("name", name, "entries", flames)));
            for (int i = 0; i < flames.size() && !json; i++) {
                out().println(name + ": entry " + (i + 1) + "  " + PlainText.printable(flames.get(i)));
            }
        }
        if (json) {
            printJson(files);
        }
    }

    private List<Example> examples() throws IOException {
        if (classpath == null) {
            return names.isEmpty()
                    ? Gallery.all()
                    : names.stream().map(Gallery::named).toList();
        }
        if (names.isEmpty()) {
            throw new IllegalArgumentException("--classpath needs the name of a class to describe");
        }
        List<Example> examples = new ArrayList<>();
        for (String name : names) {
            Scenario scenario = UserClasses.load(name, classpath);
            examples.add(new Example(name, "A class of " + classpath, scenario.getClass(), () -> scenario));
        }
        return examples;
    }

    private static Map<String, Object> entry(Gpu gpu, Example example) {
        Scenario scenario = example.scenario();
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", example.name());
        entry.put("summary", example.summary());
        entry.put("presets", scenario.presets().stream().map(Preset::name).toList());
        entry.put(
                "parameters",
                scenario.parameters().stream().map(Parameter::name).toList());
        entry.put("fields", fields(gpu, example));
        return entry;
    }

    /** A scenario names its fields only when it is defined, and so has none on a device that cannot run it. */
    private static List<String> fields(Gpu gpu, Example example) {
        if (!Gallery.runsOn(example.name(), gpu)) {
            return List.of();
        }
        try (Simulation sim = Simulation.start(gpu, example.scenario(), Map.of())) {
            return sim.fieldNames();
        }
    }

    private void describe(Gpu gpu, Example example) {
        Scenario scenario = example.scenario();
        out().println(example.name() + ": " + example.summary());
        out().println("  grid     " + scenario.grid() + ", dx = "
                + Numbers.text(scenario.grid().spacing()));
        out().println("  presets  "
                + scenario.presets().stream().map(Preset::name).collect(Collectors.joining(", ")));
        out().println("  parameters");
        for (Parameter parameter : scenario.parameters()) {
            String line = String.format(
                    "    %-28s %-24s %s",
                    parameter.name() + " = " + value(parameter), allowed(parameter), parameter.description());
            out().println(line.stripTrailing());
        }
        out().println("  fields   " + String.join(", ", fields(gpu, example)));
    }

    private static String value(Parameter parameter) {
        if (parameter.defaultValue() instanceof Double number) {
            return parameter.kind() == Parameter.Kind.TOGGLE ? Boolean.toString(number != 0) : Numbers.text(number);
        }
        return parameter.defaultValue().toString();
    }

    private static String allowed(Parameter parameter) {
        return parameter
                .range()
                .map(ends -> Numbers.text(ends[0]) + " to " + Numbers.text(ends[1]))
                .orElseGet(() -> String.join("|", parameter.choices()));
    }
}
