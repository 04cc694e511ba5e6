package org.abubu.examples.fractals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.examples.fractals.flames.FlameMorph;
import org.abubu.examples.fractals.flames.FlameNumbers;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;

/**
 * Fractal flames (Draves and Reckase 2003), as Castellanos's "Chaos Dancers" draws them: each frame sends fresh
 * particles through 25 steps of four equations, drawn at random. The equations are in flame-equations.glsl.
 */
public final class Flame implements Scenario {
    private static final int BATCH = 1 << 17;
    private static final int BLENDED_PER_PIXEL = 2;
    private static final int SUMMED_PER_PIXEL = 40;

    private static final Parameter MODE = Parameter.choice("mode", "blend", "density")
            .rebuilds()
            .description("lay particles over each other, or sum them for a still");
    private static final Parameter PARTICLES = Parameter.real("particles", 0)
            .range(0, 1000)
            .resets()
            .description("in each frame, per pixel; 0 means " + BLENDED_PER_PIXEL + ", or " + SUMMED_PER_PIXEL
                    + " for density");
    private static final Parameter OPACITY =
            Parameter.real("opacity", 0.35).range(0.01, 1).resets().description("of a blended particle");
    private static final Parameter BRIGHTNESS =
            Parameter.real("brightness", 1.5).range(0.1, 20).description("of the density picture");
    private static final Parameter GAMMA =
            Parameter.real("gamma", 2).range(0.5, 5).description("of the density picture");
    private static final Parameter MORPH = Parameter.toggle("morph", false).description("lets the flame drift");
    private static final Parameter MORPH_FRAMES =
            Parameter.integer("morph_frames", 60).range(1, 1000).description("from one flame to the next");
    private static final Viewport VIEW = new Viewport(0, 0, 2);

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all =
                new ArrayList<>(List.of(MODE, MORPH, MORPH_FRAMES, PARTICLES, OPACITY, BRIGHTNESS, GAMMA));
        all.addAll(List.of(FlameNumbers.INVERSION, FlameNumbers.COLOR_ITERATIONS));
        all.addAll(List.of(FlameGallery.FILE, FlameGallery.ENTRY, FlameGallery.SAVE));
        all.addAll(VIEW.parameters());
        all.addAll(FlameNumbers.TABLE);
        return all;
    }

    @Override
    public List<Preset> presets() {
        double third = 1.0 / 3;
        return List.of(
                Preset.named("bubbles"),
                Preset.named("bubbles-still").with(MODE, "density").with(FlameNumbers.COLOR_ITERATIONS, 3),
                FlameNumbers.preset(
                        "sierpinski",
                        new double[] {third, .5, 0, -.5, 0, .5, -.5, 1, 0, 0, 0, 1, .3, .1},
                        new double[] {third, .5, 0, 0, 0, .5, .5, 1, 0, 0, 0, .3, 1, .3},
                        new double[] {third, .5, 0, .5, 0, .5, -.5, 1, 0, 0, 0, .3, .5, 1},
                        new double[] {0, .5, 0, 0, 0, .5, 0, 1, 0, 0, 0, 1, 1, 1}));
    }

    @Override
    public Grid grid() {
        return Grid.of(700, 700);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Frames frames = new Frames(gpu, sim);
        Simulation run = sim.simulation();
        VIEW.check(sim);
        Axes shape =
                Axes.none().withAspect((double) sim.grid().width() / sim.grid().height());
        sim.state("progress", frames.progress)
                .field("density", frames.canvas.density())
                .view(
                        "picture",
                        new FractalView(gpu, "flame-picture.frag", frames.canvas.shown(), frames::tone, () -> shape))
                .rest(frames::start)
                .step(frames::step)
                .finishedWhen(() -> frames.isWhole() && run.get(MORPH) == 0)
                .variables(0)
                .work("particles", () -> frames.progress[Frames.WORK])
                .onPointer(pointer -> VIEW.drag(run, pointer))
                .onScroll(pointer -> VIEW.zoom(run, pointer, EscapeTime.NARROWEST_IN_FLOAT32));
        if (run.get(MORPH) != 0) {
            sim.duration((2 * run.get(MORPH_FRAMES) + 1) * Math.ceil(frames.size() / BATCH));
        }
    }

    /** Draws frames, a batch of particles in each step. */
    private static final class Frames {
        // Places in the progress array.
        static final int DRAWN = 0;
        static final int MORPHED = 1;
        static final int WORK = 2;

        final double[] progress = new double[3];
        final FlameCanvas canvas;
        private final Simulation run;
        private final boolean summed;
        private final FlameGallery gallery;

        Frames(Gpu gpu, Simulation.Builder sim) {
            run = sim.simulation();
            summed = run.text(MODE).equals("density");
            canvas = FlameCanvas.create(gpu, sim, summed);
            gallery = new FlameGallery(sim, () -> progress[DRAWN] = 0);
        }

        double size() {
            double usual = summed ? SUMMED_PER_PIXEL : BLENDED_PER_PIXEL;
            return Math.ceil((run.get(PARTICLES) > 0 ? run.get(PARTICLES) : usual)
                    * run.grid().cells());
        }

        boolean isWhole() {
            return progress[DRAWN] >= size();
        }

        void start() {
            Arrays.fill(progress, 0);
            canvas.clear();
            canvas.show();
            gallery.start();
        }

        void step(long number) {
            if (isWhole()) {
                long frame = (long) progress[MORPHED]++;
                int length = (int) run.get(MORPH_FRAMES);
                gallery.show(FlameMorph.next(gallery.current(), gallery.flames(), run.seed(), frame, length), 0);
                progress[DRAWN] = 0;
            }
            if (progress[DRAWN] == 0) {
                canvas.clear();
            }
            int count = (int) Math.min(BATCH, size() - progress[DRAWN]);
            Solver particles = VIEW.region(run).aim(canvas.particles(), run.grid());
            FlameNumbers.apply(Chance.seeded(particles, run.seed(), number), run::get)
                    .set("opacity", summed ? 1 : run.get(OPACITY))
                    .setVertexCount(count)
                    .render();
            progress[DRAWN] += count;
            progress[WORK] += count;
            // A morphing flame would flicker if its frames were seen to fill.
            if (isWhole() || run.get(MORPH) == 0 || progress[MORPHED] == 0) {
                canvas.show();
            }
        }

        void tone(Solver solver) {
            solver.set("canvas", canvas.shown())
                    .set("summed", summed)
                    .set(
                            "drawnPerPixel",
                            Math.max(1, progress[DRAWN]) / run.grid().cells())
                    .set("brightness", run.get(BRIGHTNESS))
                    .set("gamma", run.get(GAMMA));
        }
    }
}
