package org.abubu.examples.fractals;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.examples.fractals.systems.Collage;
import org.abubu.examples.fractals.systems.FunctionSystem;
import org.abubu.examples.fractals.systems.IfsReader;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.jspecify.annotations.Nullable;

/** The picture of a function system: its attractor, and for a collage the target, its images and the distances. */
final class IfsPicture {
    private static final int PAPER = 0xffffff;

    /** For the attractor, the target, and then the images in turn. */
    private static final int[] INKS = {0x0b5d1e, 0x000000, 0xd55e00, 0x0072b2, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x7b3294};

    private static final int TARGET = 1;
    private static final int SHADED = -1;

    /** The number of points in each pixel, or 1 where set iteration has lit it. */
    final Float32Texture density;

    private final Float32Texture marks;
    private Axes axes = Axes.none();

    IfsPicture(Gpu gpu, Simulation.Builder sim) {
        Grid grid = Viewport.sheet(sim.grid());
        density = Float32Texture.create(gpu, grid, 1);
        marks = Float32Texture.create(gpu, grid, 1);
        sim.state("density", density)
                .field("density", density.field(Channel.R))
                .view("picture", new FractalView(gpu, "ifs-picture.frag", density, this::ink, () -> axes));
    }

    void start(FunctionSystem system, Projection projection, @Nullable Collage collage) {
        density.clear(0, 0, 0, 0);
        marks.clear(0, 0, 0, 0);
        Region region = projection.region();
        boolean plane = system.dimensions == 2;
        axes = Viewport.axes(
                        projection.grid(),
                        BigDecimal.valueOf(region.x()),
                        BigDecimal.valueOf(region.y()),
                        region.span(),
                        plane ? "x" : "across",
                        plane ? "y" : "up")
                .withKey(INKS[0], "A: S = " + IfsReader.brief(system.contractivity));
        if (collage == null) {
            return;
        }
        axes = axes.withKey(INKS[TARGET], "L: h(L, A) = " + IfsReader.brief(collage.distance()))
                .withKey(INKS[TARGET + 1], "W(L): E = " + IfsReader.brief(collage.error()))
                .withKey(PAPER, "E/(1 − S) = " + IfsReader.brief(collage.bound()));
        float[] image = new float[projection.grid().cells()];
        int side = 1 + projection.grid().width() / 1000;
        collage.inside().forEach(point -> projection.mark(image, point, side, SHADED));
        collage.outline().forEach(point -> projection.mark(image, point, side + 1, 1 + TARGET));
        for (int i = 0; i < collage.images().size(); i++) {
            int ink = TARGET + 1 + i % (INKS.length - TARGET - 1);
            collage.images().get(i).forEach(point -> projection.mark(image, point, side, 1 + ink));
        }
        marks.write(image);
    }

    private void ink(Solver solver) {
        solver.set("density", density)
                .set("marks", marks)
                .set("densest", Math.max(1, density.field(Channel.R).max()))
                .set("paper", components(PAPER))
                .set("inks", components(INKS));
    }

    private static double[] components(int... colors) {
        return Arrays.stream(colors)
                .flatMap(color -> IntStream.of(color >> 16, color >> 8, color))
                .mapToDouble(channel -> (channel & 0xff) / 255.0)
                .toArray();
    }
}
