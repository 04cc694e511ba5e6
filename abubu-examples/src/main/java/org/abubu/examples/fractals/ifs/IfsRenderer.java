package org.abubu.examples.fractals.ifs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.abubu.Gpu;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.sim.Parameter;
import org.abubu.sim.Pointer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.joml.Vector4dc;
import org.jspecify.annotations.Nullable;

/** Draws a function system. A step plots a batch of random points, or takes the whole set through the maps once. */
public final class IfsRenderer {
    private static final Parameter FILE =
            Parameter.text("file", "").resets().description("a Fractint .ifs file, in place of maps");
    private static final Parameter SYSTEM = Parameter.text("system", "")
            .resets()
            .description("the name of a system in the file; empty means the first");
    public static final Parameter ALGORITHM =
            Parameter.choice("algorithm", "random", "set", "collage").resets();
    public static final Parameter POINTS = Parameter.integer("points", 1_000_000)
            .range(1, 2e9)
            .resets()
            .description("how many points random iteration plots");
    public static final Parameter ITERATIONS =
            Parameter.integer("iterations", 100).range(0, 1000).resets().description("the most steps of set iteration");
    private static final Parameter START =
            Parameter.choice("start", "corner", "full").resets().description("the set that set iteration starts from");
    public static final Parameter TARGET =
            Parameter.text("target", "").resets().description("the corners of a collage's target, as x y; x y; ...");
    public static final Parameter FILLED =
            Parameter.toggle("filled", false).resets().description("whether the target includes its inside");
    static final List<Parameter> ANGLES =
            List.of(angle("yaw", 35), angle("pitch", 20), angle("xw", -20), angle("yw", -30), angle("zw", -10));
    public static final Viewport VIEW = new Viewport(0, 0, 0);

    /** The most unplotted steps. Points start on the attractor, so these steps only spread them over it. */
    private static final int MAX_SKIPPED = 10_000;

    // Indices of progress: steps skipped, points plotted, steps of set iteration, and 1 once the set stops changing.
    private static final int SKIPPED = 0;
    private static final int PLOTTED = 1;
    private static final int GENERATION = 2;
    private static final int SETTLED = 3;

    private final Simulation run;
    private final Parameter maps;
    private final IfsPicture picture;
    private final ChaosGame game;
    private final double[] progress = new double[4];
    private final Series summary = Series.of("contractivity", "collage_error", "collage_bound", "hausdorff");

    // These are recomputed from the parameters and the progress, so a checkpoint does not hold them.
    private List<String> inputs = List.of();
    private @Nullable FunctionSystem system;
    private @Nullable Collage collage;
    private @Nullable ParallelProjection projection;
    private @Nullable SetIteration set;

    public IfsRenderer(Gpu gpu, Simulation.Builder sim, Parameter maps) {
        this.maps = maps;
        run = sim.simulation();
        picture = new IfsPicture(gpu, sim);
        game = new ChaosGame(gpu, picture.density);
    }

    private static Parameter angle(String name, double degrees) {
        return Parameter.real(name, degrees)
                .range(-180, 180)
                .resets()
                .description("in degrees, for " + (name.length() == 2 ? "4D" : "3D and 4D"))
                .group("View");
    }

    /** Returns the example's own parameter for the maps, and then the renderer's. */
    public static List<Parameter> parameters(Parameter maps) {
        List<Parameter> all =
                new ArrayList<>(List.of(maps, FILE, SYSTEM, ALGORITHM, POINTS, ITERATIONS, START, TARGET, FILLED));
        all.addAll(VIEW.parameters());
        all.addAll(ANGLES);
        return all;
    }

