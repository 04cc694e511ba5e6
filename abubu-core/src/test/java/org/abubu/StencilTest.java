package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StencilTest extends GpuTest {
    private static final Shader LAPLACIAN = Shader.of("laplacian.frag", """
            #include <abubu/stencil.glsl>
            uniform sampler2D u; uniform float wall; out float o;
            void main() { o = laplacian(u, vec4(wall)).r; }""");

    private Field laplacian(Grid grid, double wall, CellFunction values) {
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        Solver.builder(gpu, LAPLACIAN)
                .target("o", out)
                .build()
                .set("u", Float32Texture.create(gpu, grid, 1).fill(Channel.R, values))
                .set("wall", wall)
                .render();
        return out.field(Channel.R);
    }

    /** Each boundary has modes that its discrete Laplacian only scales, up to the very edge. */
    private static double mode(Boundary boundary, double k, int i) {
        return switch (boundary) {
            case NO_FLUX -> Math.cos(k * (i + 0.5));
            case FIXED -> Math.sin(k * (i + 0.5));
            case PERIODIC -> Math.sin(k * i + 0.3);
        };
    }

    @ParameterizedTest
    @EnumSource
    void aSheetsModesHaveTheirAnalyticEigenvalues(Stencil stencil) {
        double kx = 4 * Math.PI / 23;
        double ky = 2 * Math.PI / 14;
        double five = 2 * Math.cos(kx) + 2 * Math.cos(ky) - 4;
        double nine = 2 * five / 3 + (4 * Math.cos(kx) * Math.cos(ky) - 4) / 6;
        double eigenvalue = (stencil == Stencil.FIVE_POINT ? five : nine) / 0.25;
        for (Boundary alongX : Boundary.values()) {
            for (Boundary alongY : Boundary.values()) {
                Grid grid =
                        Grid.of(23, 14).withSpacing(0.5).withStencil(stencil).withBoundary(alongX, alongY);
                CellFunction mode = (x, y) -> mode(alongX, kx, x) * mode(alongY, ky, y);
                float[] result = laplacian(grid, 2, (x, y) -> 2 + mode.at(x, y)).read();
                for (int i = 0; i < result.length; i++) {
                    assertThat((double) result[i])
                            .as("%s, %s, cell %d", alongX, alongY, i)
                            .isCloseTo(eigenvalue * mode.at(i % 23, i / 23), within(2e-5));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLaplacianOfACableHasThreePoints(Boundary boundary) {
        double k = 6 * Math.PI / 50;
        Grid cable = Grid.of(50).withBoundary(boundary).withStencil(Stencil.NINE_POINT);
        float[] result = laplacian(cable, 0, (x, y) -> mode(boundary, k, x)).read();
        for (int i = 0; i < 50; i++) {
            assertThat((double) result[i]).isCloseTo((2 * Math.cos(k) - 2) * mode(boundary, k, i), within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRectangularMaskDiffusesLikeASmallerGrid(Stencil stencil) {
        CellFunction values = (x, y) -> Math.sin(x * x + 3 * y);
        Field small = laplacian(Grid.of(6, 5).withStencil(stencil), 0, values);
        Grid masked = Grid.of(10, 8).withStencil(stencil).withMask((x, y) -> x >= 2 && x < 8 && y >= 3);
        Field large = laplacian(masked, 0, (x, y) -> masked.contains(x, y) ? values.at(x - 2, y - 3) : Double.NaN);
        for (int i = 0; i < 30; i++) {
            assertThat(large.get(i % 6 + 2, i / 6 + 3)).isCloseTo(small.get(i % 6, i / 6), within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anyMaskConservesTheTotal(Stencil stencil) {
        Random random = new Random(1);
        for (Boundary boundary : new Boundary[] {Boundary.NO_FLUX, Boundary.PERIODIC}) {
            Grid grid = Grid.of(31, 17)
                    .withStencil(stencil)
                    .withBoundary(boundary)
                    .withMask((x, y) -> random.nextDouble() < 0.6);
            Field change = laplacian(grid, 0, (x, y) -> random.nextInt(100));
            assertThat(change.max()).isGreaterThan(50);
            assertThat(change.mean() * grid.cells()).isCloseTo(0, within(2e-3));
        }
    }

    @Test
    void nothingLeaksThroughADiagonalWall() {
        Grid grid = Grid.of(8, 8).withStencil(Stencil.NINE_POINT).withMask((x, y) -> x != y);
        assertThat(laplacian(grid, 0, (x, y) -> x > y ? 1 : 0).finiteRange().orElseThrow())
                .containsOnly(0);
    }

    @Test
    void aPlainTextureFollowsItsSamplingButAGridMayNotBeContradicted() {
        Float32Texture source = Float32Texture.create(gpu, 3, 1, 1).write(new float[] {1, 0, 0});
        Float32Texture plain = Float32Texture.create(gpu, 3, 1, 1);
        Solver.builder(gpu, LAPLACIAN)
                .target("o", plain)
                .build()
                .set("wall", 0)
                .set("u", source, Sampling.REPEAT)
                .render();
        assertThat(plain.read()).containsExactly(-2, 1, 1);
        Solver onGrid = Solver.builder(gpu, LAPLACIAN)
                .target("o", Float32Texture.create(gpu, Grid.of(3), 1))
                .build();
        assertThatThrownBy(onGrid.set("u", source, Sampling.REPEAT)::render).hasMessageContaining("contradicts");
        assertThatThrownBy(onGrid.set("u", Float32Texture.create(gpu, 4, 1))::render)
                .hasMessageContaining("on the target's 3 grid");
    }

    @Test
    void badGridsAreRefused() {
        assertThatThrownBy(() -> Grid.of(0, 4)).hasMessageContaining("0x4");
        assertThatThrownBy(() -> Grid.of(100_000, 100_000)).hasMessageContaining("at most");
        assertThatThrownBy(() -> Grid.of(4).withSpacing(0)).hasMessageContaining("positive");
        assertThatThrownBy(() -> Grid.of(4).withMask((x, y) -> false)).hasMessageContaining("no cell");
        assertThatThrownBy(() -> Grid.of(4, 4).indexOf(4, 0)).hasMessageContaining("[4, 0] is not on the 4x4 grid");
    }
}
