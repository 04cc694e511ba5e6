package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A probe puts off its draws, and still records what each field held at the moment of each row. */
class HeldRowsTest extends GpuTest {
    private static final int ROWS = 45;

    private static final Shader COUNT = Shader.of("count", """
            uniform sampler2D now; out vec4 next;
            void main() { next = texelFetch(now, ivec2(gl_FragCoord.xy), 0) + 1.0; }""");

    @ParameterizedTest
    @CsvSource({"4, 1", "4, 11", "4, 35", "200, 2"})
    void rowsSurviveLaterStepsWritesAndTheClosingOfTheirTextures(int side, int textures) {
        Gpu scope = gpu.scope();
        Map<String, Field> fields = new LinkedHashMap<>();
        List<Solver> steps = new ArrayList<>();
        for (int i = 0; i < textures; i++) {
            PingPong counter = PingPong.of(Float32Texture.create(scope, side, side));
            int first = 1000 * i;
            fields.put("u" + i, counter.field(Channel.B).fill((x, y) -> first + x + 10 * y));
            steps.add(
                    Solver.builder(scope, COUNT).target("next", counter).build().set("now", counter));
        }
        Probe probe = Probe.create(gpu, fields, 3, 2);
        double[][] expected = new double[textures][ROWS];
        double[] counts = new double[textures];
        for (int row = 0; row < ROWS; row++) {
            probe.record(row);
            for (int i = 0; i < textures; i++) {
                expected[i][row] = 1000 * i + 23 + counts[i];
                int taken = row == 20 ? 12 : (row + i) % 3;
                steps.get(i).render(taken);
                counts[i] += taken;
            }
            if (row % 13 == 5) {
                counts[0] += 100;
                fields.get("u0").fill(23 + counts[0]);
            }
        }
        scope.close();
        for (int i = 0; i < textures; i++) {
            assertThat(probe.series().column("u" + i)).containsExactly(expected[i]);
        }
        probe.close();
    }
}
