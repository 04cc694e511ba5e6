package org.abubu.examples.fractals;

import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;

/** How an escape-time picture is coloured, and what its colours mean. */
final class EscapeColors {
    /** As in escape-shades.glsl. */
    private static final double CLASS_STEP = 0.45;

    private final Simulation run;
    private final EscapeControls controls;
    private final Field count;
    private final Palette palette;

    EscapeColors(Gpu gpu, Simulation run, EscapeControls controls, Field count) {
        this.run = run;
        this.controls = controls;
        this.count = count;
        palette = new Palette(gpu);
    }

    int coloring() {
        return EscapeControls.COLORINGS.indexOf(run.text(controls.coloring));
    }

    /** Sets the colours and the shades of escape-palette.frag. */
    Solver apply(Solver solver, Texture coarse, Texture fine) {
        return solver.set("shades", coarse)
                .set("fineShades", fine)
                .set("supersample", run.get(EscapeControls.SUPERSAMPLE))
                .set("palette", palette.texture(run.text(EscapeControls.PALETTE)))
                .set("coloring", coloring())
                .set("period", run.get(EscapeControls.PERIOD))
                .set("phase", run.get(EscapeControls.PHASE) + palette.turned(run.get(EscapeControls.CYCLE)));
    }

    /** A colour has a meaning to show only while the palette stands at its start. */
    Axes axes() {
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
        return count.min() < period
                ? axes.withColorBar(colormap, Scale.of(0, period, "iterations (beyond these, the colours turn back)"))
                : axes;
    }
}
