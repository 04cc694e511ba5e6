package org.abubu.examples.fractals.flames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.ResampledPlot;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.examples.fractals.particles.ParticleUniforms;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;

/** Draws a flame frame by frame, with one batch of particles in each step. */
public final class FlameRenderer {
    private static final int BATCH = 1 << 17;
    private static final int BLENDED_PER_PIXEL = 2;
    private static final int SUMMED_PER_PIXEL = 40;

    public static final Parameter MODE = Parameter.choice("mode", "blend", "density")
            .rebuilds()
            .description("lay particles over each other, or sum them for a still");
    private static final Parameter PARTICLES = Parameter.real("particles", 0)
            .range(0, 1000)
            .resets()
            .description("in each frame, per pixel; 0 means " + BLENDED_PER_PIXEL + ", or " + SUMMED_PER_PIXEL
                    + " for density");
    private static final Parameter OPACITY =
            Parameter.real("opacity", 0.35).range(0.01, 1).resets().description("of each blended particle");
    static final Parameter BRIGHTNESS =
            Parameter.real("brightness", 1.5).range(0.1, 20).description("of the density picture");
    static final Parameter GAMMA = Parameter.real("gamma", 2).range(0.5, 5).description("of the density picture");
    private static final Parameter MORPH =
            Parameter.toggle("morph", false).description("lets the flame change from frame to frame");
    private static final Parameter MORPH_FRAMES =
            Parameter.integer("morph_frames", 60).range(1, 1000).description("the frames from one flame to the next");
    static final Viewport VIEW = new Viewport(0, 0, 2);

    // Indices of progress: the particles of this frame, the frames morphed, and the particles of all frames.
    private static final int DRAWN = 0;
    private static final int MORPHED = 1;
    private static final int WORK = 2;

    private final double[] progress = new double[3];
    private final Simulation run;
    private final boolean summed;
    private final FlameCanvas canvas;
    private final FlameGallery gallery;

    public FlameRenderer(Gpu gpu, Simulation.Builder sim) {
        run = sim.simulation();
        summed = run.text(MODE).equals("density");
        canvas = FlameCanvas.create(gpu, sim, summed);
        gallery = new FlameGallery(sim, () -> progress[DRAWN] = 0);
        Axes axes =
                Axes.none().withAspect((double) sim.grid().width() / sim.grid().height());
        Shader shader = Shader.resource(FlameRenderer.class, "flame-picture.frag");
        sim.field("density", canvas.density())
                .view("picture", new ResampledPlot(gpu, shader, canvas.shown(), this::setToneMapping, () -> axes));
    }

    public static List<Parameter> parameters() {
        List<Parameter> all =
                new ArrayList<>(List.of(MODE, MORPH, MORPH_FRAMES, PARTICLES, OPACITY, BRIGHTNESS, GAMMA));
        all.addAll(List.of(FlameParameters.INVERSION, FlameParameters.COLOR_ITERATIONS));
        all.addAll(List.of(FlameGallery.FILE, FlameGallery.ENTRY, FlameGallery.SAVE));
        all.addAll(VIEW.parameters());
        all.addAll(FlameParameters.TABLE);
        return all;
    }

    /** Gives the simulation its state, step and mouse handlers. */
    public void define(Simulation.Builder sim) {
        VIEW.check(sim);
        sim.state("progress", progress)
                .rest(this::start)
                .step(this::step)
                .finishedWhen(() -> isFrameComplete() && run.get(MORPH) == 0)
                .variables(0)
                .work("particles", () -> progress[WORK])
                .onPointer(pointer -> VIEW.drag(run, pointer))
                .onScroll(pointer -> VIEW.zoom(run, pointer, Viewport.NARROWEST_IN_FLOAT32));
        if (run.get(MORPH) != 0) {
            sim.duration((2 * run.get(MORPH_FRAMES) + 1) * Math.ceil(particlesPerFrame() / BATCH));
        }
    }

    private double particlesPerFrame() {
        double usual = summed ? SUMMED_PER_PIXEL : BLENDED_PER_PIXEL;
        double perPixel = run.get(PARTICLES) > 0 ? run.get(PARTICLES) : usual;
        return Math.ceil(perPixel * run.grid().cells());
    }

    private boolean isFrameComplete() {
        return progress[DRAWN] >= particlesPerFrame();
    }

    private void start() {
        Arrays.fill(progress, 0);
        canvas.clear();
        canvas.show();
        gallery.start();
    }

    private void step(long number) {
        if (isFrameComplete()) {
            long frame = (long) progress[MORPHED]++;
            int length = (int) run.get(MORPH_FRAMES);
            gallery.show(FlameMorph.next(gallery.current(), gallery.flames(), run.seed(), frame, length), 0);
            progress[DRAWN] = 0;
        }
        if (progress[DRAWN] == 0) {
            canvas.clear();
        }
        int count = (int) Math.min(BATCH, particlesPerFrame() - progress[DRAWN]);
        Solver particles = canvas.particles();
        ParticleUniforms.setView(particles, VIEW.region(run), run.grid());
        ParticleUniforms.setSeed(particles, run.seed(), number);
        FlameParameters.apply(particles, run::get)
                .set("opacity", summed ? 1 : run.get(OPACITY))
                .setVertexCount(count)
                .render();
        progress[DRAWN] += count;
        progress[WORK] += count;
        // A morphing flame shows only complete frames, because partial frames would flicker.
        if (isFrameComplete() || run.get(MORPH) == 0 || progress[MORPHED] == 0) {
            canvas.show();
        }
    }

    /** Sets the uniforms of flame-picture.frag. */
    private void setToneMapping(Solver solver) {
        solver.set("canvas", canvas.shown())
                .set("summed", summed)
                .set("drawnPerPixel", Math.max(1, progress[DRAWN]) / run.grid().cells())
                .set("brightness", run.get(BRIGHTNESS))
                .set("gamma", run.get(GAMMA));
    }
}
