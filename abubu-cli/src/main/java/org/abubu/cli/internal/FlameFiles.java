package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.examples.fractals.Flam3;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** Files of fractal flames as the command's targets. */
final class FlameFiles {
    private FlameFiles() {}

    static boolean isFlameFile(Path file) {
        return List.of("flame", "flam3").contains(FileEndings.of(file));
    }

    /** A flame that {@code --set entry} chooses also gives the default picture size. */
    static Flam3 read(Path file, List<String> assignments) throws IOException {
        Flam3 flames = Flam3.read(file);
        for (String text : assignments) {
            Map.Entry<String, String> value = Arguments.assignment("--set", text);
            if (value.getKey().equalsIgnoreCase("entry")) {
                flames = flames.withEntry(value.getValue());
            }
        }
        return flames;
    }

    /** Compiles each flame of a file, and throws with the reason of each that fails. */
    static void check(Gpu gpu, Path file) throws IOException {
        Flam3 flames = Flam3.read(file);
        Map<Integer, String> failures = new TreeMap<>();
        for (int entry = 1; entry <= flames.names().size(); entry++) {
            Settings small = Settings.defaults().withGrid(Grid.of(8, 8));
            try {
                Simulation.start(gpu, flames.withEntry(Integer.toString(entry)), small)
                        .close();
            } catch (ModelException | IllegalArgumentException e) {
                if (flames.names().size() == 1) {
                    throw e;
                }
                failures.put(
                        entry,
                        String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            }
        }
        if (!failures.isEmpty()) {
            StringBuilder text = new StringBuilder(
                    file + ": " + failures.size() + " of its " + flames.names().size() + " flames cannot be drawn");
            failures.forEach((entry, reason) -> text.append("\n  entry " + entry + ": " + reason));
            throw new IOException(text.toString());
        }
    }
}
