package org.abubu;

import static org.abubu.BoundariesTest.assertSecondOrder;
import static org.abubu.BoundariesTest.greatestError;
import static org.abubu.BoundariesTest.unitBox;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A hand-written shader's {@code diffuse} with a coefficient that differs between cells. */
class VaryingDiffuseTest extends GpuTest {
    private static Shader shader(String body) {
        return Shader.of("varying.frag", """
                #include <abubu/stencil.glsl>
                uniform sampler2D u, map; uniform float dt; in vec2 cc; out float next;
                void main() { %s }""".formatted(body));
    }

    private Solver solver(String body, PingPong u, VoxelFunction coefficient, Boundaries boundaries) {
        Float32Texture map = Float32Texture.create(gpu, u.field(Channel.R).grid(), 2);
        map.field(Channel.G).fill(coefficient);
        return Solver.builder(gpu, shader(body))
                .target("next", u)
                .boundaries(boundaries)
                .build()
                .set("u", u)
                .set("map", map);
    }

    private static List<Grid> grids() {
        Grid holed = Grid.of(11, 6).withMask((x, y) -> (3 * x + 5 * y * y) % 7 != 0);
        return List.of(
                Grid.of(9).withBoundary(Boundary.PERIODIC),
                holed.withBoundary(Boundary.PERIODIC, Boundary.NO_FLUX).withStencil(Stencil.NINE_POINT),
                Grid.of(6, 5, 4).withMask((x, y, z) -> (3 * x + 5 * y * y + z) % 7 != 0));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void theTotalIsKeptAndNoNewExtremeAppearsAtTheLimitOfTheStep(Grid grid) {
        Random random = new Random(1);
        PingPong u = PingPong.of(Float32Texture.create(gpu, grid, 1));
        Field field = u.field(Channel.R).fill((x, y, z) -> random.nextDouble());
        double mean = field.mean();
        double range = field.max() - field.min();
        VoxelFunction rough = (x, y, z) -> x == 3 && y == 2 ? 0 : 0.1 + 0.9 * random.nextDouble();
        solver("next = here(u).r + dt * diffuse(u, map, 1).r;", u, rough, Boundaries.none())
                .set("dt", grid.diffusionLimit(1, 1))
                .render(50);
        assertThat(field.mean()).isCloseTo(mean, within(2e-7));
        assertThat(field.max() - field.min()).isLessThan(0.8 * range);
    }

    /** With u = sin s and D = 2 + sin s, (D u')' is cos 2s - 2 sin s. */
    private double rateError(Grid grid) {
        double k = 2 * Math.PI / grid.width();
        PingPong u = PingPong.of(Float32Texture.create(gpu, grid, 1));
        Field field = u.field(Channel.R).fill((x, y, z) -> Math.sin(k * (x + y + z)));
        solver("next = diffuse(u, map, 1).r;", u, (x, y, z) -> 2 + Math.sin(k * (x + y + z)), Boundaries.none())
                .render();
        return greatestError(
                field,
                (x, y, z) -> 4
                        * Math.PI
                        * Math.PI
                        * grid.dimensions()
                        * (Math.cos(2 * k * (x + y + z)) - 2 * Math.sin(k * (x + y + z))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSmoothCoefficientGivesSecondOrder(int dimensions) {
        assertSecondOrder(
                rateError(
                        unitBox(dimensions, 16).withBoundary(Boundary.PERIODIC).withStencil(Stencil.NINE_POINT)),
                rateError(
                        unitBox(dimensions, 32).withBoundary(Boundary.PERIODIC).withStencil(Stencil.NINE_POINT)));
    }

    /** A flux of 1 falls by 1 / D in each unit of length. */
    @Test
    void layersPassTheFluxOfResistancesInSeries() {
        PingPong u = PingPong.of(Float32Texture.create(gpu, Grid.of(4).withBoundary(Boundary.FIXED), 1));
        Boundaries fed = Boundaries.none().flux("u", Side.LEFT, 1).coefficient("u", "here(map).g");
        solver("next = here(u).r + 0.3 * diffuse(u, map, 1).r;", u, (x, y, z) -> x < 2 ? 1 : 0.25, fed)
                .render(2000);
        assertThat(u.field(Channel.R).readDoubles()).containsExactly(new double[] {9.5, 8.5, 6, 2}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "next = diffuse(u, here(map).r, 0.1).r;",
                "float a = 1.0, D = texture(map, cc).r, half_ = 0.5 * D; next = diffuse(u, a,\n half_).r;",
                "float D = 1.0; if (cellCentre().x > 0.5) D = 0.1; next = diffuse(u, D, D).r;",
                "float D; if (cc.x > 0.5) { D = 0.1; } else { D = 1.0; } next = diffuse(u, D, D).r;"
            })
    void aNumberThatDiffersBetweenCellsIsRefused(String body) {
        assertThatThrownBy(() -> Solver.builder(gpu, shader(body)))
                .isInstanceOf(ShaderException.class)
                .hasMessageContainingAll("varying.frag:", "differs between cells", "diffuse(u, map)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "float x = here(u).r, D = 2.0 * dt; next = x + diffuse(u, D, vec2(D).x, here(map)).r;",
                "float D = texelFetch(map, ivec2(0), 0).r; if (here(u).r > 0.0) { next = diffuse(u, D, D).r; }",
                "float D = here(u).r; next = D; D = dt; next += diffuse(u, D, D).r;"
            })
    void aNumberThatIsEqualInAllCellsIsTaken(String body) {
        assertThatCode(() -> Solver.builder(gpu, shader(body))
                        .target("next", Float32Texture.create(gpu, Grid.of(4), 1))
                        .build())
                .doesNotThrowAnyException();
    }
}
