package org.abubu.model.internal.device;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Version;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.shader.Tile;

/**
 * Times both targets or both layouts on the device in use, and remembers the winner in the user's cache. Four cells a
 * texel saves fetches, which is what counts on llvmpipe; a graphics card may prefer the simpler shader. Cards with few
 * raster units are far faster in compute shaders, and llvmpipe is slower.
 */
final class SpeedTrial {
    static final String PACKED = "packed";
    static final String CHANNELS = "channels";

    /** On a smaller grid the trial would cost more than most runs could gain. */
    private static final int FEWEST_CELLS = 1 << 17;

    private static final int LONGEST_SIDE = 1024;

    /** Steps on a software renderer are slow, and a small grid already keeps it busy. */
    private static final int SOFTWARE_SIDE = 256;

    private static final int ROUNDS = 12;

    /** A contest ends early if one side is this many times as fast in each of the rounds after the first. */
    private static final double ROUT = 1.5;

    private static final int EARLY_ROUNDS = 3;
    private static final long NANOS_A_ROUND = 4_000_000;

    /** The rival must be this much faster to win. Otherwise timing noise would pick the winner, and so the rounding. */
    private static final double LEAD = 0.85;

    private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

    /** Makes a model's step, on scratch textures of a scope. */
    @FunctionalInterface
    interface Candidates {
        StepProgram of(Gpu scope, Grid grid, boolean packed, boolean compute);
    }

    private record Contest(String usual, String rival, Grid grid, Entrant entrant) {}

    @FunctionalInterface
    private interface Entrant {
        StepProgram of(Gpu scope, Grid grid, boolean rival);
    }

    private final Gpu gpu;
    private final Grid grid;
    private final Supplier<String> model;
    private final Candidates candidates;

    /** @param model a key that tells this model and method from others, whatever the values of its parameters */
    SpeedTrial(Gpu gpu, Grid grid, Supplier<String> model, Candidates candidates) {
        this.gpu = gpu;
        this.grid = grid;
        this.model = model;
        this.candidates = candidates;
    }

    String target(boolean packed) {
        Entrant entrant = (scope, small, compute) -> candidates.of(scope, small, packed, compute);
        Grid small = standIn(gpu.isSoftware() ? SOFTWARE_SIDE : LONGEST_SIDE);
        return winner(new Contest(Targets.FRAGMENT, Targets.COMPUTE, small, entrant), packed ? PACKED : CHANNELS);
    }

    String layout(boolean compute) {
        Entrant entrant = (scope, small, channels) -> candidates.of(scope, small, !channels, compute);
        Contest contest = new Contest(PACKED, CHANNELS, isPlain() ? standIn(LONGEST_SIDE) : grid, entrant);
        return winner(contest, compute ? Targets.COMPUTE : Targets.FRAGMENT);
    }

    private boolean isPlain() {
        return Core.cells(grid).isWhole() && !grid.hasFibres();
    }

    /** Returns a grid like the run's with at most the square of a side in cells. A large one loses its mask. */
    private Grid standIn(int side) {
        if (grid.dimensions() == 2 && isPlain()) {
            return grid.withSize(Math.min(grid.width(), side), Math.min(grid.height(), side));
        }
        if (grid.dimensions() == 1 || grid.cells() <= side * side) {
            return grid;
        }
        Grid box = grid.dimensions() == 2
                ? Grid.of(side, side).withStencil(grid.stencil())
                : Grid.of(side / 8, side / 8, 64);
        box = box.withSpacing(grid.spacing());
        return grid.hasFibres() ? box.withFibres(2, 1, grid.dimensions() - 2) : box;
    }

    private String winner(Contest contest, String setting) {
        if (grid.cells() < FEWEST_CELLS) {
            return contest.usual;
        }
        Grid trial = contest.grid;
        String key = String.join(
                "\n",
                Version.TEXT,
                gpu.renderer(),
                gpu.driver().replaceFirst(", through .*", ""),
                model.get(),
                setting,
                Integer.highestOneBit(trial.cells()) + " " + trial.dimensions() + " " + trial.stencil() + " "
                        + isPlain());
        return KNOWN.computeIfAbsent(
                key, unused -> remembered(SpeedTrial::cache, key, contest.usual, contest.rival, () -> race(contest)));
    }

    /** Returns the winner that is stored in a folder. If there is none, it runs the race and stores any verdict. */
    static String remembered(
            Supplier<Path> folder, String key, String usual, String rival, Supplier<Optional<String>> race) {
        String found = null;
        try {
            Path file = folder.get()
                    .resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                            .toString());
            String saved =
                    Files.isRegularFile(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
            if (saved.equals(usual) || saved.equals(rival)) {
                return saved;
            }
            Optional<String> winner = race.get();
            found = winner.orElse(usual);
            if (winner.isPresent()) {
                Files.createDirectories(folder.get());
                AtomicFiles.write(file, out -> out.write(winner.get().getBytes(StandardCharsets.UTF_8)));
            }
            return found;
        } catch (IOException | InvalidPathException e) {
            return found != null ? found : race.get().orElse(usual); // The next process only has to time again.
        }
    }

    private static Path cache() {
        String folder = System.getenv("XDG_CACHE_HOME");
        return (folder == null || folder.isEmpty()
                        ? Path.of(System.getProperty("user.home"), ".cache")
                        : Path.of(folder))
                .resolve("abubu/layouts");
    }

    private Optional<String> race(Contest contest) {
        try (Gpu scope = gpu.scope()) {
            StepProgram usual = contest.entrant.of(scope, contest.grid, false);
            StepProgram rival = contest.entrant.of(scope, contest.grid, true);
            return rivalWins(() -> nanosPerStep(scope, rival) / nanosPerStep(scope, usual))
                    .map(wins -> wins ? contest.rival : contest.usual);
        } catch (AbubuException | IllegalArgumentException e) {
            // The trial needs more memory than the run, and has another grid. A fault of the model's own will recur.
            Core.checkDevice(gpu);
            return Optional.empty();
        }
    }

    /**
     * Returns nothing if the rounds disagree, as on a busy machine, whose verdict must not be remembered.
     *
     * @param round times one round, and returns the rival's time over the other's
     */
    static Optional<Boolean> rivalWins(DoubleSupplier round) {
        int leads = 0;
        int routs = 0;
        for (int i = 0; i < ROUNDS; i++) {
            double ratio = round.getAsDouble();
            leads += ratio < LEAD ? 1 : 0;
            routs += ratio < 1 / ROUT ? 1 : ratio > ROUT ? -1 : 0;
            if (i == EARLY_ROUNDS && Math.abs(routs) == EARLY_ROUNDS) {
                return Optional.of(routs > 0);
            }
            routs = i == 0 ? 0 : routs;
        }
        int dissent = ROUNDS / 6; // The first round also compiles.
        return leads >= ROUNDS - dissent ? Optional.of(true) : leads <= dissent ? Optional.of(false) : Optional.empty();
    }

    private static double nanosPerStep(Gpu gpu, StepProgram program) {
        long start = System.nanoTime();
        long steps = 0;
        StepUniforms uniforms = new StepUniforms();
        do {
            for (long end = 2 * steps + 2; steps < end; ) {
                int taken = program.runSeveral(steps, Tile.MOST_STEPS);
                if (taken == 0) {
                    program.run(uniforms);
                }
                steps += Math.max(1, taken);
            }
            gpu.finish();
        } while (System.nanoTime() - start < NANOS_A_ROUND);
        return (double) (System.nanoTime() - start) / steps;
    }
}
