package org.abubu.examples.fractals.escape;

import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;

/** Gives an escape-time picture its palette, and the colour bar or the key that explains it. */
final class EscapeColors {
    /** As in escape-shades.glsl. */
    private static final double CLASS_STEP = 0.45;

    private static final int PALETTE_SIZE = 256;

    private final Simulation run;
    private final EscapeParameters parameters;
    private final Field count;
    private final Float32Texture palette;
    private String loadedPalette = "";
    private boolean cycling;
    private long lastNanos;
    private double cycles;

    EscapeColors(Gpu gpu, Simulation run, EscapeParameters parameters, Field count) {
        this.run = run;
        this.parameters = parameters;
        this.count = count;
        palette = Float32Texture.create(gpu, PALETTE_SIZE, 1);
    }

    int coloring() {
        return EscapeParameters.COLORINGS.indexOf(run.text(parameters.coloring));
    }

    /** Sets the uniforms of escape-palette.frag. */
    Solver apply(Solver solver, Texture coarse, Texture fine) {
        return solver.set("shades", coarse)
                .set("fineShades", fine)
                .set("supersample", run.get(EscapeParameters.SUPERSAMPLE))
                .set("palette", palette(run.text(EscapeParameters.PALETTE)))
                .set("coloring", coloring())
                .set("period", run.get(EscapeParameters.PERIOD))
                .set("phase", run.get(EscapeParameters.PHASE) + advanceCycle());
    }

    private Texture palette(String name) {
        if (!name.equals(loadedPalette)) {
            Colormap colormap = Colormap.named(name);
            float[] texels = new float[4 * PALETTE_SIZE];
            for (int i = 0; i < PALETTE_SIZE; i++) {
                int color = colormap.color((i + 0.5) / PALETTE_SIZE);
                for (int channel = 0; channel < 3; channel++) {
                    texels[4 * i + channel] = (color >> (16 - 8 * channel) & 0xff) / 255f;
                }
            }
            palette.write(texels);
            loadedPalette = name;
        }
        return palette;
    }

    /** Returns the fraction of a cycle made so far. The clock starts at the first picture, so stills are repeatable. */
    private double advanceCycle() {
        double perSecond = run.get(EscapeParameters.CYCLE);
        long now = System.nanoTime();
        cycles = cycling ? (cycles + perSecond * (now - lastNanos) * 1e-9) % 1 : cycles;
        cycling = perSecond != 0;
        lastNanos = now;
        return cycles;
    }

    /** Returns the axes. They have a colour bar or a key only while the palette is not shifted. */
    Axes axes() {
        Axes axes = parameters.view.axes(run, "Re", "Im");
        if (run.get(EscapeParameters.PHASE) != 0 || cycles != 0) {
            return axes;
        }
        Colormap colormap = Colormap.named(run.text(EscapeParameters.PALETTE));
        if (run.text(parameters.coloring).equals("class")) {
            return axes.withKey(0x000000, "bounded")
                    .withKey(colormap.color(0), "Re z escapes")
                    .withKey(colormap.color(CLASS_STEP), "Im z escapes")
                    .withKey(colormap.color(2 * CLASS_STEP), "both escape");
        }
        double period = run.get(EscapeParameters.PERIOD);
        return count.min() < period
                ? axes.withColorBar(colormap, Scale.of(0, period, "iterations (beyond these, the colours turn back)"))
                : axes;
    }
}
