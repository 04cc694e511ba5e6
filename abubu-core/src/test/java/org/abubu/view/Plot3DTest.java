package org.abubu.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.VoxelFunction;
import org.abubu.testing.GpuTest;
import org.abubu.view.Plot3D.Style;
import org.junit.jupiter.api.Test;

class Plot3DTest extends GpuTest {
    private static final int SIDE = 101;
    private static final int MIDDLE = SIDE / 2;
    private static final int WHITE = 0xffffffff;
    private static final Colormap BLUE_TO_GREEN = Colormap.of("test", 0x0000ff, 0x00ff00);
    private static final Grid BALL = Grid.of(41, 41, 41).withMask((x, y, z) -> radius(x, y, z) < 20);

    /** Pixels in a cell, at the ball's centre: the picture's width spans it with a margin of 2 % and a cell. */
    private static final double SCALE = SIDE / 2.0 / (1.02 * 20.9) * Math.sqrt(24) / 5;

    private static double radius(int x, int y, int z) {
        return Math.hypot(x - 20, Math.hypot(y - 20, z - 20));
    }

    private Field field(Grid grid, VoxelFunction values) {
        return Float32Texture.create(gpu, grid, 1).field(Channel.R).fill(values);
    }

    private Plot3D plot(Field field) {
        return Plot3D.create(gpu, field).colormap(BLUE_TO_GREEN).range(0, 1).camera(0, 0);
    }

    private static int[] pixels(Plot3D plot) {
        try (Picture picture = plot.render(SIDE, SIDE)) {
            return picture.read();
        }
    }

    private static int at(int[] pixels, double right, double up) {
        return pixels[(MIDDLE + (int) Math.round(up)) * SIDE + MIDDLE + (int) Math.round(right)];
    }

    /** Returns the place in the colormap. Red is white light alone, and shade scales green and blue alike. */
    private static double value(int pixel) {
        int white = pixel >> 16 & 0xff;
        double green = (pixel >> 8 & 0xff) - white;
        return green / (green + (pixel & 0xff) - white);
    }

    private static long covered(int[] pixels) {
        return Arrays.stream(pixels).filter(pixel -> (pixel >> 16 & 0xff) < 128).count();
    }

    @Test
    void aBallIsADiscThatZoomsAndShowsItsFieldUpright() {
        Plot3D plot = plot(field(BALL, (x, y, z) -> z / 40.0));
        int[] pixels = pixels(plot);
        double disc = Math.PI * Math.pow(20 * SCALE, 2) / (1 - Math.pow(20 / (5 * 20.9), 2));
        assertThat((double) covered(pixels)).isCloseTo(disc, withinPercentage(3));
        assertThat(at(pixels, 45, 45)).isEqualTo(WHITE);
        assertThat(value(at(pixels, 25, 0))).isCloseTo(0.5, within(0.02));
        assertThat(value(at(pixels, 0, 30))).isGreaterThan(0.7);
        assertThat((double) covered(pixels(plot.zoom(0.5)))).isCloseTo(disc / 4, withinPercentage(3));
        try (Picture tall = plot.draft(true).render(SIDE, 2 * SIDE)) {
            assertThat((double) covered(tall.read())).isCloseTo(disc / 4, withinPercentage(3));
        }
    }

    @Test
    void aBallIsLitAsASphereIsAndNotAsItsVoxelsAre() {
        int[] pixels = pixels(plot(field(BALL, (x, y, z) -> 1)));
        for (int up = -32; up <= 8; up++) {
            for (int right = -4; right <= 24; right++) { // Away from the highlight and the rim.
                int bend = 2 * green(pixels, right, up) - green(pixels, right + 3, up) - green(pixels, right - 3, up);
                assertThat(Math.abs(bend)).as("at %d, %d", right, up).isLessThanOrEqualTo(5);
            }
        }
        assertThat(green(pixels, -20, 20)).isGreaterThan(green(pixels, 20, -20) + 40);
    }

    private static int green(int[] pixels, int right, int up) {
        return at(pixels, right, up) >> 8 & 0xff;
    }

    @Test
    void theEyeOrbitsAndPicksWhatItSees() {
        Plot3D plot = plot(field(BALL, (x, y, z) -> x / 40.0));
        assertThat(plot.pick(0.5, 0.5).orElseThrow()).containsExactly(20, 1, 20);
        assertThat(plot.pick(0.02, 0.02)).isEmpty();
        int[] pixels = pixels(plot);
        int[] cell = plot.pick(0.8, 0.3).orElseThrow();
        assertThat(radius(cell[0], cell[1], cell[2])).isBetween(18.5, 20.0);
        assertThat(cell[2]).isLessThan(15);
        assertThat(value(at(pixels, 0.3 * SIDE, -0.2 * SIDE))).isCloseTo(cell[0] / 40.0, within(0.03));
        assertThat(plot.orbit(90, 0).pick(0.5, 0.5).orElseThrow()).containsExactly(39, 20, 20);
        assertThat(value(at(pixels(plot), 0, 0))).isCloseTo(39 / 40.0, within(0.03));
        assertThat(plot.orbit(0, 500).pick(0.5, 0.5).orElseThrow()).containsExactly(20, 20, 39);
    }

