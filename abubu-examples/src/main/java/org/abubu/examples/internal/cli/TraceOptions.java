package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
    static int[] cell(@Nullable String chosen, Grid grid) {
        if (chosen != null) {
            return Arguments.integers("--probe", chosen, "120 or 64,64");
        }
        int[] centre = {grid.width() / 2, grid.height() / 2, grid.depth() / 2};
        int[] best = centre;
        double least = grid.contains(centre[0], centre[1], centre[2]) ? 0 : Double.POSITIVE_INFINITY;
        for (int z = 0; z < grid.depth() && least > 0; z++) {
            for (int y = 0; y < grid.height(); y++) {
                for (int x = 0; x < grid.width(); x++) {
                    double squared =
                            Math.pow(x - centre[0], 2) + Math.pow(y - centre[1], 2) + Math.pow(z - centre[2], 2);
                    if (squared < least && grid.contains(x, y, z)) {
                        least = squared;
                        best = new int[] {x, y, z};
                    }
                }
            }
        }
        return Arrays.copyOf(best, grid.dimensions());
    }

    void attach(Simulation sim, List<String> fields) {
        if (file != null) {
            probe = sim.probe(fields, every != null ? every : sim.timeStep(), cell(cell, sim.grid()));
        }
    }

    void save() throws IOException {
        if (probe != null && file != null) {
            Tables.save(probe.series(), file);
        }
    }
}
