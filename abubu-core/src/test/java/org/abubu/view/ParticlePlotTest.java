package org.abubu.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class ParticlePlotTest extends GpuTest {
    private static final int WIDTH = 200;
    private static final int HEIGHT = 100;
    private static final int WHITE = 0xffffffff;
    private static final int BLACK = 0xff000000;

    private Field row(double... values) {
        return Field.of(gpu, Grid.of(values.length, 1), values);
    }

    /** Black discs of 10 pixels across, on axes that count pixels. */
    private static ParticlePlot inPixels(ParticlePlot plot) {
        return plot.xRange(0, WIDTH).yRange(0, HEIGHT).size(50).color(0);
    }

    /** Returns the area of the black ink, and its centre. */
    private static double[] ink(ParticlePlot plot, int zoom) {
        int width = zoom * WIDTH;
        int[] pixels = plot.render(width, zoom * HEIGHT).read();
        double[] sums = new double[3];
        for (int i = 0; i < pixels.length; i++) {
            double cover = 1 - (pixels[i] & 0xff) / 255.0;
            sums[0] += cover;
            sums[1] += cover * (i % width + 0.5);
            sums[2] += cover * (i / width + 0.5);
        }
        return new double[] {sums[0], sums[1] / sums[0], sums[2] / sums[0]};
    }

    @Test
    void aDiscHasItsPlaceAndItsAreaAtAnyResolution() {
        ParticlePlot plot = inPixels(ParticlePlot.create(gpu, row(60.3), row(25.7)));
        for (int zoom : new int[] {1, 3}) {
            double[] ink = ink(plot, zoom);
            assertThat(ink[0] / (zoom * zoom)).isCloseTo(25 * Math.PI, within(0.6));
            assertThat(ink[1]).isCloseTo(60.3 * zoom, within(0.03));
            assertThat(ink[2]).isCloseTo(25.7 * zoom, within(0.03));
        }
        assertThat(ink(plot.xRange(WIDTH, 0), 1)[1]).isCloseTo(WIDTH - 60.3, within(0.03));
        assertThat(ink(plot.opacity(0.5), 1)[0]).isCloseTo(12.5 * Math.PI, within(0.6));
        assertThat(Arrays.stream(plot.render(WIDTH, HEIGHT).read())).allMatch(pixel -> pixel >>> 24 == 0xff);
    }

    @Test
    void aNarrowRangeFarFromZeroKeepsItsPlaces() {
        ParticlePlot plot =
                inPixels(ParticlePlot.create(gpu, row(1e6), row(50))).xRange(1e6 - 0.03, 1e6 + 0.07);
        assertThat(ink(plot, 1)[1]).isCloseTo(0.3 * WIDTH, within(0.03));
    }

    @Test
    void nonFiniteAndFarParticlesAreLeftOutAndOneAtTheEdgeIsCut() {
        Field x = row(Double.NaN, 50, Double.POSITIVE_INFINITY, 3e38, 0);
        Field y = row(50, Double.NaN, 50, 50, 50);
        assertThat(ink(inPixels(ParticlePlot.create(gpu, x, y)), 1)[0]).isCloseTo(12.5 * Math.PI, within(0.3));
    }

    @Test
    void eachCellOfAMaskedVolumeIsDrawnOnce() {
        Grid grid = Grid.of(5, 3, 2).withMask((i, j, k) -> i != 1);
        Float32Texture cells = Float32Texture.create(gpu, grid, 2);
        cells.field(Channel.R).fill((i, j, k) -> 10 + 20 * i + 100 * k);
        cells.field(Channel.G).fill((i, j, k) -> 10 + 30 * j);
        ParticlePlot plot = inPixels(ParticlePlot.create(gpu, cells)).opacity(0.5);
        int[] pixels = plot.render(WIDTH, HEIGHT).read();
        for (int n = 0; n < 30; n++) {
            int blue = pixels[(10 + 30 * (n / 10)) * WIDTH + 10 + 20 * (n % 10)] & 0xff;
            assertThat(blue).as("particle %d", n).isCloseTo(n % 5 == 1 ? 255 : 128, within(1));
        }
    }

    @Test
    void aThirdValueChoosesTheColourAndGivesAColourBar() {
        ParticlePlot plot = inPixels(ParticlePlot.create(gpu, row(20, 60, 100), row(50, 50, 50)));
        assertThat(plot.render(WIDTH, HEIGHT).read()[50 * WIDTH + 100]).isEqualTo(BLACK);
        assertThat(plot.axes().colorBars()).isEmpty();

        int[] pixels = plot.colorBy(row(2, 7, Double.NaN)).render(WIDTH, HEIGHT).read();
        assertThat(pixels[50 * WIDTH + 20]).isEqualTo(0xff440154); // The ends of matplotlib's viridis.
        assertThat(pixels[50 * WIDTH + 60]).isEqualTo(0xfffde725);
        assertThat(pixels[50 * WIDTH + 100]).isEqualTo(WHITE);
        assertThat(plot.axes().colorBars()).hasSize(1);
    }

    @Test
    void automaticRangesFollowTheParticlesAndLeaveAMargin() {
        PingPong state = PingPong.of(Float32Texture.create(gpu, 2, 1));
        ParticlePlot plot = ParticlePlot.create(gpu, state).color(0).size(20);
        for (float far : new float[] {1, 500}) {
            state.field(Channel.R).write(new float[] {-far, far});
            state.field(Channel.G).write(new float[] {0, far});
            int[] pixels = plot.render(106, 106).read();
            assertThat(pixels[3 * 106 + 3] & 0xff).isLessThan(64);
            assertThat(pixels[102 * 106 + 102] & 0xff).isLessThan(64);
            assertThat(pixels[0]).isEqualTo(WHITE);
        }
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> ParticlePlot.create(gpu, row(1, 2), row(1))).hasMessageContaining("one size");
        ParticlePlot plot = ParticlePlot.create(gpu, row(1), row(1));
        assertThatThrownBy(() -> plot.colorBy(row(1, 2))).hasMessageContaining("the value");
        assertThatThrownBy(() -> plot.size(Double.NaN)).hasMessageContaining("size");
        assertThatThrownBy(() -> plot.opacity(0)).hasMessageContaining("opacity");
    }
}
