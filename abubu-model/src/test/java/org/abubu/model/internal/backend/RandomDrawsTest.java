package org.abubu.model.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class RandomDrawsTest extends GpuTest {
    @Test
    void theRandomIncludeGivesAMaskedVolumeTheNumbersOfModels() {
        Grid grid = Grid.of(7, 5, 4).withMask((x, y, z) -> (x + y + z) % 3 != 0);
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        Shader draws = Shader.of(
                "draws.frag", "#include <abubu/random.glsl>\nout float o; void main() { o = randomUniform(1); }");
        Solver.builder(gpu, draws)
                .target("o", out)
                .build()
                .setSeed(-42, 1L << 40)
                .render();
        long key = RandomDraws.key(-42, 1L << 40);
        Field host = Float32Texture.create(gpu, grid, 1)
                .field(Channel.R)
                .fill((x, y, z) -> RandomDraws.draw(key, grid.indexOf(x, y, z), 1));
        assertThat(out.field(Channel.R).read()).isEqualTo(host.read());
    }
}
