package org.abubu.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    /** A state of this size, with its next step beside it, is several times the cache of the largest cards. */
    private static final double FILLING_BYTES = 128 << 20;
    /** A device that takes this long for a step is full, however small the state. */
    private static final double FILLING_MS = 20;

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

    @Option(
            names = "--fill",
            description =
                    "Also time each on grids that double until they fill the device. On a card, this is the default without a size.")
    boolean fill;

    @Mixin
    TargetOptions job = new TargetOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--json", description = "Print an array of {name, width, height, msPerStep, odesPerSecond, ...}.")
    boolean json;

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
            BenchTable table = new BenchTable(gpu, seconds, json ? line -> {} : out()::println);
            boolean filling = fill || (!gpu.isSoftware() && sides.isEmpty() && !job.grid.isGiven());
            table.printHead();
            for (String target : chosen) {
                if (targets.isEmpty() && !Gallery.runsOn(target, gpu)) {
                    continue;
                }
                for (Settings variant : variants) {
                    Optional<Settings> larger = measure(gpu, table, target, variant);
                    if (filling) {
                        fill(gpu, table, target, larger);
                    }
                }
            }
            if (json) {
                printJson(table.rows);
            }
        }
        return 0;
    }

    private void fill(Gpu gpu, BenchTable table, String target, Optional<Settings> first) throws IOException {
        try {
            for (Optional<Settings> next = first; next.isPresent(); ) {
                next = measure(gpu, table, target, next.get());
            }
        } catch (IllegalArgumentException e) {
            err().println("note: " + job.name(target) + " takes no larger grid: " + e.getMessage());
        }
    }

    /** Returns the settings for a grid of twice the sides, if this is a plain sheet or box that leaves the device idle. */
    private Optional<Settings> measure(Gpu gpu, BenchTable table, String target, Settings settings) throws IOException {
        try (Simulation sim = Simulation.start(gpu, job.scenario(target, err()), settings)) {
            double ms = table.measure(job.name(target), sim);
            Grid grid = sim.grid();
            int[] doubled = Arrays.stream(grid.size()).map(side -> 2 * side).toArray();
            boolean plain = grid.dimensions() > 1 && grid.cells() == (long) grid.width() * grid.height() * grid.depth();
            boolean idle = ms < FILLING_MS
                    && BenchTable.stateBytes(sim) < FILLING_BYTES
                    && sim.work().isEmpty();
            return plain && idle && Arrays.stream(doubled).allMatch(side -> side <= gpu.maxTextureSize())
                    ? Optional.of(settings.withGrid(given -> given.withSize(doubled)))
                    : Optional.empty();
        }
    }
}
