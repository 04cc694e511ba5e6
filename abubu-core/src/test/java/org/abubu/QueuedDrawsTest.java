package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Whatever reads a texture sees the last draw into it, also while an earlier draw that reads it is still queued. */
class QueuedDrawsTest extends GpuTest {
    private static final int SIDE = 64;

    /** Keeps the device busy while the host runs ahead. A loop would get a guard, which makes the driver wait. */
    private static final String SLOW = """
            uniform sampler2D source; uniform float value; out vec4 o;
            void main() {
                float x = texelFetch(source, ivec2(gl_FragCoord.xy), 0).r;
                %s
                o = vec4(x > 2. ? x : value);
            }""".formatted("x = sin(x + gl_FragCoord.x);".repeat(100));

    private Float32Texture watched;

    @BeforeEach
    void createTheWatchedTexture() {
        watched = texture();
    }

    @Test
    void aReadSeesTheLastDraw() {
        check(watched::read);
    }

    @Test
    void aCopySeesTheLastDraw() {
        Float32Texture copy = texture();
        check(() -> {
            copy.copyFrom(watched);
            return copy.read();
        });
    }

    @Test
    void aVertexShaderSeesTheLastDraw() {
        Float32Texture seen = Float32Texture.create(gpu, 1, 1, 1);
        Solver point = Solver.builder(gpu, Shader.of("point", "in float v; out vec4 o; void main() { o = vec4(v); }"))
                .vertexShader(Shader.of("fetch", """
                        uniform sampler2D source; out float v;
                        void main() {
                            v = texelFetch(source, textureSize(source, 0) - 1, 0).r;
                            gl_Position = vec4(0, 0, 0, 1);
                            gl_PointSize = 1.;
                        }"""))
                .primitive(Solver.Primitive.POINTS)
                .target("o", seen)
                .build()
                .set("source", watched)
                .setVertexCount(1);
        check(() -> {
            point.render();
            return seen.read();
        });
    }

    private void check(Supplier<float[]> look) {
        Solver reader = slow(watched, texture());
        Solver writer = slow(texture(), watched);
        Solver bystander = slow(texture(), texture());
        for (int round = 1; round <= 20; round++) {
            reader.render();
            writer.set("value", round).render();
            bystander.render();
            assertThat(look.get()).containsOnly(round);
            gpu.finish();
        }
    }

    private Float32Texture texture() {
        return Float32Texture.create(gpu, SIDE, SIDE, 1);
    }

    private Solver slow(Texture source, Texture target) {
        return Solver.builder(gpu, Shader.of("slow", SLOW))
                .target("o", target)
                .build()
                .set("source", source)
                .set("value", 0);
    }
}
