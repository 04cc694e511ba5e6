package org.abubu.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Time examples or model files on this device.")
final class BenchCommand extends Subcommand {
    private static final String ROW = "%-20s %-12s %10s %8s %11s   %s%n";

    @Parameters(paramLabel = "NAME", description = "Targets, as for run. The default is every example.")
    List<String> targets = new ArrayList<>();

    @Option(names = "--seconds", paramLabel = "S", description = "The time to spend on each. The default is 2.")
    double seconds = 2;

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "Time each on square sheets of these sides, such as 256,512,2048.")
    List<Integer> sides = new ArrayList<>();

    @Mixin
    TargetOptions job = new TargetOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--json", description = "Print an array of {name, width, height, msPerStep, odesPerSecond, ...}.")
    boolean json;

    private final List<Map<String, Object>> results = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (!(seconds > 0)) {
            throw new IllegalArgumentException("--seconds must be positive, not " + seconds);
        }
        job.model.refuseInspection();
        if (!sides.isEmpty() && job.grid.size != null) {
            throw new IllegalArgumentException("give --size or --sizes, not both");
        }
        List<String> chosen = targets.isEmpty() ? Gallery.names() : targets;
        chosen.forEach(job::name);
        Settings settings = job.settings(err());
        List<Settings> variants = sides.isEmpty()
                ? List.of(settings)
                : sides.stream()
                        .map(side -> settings.withGrid(grid -> grid.withSize(side, side)))
                        .toList();
        try (Gpu gpu = device.builder().headless()) {
            if (!json) {
                out().println(gpu.renderer() + (gpu.isSoftware() ? ", which draws on the CPU" : ""));
                out().printf(ROW, "name", "grid", "ms/step", "spread", "copy-share", "rate");
            }
            for (String target : chosen) {
                for (Settings variant : variants) {
                    try (Simulation sim = Simulation.start(gpu, job.scenario(target, err()), variant)) {
                        measure(job.name(target), sim);
                    }
                }
            }
        }
        if (json) {
            printJson(results);
        }
        return 0;
    }

    private void measure(String name, Simulation sim) {
        Grid grid = sim.grid();
        Timing timing = Timing.of(sim, seconds);
        double share = Timing.msPerCopy(sim.gpu(), grid.cells(), seconds / 8) / timing.msPerStep();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("name", name);
        result.put("width", grid.width());
        result.put("height", grid.height());
        result.put("cells", grid.cells());
        result.put("msPerStep", timing.msPerStep());
        timing.rates().addTo(result);
        result.put("spread", timing.spread());
        result.put("shareOfCopyRate", share);
        result.put("renderer", sim.gpu().renderer());
        results.add(result);
        if (!json) {
            out().printf(
                            ROW,
                            name,
                            grid,
                            Rates.rounded(timing.msPerStep()),
                            percent(timing.spread()),
                            percent(share),
                            timing.rates());
        }
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }
}
