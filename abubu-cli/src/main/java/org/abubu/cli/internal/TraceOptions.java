package org.abubu.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Centre;
import org.abubu.sim.Probe;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The record of one cell against time. */
final class TraceOptions {
    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Record every field at each --probe against time, as .csv or .npy.")
    @Nullable
    Path file;

    @Option(names = "--every", paramLabel = "T", description = "The time between rows. The default is each step.")
    @Nullable
    Double every;

    @Option(
            names = "--probe",
            paramLabel = "I[,J[,K]]",
            description = "The cell, by default the centre. Repeats for --trace; all else uses the first.")
    List<String> cells = new ArrayList<>();

    /** Whether a resumed run had a trace. It goes on even with no file, so that the next checkpoint has all its rows. */
    boolean continued;

    private @Nullable Probe probe;

    Settings adjust(Settings settings) {
        if (every != null && file == null && !continued) {
            throw new IllegalArgumentException("--every needs --trace FILE.csv");
        }
        return every == null ? settings : settings.withSampleInterval(every);
    }

    /** Returns the first --probe as it was typed, if there is one. */
    @Nullable
    String firstCell() {
        return cells.isEmpty() ? null : cells.get(0);
    }

    /** Returns the cell that the user chose, or else the centre. */
    static int[] cell(@Nullable String chosen, Grid grid) {
        return chosen != null
                ? Arguments.integers("--probe", chosen, "120 or 64,64")
                : Centre.of(grid.size(), grid::contains);
    }

    void attach(Simulation sim) {
        if (file != null || continued) {
            List<int[]> places = cells.isEmpty()
                    ? List.of(cell(null, sim.grid()))
                    : cells.stream().map(text -> cell(text, sim.grid())).toList();
            probe = sim.probe(every != null ? every : sim.timeStep(), places);
        } else if (cells.size() > 1) {
            throw new IllegalArgumentException("several --probe need --trace FILE.csv; all else looks at one cell");
        }
    }

    /** Returns the trace by its file, or nothing if none was asked for. */
    Map<Path, Series> table() {
        return probe != null && file != null ? Map.of(file, probe.series()) : Map.of();
    }
}