    @Test
    void aCutShowsTheInsideAndFollowsTheField() {
        Field field = field(BALL, (x, y, z) -> radius(x, y, z) / 20);
        Plot3D plot = plot(field);
        assertThat(value(at(pixels(plot), 0, 0))).isGreaterThan(0.9);
        int[] pixels = pixels(plot.cut(0, -1, 0, 0.5));
        assertThat(value(at(pixels, 10 * SCALE, 0))).isCloseTo(0.5, within(0.02));
        assertThat(value(at(pixels, 0, -15 * SCALE))).isCloseTo(0.75, within(0.02));
        assertThat(plot.pick(0.5, 0.5).orElseThrow()).containsExactly(20, 20, 20);
        field.fill(0.25);
        assertThat(value(at(pixels(plot), 10, 0))).isCloseTo(0.25, within(0.02));
        assertThat((double) covered(pixels(plot.cut(2, 0, 0, 0.5))))
                .isCloseTo(covered(pixels) / 2.0, withinPercentage(3));
        assertThat(plot.pick(0.6, 0.5)).isEmpty();
        assertThat(plot.uncut().pick(0.6, 0.5)).isPresent();
    }

    @Test
    void aVolumeShowsAWaveThatTheSurfaceHides() {
        Plot3D plot = plot(field(BALL, (x, y, z) -> radius(x - 8, y, z) < 6 ? 1 : 0));
        assertThat(value(at(pixels(plot), 8 * SCALE, 0))).isCloseTo(0, within(0.01));
        int[] pixels = pixels(plot.style(Style.VOLUME).opacity(0.8));
        assertThat(covered(pixels)).isCloseTo(Math.round(Math.PI * 36 * SCALE * SCALE), withinPercentage(10));
        assertThat(value(at(pixels, 8 * SCALE, 0)))
                .as("the colour behind the front")
                .isCloseTo(1, within(0.1));
        assertThat(at(pixels, -8 * SCALE, 0) >> 16 & 0xff).as("glass").isBetween(220, 250);
        assertThat(covered(pixels(plot.opacity(0)))).isZero();
    }

    @Test
    void aSlabAndAWallOneCellThickAreDrawnWithoutHoles() {
        Plot3D slab =
                plot(Field.of(gpu, Grid.of(30, 2, 10), new double[600]).fill((x, y, z) -> x < 15 ? Double.NaN : 1));
        int[] pixels = pixels(slab.nonFiniteColor(0x0000ff).background(0xff0000));
        assertThat(value(at(pixels, -30, 0))).isZero();
        assertThat(value(at(pixels, 30, 0))).isOne();
        assertThat(at(pixels, 0, 20)).isEqualTo(0xffff0000);
        Plot3D wall = plot(field(Grid.of(30, 30, 30).withMask((x, y, z) -> y == 5 + x / 3), (x, y, z) -> 1));
        pixels = pixels(wall);
        for (int i = 0; i < 41 * 41; i++) {
            assertThat(value(at(pixels, i % 41 - 20, i / 41 - 20))).isOne();
        }
    }

    @Test
    void aBoxTooLongToSampleFullyIsStillDrawnAndPicked() {
        Grid rod = Grid.of(3000, 9, 9).withMask((x, y, z) -> Math.hypot(y - 4, z - 4) < 4);
        Plot3D plot = plot(field(rod, (x, y, z) -> x / 3000.0)).zoom(50);
        assertThat(value(at(pixels(plot), 0, 0))).isCloseTo(0.5, within(0.02));
        assertThat(plot.pick(0.5, 0.5).orElseThrow()[1]).isOne();
    }

    @Test
    void aCupIsShownWithItsOpeningUp() {
        Grid cup = BALL.withMask((x, y, z) -> x > 10 && radius(x, y, z) < 20 && radius(x, y, z) > 14.5);
        Plot3D plot = Plot3D.create(gpu, field(cup, (x, y, z) -> x));
        assertThat(plot.camera(0, -90).pick(0.5, 0.5).orElseThrow()[0])
                .as("the apex")
                .isEqualTo(39);
        assertThat(plot.camera(0, 90).pick(0.5, 0.5).orElseThrow()[0])
                .as("the floor")
                .isEqualTo(35);
    }

