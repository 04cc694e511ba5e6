package org.abubu.model.internal.device;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Version;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.StepUniforms;

/**
 * Times both layouts on the device in use, and remembers the winner in the user's cache. Four cells a texel saves
 * fetches, which is what counts on llvmpipe; a graphics card may prefer the simpler shader.
 */
final class LayoutTrial {
    static final String PACKED = "packed";
    static final String CHANNELS = "channels";

    /** On a smaller grid the trial would cost more than most runs could gain. */
    private static final int FEWEST_CELLS = 1 << 17;

    private static final int LONGEST_SIDE = 1024;
    private static final int ROUNDS = 12;
    private static final long NANOS_A_ROUND = 4_000_000;

    /** Channels must be this much faster to win. Otherwise timing noise would pick the layout, and so the rounding. */
    private static final double LEAD = 0.85;

    private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

    /** Makes a model's step, on scratch textures of a scope. */
    @FunctionalInterface
    interface Candidates {
        StepProgram of(Gpu scope, Grid grid, boolean packed);
    }

    private LayoutTrial() {}

    /** @param model a key that tells this model and method from others, whatever the values of its parameters */
    static String winner(Gpu gpu, Grid grid, Supplier<String> model, Candidates candidates) {
        if (grid.cells() < FEWEST_CELLS) {
            return PACKED;
        }
        boolean whole = Core.cells(grid).isWhole() && !grid.hasFibres();
        Grid trial = whole && grid.dimensions() == 2
                ? grid.withSize(Math.min(grid.width(), LONGEST_SIDE), Math.min(grid.height(), LONGEST_SIDE))
                : grid;
        String key = String.join(
                "\n",
                Version.TEXT,
                gpu.renderer(),
                gpu.driver().replaceFirst(", through .*", ""),
                model.get(),
                Integer.highestOneBit(trial.cells()) + " " + trial.dimensions() + " " + trial.stencil() + " " + whole);
        return KNOWN.computeIfAbsent(key, unused -> remembered(key, () -> race(gpu, trial, candidates)));
    }

    private static String remembered(String key, Supplier<Optional<String>> race) {
        String found = null;
        try {
            Path file = cache().resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                    .toString());
            String saved =
                    Files.isRegularFile(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
            if (saved.equals(PACKED) || saved.equals(CHANNELS)) {
                return saved;
            }
            Optional<String> winner = race.get();
            found = winner.orElse(PACKED);
            if (winner.isPresent()) {
                Files.createDirectories(cache());
                AtomicFiles.write(file, out -> out.write(winner.get().getBytes(StandardCharsets.UTF_8)));
            }
            return found;
        } catch (IOException | InvalidPathException e) {
            return found != null ? found : race.get().orElse(PACKED); // The next process only has to time again.
        }
    }

    private static Path cache() {
        String folder = System.getenv("XDG_CACHE_HOME");
        return (folder == null || folder.isEmpty()
                        ? Path.of(System.getProperty("user.home"), ".cache")
                        : Path.of(folder))
                .resolve("abubu/layouts");
    }

    private static Optional<String> race(Gpu gpu, Grid grid, Candidates candidates) {
        try (Gpu scope = gpu.scope()) {
            StepProgram packed = candidates.of(scope, grid, true);
            StepProgram channels = candidates.of(scope, grid, false);
            double[] ratios = new double[ROUNDS];
            Arrays.setAll(ratios, round -> nanosPerStep(scope, channels) / nanosPerStep(scope, packed));
            return verdict(ratios);
        }
    }

    /**
     * Returns nothing if the rounds disagree, as on a busy machine, whose verdict must not be remembered.
     *
     * @param ratios the time with channels over the time packed, in each round
     */
    static Optional<String> verdict(double... ratios) {
        long leads = Arrays.stream(ratios).filter(ratio -> ratio < LEAD).count();
        int dissent = ratios.length / 6; // The first round also compiles.
        return leads >= ratios.length - dissent
                ? Optional.of(CHANNELS)
                : leads <= dissent ? Optional.of(PACKED) : Optional.empty();
    }

    private static double nanosPerStep(Gpu gpu, StepProgram program) {
        long start = System.nanoTime();
        long steps = 0;
        StepUniforms uniforms = new StepUniforms();
        do {
            for (long end = 2 * steps + 2; steps < end; steps++) {
                program.run(uniforms);
            }
            gpu.finish();
        } while (System.nanoTime() - start < NANOS_A_ROUND);
        return (double) (System.nanoTime() - start) / steps;
    }
}
