package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.Grid.Boundary;
import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EdgesTest extends GpuTest {
    static List<Grid> grids() {
        return List.of(
                Grid.of(16),
                Grid.of(16, 12),
                Grid.of(16, 12, 8),
                Grid.of(16, 12, 8).withMask((x, y, z) -> x != 8));
    }

    private List<Field> everyKindOfField(Grid grid) {
        List<Field> fields = new ArrayList<>();
        fields.add(Field.of(gpu, grid, new double[grid.width() * grid.height() * grid.depth()]));
        fields.add(Float32Texture.create(gpu, grid, 2).field(Channel.G));
        if (grid.dimensions() < 3) {
            fields.add(Core.packedField(Float32Texture.create(gpu, grid.width() / 4, grid.height()), grid));
        }
        return fields;
    }

    private static long painted(Field field) {
        return Arrays.stream(field.readDoubles()).filter(value -> value == 1).count();
    }

    /** Within 2 of a corner between cells lie 2 centres on a line, 3 in a quadrant and 4 in an octant. */
    @ParameterizedTest
    @MethodSource("grids")
    void paintWrapsRoundPeriodicEdgesAndIsCutOffAtOthers(Grid plain) {
        int inCorner = plain.dimensions() + 1;
        for (Field field : everyKindOfField(plain.withBoundary(Boundary.PERIODIC))) {
            assertThat(painted(field.paint(0, 1, 0, 2.0 / 16, 1))).isEqualTo(inCorner << plain.dimensions());
        }
        for (Field field : everyKindOfField(plain.withBoundary(Boundary.PERIODIC, Boundary.FIXED, Boundary.NO_FLUX))) {
            assertThat(painted(field.paint(0, 1, 0, 2.0 / 16, 1))).isEqualTo(2 * inCorner);
        }
        for (Field field : everyKindOfField(plain)) {
            assertThat(painted(field.paint(0, 1, 0, 2.0 / 16, 1))).isEqualTo(inCorner);
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void aPointBeyondAPeriodicEdgePaintsTheCellThatItWrapsTo(Grid plain) {
        for (Field field : everyKindOfField(plain.withBoundary(Boundary.PERIODIC))) {
            assertThat(painted(field.paint(1, -0.99, 2.01, 0, 1))).isEqualTo(1);
            assertThat(field.readDoubles()[0]).isEqualTo(1);
        }
    }

    private float[] evaluate(Grid grid, String formula) {
        Float32Texture values = Float32Texture.create(gpu, grid, 1);
        values.field(Channel.R).fill((x, y, z) -> 1 + x * x + 3 * y + y * z);
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        Shader shader = Shader.of("edges.frag", """
                #include <abubu/stencil.glsl>
                uniform sampler2D t; out float o;
                float second(ivec3 e) { return (nearby(t, e, vec4(5)) + nearby(t, -e, vec4(5)) - 2.0 * here(t)).r; }
                void main() { o = FORMULA; }""");
        Solver.builder(gpu, shader.define("FORMULA", formula))
                .target("o", out)
                .build()
                .set("t", values)
                .render();
        return out.field(Channel.R).read();
    }

    @ParameterizedTest
    @MethodSource("grids")
    void aStencilMadeWithNearbyEqualsTheLaplacianAtEveryKindOfEdge(Grid plain) {
        String own = "second(ivec3(1, 0, 0)) + second(ivec3(0, 1, 0)) + second(ivec3(0, 0, 1))";
        for (Boundary other : Boundary.values()) {
            Grid grid =
                    plain.withBoundary(Boundary.FIXED, other, Boundary.FIXED).withStencil(Grid.Stencil.FIVE_POINT);
            assertThat(evaluate(grid, own)).isEqualTo(evaluate(grid, "laplacian(t, vec4(5)).r"));
        }
    }

    @Test
    void nearbyFarBeyondAFixedEdgeGivesTheMirrorImageWithItsSignTurned() {
        Grid cable = Grid.of(3).withBoundary(Boundary.FIXED); // It holds 1, 2 and 5.
        assertThat(evaluate(cable, "nearby(t, ivec2(-2, 0)).r")).containsExactly(-2, -1, 1);
        assertThat(evaluate(cable, "nearby(t, ivec2(5, 0)).r")).containsExactly(-1, 1, 2);
        Grid sheet = Grid.of(2, 2).withBoundary(Boundary.FIXED); // Its rows are 1, 2 and 4, 5.
        assertThat(evaluate(sheet, "nearby(t, ivec2(1, 1)).r")).containsExactly(5, -5, -5, 5);
    }
}
