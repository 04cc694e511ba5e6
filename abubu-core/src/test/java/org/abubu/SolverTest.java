package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.abubu.testing.GpuTest;
import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;

class SolverTest extends GpuTest {
    private Float32Texture out;

    private Solver solver(String declarations, String value) {
        out = Float32Texture.create(gpu, 1, 1);
        String source = declarations + "\nout vec4 result;\nvoid main() { result = vec4(" + value + "); }";
        return Solver.builder(gpu, Shader.of("test.frag", source))
                .target("result", out)
                .build();
    }

    private float[] run(Solver solver) {
        solver.render();
        return out.read();
    }

    @Test
    void theFirstOutputNeedsNoTarget() {
        out = Float32Texture.create(gpu, 1, 1, 1);
        String source = "layout(location = 0) out float a; layout(location = 1) out float b;\n"
                + "void main() { a = 1.0; b = 2.0; }";
        Solver solver = Solver.builder(gpu, Shader.of("test.frag", source))
                .target("b", out)
                .build();
        assertThat(run(solver)).containsExactly(2);
    }

    @Test
    void setsScalarsOfEachType() {
        Solver solver = solver("uniform float f; uniform int i; uniform uint u; uniform bool b;", "f, i, u >> 16, b");
        solver.set("f", 2).set("i", -3).set("u", 4_000_000_000L).set("b", true);
        assertThat(run(solver)).containsExactly(2, -3, 61035, 1);
        solver.setConstant("f", -0.5)
                .setConstant("i", -7)
                .setConstant("u", 0xffff_0000L)
                .setConstant("b", 0);
        assertThat(run(solver)).containsExactly(-0.5f, -7, 65535, 0);
        assertThat(run(solver.set("f", 9).setConstant("i", 4))).containsExactly(9, 4, 65535, 0);
    }

    @Test
    void setsVectorsMatricesAndArrays() {
        Solver solver = solver(
                "uniform vec2 a; uniform ivec3 b; uniform mat4 m; uniform mat3 n; uniform mat2x3 r; uniform vec2 w[3];",
                "a.y + float(b.z), (m * vec4(1)).x + n[1][1], r[1][0], w[1].x");
        solver.set("a", 1, 2)
                .set("b", 3, 4, 5)
                .set("m", new Matrix4f().translation(10, 0, 0))
                .set("n", new Matrix3f().scaling(2))
                .set("r", new double[] {1, 2, 3, 4, 5, 6})
                .set("w", new float[] {1, 2, 30, 4, 5, 6});
        assertThat(run(solver)).containsExactly(7, 13, 4, 30);
    }

    @Test
    void setsStructMembersSamplerArraysAndArraysSizedByMacros() {
        Solver solver = solver("""
                #define N 2
                struct Light { float power; float spare; };
                uniform Light light; uniform sampler2D maps[2]; uniform float[N] w;""", "light.power, texture(maps[0], vec2(0)).r, texture(maps[1], vec2(0)).r, w[1]");
        solver.set("light.power", 4)
                .set("light.spare", 1)
                .set("maps[0]", Float32Texture.create(gpu, 1, 1, 1).write(new float[] {5}))
                .set("maps[1]", Float32Texture.create(gpu, 1, 1, 1).write(new float[] {6}))
                .set("w", new int[] {0, 7});
        assertThat(run(solver)).containsExactly(4, 5, 6, 7);
        assertThatThrownBy(() -> solver.set("light.powr", 1)).hasMessageContaining("did you mean 'light.power'");
        assertThatThrownBy(() -> solver.set("w[1]", 1)).hasMessageContaining("as a whole");
    }

    @Test
    void oneUniformOfAMultiLineDeclarationCanBecomeAConstant() {
        Solver solver = solver("uniform highp float a,\n   b = 1e-1, // why\n c[2], d;", "a, b, c[1], d");
        solver.setConstant("a", 1).set("c", new double[] {2, 3}).setConstant("d", 4);
        assertThat(run(solver)).containsExactly(1, 0.1f, 3, 4);
    }

