package org.abubu.examples.fractals.genomes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.ResampledPlot;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.examples.fractals.genomes.Genome.Camera;
import org.abubu.examples.fractals.genomes.Genome.Tone;
import org.abubu.examples.fractals.particles.ParticleUniforms;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;

/** Draws a genome, with one batch of points in each step. The last step also smooths the sparse parts of the picture. */
public final class GenomeRenderer {
    private static final int ROUNDS_PER_STEP = 16;
    /** The cost of the estimator and of the filter grows with the squares of these radii, in pixels. */
    private static final double WIDEST_ESTIMATOR = 15;

    private static final double WIDEST_FILTER = 2;
    /** The estimator works in bands, since a driver resets a card that spends 2 s on one pass. */
    private static final int PIXELS_PER_BAND = 1 << 19;

    private static final Parameter QUALITY =
            Parameter.real("quality", 100).range(0.01, 10_000).description("points per pixel");
    private static final Parameter BRIGHTNESS =
            Parameter.real("brightness", 0).range(0, 100).description("0 means the file's");
    private static final Parameter GAMMA =
            Parameter.real("gamma", 0).range(0, 10).description("0 means the file's");
    private static final Parameter PALETTE = Parameter.choice(
                    "palette",
                    Stream.concat(Stream.of("file"), Colormap.names().stream()).toArray(String[]::new))
            .rebuilds()
            .description("the file's colours, or a colormap");
    /** Its unit is the width of the picture that the file describes. */
    private static final Viewport VIEW = new Viewport(0, 0, 1);

    // Indices of progress: the points that were drawn, and the points that the estimate stands for.
    private static final int DRAWN = 0;
    private static final int ESTIMATED = 1;

    private final double[] progress = new double[2];
    private final Simulation run;
    private final Genome genome;
    private final Float32Texture sums;
    /** One step's sums, since single points would be lost in a large float32 sum. At the end it holds the estimate. */
    private final Float32Texture recent;

    private final GenomeWalkers walkers;
    private final Solver add;
    private final Solver estimate;

    public GenomeRenderer(Gpu gpu, Simulation.Builder sim, Genome genome) {
        this.genome = genome;
        run = sim.simulation();
        Grid grid = Viewport.require2D(sim.grid());
        Palette palette = palette();
        sums = Float32Texture.create(gpu, grid);
        recent = Float32Texture.create(gpu, grid);
        walkers = new GenomeWalkers(gpu, genome, palette, recent);
        add = Solver.builder(gpu, Shader.resource(GenomeRenderer.class, "genome-add.frag"))
                .blend(Solver.Blend.ADD)
                .target("sum", sums)
                .build()
                .set("recent", recent);
        estimate = Solver.builder(gpu, Shader.resource(GenomeRenderer.class, "genome-estimate.frag"))
                .target("estimate", recent)
                .build()
                .set("sums", sums);
        Axes axes = Axes.none().withAspect((double) grid.width() / grid.height());
        Shader picture = Shader.resource(GenomeRenderer.class, "genome-picture.frag");
        sim.field("density", sums.field(Channel.A))
                .view("picture", new ResampledPlot(gpu, picture, sums, this::setToneMapping, () -> axes));
    }

    public static List<Parameter> parameters() {
        return Stream.concat(Stream.of(QUALITY, BRIGHTNESS, GAMMA, PALETTE), VIEW.parameters().stream())
                .toList();
    }

    private Palette palette() {
        if (!run.text(PALETTE).equals("file")) {
            return Palette.of(Colormap.named(run.text(PALETTE)));
        }
        if (genome.palette().rgba().isEmpty()) {
            throw new IllegalArgumentException("the flame spells out no colours, and flam3's numbered palettes are not"
                    + " included; set palette=inferno or another colormap");
        }
        return genome.palette();
    }

