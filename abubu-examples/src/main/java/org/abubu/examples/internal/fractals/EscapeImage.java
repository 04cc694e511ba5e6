package org.abubu.examples.internal.fractals;

import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.examples.internal.Example;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;
import org.jspecify.annotations.Nullable;

/** The results of an escape-time run: its fields, and the shades from which its picture is coloured. */
final class EscapeImage {
    // As in escape-shades.glsl.
    private static final double INSIDE = -1e30;
    private static final double PENDING = 1e30;
    private static final double CLASS_STEP = 0.45;

    private final Simulation run;
    private final EscapeControls controls;
    private final Float32Texture count;
    private final Float32Texture smooth;
    private final @Nullable Float32Texture classes;
    private final Float32Texture shades;
    private final Float32Texture fineShades;
    private final Solver storeCentres;
    private final Solver storeFine;
    private final Palette palette;

    EscapeImage(Gpu gpu, Simulation.Builder sim, EscapeControls controls, Grid grid, Texture state) {
        this.controls = controls;
        run = sim.simulation();
        int n = (int) run.get(EscapeControls.SUPERSAMPLE);
        count = Float32Texture.create(gpu, grid, 1);
        smooth = Float32Texture.create(gpu, grid, 1);
        shades = Float32Texture.create(gpu, grid, 1);
        classes = controls.hasClasses ? Float32Texture.create(gpu, grid, 1) : null;
        fineShades = n == 1 ? shades : Float32Texture.create(gpu, n * grid.width(), n * grid.height(), 1);
        palette = new Palette(gpu);

        Solver.Builder centres = storing(gpu, shades).target("count", count).target("mu", smooth);
        if (classes != null) {
            centres.target("kind", classes);
            sim.state("class", classes).field("class", classes.field(Channel.R), 0, 3);
        }
        storeCentres = centres.build().set("state", state);
        storeFine = n == 1 ? storeCentres : storing(gpu, fineShades).build().set("state", state);
        if (n > 1) {
            sim.state("fineShades", fineShades);
        }
        FractalView view = new FractalView(gpu, "escape-palette.frag", fineShades, this::colour, this::axes)
                .animatedWhile(() -> run.get(EscapeControls.CYCLE) != 0);
        sim.state("count", count)
                .state("smooth", smooth)
                .state("shades", shades)
                .field("smooth", smooth.field(Channel.R))
                .allowNonFinite("smooth", 0x000000)
                .field("count", count.field(Channel.R))
                .colormap(Colormap.RAINBOW)
                .view("picture", view);
    }

    private static Solver.Builder storing(Gpu gpu, Texture shades) {
        return Solver.builder(gpu, Example.shader("escape-results.frag"))
                .vertexShader(Example.shader("escape-tile.vert"))
                .target("shade", shades);
    }

    void clear() {
        count.clear(0, 0, 0, 0);
        smooth.clear(Double.NaN, 0, 0, 0);
        if (classes != null) {
            classes.clear(0, 0, 0, 0);
        }
        fineShades.clear(PENDING, 0, 0, 0);
        shades.clear(INSIDE, 0, 0, 0);
    }

    /** Takes over a tile's results. Finer samples wait until they are final, and the centres stand in meanwhile. */
    void store(Tiles.Tile tile, int done, boolean finished) {
        if (tile.fineness() > 1 && !finished) {
            return;
        }
        double width = tile.fineness() * count.width();
        double height = tile.fineness() * count.height();
        (tile.fineness() == 1 ? storeCentres : storeFine)
                .set("tile", tile.x() / width, tile.y() / height, tile.width() / width, tile.height() / height)
                .set("corner", tile.x(), tile.y())
                .set("done", done)
                .set("radius", run.get(controls.radius))
                .set("coloring", coloring())
                .render();
    }

    private int coloring() {
        return EscapeControls.COLORINGS.indexOf(run.text(controls.coloring));
    }

    /** A colour has a meaning to show only while the palette stands at its start. */
    private Axes axes() {
        Axes axes = controls.view.axes(run, "Re", "Im");
        if (run.get(EscapeControls.PHASE) != 0 || palette.hasTurned()) {
            return axes;
        }
        Colormap colormap = Colormap.named(run.text(EscapeControls.PALETTE));
        if (run.text(controls.coloring).equals("class")) {
            return axes.withKey(0x000000, "bounded")
                    .withKey(colormap.color(0), "Re z escapes")
                    .withKey(colormap.color(CLASS_STEP), "Im z escapes")
                    .withKey(colormap.color(2 * CLASS_STEP), "both escape");
        }
        double period = run.get(EscapeControls.PERIOD);
        return count.field(Channel.R).min() < period
                ? axes.withColorBar(colormap, Scale.of(0, period, "iterations (beyond these, the colours turn back)"))
                : axes;
    }

    private void colour(Solver solver) {
        solver.set("shades", shades)
                .set("fineShades", fineShades)
                .set("supersample", run.get(EscapeControls.SUPERSAMPLE))
                .set("palette", palette.texture(run.text(EscapeControls.PALETTE)))
                .set("coloring", coloring())
                .set("period", run.get(EscapeControls.PERIOD))
                .set("phase", run.get(EscapeControls.PHASE) + palette.turned(run.get(EscapeControls.CYCLE)));
    }
}
