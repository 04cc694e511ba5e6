package org.abubu.internal.sweep.folder;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.internal.settings.ParameterSpec;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.settings.PresetSpec;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.SweptScenario;

/** All that decides a sweep's results, as texts by name. A folder stores them, and refuses a sweep that differs. */
final class SweepIdentity {
    static final String REGIONS = "regions";
    private static final String FILE = "file ";

    private SweepIdentity() {}

    static Map<String, String> of(SweepPlan<?> plan) throws IOException {
        RunSettings settings = plan.settings;
        Map<String, String> all = new LinkedHashMap<>();
        if (!plan.notes.containsKey("scenario")) {
            describe(plan.scenario, all);
        }
        all.put("points", plan.points.count + " of " + plan.points.names() + ", " + plan.points.fingerprint());
        Grid grid = settings.gridFor(plan.scenario);
        all.put("grid", describe(grid));
        if (grid.hasRegions()) {
            all.put(REGIONS, fingerprint(grid, (x, y, z, out) -> {
                if (grid.contains(x, y, z)) {
                    out.writeInt(grid.region(x, y, z));
                }
            }));
        }
        all.put("length", plan.steps >= 0 ? plan.steps + " steps" : plan.time >= 0 ? Numbers.text(plan.time) : "own");
        all.put("preset", settings.presetOf(plan.scenario).map(PresetSpec::name).orElse("none"));
        all.put("dt", settings.timeStep > 0 ? Numbers.text(settings.timeStep) : "own");
        if (settings.sampleInterval > 0) {
            all.put("sample interval", Numbers.text(settings.sampleInterval));
        }
        settings.request.cpu().filter(cpu -> cpu).ifPresent(cpu -> all.put("backend", "cpu"));
        settings.request.single().ifPresent(single -> all.put("precision", single ? "single" : "double"));
        settings.request.packed().ifPresent(packed -> all.put("layout", packed ? "packed" : "channels"));
        settings.request.compute().ifPresent(compute -> all.put("target", compute ? "compute" : "fragment"));
        all.put("seed", Long.toString(settings.seed));
        all.put("start", settings.usesOwnStart() ? "own" : "given " + new TreeSet<>(settings.initial.keySet()));
        all.put("fields", plan.fields == null ? "all" : plan.fields.toString());
        all.put("measurements", plan.measurements.keySet().toString());
        all.put("pictures", Boolean.toString(plan.picture != null));
        all.put("ensemble", Boolean.toString(plan.ensemble));
        ParameterValues values = ParameterValues.of(plan.scenario, settings);
        List<String> words = new ArrayList<>(plan.points.words());
        for (ParameterSpec parameter : plan.scenario.parameters()) {
            if (!plan.points.names().contains(parameter.name())) {
                all.put("parameter " + parameter.name(), values.text(parameter));
                if (parameter.kind() == ParameterSpec.Kind.TEXT) {
                    words.add(values.text(parameter));
                }
            }
        }
        for (String word : words) {
            Optional<Path> file = Fingerprints.fileNamed(word);
            if (file.isPresent()) {
                all.put(FILE + word, Fingerprints.of(file.get()));
            }
        }
        all.putAll(plan.notes);
        return all;
    }

    /** Returns the files that the plan's points came from, and those that its parameters name. */
    static List<Path> inputs(SweepPlan<?> plan, Map<String, String> identity) {
        Stream<String> named =
                identity.keySet().stream().filter(key -> key.startsWith(FILE)).map(key -> key.substring(FILE.length()));
        return Stream.concat(plan.pointFiles.stream().map(Path::toString), named)
                .flatMap(name -> Fingerprints.fileNamed(name).stream())
                .toList();
    }

    private static void describe(SweptScenario<?> scenario, Map<String, String> all) throws IOException {
        Class<?> type = scenario.type();
        Class<?> named = type.isSynthetic() ? type.getNestHost() : type;
        all.put("scenario", named.getName().replaceFirst(".*\\.", ""));
        Optional<Map<String, String>> own = scenario.identity();
        if (own.isPresent()) {
            all.putAll(own.get());
        } else if (!named.getName().matches("org\\.abubu\\.(?!examples\\.).*")) { // A copied example keeps its package.
            try (InputStream in =
                    named.getResourceAsStream("/" + named.getName().replace('.', '/') + ".class")) {
                if (in != null) {
                    all.put("class file", Fingerprints.of(in::transferTo));
                }
            }
        }
    }

    private static String describe(Grid grid) throws IOException {
        StringBuilder text = new StringBuilder(grid + ", dx " + Numbers.text(grid.spacing()) + ", " + grid.stencil());
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            text.append(", " + grid.boundary(axis) + " from " + Numbers.text(grid.origin(axis)));
        }
        if (grid.hasFibres() || grid.cells() < (long) grid.width() * grid.height() * grid.depth()) {
            text.append(", tissue ").append(fingerprint(grid, (x, y, z, out) -> {
                boolean inside = grid.contains(x, y, z);
                out.writeBoolean(inside);
                if (inside && grid.hasFibres()) {
                    for (double part : grid.fibre(x, y, z)) {
                        out.writeFloat((float) part);
                    }
                }
            }));
        }
        return text.toString();
    }

    private interface CellWriter {
        void write(int x, int y, int z, DataOutputStream out) throws IOException;
    }

    private static String fingerprint(Grid grid, CellWriter cell) throws IOException {
        return Fingerprints.of(sink -> {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(sink));
            for (int z = 0; z < grid.depth(); z++) {
                for (int y = 0; y < grid.height(); y++) {
                    for (int x = 0; x < grid.width(); x++) {
                        cell.write(x, y, z, out);
                    }
                }
            }
            out.flush();
        });
    }

    /** Describes the first few differences between the stored texts and the present texts. */
    static List<String> differences(Map<String, String> there, Map<String, String> here) {
        Map<String, String> both = new LinkedHashMap<>(here);
        both.putAll(there);
        return both.keySet().stream()
                .filter(name -> !there.getOrDefault(name, "\0").equals(here.get(name)))
                .limit(5)
                .map(name -> name.equals("points")
                        ? otherPoints(there.getOrDefault(name, "none"), here.getOrDefault(name, "none"))
                        : name + " was " + quoted(there, name) + " and is now " + quoted(here, name))
                .toList();
    }

    /** Leaves out the hash of the values, which tells a reader nothing. */
    private static String otherPoints(String there, String here) {
        String before = there.replaceFirst(", \\p{XDigit}+$", "");
        String now = here.replaceFirst(", \\p{XDigit}+$", "");
        return before.equals(now)
                ? "the points, " + now + ", had other values or another order"
                : "the points were " + before + " and are now " + now;
    }

    private static String quoted(Map<String, String> texts, String name) {
        return texts.containsKey(name) ? "'" + texts.get(name) + "'" : "not given";
    }
}