    @Test
    void aTypoThrowsButAnUnusedUniformIsAccepted() {
        Solver solver = solver("uniform float feed, unused; uniform sampler2D spare;", "feed");
        assertThat(run(solver.set("unused", 1).set("feed", 2))).containsOnly(2);
        assertThatThrownBy(() -> solver.set("fed", 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("test.frag", "'fed'", "did you mean 'feed'?");
    }

    @Test
    void refusesValuesOfTheWrongType() {
        Solver solver = solver(
                "uniform float f; uniform int i; uniform uint u; uniform vec3 v; uniform float a[4]; uniform sampler2D s;",
                "f + float(i) + float(u) + v.x + a[0] + texture(s, vec2(0)).r");
        assertThatThrownBy(() -> solver.set("i", 1.5)).hasMessageContainingAll("declared int", "1.5");
        assertThatThrownBy(() -> solver.set("u", -1)).hasMessageContaining("declared uint");
        assertThatThrownBy(() -> solver.set("f", Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> solver.set("f", 1e39)).hasMessageContaining("1e39");
        assertThatThrownBy(() -> solver.set("f", true)).hasMessageContaining("a boolean");
        assertThatThrownBy(() -> solver.set("v", 1, 2)).hasMessageContainingAll("vec3", "2 numbers");
        assertThatThrownBy(() -> solver.set("a", new double[3])).hasMessageContaining("float[4]");
        assertThatThrownBy(() -> solver.set("s", 0)).hasMessageContaining("sampler2D");
        assertThatThrownBy(() -> solver.set("s", Uint32Texture.create(gpu, 1, 1)))
                .hasMessageContaining("usampler2D");
        assertThatThrownBy(solver::render)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("'s' is a sampler with no texture");
    }

    @Test
    void solversWithOneSourceKeepTheirOwnValues() {
        String declarations = "uniform float a, b; uniform float c = 3.0;";
        Solver first =
                solver(declarations, "a, b, c, 0").set("a", 1).set("b", 2).set("c", 9);
        Float32Texture firstOut = out;
        Solver second = solver(declarations, "a, b, c, 0").set("a", 5);
        first.render();
        assertThat(run(second)).containsExactly(5, 0, 3, 0);
        first.render();
        assertThat(firstOut.read()).containsExactly(1, 2, 9, 0);
    }

    @Test
    void twoUniformsCanSampleOneTextureDifferently() {
        Float32Texture ramp = Float32Texture.create(gpu, 4, 1, 1).write(new float[] {1, 2, 3, 4});
        Solver solver = solver(
                "uniform sampler2D a, b, c, d; const vec2 BEYOND = vec2(1.375, 0.5);",
                "texture(a, BEYOND).r, texture(b, BEYOND).r, texture(c, BEYOND).r, texture(d, vec2(0.5)).r");
        solver.set("a", ramp)
                .set("b", ramp, Sampling.REPEAT)
                .set("c", ramp, Sampling.MIRROR)
                .set("d", ramp, Sampling.LINEAR);
        assertThat(run(solver)).containsExactly(4, 2, 3, 2.5f);
    }

    @Test
    void theDefaultVertexShaderGivesAbubuJsCoordinates() {
        Float32Texture target = Float32Texture.create(gpu, 4, 2);
        Solver.builder(gpu, Shader.of("names", """
                        in vec2 cc, pixPos, pixelPosition; in vec3 pixCrd; out vec4 o;
                        void main() { o = vec4(cc.x, pixPos.y, pixelPosition.x, pixCrd.y); }""")).target("o", target).build().render();
        assertThat(target.read()).startsWith(0.125f, 0.25f, 0.125f, 0.25f).endsWith(0.875f, 0.75f, 0.875f, 0.75f);
    }

    @Test
    void writesSeveralTargetsOfDifferentTypesByName() {
        Float32Texture floats = Float32Texture.create(gpu, 1, 1, 2);
        Uint32Texture counts = Uint32Texture.create(gpu, 1, 1, 1);
        PingPong pair = PingPong.of(counts);
        Solver.builder(gpu, Shader.of("two", """
                        uniform usampler2D last;
                        layout(location = 2) out vec2 a; layout(location = 0) out uint b;
                        void main() { a = vec2(1, 2); b = texelFetch(last, ivec2(0), 0).r - 1u; }"""))
                .target("a", floats)
                .target("b", pair)
                .build()
                .set("last", pair)
                .render(3);
        assertThat(floats.read()).containsExactly(1, 2);
        assertThat(counts.read()).containsExactly(-3);
    }

    @Test
    void refusesTargetsThatDoNotFitTheShader() {
        Shader shader = Shader.of("s", "out vec2 next; void main() { next = vec2(1); }");
        assertThatThrownBy(() -> Solver.builder(gpu, shader)
                        .target("nxt", Float32Texture.create(gpu, 1, 1, 2))
                        .build())
                .hasMessageContaining("did you mean 'next'?");
        assertThatThrownBy(() -> Solver.builder(gpu, shader)
                        .target("next", Float32Texture.create(gpu, 1, 1))
                        .build())
                .hasMessageContaining("declare it vec4");
        assertThatThrownBy(() -> Solver.builder(gpu, shader)
                        .target("next", Uint32Texture.create(gpu, 1, 1, 2))
                        .build())
                .hasMessageContaining("declare it uvec2");
        assertThatThrownBy(() -> Solver.builder(gpu, shader).build()).hasMessageContaining("targets");
    }

    private Solver adder(PingPong target, PingPong source, int amount) {
        return Solver.builder(gpu, Shader.of("add", """
                        uniform sampler2D source; uniform float amount; in vec2 cc; out float o;
                        void main() { o = texture(source, cc).r + amount; }"""))
                .target("o", target)
                .build()
                .set("source", source)
                .set("amount", amount);
    }

    @Test
    void renderTogetherReadsOnlyTheOldState() {
        PingPong a = PingPong.of(Float32Texture.create(gpu, 1, 1, 1).write(new float[] {1}));
        PingPong b = PingPong.of(Float32Texture.create(gpu, 1, 1, 1).write(new float[] {2}));
        Solver first = adder(a, b, 10);
        Solver second = adder(b, a, 100);
        Solver.renderTogether(first, second);
        assertThat(a.current().read()).containsExactly(12);
        assertThat(b.current().read()).containsExactly(101);
        Solver.renderTogether(new Solver[] {first, second});
        assertThat(a.current().read()).containsExactly(111);
        assertThat(b.current().read()).containsExactly(112);
        assertThatThrownBy(() -> Solver.renderTogether(first, first)).hasMessageContaining("also written");
    }

    @Test
    void addsPointsFromItsOwnVertexShader() {
        PingPong bins = PingPong.of(Float32Texture.create(gpu, 4, 1, 1));
        Solver scatter = Solver.builder(gpu, Shader.of("one", "out float o; void main() { o = 1.0; }"))
                .vertexShader(Shader.of("bins", """
                        void main() {
                          gl_PointSize = 1.0;
                          gl_Position = vec4(float(gl_VertexID % 3) * 0.5 - 0.75, 0, 0, 1);
                        }"""))
                .primitive(Solver.Primitive.POINTS)
                .blend(Solver.Blend.ADD)
                .target("o", bins)
                .build();
        assertThatThrownBy(scatter::render).hasMessageContaining("setVertexCount");
        scatter.setVertexCount(1000).render(3);
        assertThat(bins.current().read()).containsExactly(1002, 999, 999, 0);
    }

    @Test
    void blendsByAlphaOverPartOfTheTarget() {
        Float32Texture target = Float32Texture.create(gpu, 2, 1);
        target.clear(8, 8, 8, 1);
        Solver.builder(gpu, Shader.of("veil", "out vec4 o; void main() { o = vec4(4, 0, 8, 0.25); }"))
                .vertexShader(
                        Shader.of(
                                "left",
                                "in vec4 position; void main() { gl_Position = vec4(position.x - 1., 2. * position.y - 1., 0, 1); }"))
                .blend(Solver.Blend.ALPHA)
                .target("o", target)
                .build()
                .render();
        assertThat(target.read()).containsExactly(new float[] {7, 6, 8, 1, 8, 8, 8, 1}, within(1e-6f));
    }

    @Test
    void aDiscardedTexelOfAPingPongKeepsItsNewestValue() {
        PingPong pair = PingPong.of(Float32Texture.create(gpu, 2, 1, 1).write(new float[] {5, 5}));
        Solver.builder(
                        gpu,
                        Shader.of("half", "out float o; void main() { if (gl_FragCoord.x > 1.0) discard; o = 1.0; }"))
                .target("o", pair)
                .build()
                .render();
        assertThat(pair.current().read()).containsExactly(1, 5);
    }

    @Test
    void aStepAllocatesNothing() {
        PingPong a = PingPong.of(Float32Texture.create(gpu, 4, 4, 1));
        PingPong b = PingPong.of(Float32Texture.create(gpu, 4, 4, 1));
        Solver first = adder(a, b, 1);
        Solver second = adder(b, a, 1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) { // Linking and the JIT allocate now and then, but not in every round.
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1000; i++) {
                first.set("amount", i).set("source", b).render();
                Solver.renderTogether(first, second);
            }
            allocated = Math.min(allocated, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(allocated).as("bytes in 1000 steps").isLessThan(1000);
    }
}
