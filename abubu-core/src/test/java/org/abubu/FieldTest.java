package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every layout must behave alike. The grid's sides are not multiples of a block or of a texel's four lanes. */
class FieldTest extends GpuTest {
    private static final Grid GRID = Grid.of(37, 21);

    enum Layout {
        ONE_CHANNEL,
        TWO_CHANNELS,
        FOUR_CHANNELS,
        PACKED,
        HOST
    }

    private Field field(Layout layout, Grid grid) {
        return switch (layout) {
            case ONE_CHANNEL -> Float32Texture.create(gpu, grid, 1).field(Channel.R);
            case TWO_CHANNELS ->
                PingPong.of(Float32Texture.create(gpu, grid, 2)).field(Channel.G);
            case FOUR_CHANNELS -> Float32Texture.create(gpu, grid).field(Channel.A);
            case PACKED -> Core.packedField(Float32Texture.create(gpu, (grid.width() + 3) / 4, grid.height()), grid);
            case HOST -> Field.of(gpu, grid, new double[grid.width() * grid.height()]);
        };
    }

    @ParameterizedTest
    @EnumSource
    void aFieldIsReadRowByRowAndGivesItsMinMaxAndMean(Layout layout) {
        Field field = field(layout, GRID).fill((x, y) -> x + 100 * y - 5);
        assertThat(field.read()).startsWith(-5, -4).endsWith(2031);
        assertThat(field.readDoubles()[37]).isEqualTo(95);
        assertThat(field.get(6, 2)).isEqualTo(201);
        assertThat(field.min()).isEqualTo(-5);
        assertThat(field.max()).isEqualTo(2031);
        assertThat(field.mean()).isCloseTo(18 + 1000 - 5, within(1e-4));
        assertThat(field.firstNonFinite()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void findsTheFirstNonFiniteCellInRowOrder(Layout layout) {
        Field field = field(layout, GRID).fill((x, y) -> x);
        field.fill(Double.POSITIVE_INFINITY, (x, y) -> x == 2 && y == 9);
        assertThat(field.max()).isInfinite();
        assertThat(field.min()).isZero();
        field.fill(Double.NaN, (x, y) -> x == 35 && y == 8);
        assertThat(field.firstNonFinite().orElseThrow()).containsExactly(35, 8);
        assertThat(new double[] {field.min(), field.max(), field.mean()}).containsOnly(Double.NaN);
        assertThat(field.finiteRange().orElseThrow()).containsExactly(0, 36);
        assertThat(field.fill(Double.NaN).finiteRange()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void cellsOutsideTheMaskAreNanAndDoNotCount(Layout layout) {
        Field field = field(layout, GRID.withMask((x, y) -> x >= 10)).fill((x, y) -> x < 5 ? Double.NaN : x);
        assertThat(field.read()[9]).isNaN();
        assertThat(field.get(9, 0)).isNaN();
        assertThat(field.firstNonFinite()).isEmpty();
        assertThat(field.min()).isEqualTo(10);
        assertThat(field.write(field.read()).mean()).isCloseTo(23, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void paintSetsARoundDisc(Layout layout) {
        float[] values = field(layout, GRID).fill(1).paint(0.25, 0.5, 0.2, 3).read();
        for (int i = 0; i < values.length; i++) {
            boolean inside = Math.hypot(i % 37 + 0.5 - 9.25, i / 37 + 0.5 - 10.5) <= 7.4;
            assertThat(values[i]).as("cell %d", i).isEqualTo(inside ? 3 : 1);
        }
        assertThat(field(layout, Grid.of(5)).paint(0.45, 0.9, 0, 1).read()).containsExactly(0, 0, 1, 0, 0);
    }

    @ParameterizedTest
    @EnumSource
    void aShaderReadsAFieldThroughItsAccessor(Layout layout) {
        Field field = field(layout, GRID);
        Float32Texture out = Float32Texture.create(gpu, GRID, 1);
        Solver shift = Solver.builder(gpu, Shader.of("shift", """
                        #include <abubu/stencil.glsl>
                        float u(ivec3 cell);
                        out float o;
                        void main() { o = u(cell() + ivec3(1, 0, 0)); }"""))
                .field("u", field)
                .target("o", out)
                .build();
        field.fill((x, y) -> x + 100 * y);
        shift.render();
        assertThat(out.read()).startsWith(1, 2, 3, 4, 5).endsWith(2035, 2036, 2036);
    }

    @Test
    void writingOneChannelLeavesTheOthers() {
        Float32Texture texture = Float32Texture.create(gpu, 2, 1);
        texture.clear(1, 2, 3, 4);
        texture.fill(Channel.G, (x, y) -> 20 + x).field(Channel.B).paint(0, 0, 0, 30);
        Float32Texture copy = Float32Texture.create(gpu, 2, 1);
        copy.copyFrom(texture);
        assertThat(copy.read()).containsExactly(1, 20, 30, 4, 1, 21, 3, 4);
        assertThatThrownBy(() -> copy.copyFrom(Float32Texture.create(gpu, 2, 1, 2)))
                .hasMessageContainingAll("RG32F", "RGBA32F");
    }

    @Test
    void aLargeFieldIsTransferredInBands() {
        Field field = Float32Texture.create(gpu, 700, 500).field(Channel.B).fill((x, y) -> x + 700 * y);
        float[] values = field.read();
        for (int i = 0; i < values.length; i++) {
            if (values[i] != i) {
                assertThat(values[i]).isEqualTo(i);
            }
        }
        assertThat(field.mean()).isCloseTo(174_999.5, within(0.02));
    }

    @Test
    void aComputedFieldIsRefreshedAtEachUseAndCannotBeWritten() {
        double[] values = {0};
        Field computed = Field.of(gpu, Grid.of(1), values).computedBy(() -> values[0]++);
        assertThat(computed.get(0)).isEqualTo(1);
        assertThat(computed.max()).isEqualTo(2);
        assertThatThrownBy(() -> computed.fill(0)).hasMessageContaining("cannot be written");
    }
}
