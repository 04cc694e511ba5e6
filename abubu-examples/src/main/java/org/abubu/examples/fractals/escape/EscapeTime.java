package org.abubu.examples.fractals.escape;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.sim.Simulation;

/** Runs an escape-time shader, with one batch of iterations on one tile in each step. */
public final class EscapeTime {
    /** Well below the 65,535 turns after which llvmpipe, Mesa's software renderer, ends a loop. */
    private static final int LONGEST_BATCH = 16_384;

    private static final int SHORTEST_BATCH = 16;

    // Indices of progress: the present tile, its iterations so far, its next batch, and the iterations of all samples.
    private static final int TILE = 0;
    private static final int DONE = 1;
    private static final int BATCH = 2;
    private static final int WORK = 3;

    private final Gpu gpu;
    private final Simulation.Builder sim;
    private final Simulation run;
    private final EscapeParameters parameters;
    private final Grid grid;
    private final Tiles tiles;
    private final PingPong state;
    private final PassLengths passes = new PassLengths();
    private final double[] progress = new double[4];

    /** How many iterations each sample took in the last pass. */
    private final Float32Texture spent;

    /** The iterations that all samples together may take in a step, so that a window stays responsive. */
    private final double budget;

    public EscapeTime(Gpu gpu, Simulation.Builder sim, EscapeParameters parameters, Grid grid) {
        this.gpu = gpu;
        this.sim = sim;
        this.parameters = parameters;
        this.grid = Viewport.require2D(grid);
        run = sim.simulation();
        tiles = new Tiles(grid.width(), grid.height(), (int) run.get(EscapeParameters.SUPERSAMPLE));
        state = PingPong.of(Float32Texture.create(gpu, tiles.width(), tiles.height()));
        spent = Float32Texture.create(gpu, tiles.width(), tiles.height(), 1);
        budget = gpu.isSoftware() ? 0x1p24 : 0x1p28;
    }

    /** Compiles a shader that includes escape-batch.glsl. */
    public Solver solver(Shader shader) {
        return solver(Solver.builder(gpu, shader));
    }

    /** As {@link #solver(Shader)}, for a shader with further targets. */
    public Solver solver(Solver.Builder builder) {
        return builder.target("next", state).target("spent", spent).build().set("state", state);
    }

    /** Adds a texture to the state, with one texel for each sample of a tile. */
    public PingPong moreState(String name, int channels) {
        PingPong more = PingPong.of(Float32Texture.create(gpu, tiles.width(), tiles.height(), channels));
        sim.state(name, more);
        return more;
    }

    /** Returns the width of a pixel in the plane. */
    public double spacing() {
        return run.get(parameters.view.span) / grid.width();
    }

    /** Gives the view to a solver whose shader includes escape.glsl. */
    public Solver withView(Solver solver) {
        ViewRegion region = parameters.view.region(run);
        return solver.set("centre", region.x(), region.y()).set("spacing", spacing());
    }

    /**
     * Gives the simulation its fields, picture, step and mouse handlers.
     *
     * @param narrowest the width at which zooming stops
     * @param kernel takes the number of iterations that a batch will reach, and returns the solver for that batch
     */
    public void define(double narrowest, IntFunction<Solver> kernel) {
        EscapeImage image = new EscapeImage(gpu, sim, parameters, grid, state);
        Viewport view = parameters.view;
        view.check(sim);
        sim.state("tile", state)
                .state("progress", progress)
                .rest(() -> {
                    Arrays.fill(progress, 0);
                    state.clear(0, 0, 0, 0);
                    image.clear();
                })
                .step(n -> step(kernel, image))
                .finishedWhen(() -> progress[TILE] == tiles.count())
                .variables(0)
                .work("iterations", () -> progress[WORK])
                .onPointer(pointer -> view.drag(run, pointer))
                .onScroll(pointer -> view.zoom(run, pointer, narrowest));
    }

    private void step(IntFunction<Solver> kernel, EscapeImage image) {
        Tiles.Tile tile = tiles.get((int) progress[TILE]);
        int done = (int) progress[DONE];
        int limit = (int) run.get(parameters.iterations);
        // The first batch is short, so that there is soon something to see.
        int batch = Math.min(
                limit - done, done == 0 ? batchFor(4.0 * tile.width() * tile.height()) : (int) progress[BATCH]);
        Solver solver = kernel.apply(done + batch)
                .set(
                        "origin",
                        tile.x() - tile.fineness() * grid.width() / 2.0,
                        tile.y() - tile.fineness() * grid.height() / 2.0)
                .set("used", tile.width(), tile.height())
                .set("perSample", 1.0 / tile.fineness())
                .set("radius", run.get(parameters.radius));
        double work = iterate(solver, done, batch, tile.width() * tile.height());
        // A sample that has not escaped spends the whole batch, so less work than that means that all have escaped.
        boolean finished = done + batch == limit || work < batch;
        image.store(tile, done + batch, finished);
        progress[WORK] += work;
        progress[TILE] += finished ? 1 : 0;
        progress[DONE] = finished ? 0 : done + batch;
        progress[BATCH] = batchFor(work / batch);
    }

    /**
     * Returns the iterations that a batch took. It is split into passes by measured time, which changes no result, since
     * each pass goes on exactly where the last one stopped.
     */
    private double iterate(Solver solver, int done, int batch, int samples) {
        double work = 0;
        // The length of a later batch was chosen from the number of samples that still ran.
        double running = done == 0 ? samples : Math.min(samples, budget / progress[BATCH]);
        for (int taken = 0; taken < batch && running >= 1; ) {
            int length = passes.next(running, batch - taken);
            long start = System.nanoTime();
            solver.set("done", done + taken).set("batch", length).render();
            double iterations = Math.rint(spent.field(Channel.R).mean() * tiles.width() * tiles.height());
            passes.took(iterations, (System.nanoTime() - start) / 1e9);
            work += iterations;
            taken += length;
            running = iterations / length;
        }
        return work;
    }

    /** Returns the length of a batch for this many running samples. Batches grow as samples escape. */
    private int batchFor(double running) {
        return (int) Math.max(SHORTEST_BATCH, Math.min(LONGEST_BATCH, budget / running));
    }
}
