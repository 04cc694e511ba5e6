package org.abubu.examples.fractals;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.sim.Simulation;

/**
 * Runs an escape-time shader. A step takes one tile through one batch of iterations, so that no pass is long and the
 * working memory does not grow with the image. The pixels' centres come first, and then any finer samples.
 */
final class EscapeTime {
    /** The wheel stops here, where float32 has long turned blocky. */
    static final double NARROWEST_IN_FLOAT32 = 1e-6;

    /** A pass stays well below llvmpipe's limit of 65,535 turns of a loop. */
    private static final int LONGEST_BATCH = 16_384;

    private static final int SHORTEST_BATCH = 16;

    // Places in the progress array.
    private static final int TILE = 0;
    private static final int DONE = 1;
    private static final int BATCH = 2;
    private static final int WORK = 3;

    private final Gpu gpu;
    private final Simulation.Builder sim;
    private final Simulation run;
    private final EscapeControls controls;
    private final Grid grid;
    private final Tiles tiles;
    private final PingPong state;
    private final Float32Texture spent;
    private final double[] progress = new double[4];

    /** The iterations of all samples in a step, so that a window still answers. */
    private final double budget;

    EscapeTime(Gpu gpu, Simulation.Builder sim, EscapeControls controls, Grid grid) {
        this.gpu = gpu;
        this.sim = sim;
        this.controls = controls;
        this.grid = Viewport.sheet(grid);
        run = sim.simulation();
        tiles = new Tiles(grid.width(), grid.height(), (int) run.get(EscapeControls.SUPERSAMPLE));
        state = PingPong.of(Float32Texture.create(gpu, tiles.width(), tiles.height()));
        spent = Float32Texture.create(gpu, tiles.width(), tiles.height(), 1);
        budget = gpu.isSoftware() ? 0x1p24 : 0x1p28;
    }

    /** Compiles a shader that includes escape-batch.glsl. */
    Solver solver(Shader shader) {
        return solver(Solver.builder(gpu, shader));
    }

    /** As {@link #solver(Shader)}, for a shader with further targets. */
    Solver solver(Solver.Builder builder) {
        return builder.target("next", state).target("spent", spent).build().set("state", state);
    }

    /** Declares more state for each sample of a tile. */
    PingPong moreState(String name, int channels) {
        PingPong more = PingPong.of(Float32Texture.create(gpu, tiles.width(), tiles.height(), channels));
        sim.state(name, more);
        return more;
    }

    /** Returns the width of a pixel in the plane. */
    double spacing() {
        return run.get(controls.view.span) / grid.width();
    }

    /** Gives the view to a solver whose shader includes escape.glsl. */
    Solver aimed(Solver solver) {
        Region region = controls.view.region(run);
        return solver.set("centre", region.x(), region.y()).set("spacing", spacing());
    }

    /**
     * Tells the simulation its fields, picture, steps and mouse.
     *
     * @param kernel gives the solver for a batch, ready for as many iterations in all as its argument says
     */
    void define(double narrowest, IntFunction<Solver> kernel) {
        EscapeImage image = new EscapeImage(gpu, sim, controls, grid, state);
        Viewport view = controls.view;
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
        int limit = (int) run.get(controls.iterations);
        // The first batch is short, so that there is soon something to see.
        int batch = Math.min(
                limit - done, done == 0 ? batchFor(4.0 * tile.width() * tile.height()) : (int) progress[BATCH]);
        kernel.apply(done + batch)
                .set(
                        "origin",
                        tile.x() - tile.fineness() * grid.width() / 2.0,
                        tile.y() - tile.fineness() * grid.height() / 2.0)
                .set("used", tile.width(), tile.height())
                .set("perSample", 1.0 / tile.fineness())
                .set("done", done)
                .set("batch", batch)
                .set("radius", run.get(controls.radius))
                .render();
        double work = Math.rint(spent.field(Channel.R).mean() * tiles.width() * tiles.height());
        // A sample that still runs has spent the whole batch.
        boolean finished = done + batch == limit || work < batch;
        image.store(tile, done + batch, finished);
        progress[WORK] += work;
        progress[TILE] += finished ? 1 : 0;
        progress[DONE] = finished ? 0 : done + batch;
        progress[BATCH] = batchFor(work / batch);
    }

    /** Batches grow as samples escape. */
    private int batchFor(double running) {
        return (int) Math.max(SHORTEST_BATCH, Math.min(LONGEST_BATCH, budget / running));
    }
}
