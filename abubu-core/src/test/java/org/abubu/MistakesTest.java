package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.lwjgl.nanovg.NVGColor;
import org.lwjgl.nanovg.NanoVG;
import org.lwjgl.nanovg.NanoVGGL3;
import org.lwjgl.opengl.GL33C;

/** Mistakes that raw OpenGL answers with a crash or a silently wrong result. */
class MistakesTest extends GpuTest {
    private static final Shader INCREMENT = Shader.of("increment.frag", """
            uniform sampler2D last; in vec2 cc; out vec4 next;
            void main() { next = texture(last, cc) + 1.0; }""");

    private Solver increment(Texture from, Texture to) {
        return Solver.builder(gpu, INCREMENT).target("next", to).build().set("last", from);
    }

    @Test
    void aCallFromAnotherThreadThrows() {
        PingPong pair = PingPong.of(Float32Texture.create(gpu, 2, 2));
        Solver solver = increment(pair, pair);
        Field field = pair.field(Channel.R);
        List<Runnable> calls = List.of(
                solver::render,
                solver::close,
                () -> solver.set("last", pair),
                field::read,
                field::max,
                () -> field.paint(0, 0, 1, 1),
                () -> pair.clear(0, 0, 0, 0),
                pair::close,
                () -> Float32Texture.create(gpu, 1, 1),
                gpu::finish,
                gpu::scope,
                gpu::close);
        for (Runnable call : calls) {
            assertThatThrownBy(() -> CompletableFuture.runAsync(call).join())
                    .cause()
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("confined to the thread");
        }
        solver.render();
        assertThat(field.read()).containsOnly(1);
    }

    @Test
    void anArrayOfTheWrongLengthThrows() {
        Float32Texture floats = Float32Texture.create(gpu, 64, 64);
        assertThatThrownBy(() -> floats.write(new float[10])).hasMessageContainingAll("10 values", "16384");
        assertThatThrownBy(() -> floats.read(new float[10])).hasMessageContainingAll("10 values", "16384");
        assertThatThrownBy(() -> floats.write(new float[16385])).hasMessageContaining("16385 values");
        assertThatThrownBy(() -> floats.field(Channel.R).write(new float[10])).hasMessageContaining("4096");
        assertThatThrownBy(() -> Uint32Texture.create(gpu, 4, 4).write(new int[3]))
                .hasMessageContaining("64");
    }

    @Test
    void useAfterCloseThrows() {
        Float32Texture source = Float32Texture.create(gpu, 2, 2);
        Float32Texture target = Float32Texture.create(gpu, 2, 2);
        Field field = source.field(Channel.R);
        Solver solver = increment(source, target);
        source.close();
        source.close();
        assertThatThrownBy(source::read).hasMessageContaining("Float32Texture is closed");
        assertThatThrownBy(field::mean).hasMessageContaining("closed");
        assertThatThrownBy(() -> target.copyFrom(source)).hasMessageContaining("closed");
        assertThatThrownBy(solver::render).hasMessageContaining("'last' reads a texture that is closed");
        target.close();
        assertThatThrownBy(solver::render).hasMessageContaining("target 'next' is closed");
        solver.close();
        assertThatThrownBy(solver::render).hasMessageContaining("Solver is closed");
    }

    @Test
    void readingAndWritingOneTextureThrows() {
        Float32Texture texture = Float32Texture.create(gpu, 2, 2);
        assertThatThrownBy(increment(texture, texture)::render)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("'last' reads the texture that 'next' writes", "PingPong");
        PingPong pair = PingPong.of(texture);
        assertThatThrownBy(increment(pair, pair.current())::render).hasMessageContaining("'next' writes");
    }

    @Test
    void targetsOfDifferentSizesThrow() {
        Shader two = Shader.of("two", "out vec4 a, b; void main() { a = b = vec4(1); }");
        assertThatThrownBy(() -> Solver.builder(gpu, two)
                        .target("a", Float32Texture.create(gpu, 4, 4))
                        .target("b", Float32Texture.create(gpu, 4, 2))
                        .build())
                .hasMessageContainingAll("one size", "4 x 4", "4 x 2");
    }

    @Test
    void aTextureTooLargeThrows() {
        int most = gpu.maxTextureSize();
        assertThatThrownBy(() -> Float32Texture.create(gpu, most + 1, 1))
                .hasMessageContaining("at most " + most + " texels a side");
        assertThatThrownBy(() -> Float32Texture.create(gpu, 0, 1)).hasMessageContaining("0 x 1");
    }

    @Test
    void runningOutOfMemoryThrowsAndLeavesTheGpuUsable() {
        Outside.need(gpu.renderer().contains("llvmpipe"), "needs llvmpipe, whose textures stop short of 4 GB");
        assertThatThrownBy(() -> Float32Texture.create(gpu, 16384, 16384))
                .isInstanceOf(AbubuException.class)
                .hasMessageContainingAll("out of memory", "4096 MB");
        assertThat(Float32Texture.create(gpu, 2, 2).read()).containsOnly(0);
    }

