package org.abubu.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotTest extends GpuTest {
    private static int[] rgb(Picture picture) {
        return Arrays.stream(picture.read()).map(pixel -> pixel & 0xffffff).toArray();
    }

    private Field field(Grid grid, float... values) {
        return Float32Texture.create(gpu, grid, 1).write(values).field(Channel.R);
    }

    @Test
    void valuesGetThePublishedViridisColoursAndSpecialCellsGetTheirOwnColours() {
        Field field = field(Grid.of(7).withMask((x, y) -> x < 6), -1, 0, 1.001f, 2, 9, Float.NaN, 0);
        assertThat(rgb(Plot2D.create(gpu, field).range(0, 2).render(7, 1)))
                .containsExactly(0x440154, 0x440154, 0x21918c, 0xfde725, 0xfde725, 0xff00ff, 0xd9d9d9);
    }

    @Test
    void theRangeFollowsTheLiveField() {
        Field field = field(Grid.of(3), 5, 7, Float.POSITIVE_INFINITY);
        Plot2D plot = Plot2D.create(gpu, field).colormap(Colormap.GREY).nonFiniteColor(0x123456);
        assertThat(rgb(plot.render(3, 1))).containsExactly(0, 0xffffff, 0x123456);
        field.fill(4);
        assertThat(plot.range()).containsExactly(3.8, 4.2);
        assertThatThrownBy(() -> plot.range(1, 1)).hasMessageContaining("two different");
    }

    @Test
    void reducingAveragesCellsRatherThanSkippingThem() {
        Field stripes = Float32Texture.create(gpu, 8, 8).field(Channel.R).fill((x, y) -> x % 4 == 0 ? 1 : 0);
        assertThat(rgb(Plot2D.create(gpu, stripes).colormap(Colormap.GREY).render(2, 2)))
                .containsOnly(0x404040);
    }

    @Test
    void aPngHasRowZeroAtTheBottom(@TempDir Path folder) throws IOException {
        Colormap own = Colormap.of("own", 0xff0000, 0x0000ff);
        Plot2D.create(gpu, field(Grid.of(2, 2), 1, 0, 0, 0))
                .colormap(own)
                .render(6, 4)
                .savePng(folder.resolve("a.png"));
        var image = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(new int[] {image.getRGB(2, 3), image.getRGB(3, 3), image.getRGB(0, 1)})
                .containsExactly(0xff0000ff, 0xffff0000, 0xffff0000);
    }

    @Test
    void colormapsAreFoundByName() {
        assertThat(Colormap.named("rainbowHotSpring")).isSameAs(Colormap.RAINBOW);
        assertThat(Colormap.named("Inferno").color(1)).isEqualTo(0xfcffa4);
        assertThat(Colormap.named("coolwarm").color(0)).isEqualTo(0x3b4cc0);
        assertThat(Colormap.named("jet").color(0)).isEqualTo(0x000080);
        assertThatThrownBy(() -> Colormap.named("virdis")).hasMessageContaining("did you mean 'viridis'?");
    }

    @Test
    void aSignalLiesAtItsValueWithItsWidthAndLeavesGaps() {
        double[] x = {-1e12, 4, 5, 6, 10};
        double[] y = {0.25, 0.25, Double.NaN, 0.75, 0.75};
        int[] pixels = rgb(SignalPlot.create(gpu)
                .add(Curve.of(x, y), 0xff0000)
                .xRange(0, 10)
                .yRange(0, 1)
                .render(100, 40));
        assertThat(IntStream.range(8, 12).map(row -> pixels[row * 100 + 20]))
                .containsExactly(0xffffff, 0xff0000, 0xff0000, 0xffffff);
        assertThat(pixels[30 * 100 + 80]).isEqualTo(0xff0000);
        assertThat(IntStream.range(0, 40).map(row -> pixels[row * 100 + 50])).containsOnly(0xffffff);
    }

    @Test
    void aLongSignalScrollsAndItsJointsDoNotDarken() {
        double[] t = IntStream.range(0, 40_000).asDoubleStream().toArray();
        int[] pixels = rgb(SignalPlot.create(gpu)
                .add(Curve.of(t, t), 0)
                .scroll(20_000)
                .yRange(20_000, 40_000)
                .render(50, 50));
        double ink = IntStream.range(0, 50)
                .mapToDouble(row -> 1 - (pixels[row * 50 + 25] & 0xff) / 255.0)
                .sum();
        assertThat(pixels[45 * 50 + 45]).isZero();
        assertThat(ink).as("a diagonal 2 pixels wide").isCloseTo(2 * Math.sqrt(2), within(0.1));
    }
}
