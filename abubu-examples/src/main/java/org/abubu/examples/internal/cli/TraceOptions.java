package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.sim.Probe;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The record of one cell against time. */
final class TraceOptions {
    @Option(names = "--trace", paramLabel = "FILE.csv", description = "Record every field at one cell against time.")
    @Nullable
    Path file;

    @Option(names = "--every", paramLabel = "T", description = "The time between rows. The default is each step.")
    @Nullable
    Double every;

    @Option(names = "--probe", paramLabel = "I[,J[,K]]", description = "The cell. The default is the centre.")
    @Nullable
    String cell;

    private @Nullable Probe probe;

    Settings adjust(Settings settings) {
        if (every != null && file == null) {
            throw new IllegalArgumentException("--every needs --trace FILE.csv");
        }
        return every == null ? settings : settings.withSampleInterval(every);
    }

    /** Returns the cell that the user chose, or the centre, or in a hollow shape the cell of tissue nearest to it. */
    int[] cell(Grid grid) {
        if (cell != null) {
            return Arguments.integers("--probe", cell, "120 or 64,64");
        }
        int[] size = grid.size();
        int[] centre = Arrays.stream(size).map(side -> side / 2).toArray();
        if (grid.contains(centre[0], grid.height() / 2)) {
            return centre;
        }
        return IntStream.range(0, grid.width() * grid.height())
                .mapToObj(i -> new int[] {i % grid.width(), i / grid.width()})
                .filter(at -> grid.contains(at[0], at[1]))
                .min(Comparator.comparingDouble(at -> Math.hypot(at[0] - centre[0], at[1] - grid.height() / 2.0)))
                .orElseThrow();
    }

    void attach(Simulation sim, List<String> fields) {
        if (file != null) {
            probe = sim.probe(fields, every != null ? every : sim.timeStep(), cell(sim.grid()));
        }
    }

    void save() throws IOException {
        if (probe != null && file != null) {
            probe.series().saveCsv(file);
        }
    }
}