    @Test
    void manyDrawsToOneTargetUseBoundedMemory() throws Exception {
        Path statm = Path.of("/proc/self/statm");
        Outside.need(Files.exists(statm), "needs Linux's /proc");
        Float32Texture total = Float32Texture.create(gpu, 1, 1, 1);
        Solver add = Solver.builder(gpu, Shader.of("add", "uniform float v; out float o; void main() { o = v; }"))
                .blend(Solver.Blend.ADD)
                .target("o", total)
                .build();
        add.set("v", 0).render(1000);
        long before = Long.parseLong(Files.readString(statm).split(" ")[1]);
        for (int i = 0; i < 200_000; i++) {
            add.set("v", i % 2).render();
        }
        long pages = Long.parseLong(Files.readString(statm).split(" ")[1]) - before;
        assertThat(total.read()).containsExactly(100_000);
        assertThat(pages * 4096).as("growth in bytes").isLessThan(64 << 20);
    }

    private Solver counter(Float32Texture target, String ending) {
        return Solver.builder(gpu, Shader.of("count.frag", """
                        uniform int outer, inner; out float o;
                        void main() {
                          o = 0.0;
                          for (int i = 0; i < outer; i++) for (int j = 0; j < inner; j++) o = abs(o) + 1.0;
                          %s
                        }""".formatted(ending)))
                .target("o", target)
                .build();
    }

    /** Mesa 22's llvmpipe limits loops, and Mesa 26's does not. Without a limit, the count must be right. */
    private boolean limitsLoops() {
        Float32Texture count = Float32Texture.create(gpu, 1, 1, 1);
        counter(count, "").set("outer", 300).set("inner", 300).render();
        try {
            assertThat(count.read()).containsExactly(90_000);
            return false;
        } catch (AbubuException cutShort) {
            return true;
        }
    }

    @Test
    void loopsThatTheDriverCutsShortThrow() {
        boolean limited = limitsLoops();
        for (String ending : List.of("", "if (o > 0.0) return;", "if (o > 60001.0) discard; else o += 0.0;")) {
            Float32Texture count = Float32Texture.create(gpu, 1, 1, 1);
            Solver solver = counter(count, ending);
            solver.set("outer", 200).set("inner", 300).render();
            assertThat(count.read()).containsExactly(60_000);
            solver.set("outer", 300).render();
            solver.close();
            if (limited) {
                assertThatThrownBy(count::read)
                        .isInstanceOf(AbubuException.class)
                        .hasMessageContainingAll("count.frag", "65,535", "several passes");
            } else {
                assertThat(count.read()).containsExactly(ending.contains("discard") ? 60_000 : 90_000);
            }
        }
    }

    @Test
    void loopsCutShortInAVertexShaderThrow() {
        boolean limited = limitsLoops();
        Float32Texture count = Float32Texture.create(gpu, 1, 1, 1);
        Solver.builder(gpu, Shader.of("v.frag", "flat in float v; out float o; void main() { o = v; }"))
                .vertexShader(Shader.of("long.vert", """
                        uniform int n; in vec4 position; flat out float v;
                        void main() {
                          v = 0.0;
                          for (int i = 0; i < n; i++) v = abs(v) + 1.0;
                          gl_Position = vec4(2.0 * position.xy - 1.0, 0, 1);
                        }"""))
                .target("o", count)
                .build()
                .set("n", 70_000)
                .render();
        if (limited) {
            assertThatThrownBy(gpu::finish).hasMessageContaining("65,535");
        } else {
            assertThat(count.read()).containsExactly(70_000);
        }
    }

    @Test
    void aPassAfterNanoVgStillDraws() {
        PingPong pair = PingPong.of(Float32Texture.create(gpu, 8, 8));
        Solver solver = increment(pair, pair);
        solver.render();
        int framebuffer = GL33C.glGenFramebuffers();
        int canvas = Core.textureId(Picture.create(gpu, 8, 8));
        GL33C.glBindFramebuffer(GL33C.GL_FRAMEBUFFER, framebuffer);
        GL33C.glFramebufferTexture2D(GL33C.GL_FRAMEBUFFER, GL33C.GL_COLOR_ATTACHMENT0, GL33C.GL_TEXTURE_2D, canvas, 0);
        long vg = NanoVGGL3.nvgCreate(NanoVGGL3.NVG_ANTIALIAS);
        NanoVG.nvgBeginFrame(vg, 8, 8, 1);
        NanoVG.nvgRect(vg, 0, 0, 4, 4);
        NanoVG.nvgFillColor(vg, NanoVG.nvgRGBf(1, 0, 0, NVGColor.create()));
        NanoVG.nvgFill(vg);
        NanoVG.nvgEndFrame(vg);
        assertThat(GL33C.glIsEnabled(GL33C.GL_BLEND)).isTrue();
        solver.render(2);
        assertThat(pair.current().read()).containsOnly(3);
        NanoVGGL3.nvgDelete(vg);
        GL33C.glDeleteFramebuffers(framebuffer);
    }

    @Test
    void aTextureOfAnotherGpuThrows() {
        try (Gpu other = Gpu.headless()) {
            Float32Texture foreign = Float32Texture.create(other, 2, 2);
            assertThatThrownBy(() -> increment(foreign, Float32Texture.create(gpu, 2, 2)))
                    .hasMessageContaining("another Gpu");
        }
    }
}
