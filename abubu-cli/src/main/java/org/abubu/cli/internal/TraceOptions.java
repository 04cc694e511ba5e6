package org.abubu.cli.internal;

import java.nio.file.Path;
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
            description = "Record every field at one cell against time, as .csv or .npy.")
    @Nullable
    Path file;

    @Option(names = "--every", paramLabel = "T", description = "The time between rows. The default is each step.")
    @Nullable
    Double every;

    @Option(names = "--probe", paramLabel = "I[,J[,K]]", description = "The cell. The default is the centre.")
    @Nullable
    String cell;

    /** Whether a resumed run had a trace. It goes on even with no file, so that the next checkpoint has all its rows. */
    boolean continued;

    private @Nullable Probe probe;

    Settings adjust(Settings settings) {
        if (every != null && file == null && !continued) {
            throw new IllegalArgumentException("--every needs --trace FILE.csv");
        }
        return every == null ? settings : settings.withSampleInterval(every);
    }

    /** Returns the cell that the user chose, or else the centre. */
    static int[] cell(@Nullable String chosen, Grid grid) {
        return chosen != null
                ? Arguments.integers("--probe", chosen, "120 or 64,64")
                : Centre.of(grid.size(), grid::contains);
    }

    void attach(Simulation sim, List<String> fields) {
        if (file != null || continued) {
            probe = sim.probe(fields, every != null ? every : sim.timeStep(), cell(cell, sim.grid()));
        }
    }

    /** Returns the trace by its file, or nothing if none was asked for. */
    Map<Path, Series> table() {
        return probe != null && file != null ? Map.of(file, probe.series()) : Map.of();
    }
}