    /** Gives the simulation its state, step and mouse handlers. */
    public void define(Simulation.Builder sim) {
        List<Parameter> defining = List.of(maps, FILE, SYSTEM, ALGORITHM, TARGET, FILLED);
        defining.forEach(parameter -> sim.onChange(
                parameter, () -> load(defining.stream().map(run::text).toList())));
        VIEW.check(sim);
        sim.state("walkers", game.walkers)
                .state("progress", progress)
                .rest(this::start)
                .step(this::step)
                .finishedWhen(this::isFinished)
                .variables(0)
                .work("particles", () -> progress[PLOTTED])
                .observe(observation -> observation.series("summary", summary))
                .onPointer(pointer -> VIEW.drag(withExplicitView(), pointer))
                .onScroll(pointer -> VIEW.zoom(withExplicitView(), pointer, 1e-6 * system().radius))
                .onSecondaryPointer(this::turn);
    }

    private FunctionSystem system() {
        return Objects.requireNonNull(system);
    }

    private ParallelProjection projection() {
        return Objects.requireNonNull(projection);
    }

    private boolean iteratesSets() {
        return run.text(ALGORITHM).equals("set");
    }

    /** Reads the system and the collage's target. If either has a mistake, the old system stays. */
    private void load(List<String> given) {
        if (given.equals(inputs)) {
            return;
        }
        FunctionSystem fresh;
        try {
            fresh = run.text(FILE).isEmpty()
                    ? IfsReader.rows(run.text(maps))
                    : IfsReader.file(Path.of(run.text(FILE)), run.text(SYSTEM));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        if (system == null && run.text(FILE).isEmpty() && !run.text(SYSTEM).isEmpty()) {
            throw new IllegalArgumentException("'system' names a system of a file, so 'file' must be set too");
        }
        collage = run.text(ALGORITHM).equals("collage")
                ? Collage.of(
                        fresh, IfsReader.points("target", run.text(TARGET), fresh.dimensions), run.get(FILLED) != 0)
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
        double[] degrees = ANGLES.stream().mapToDouble(run::get).toArray();
        projection = ParallelProjection.of(system(), degrees, VIEW.region(run), run.grid(), alsoShown);
        game.start(system(), projection());
        picture.start(system(), projection(), collage);
        summary.clear();
        if (collage == null) {
            summary.add(system().contractivity, Double.NaN, Double.NaN, Double.NaN);
        } else {
            summary.add(system().contractivity, collage.error(), collage.bound(), collage.distance());
        }
        set = null;
        if (iteratesSets()) {
            picture.density.write(set().image());
        }
    }

    /** Returns the set at the present generation. After a resume, it is iterated again from its start. */
    private SetIteration set() {
        if (set == null || set.generation() > progress[GENERATION]) {
            set = new SetIteration(system(), projection(), run.text(START).equals("corner"));
        }
        while (set.generation() < progress[GENERATION]) {
            set.advance();
        }
        return set;
    }

    private boolean isFinished() {
        return iteratesSets()
                ? progress[SETTLED] != 0 || progress[GENERATION] >= run.get(ITERATIONS)
                : progress[PLOTTED] >= run.get(POINTS);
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
        double toSkip = Math.min(MAX_SKIPPED, system().stepsToReach(resolution)) - progress[SKIPPED];
        int skipping = (int) Math.min(toSkip, ChaosGame.LONGEST_WALK);
        game.walk(skipping + 1, run.seed(), number);
        progress[SKIPPED] += skipping;
        if (skipping == toSkip) {
            int count = (int) Math.min(ChaosGame.WALKERS, run.get(POINTS) - progress[PLOTTED]);
            game.plot(count);
            progress[PLOTTED] += count;
        }
    }

    /** Writes an automatically fitted view into the parameters, so that the mouse can move it from there. */
    private Simulation withExplicitView() {
        if (run.get(VIEW.span) == 0) {
            ViewRegion region = projection().region();
            run.set(VIEW.x, region.x());
            run.set(VIEW.y, region.y());
            run.set(VIEW.span, region.span());
        }
        return run;
    }

    private void turn(Pointer pointer) {
        double[] moves = {pointer.dx(), pointer.dy()};
        for (int i = 0; i < moves.length && system().dimensions > 2; i++) {
            Parameter angle = ANGLES.get(i);
            run.set(angle, Math.IEEEremainder(run.get(angle) - 180 * moves[i], 360));
        }
    }
}
