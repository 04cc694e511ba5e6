package org.abubu.examples.fractals.ifs;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.ResampledPlot;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.jspecify.annotations.Nullable;

/** The picture of a function system: its attractor, and for a collage the target, its images and the distances. */
final class IfsPicture {
    private static final int BACKGROUND = 0xffffff;

    /** The colours of the attractor, of the target, and then of the target's images in turn. */
    private static final int[] COLORS = {0x0b5d1e, 0x000000, 0xd55e00, 0x0072b2, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x7b3294
    };

    private static final int TARGET = 1;
    private static final int SHADED = -1;

    /** The number of points in each pixel, or 1 in each pixel of set iteration's set. */
    final Float32Texture density;

    private final Float32Texture marks;
    private Axes axes = Axes.none();

    IfsPicture(Gpu gpu, Simulation.Builder sim) {
        Grid grid = Viewport.require2D(sim.grid());
        density = Float32Texture.create(gpu, grid, 1);
        marks = Float32Texture.create(gpu, grid, 1);
        Shader shader = Shader.resource(IfsPicture.class, "ifs-picture.frag");
        sim.state("density", density)
                .field("density", density.field(Channel.R))
                .view("picture", new ResampledPlot(gpu, shader, density, this::setUniforms, () -> axes));
    }

    void start(FunctionSystem system, ParallelProjection projection, @Nullable Collage collage) {
        density.clear(0, 0, 0, 0);
        marks.clear(0, 0, 0, 0);
        ViewRegion region = projection.region();
        boolean plane = system.dimensions == 2;
        axes = Viewport.axes(
                        projection.grid(),
                        BigDecimal.valueOf(region.x()),
                        BigDecimal.valueOf(region.y()),
                        region.span(),
                        plane ? "x" : "across",
                        plane ? "y" : "up")
                .withKey(COLORS[0], "A: S = " + IfsReader.fourDigits(system.contractivity));
        if (collage == null) {
            return;
        }
        axes = axes.withKey(COLORS[TARGET], "L: h(L, A) = " + IfsReader.fourDigits(collage.distance()))
                .withKey(COLORS[TARGET + 1], "W(L): E = " + IfsReader.fourDigits(collage.error()))
                .withKey(BACKGROUND, "E/(1 − S) = " + IfsReader.fourDigits(collage.bound()));
        float[] image = new float[projection.grid().cells()];
        int side = 1 + projection.grid().width() / 1000;
        collage.inside().forEach(point -> projection.mark(image, point, side, SHADED));
        collage.outline().forEach(point -> projection.mark(image, point, side + 1, 1 + TARGET));
        for (int i = 0; i < collage.images().size(); i++) {
            int color = TARGET + 1 + i % (COLORS.length - TARGET - 1);
            collage.images().get(i).forEach(point -> projection.mark(image, point, side, 1 + color));
        }
        marks.write(image);
    }

    private void setUniforms(Solver solver) {
        solver.set("density", density)
                .set("marks", marks)
                .set("densest", Math.max(1, density.field(Channel.R).max()))
                .set("background", components(BACKGROUND))
                .set("colors", components(COLORS));
    }

    private static double[] components(int... colors) {
        return Arrays.stream(colors)
                .flatMap(color -> IntStream.of(color >> 16, color >> 8, color))
                .mapToDouble(channel -> (channel & 0xff) / 255.0)
                .toArray();
    }
}