    @Test
    void aScrollRingIsFoundWithItsLengthAndDrawnInItsPlace() {
        Grid grid = BALL.withSpacing(0.1);
        Field height = field(grid, (x, y, z) -> y - 20.3);
        Field distance = field(grid, (x, y, z) -> Math.hypot(x - 20, z - 20));
        Filaments ring = Filaments.of(height, 0, distance, 12.5);
        assertThat(ring.count()).isOne();
        assertThat(ring.length()).isCloseTo(2 * Math.PI * 1.25, withinPercentage(1.5));
        Plot3D plot = plot(height).filaments(ring).zoom(1);
        assertThat(at(pixels(plot), 12.5 * SCALE, 0) >> 16 & 0xff).as("hidden").isLessThan(60);
        int[] pixels = pixels(plot.style(Style.VOLUME).opacity(0));
        for (double angle = 0; angle < 6.2; angle += 0.5) {
            assertThat(redness(pixels, 12.5, angle)).isGreaterThan(50);
            assertThat(redness(pixels, 10.5, angle)).isLessThan(5);
        }
        pixels = pixels(plot.cut(1, 0, 0, 0.5));
        assertThat(redness(pixels, 12.5, 0)).isZero();
        assertThat(redness(pixels, 12.5, Math.PI)).isGreaterThan(50);
    }

    private static int redness(int[] pixels, double cells, double angle) {
        int pixel = at(pixels, cells * SCALE * Math.cos(angle), cells * SCALE * Math.sin(angle));
        return (pixel >> 16 & 0xff) - (pixel >> 8 & 0xff);
    }

    @Test
    void filamentsAreCountedButSpecksAreNot() {
        Grid slab = Grid.of(30, 12, 8);
        Field across = field(slab, (x, y, z) -> y - 5.0);
        Filaments pair = Filaments.of(field(slab, (x, y, z) -> Math.abs(x - 15)), 7, across, 0);
        assertThat(pair.count()).isEqualTo(2);
        assertThat(pair.length()).isCloseTo(14, within(1e-4));
        Grid thin = slab.withMask((x, y, z) -> x < 15 || z < 4);
        assertThat(Filaments.of(field(thin, (x, y, z) -> Math.abs(x - 15)), 7, field(thin, (x, y, z) -> y), 5)
                        .count())
                .isOne();
        VoxelFunction plane = (x, y, z) -> Math.sin(0.3 * x + 0.2 * y + 0.7 * z);
        assertThat(Filaments.of(field(slab, plane), 0.1, field(slab, plane), 0.1)
                        .count())
                .isZero();
        Grid sheet = Grid.of(9, 9);
        assertThat(Filaments.of(field(sheet, (x, y, z) -> x), 4.5, field(sheet, (x, y, z) -> y), 2)
                        .count())
                .isOne();
    }

    @Test
    void filamentsGoOnAcrossPeriodicEdges() {
        Grid box =
                Grid.of(30, 30, 8).withBoundary(Grid.Boundary.PERIODIC, Grid.Boundary.PERIODIC, Grid.Boundary.NO_FLUX);
        // A ring of radius 9 about the corner lies in four pieces.
        VoxelFunction radius = (x, y, z) -> Math.hypot(Math.min(x, 30 - x), Math.min(y, 30 - y));
        Filaments ring = Filaments.of(field(box, (x, y, z) -> z), 3.5, field(box, radius), 9.1);
        assertThat(ring.count()).isOne();
        assertThat(ring.length()).isCloseTo(2 * Math.PI * 9.1, withinPercentage(2));
        float[] ends = ring.trace().segments();
        for (int i = 0; i < ends.length; i += 6) {
            assertThat(Math.hypot(ends[i] - ends[i + 3], ends[i + 1] - ends[i + 4]))
                    .isLessThan(1.5);
        }
        // Two straight lines run round along y, and one of them lies between the last cell and the first along x.
        Field across = field(box, (x, y, z) -> Math.sin(2 * Math.PI * (x + 0.5) / 30));
        Filaments lines = Filaments.of(field(box, (x, y, z) -> z), 3.5, across, 0);
        assertThat(lines.count()).isEqualTo(2);
        assertThat(lines.length()).isCloseTo(60, within(1e-3));
    }

    @Test
    void invalidPlotArgumentsAreRefused() {
        Field sheet = field(Grid.of(4, 4), (x, y, z) -> 0);
        Field cube = field(Grid.of(4, 4, 4), (x, y, z) -> 0);
        Plot3D plot = plot(cube);
        assertThatIllegalArgumentException().isThrownBy(() -> plot(sheet)).withMessageContaining("Plot2D");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plot.cut(0, 0, 0, 0.5))
                .withMessageContaining("direction");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plot.cut(0, 0, 1, 40))
                .withMessageContaining("0 to 1");
        assertThatIllegalArgumentException().isThrownBy(() -> plot.zoom(0)).withMessageContaining("positive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plot.orbit(Double.NaN, 0))
                .withMessageContaining("finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Filaments.of(cube, 0, sheet, 0))
                .withMessageContaining("4x4");
        assertThat(plot.pick(0.5, 0.5)).isPresent();
    }
}
