package org.abubu.examples.fractals.escape;

import java.util.List;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.examples.fractals.common.ResampledPlot;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.jspecify.annotations.Nullable;

/** The results of an escape-time run: its fields, and the shades or colours that its picture is made from. */
final class EscapeImage {
    // As in escape-shades.glsl.
    private static final double INSIDE = -1e30;
    private static final double PENDING = 1e30;

    /** The most samples whose shades are kept. They take 64 MB. */
    private static final long MAX_KEPT = 1 << 24;

    private final Gpu gpu;
    private final Simulation run;
    private final EscapeParameters parameters;
    private final Texture state;
    private final Float32Texture count;
    private final Float32Texture smooth;
    private final @Nullable Float32Texture classes;
    private final EscapeColors colors;
    private final Samples samples;
    private final Solver storeCentres;

    /** The data behind the picture: {@link Shades} if they fit in memory, or else {@link MeanColors}. */
    private interface Samples {
        void clear();

        void store(Tiles.Tile tile, int done);
    }

    EscapeImage(Gpu gpu, Simulation.Builder sim, EscapeParameters parameters, Grid grid, Texture state) {
        this.gpu = gpu;
        this.parameters = parameters;
        this.state = state;
        run = sim.simulation();
        count = Float32Texture.create(gpu, grid, 1);
        smooth = Float32Texture.create(gpu, grid, 1);
        classes = parameters.hasClasses ? Float32Texture.create(gpu, grid, 1) : null;
        colors = new EscapeColors(gpu, run, parameters, count.field(Channel.R));
        Solver.Builder centres =
                onTile("escape-results.frag").target("count", count).target("mu", smooth);
        if (classes != null) {
            centres.target("kind", classes);
            sim.state("class", classes).field("class", classes.field(Channel.R), 0, 3);
        }
        int n = (int) run.get(EscapeParameters.SUPERSAMPLE);
        samples = n == 1 || (long) n * n * grid.cells() <= MAX_KEPT ? new Shades(sim, centres, n) : new MeanColors(sim);
        storeCentres = centres.build();
        sim.state("count", count)
                .state("smooth", smooth)
                .field("smooth", smooth.field(Channel.R))
                .allowNonFinite("smooth", 0x000000)
                .field("count", count.field(Channel.R))
                .colormap(Colormap.RAINBOW);
    }

    void clear() {
        count.clear(0, 0, 0, 0);
        smooth.clear(Double.NaN, 0, 0, 0);
        if (classes != null) {
            classes.clear(0, 0, 0, 0);
        }
        samples.clear();
    }

    /** Copies a tile's results. Finer samples are copied only once finished; until then, the centres are shown. */
    void store(Tiles.Tile tile, int done, boolean finished) {
        if (tile.fineness() == 1) {
            copy(storeCentres, tile, count, done);
        }
        if (tile.fineness() == 1 || finished) {
            samples.store(tile, done);
        }
    }

    private Solver.Builder onTile(String name) {
        return Solver.builder(gpu, shader(name)).vertexShader(shader("escape-tile.vert"));
    }

    private static Shader shader(String name) {
        return Shader.resource(EscapeImage.class, name);
    }

    private static Solver setTile(Solver solver, Tiles.Tile tile, double width, double height) {
        return solver.set("tile", tile.x() / width, tile.y() / height, tile.width() / width, tile.height() / height)
                .set("corner", tile.x(), tile.y());
    }

    private void copy(Solver results, Tiles.Tile tile, Texture target, int done) {
        setTile(results, tile, target.width(), target.height())
                .set("state", state)
                .set("done", done)
                .set("radius", run.get(parameters.radius))
                .set("coloring", colors.coloring())
                .render();
    }

    /** Keeps each sample's shade, so that the palette can change without iterating again. */
    private final class Shades implements Samples {
        private final Float32Texture coarse;
        private final Float32Texture fine;
        private final @Nullable Solver storeFine;

        Shades(Simulation.Builder sim, Solver.Builder centres, int n) {
            coarse = Float32Texture.create(gpu, count.width(), count.height(), 1);
            fine = n == 1 ? coarse : Float32Texture.create(gpu, n * count.width(), n * count.height(), 1);
            storeFine = n == 1
                    ? null
                    : onTile("escape-results.frag").target("shade", fine).build();
            centres.target("shade", coarse);
            if (n > 1) {
                sim.state("fineShades", fine);
            }
            ResampledPlot view = new ResampledPlot(
                    gpu,
                    shader("escape-palette.frag"),
                    fine,
                    solver -> colors.apply(solver, coarse, fine).set("corner", 0, 0),
                    colors::axes);
            sim.state("shades", coarse).view("picture", view.animatedWhile(() -> run.get(EscapeParameters.CYCLE) != 0));
        }

        @Override
        public void clear() {
            fine.clear(PENDING, 0, 0, 0);
            coarse.clear(INSIDE, 0, 0, 0);
        }

        @Override
        public void store(Tiles.Tile tile, int done) {
            if (storeFine != null && tile.fineness() > 1) {
                copy(storeFine, tile, fine, done);
            }
        }
    }

    /** Keeps only each pixel's mean colour, so that supersampling a large image takes no extra memory. */
    private final class MeanColors implements Samples {
        private final Picture picture = Picture.create(gpu, count.width(), count.height());
        private final Float32Texture shades = Float32Texture.create(gpu, state.width(), state.height(), 1);
        private final Solver shade =
                onTile("escape-results.frag").target("shade", shades).build();
        private final Solver paint =
                onTile("escape-palette.frag").target("colour", picture).build();

        MeanColors(Simulation.Builder sim) {
            ResampledPlot view = new ResampledPlot(
                    gpu, shader("escape-colors.frag"), picture, solver -> solver.set("colours", picture), colors::axes);
            sim.state("colours", picture).view("picture", view);
            List.of(EscapeParameters.PALETTE, EscapeParameters.PERIOD, EscapeParameters.PHASE)
                    .forEach(parameter -> sim.onChange(parameter, run::reset));
            sim.onChange(EscapeParameters.CYCLE, () -> {
                if (run.get(EscapeParameters.CYCLE) != 0) {
                    throw new IllegalArgumentException(
                            "the palette cannot cycle over more than 4096x4096 samples; lower 'supersample'");
                }
            });
        }

        @Override
        public void clear() {
            picture.clear(0, 0, 0, 1);
        }

        @Override
        public void store(Tiles.Tile tile, int done) {
            int n = tile.fineness();
            copy(shade, new Tiles.Tile(n, 0, 0, tile.width(), tile.height()), shades, done);
            colors.apply(paint, shades, shades).set("samplesPerPixel", n, n);
            setTile(paint, tile, n * picture.width(), n * picture.height()).render();
        }
    }
}