    /** Gives the simulation its state, step and mouse handlers. */
    public void define(Simulation.Builder sim) {
        VIEW.check(sim);
        sim.state("progress", progress)
                .state("points", walkers.points)
                .state("sums", sums)
                .state("recent", recent)
                .rest(this::start)
                .step(number -> step())
                .finishedWhen(() -> isEstimated() && progress[DRAWN] >= wanted())
                .variables(0)
                .work("particles", () -> progress[DRAWN])
                .onPointer(pointer -> VIEW.drag(run, pointer))
                .onScroll(pointer -> VIEW.zoom(run, pointer, Viewport.NARROWEST_IN_FLOAT32));
    }

    private double wanted() {
        return run.get(QUALITY) * run.grid().cells();
    }

    private boolean isEstimated() {
        return progress[ESTIMATED] > 0 && progress[ESTIMATED] == progress[DRAWN];
    }

    private void start() {
        Arrays.fill(progress, 0);
        walkers.points.clear(0, 0, 0, 0);
        sums.clear(0, 0, 0, 0);
        recent.clear(0, 0, 0, 0);
    }

    /** Returns how many of the grid's pixels stand for one of the file's, when the file's whole picture just fits. */
    private double fit() {
        return Math.min(
                sums.width() / genome.camera().width(),
                sums.height() / genome.camera().height());
    }

    private double pixelsPerUnit() {
        return Math.min(1e15, genome.camera().scale() * fit() / run.get(VIEW.span));
    }

    private void step() {
        Camera camera = genome.camera();
        double perWidth = camera.scale() * fit() / sums.width();
        double turn = Math.toRadians(camera.rotate());
        ViewRegion view = VIEW.region(run);
        ParticleUniforms.setView(
                        walkers.plot,
                        new ViewRegion(view.x() / perWidth, view.y() / perWidth, sums.width() / pixelsPerUnit()),
                        run.grid())
                .set("pivot", camera.x(), camera.y())
                .set("turn", Math.cos(turn), Math.sin(turn));
        recent.clear(0, 0, 0, 0);
        for (int i = 0; i < ROUNDS_PER_STEP && progress[DRAWN] < wanted(); i++) {
            walkers.advance(run.seed(), (long) progress[DRAWN] / walkers.count());
            progress[DRAWN] += walkers.count();
        }
        add.render();
        if (progress[DRAWN] >= wanted()) {
            estimate();
        }
    }

    /** Returns the factor that turns a pixel's count into a share of all points per unit of area. */
    private double densityPerPoint() {
        return pixelsPerUnit() * pixelsPerUnit() / Math.max(1, progress[DRAWN]);
    }

    private void estimate() {
        Tone tone = genome.tone();
        double widest = Math.min(WIDEST_ESTIMATOR, tone.estimatorRadius() * Math.min(1, fit()));
        estimate.set("densityPerPoint", densityPerPoint())
                .set("radii", 1 + Math.min(widest, tone.estimatorMinimum() * Math.min(1, fit())), 1 + widest)
                .set("curve", tone.estimatorCurve());
        int rows = Math.max(1, PIXELS_PER_BAND / sums.width());
        for (int from = 0; from < sums.height(); from += rows) {
            estimate.set("band", from, from + rows).render();
        }
        progress[ESTIMATED] = progress[DRAWN];
    }

    /** Sets the uniforms of genome-picture.frag. */
    private void setToneMapping(Solver solver) {
        Tone tone = genome.tone();
        List<Double> background = tone.background();
        solver.set("canvas", isEstimated() ? recent : sums)
                .set("estimated", isEstimated())
                .set("densityPerPoint", densityPerPoint())
                .set("filterRadius", Math.min(WIDEST_FILTER, tone.filter()))
                .set("brightness", run.get(BRIGHTNESS) > 0 ? run.get(BRIGHTNESS) : tone.brightness())
                .set("gamma", run.get(GAMMA) > 0 ? run.get(GAMMA) : tone.gamma())
                .set("threshold", tone.threshold())
                .set("vibrancy", tone.vibrancy())
                .set("highlightPower", tone.highlightPower())
                .set("background", background.get(0), background.get(1), background.get(2));
    }
}
