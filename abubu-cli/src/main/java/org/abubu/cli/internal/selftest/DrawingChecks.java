package org.abubu.cli.internal.selftest;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;
import org.abubu.plot.Figure;
import org.abubu.view.Colormap;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;

/** Pictures whose pixels follow from geometry. */
final class DrawingChecks {
    private static final String GROUP = "drawing";
    private static final int RED = 0xff0000;
    private static final int BLUE = 0x0000ff;

    private DrawingChecks() {}

    static List<DeviceCheck> all() {
        return List.of(
                new DeviceCheck(GROUP, "a sheet's grey levels", 1.5 / 255, DrawingChecks::ramp),
                new DeviceCheck(GROUP, "a ball's outline", 0.05, DrawingChecks::ball),
                new DeviceCheck(GROUP, "a figure with axes and text", 0.05, DrawingChecks::figure));
    }

    private static Worst ramp(Gpu gpu) {
        Field field =
                Float32Texture.create(gpu, Grid.of(16, 16)).field(Channel.R).fill((x, y) -> x + 16 * y);
        int[] pixels = Plot2D.create(gpu, field)
                .range(0, 255)
                .colormap(Colormap.GREY)
                .render(16, 16)
                .read();
        return Worst.of(
                Arrays.stream(pixels).mapToDouble(pixel -> pixel & 0xff).toArray(),
                IntStream.range(0, 256).asDoubleStream().toArray());
    }

    /** From any side, a ball covers π/4 of the rectangle around it. */
    private static Worst ball(Gpu gpu) {
        int side = 128;
        Grid grid =
                Grid.of(32, 32, 32).withMask((x, y, z) -> Math.hypot(Math.hypot(x - 15.5, y - 15.5), z - 15.5) < 15);
        Field field = Float32Texture.create(gpu, grid, 1).field(Channel.R).fill(1);
        int[] pixels = Plot3D.create(gpu, field)
                .style(Plot3D.Style.SURFACE)
                .range(0, 1)
                .colormap(Colormap.of("red", RED, RED))
                .background(BLUE)
                .render(side, side)
                .read();
        int[] covered = IntStream.range(0, pixels.length)
                .filter(i -> (pixels[i] >> 16 & 0xff) > (pixels[i] & 0xff))
                .toArray();
        double width =
                (double) Arrays.stream(covered).map(i -> i % side).distinct().count();
        double height =
                (double) Arrays.stream(covered).map(i -> i / side).distinct().count();
        return Worst.of(new double[] {covered.length / (width * height)}, new double[] {Math.PI / 4});
    }

    /** A quarter of the sheet is red, and there is dark ink around it. The colour bar has both colours alike. */
    private static Worst figure(Gpu gpu) {
        Field field =
                Float32Texture.create(gpu, Grid.of(16, 16)).field(Channel.R).fill(1, (x, y) -> x < 4);
        Plot2D plot = Plot2D.create(gpu, field).range(0, 1).colormap(Colormap.of("two", BLUE, RED));
        int[] pixels = Figure.of(plot).render(480, 400).read();
        double red = (double)
                Arrays.stream(pixels).filter(pixel -> (pixel & 0xffffff) == RED).count();
        double blue = (double) Arrays.stream(pixels)
                .filter(pixel -> (pixel & 0xffffff) == BLUE)
                .count();
        boolean inked =
                Arrays.stream(pixels).filter(pixel -> (pixel & 0x808080) == 0).count() > 100;
        return Worst.of(new double[] {4 * red / (red + blue), inked ? 1 : 0}, new double[] {1, 1});
    }
}
