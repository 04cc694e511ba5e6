package org.abubu.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Times simulations against the bandwidth of their device, as lines of text and as rows for JSON. */
final class BenchTable {
    private static final String ROW = "%-20s %-12s %10s %8s %11s %10s   %s";

    final List<Map<String, @Nullable Object>> rows = new ArrayList<>();

    private final Gpu gpu;
    private final double seconds;
    private final Consumer<String> lines;
    private final double bandwidth;

    /** @param seconds the time to spend on each simulation */
    BenchTable(Gpu gpu, double seconds, Consumer<String> lines) {
        this.gpu = gpu;
        this.seconds = seconds;
        this.lines = lines;
        bandwidth = Bandwidth.bytesPerSecond(gpu, Math.min(1, seconds));
    }

    void printHead() {
        lines.accept(InfoCommand.name(gpu) + ": " + Rates.rounded(bandwidth / 1e9) + " GB/s in a copy");
        lines.accept(String.format(ROW, "name", "grid", "ms/step", "spread", "copy-share", "bandwidth", "rate"));
    }

    /** Returns the size in float32 of the variables that a step changes. */
    static double stateBytes(Simulation sim) {
        return (double) Float.BYTES * sim.odesPerStep();
    }

    /** Returns the milliseconds of a step. */
    double measure(String name, Simulation sim) {
        Grid grid = sim.grid();
        Timing timing = Timing.of(sim, seconds);
        double copyShare = Bandwidth.msPerCopy(gpu, grid.cells(), seconds / 8) / timing.msPerStep();
        boolean onDevice = sim.device().equals(gpu.renderer());
        // A fractal counts its own work, and moves few of its bytes in a step.
        Double share =
                onDevice && sim.work().isEmpty() ? 2000 * stateBytes(sim) / timing.msPerStep() / bandwidth : null;
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("name", name);
        row.put("width", grid.width());
        row.put("height", grid.height());
        row.put("cells", grid.cells());
        row.put("msPerStep", timing.msPerStep());
        Map<String, Object> rates = new LinkedHashMap<>();
        timing.rates().addTo(rates);
        row.putAll(rates);
        row.put("spread", timing.spread());
        row.put("shareOfCopyRate", copyShare);
        row.put("bytesPerSecondOfCopy", bandwidth);
        row.put("shareOfBandwidth", share);
        row.put("renderer", gpu.renderer());
        row.put("device", sim.device());
        rows.add(row);
        lines.accept(String.format(
                ROW,
                name,
                grid,
                Rates.rounded(timing.msPerStep()),
                percent(timing.spread()),
                percent(copyShare),
                share == null ? "-" : percent(share),
                timing.rates() + (onDevice ? "" : ", on " + sim.device())));
        return timing.msPerStep();
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }
}
