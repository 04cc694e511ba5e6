package org.abubu.examples.fractals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.abubu.Gpu;
import org.abubu.examples.fractals.systems.Collage;
import org.abubu.examples.fractals.systems.FunctionSystem;
import org.abubu.examples.fractals.systems.IfsReader;
import org.abubu.sim.Parameter;
import org.abubu.sim.Pointer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.joml.Vector4dc;
import org.jspecify.annotations.Nullable;

/** One run of {@link Ifs}. A step plots a batch of random points, or takes the whole set through the maps once. */
final class IfsRun {
    /** Points start on the attractor, so skipping only spreads them, and more than this is not worth the wait. */
    private static final int MOST_SKIPPED = 10_000;

    // Places in the progress array.
    private static final int SKIPPED = 0;
    private static final int PLOTTED = 1;
    private static final int GENERATION = 2;
    private static final int SETTLED = 3;

    private final Simulation run;
    private final IfsPicture picture;
    private final ChaosGame game;
    private final double[] progress = new double[4];
    private final Series summary = Series.of("contractivity", "collage_error", "collage_bound", "hausdorff");

    // These follow from the parameters and the progress.
    private List<String> inputs = List.of();
    private @Nullable FunctionSystem system;
    private @Nullable Collage collage;
    private @Nullable Projection projection;
    private @Nullable SetIteration set;

    IfsRun(Gpu gpu, Simulation.Builder sim) {
        run = sim.simulation();
        picture = new IfsPicture(gpu, sim);
        game = new ChaosGame(gpu, picture.density);
    }

    void define(Simulation.Builder sim) {
        List<Parameter> defining = List.of(Ifs.MAPS, Ifs.FILE, Ifs.SYSTEM, Ifs.ALGORITHM, Ifs.TARGET, Ifs.FILLED);
        defining.forEach(parameter -> sim.onChange(
                parameter, () -> load(defining.stream().map(run::text).toList())));
        Ifs.VIEW.check(sim);
        sim.state("walkers", game.walkers)
                .state("progress", progress)
                .rest(this::start)
                .step(this::step)
                .finishedWhen(this::isFinished)
                .variables(0)
                .work("particles", () -> progress[PLOTTED])
                .observe(observation -> observation.series("summary", summary))
                .onPointer(pointer -> Ifs.VIEW.drag(keepingTheView(), pointer))
                .onScroll(pointer -> Ifs.VIEW.zoom(keepingTheView(), pointer, 1e-6 * system().radius))
                .onSecondaryPointer(this::turn);
    }

    private FunctionSystem system() {
        return Objects.requireNonNull(system);
    }

    private Projection projection() {
        return Objects.requireNonNull(projection);
    }

    private boolean iteratesSets() {
        return run.text(Ifs.ALGORITHM).equals("set");
    }

    /** Takes new maps only if all is well with them. */
    private void load(List<String> given) {
        if (given.equals(inputs)) {
            return;
        }
        FunctionSystem fresh;
        try {
            fresh = run.text(Ifs.FILE).isEmpty()
                    ? IfsReader.rows(run.text(Ifs.MAPS))
                    : IfsReader.file(Path.of(run.text(Ifs.FILE)), run.text(Ifs.SYSTEM));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        if (system == null
                && run.text(Ifs.FILE).isEmpty()
                && !run.text(Ifs.SYSTEM).isEmpty()) {
            throw new IllegalArgumentException("'system' names a system of a file, so 'file' must be set too");
        }
        collage = run.text(Ifs.ALGORITHM).equals("collage")
                ? Collage.of(
                        fresh,
                        IfsReader.points("target", run.text(Ifs.TARGET), fresh.dimensions),
                        run.get(Ifs.FILLED) != 0)
                : null;
        system = fresh;
        inputs = given;
    }

    private void start() {
        Arrays.fill(progress, 0);
        List<Vector4dc> alsoShown = new ArrayList<>();
        if (collage != null) {
            alsoShown.addAll(collage.outline());
            collage.images().forEach(alsoShown::addAll);
        }
        double[] degrees = Ifs.ANGLES.stream().mapToDouble(run::get).toArray();
        projection = Projection.of(system(), degrees, Ifs.VIEW.region(run), run.grid(), alsoShown);
        game.start(system(), projection());
        picture.start(system(), projection(), collage);
        summary.clear();
        Collage made = collage;
        summary.add(
                system().contractivity,
                made == null ? Double.NaN : made.error(),
                made == null ? Double.NaN : made.bound(),
                made == null ? Double.NaN : made.distance());
        set = null;
        if (iteratesSets()) {
            picture.density.write(set().image());
        }
    }

    /** The set is no state of its own: one that is behind the progress, as after a resume, catches up. */
    private SetIteration set() {
        if (set == null || set.generation() > progress[GENERATION]) {
            set = new SetIteration(system(), projection(), run.text(Ifs.START).equals("corner"));
        }
        while (set.generation() < progress[GENERATION]) {
            set.advance();
        }
        return set;
    }

    private boolean isFinished() {
        return iteratesSets()
                ? progress[SETTLED] != 0 || progress[GENERATION] >= run.get(Ifs.ITERATIONS)
                : progress[PLOTTED] >= run.get(Ifs.POINTS);
    }

    private void step(long number) {
        if (iteratesSets()) {
            progress[PLOTTED] += (double) set().litCells() * system().maps.size();
            progress[SETTLED] = set().advance() ? 0 : 1;
            progress[GENERATION]++;
            picture.density.write(set().image());
            return;
        }
        double resolution = Math.min(1e-3, projection().spacing() / (2 * system().radius));
        double toSkip = Math.min(MOST_SKIPPED, system().stepsToReach(resolution)) - progress[SKIPPED];
        int skipping = (int) Math.min(toSkip, ChaosGame.LONGEST_WALK);
        game.walk(skipping + 1, run.seed(), number);
        progress[SKIPPED] += skipping;
        if (skipping == toSkip) {
            int count = (int) Math.min(ChaosGame.WALKERS, run.get(Ifs.POINTS) - progress[PLOTTED]);
            game.plot(count);
            progress[PLOTTED] += count;
        }
    }

    /** Writes a fitted view into the parameters, so that the mouse can move it from there. */
    private Simulation keepingTheView() {
        if (run.get(Ifs.VIEW.span) == 0) {
            Region region = projection().region();
            run.set(Ifs.VIEW.x, region.x());
            run.set(Ifs.VIEW.y, region.y());
            run.set(Ifs.VIEW.span, region.span());
        }
        return run;
    }

    private void turn(Pointer pointer) {
        double[] moves = {pointer.dx(), pointer.dy()};
        for (int i = 0; i < moves.length && system().dimensions > 2; i++) {
            Parameter angle = Ifs.ANGLES.get(i);
            run.set(angle, Math.IEEEremainder(run.get(angle) - 180 * moves[i], 360));
        }
    }
}
