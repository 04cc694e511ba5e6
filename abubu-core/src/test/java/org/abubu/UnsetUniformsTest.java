package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class UnsetUniformsTest extends GpuTest {
    @Test
    void aNumberThatOnlyALaterConstantBringsInIsWarnedOfOnce() {
        Float32Texture out = Float32Texture.create(gpu, 1, 1, 1);
        Solver solver = Solver.builder(
                        gpu,
                        Shader.of("s", "uniform float on, k; out float o; void main() { o = on > 0.5 ? k : 1.0; }"))
                .target("o", out)
                .build();
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("org.abubu");
        logger.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            solver.setConstant("on", 0).render();
            assertThat(warnings).isEmpty();
            solver.setConstant("on", 1).render(3);
        } finally {
            logger.setFilter(null);
        }
        assertThat(warnings).containsExactly("s: uniforms that were never set are 0: [k]");
        assertThat(out.field(Channel.R).mean()).isZero();
    }
}
