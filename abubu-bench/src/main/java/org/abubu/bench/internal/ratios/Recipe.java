package org.abubu.bench.internal.ratios;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.cli.internal.TargetWords;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/**
 * How a state is made: these words of {@code abubu run} run for this time.
 *
 * @param cell if not empty, the words of one cell that is paced with this period. The run then starts from one of its
 *     beats, wound round the centre as a spiral, or laid along a cable
 */
record Recipe(List<String> words, double time, List<String> cell, double period) {
    private static final int BEATS = 5;

    /** In ms. */
    private static final double SAMPLE = 0.5;

    /** The distance between the spiral's arms, in cm. */
    private static final double WAVELENGTH = 9;

    static Recipe run(List<String> words, double time) {
        return new Recipe(words, time, List.of(), 0);
    }

    /** Returns the state, which is kept in the cache for as long as the recipe and its files stay the same. */
    SavedState state(Path cache) throws IOException {
        Path folder = cache.resolve("states").resolve(key());
        if (!SavedState.exists(folder)) {
            PrintWriter quiet = new PrintWriter(Writer.nullWriter());
            TargetWords target = TargetWords.parse(words);
            Scenario scenario = target.scenario(quiet);
            Settings settings = target.settings(quiet);
            try (Gpu gpu = target.open();
                    Simulation sim = Simulation.start(gpu, scenario, cell.isEmpty() ? settings : wound(settings))) {
                sim.advanceTo(time);
                SavedState.save(sim, folder);
            }
        }
        return SavedState.open(folder);
    }

    private String key() throws IOException {
        CRC32 sum = new CRC32();
        sum.update(toString().getBytes(StandardCharsets.UTF_8));
        for (String word : words) {
            if (word.contains(File.separator) && Files.isRegularFile(Path.of(word))) {
                sum.update(Files.readAllBytes(Path.of(word)));
            }
        }
        return Long.toHexString(sum.getValue());
    }

    private Settings wound(Settings settings) throws IOException {
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        TargetWords target = TargetWords.parse(cell);
        Settings started = settings;
        try (Gpu gpu = target.open();
                Simulation one = Simulation.start(gpu, target.scenario(quiet), target.settings(quiet))) {
            List<String> variables = SavedState.variables(one);
            Series beats = one.probe(variables, SAMPLE, 0).series();
            one.advanceTo(BEATS * period);
            for (String name : variables) {
                double[] values = beats.column(name);
                started =
                        started.withInitial(name, field -> field.fill((x, y, z) -> values[sample(field.grid(), x, y)]));
            }
        }
        return started;
    }

    private int sample(Grid grid, int column, int row) {
        double x = (column + 0.5 - grid.width() / 2.0) * grid.spacing();
        double y = (row + 0.5 - grid.height() / 2.0) * grid.spacing();
        double phase = grid.height() == 1
                ? -(x + grid.length() / 4) / WAVELENGTH
                : Math.atan2(y, x) / (2 * Math.PI) - Math.hypot(x, y) / WAVELENGTH;
        return (int) ((BEATS - 1 + phase - Math.floor(phase)) * period / SAMPLE);
    }
}
