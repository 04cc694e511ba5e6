package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' own compute shaders and buffers, and the mistakes that can be made with them. */
class ComputeSolverTest extends ComputeGpuTest {
    private static final String SCALE = """
            layout(local_size_x = 64) in;
            buffer Values { float values[]; };
            uniform float factor;
            void main() { values[gl_GlobalInvocationID.x] *= factor; }
            """;

    private Solver.Builder builder(String text) {
        return Solver.builder(gpu, Shader.of("test.comp", text));
    }

    private StorageBuffer counting(int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = i;
        }
        return StorageBuffer.create(gpu, length).write(values);
    }

    @Test
    void mainRunsOnceForEachItemAndNeverBeyondThem() {
        StorageBuffer values = counting(100);
        Solver scale = builder(SCALE).build().set("Values", values).setWorkSize(70);
        scale.set("factor", 2).render(2);
        scale.setConstant("factor", 3).render();
        scale.setWorkSize(0).render();
        float[] found = values.readFloats();
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).isEqualTo(i < 70 ? 12 * i : i);
        }
        values.clear();
        assertThat(values.readInts()).containsOnly(0);
    }

    @Test
    void sharedMemoryAndAtomicsSumAnArray() {
        StorageBuffer total = StorageBuffer.create(gpu, 1);
        Solver sum = builder("""
                layout(local_size_x = 32) in;
                layout(binding = 3) readonly buffer Values { float values[]; };
                layout(binding = 3) buffer Total { int total; };
                shared float part[32];
                void main() {
                  uint i = gl_LocalInvocationID.x;
                  part[i] = values[gl_GlobalInvocationID.x];
                  for (uint gap = 16u; gap > 0u; gap /= 2u) {
                    barrier();
                    if (i < gap) part[i] += part[i + gap];
                  }
                  if (i == 0u) atomicAdd(total, int(part[0]));
                }""").build().set("Values", counting(320)).set("Total", total);
        sum.setWorkSize(320).render();
        assertThat(total.readInts()).containsExactly(320 * 319 / 2);
        assertThatThrownBy(sum.setWorkSize(300)::render).hasMessageContainingAll("300 along x", "barrier()", "32");
    }

    @Test
    void aComputeShaderWithTheStencilDiffusesACosineAtTheStencilsRate() {
        PingPong u = PingPong.of(Float32Texture.create(gpu, Grid.of(10, 3), 1));
        u.field(Channel.R).fill((x, y) -> Math.cos(Math.PI * (x + 0.5) / 10));
        builder("""
                #include <abubu/stencil.glsl>
                layout(local_size_x = 8, local_size_y = 8) in;
                uniform sampler2D u;
                layout(r32f) uniform writeonly image2D next;
                void main() { imageStore(next, cell().xy, here(u) + 0.1 * laplacian(u)); }""").target("next", u).build().set("u", u).render(20);
        double factor = 1 - 0.4 * Math.pow(Math.sin(Math.PI / 20), 2);
        assertThat(u.field(Channel.R).get(0, 2)).isCloseTo(Math.cos(Math.PI / 20) * Math.pow(factor, 20), within(1e-6));
    }

    @Test
    void fieldsReachComputeShadersAndBuffersReachFragmentShaders() {
        Field ramp = Float32Texture.create(gpu, 5, 1, 2).field(Channel.G).fill((x, y) -> 10 * x);
        StorageBuffer values = StorageBuffer.create(gpu, 5);
        builder("""
                layout(local_size_x = 4) in;
                float ramp(ivec3 cell);
                buffer Values { float values[]; };
                void main() { values[gl_GlobalInvocationID.x] = ramp(ivec3(gl_GlobalInvocationID)) + 1.0; }""")
                .field("ramp", ramp)
                .build()
                .set("Values", values)
                .setWorkSize(5)
                .render();
        Float32Texture shown = Float32Texture.create(gpu, 5, 1, 1);
        builder("""
                #version 430
                readonly buffer Values { float values[]; };
                out float shown;
                void main() { shown = values[int(gl_FragCoord.x)]; }""").target("shown", shown).build().set("Values", values).render();
        assertThat(shown.read()).containsExactly(1, 11, 21, 31, 41);
    }

    @Test
    void itemsDrawTheRandomNumbersOfCellsWithTheirIndices() {
        Float32Texture cells = Float32Texture.create(gpu, 5, 6, 1);
        builder("#include <abubu/random.glsl>\nout float drawn; void main() { drawn = randomUniform(1); }")
                .target("drawn", cells)
                .build()
                .setSeed(7, 2)
                .render();
        StorageBuffer items = StorageBuffer.create(gpu, 30);
        builder("""
                #include <abubu/random.glsl>
                layout(local_size_x = 4, local_size_y = 4) in;
                buffer Drawn { float drawn[2][3][5]; };
                void main() { uvec3 at = gl_GlobalInvocationID; drawn[at.z][at.y][at.x] = randomUniform(1); }""")
                .build()
                .set("Drawn", items)
                .setWorkSize(5, 3, 2)
                .setSeed(7, 2)
                .render();
        assertThat(items.readFloats()).isEqualTo(cells.read()).doesNotHaveDuplicates();
    }

    @Test
    void aBufferThatIsDeclaredAsStateIsResetAndResumed(@TempDir Path folder) throws IOException {
        List<StorageBuffer> buffers = new ArrayList<>();
        Scenario doubling = (scope, sim) -> {
            StorageBuffer values =
                    StorageBuffer.create(scope, 1500).write(counting(1500).readFloats());
            buffers.add(values);
            Solver scale = Solver.builder(scope, Shader.of("scale", SCALE)).build();
            scale.set("Values", values).set("factor", 2).setWorkSize(1500);
            sim.state("values", values)
                    .field("none", Float32Texture.create(scope, 1, 1).field(Channel.R))
                    .step(step -> scale.render());
        };
        Simulation sim = Simulation.start(gpu, doubling, Settings.defaults());
        sim.advance(3);
        Checkpoint.save(sim, folder.resolve("run.ckpt"));
        sim.advance(2);
        Checkpoint.read(folder.resolve("run.ckpt")).restore(sim);
        sim.advance(1);
        assertThat(buffers.get(buffers.size() - 1).readFloats()).endsWith(16 * 1498, 16 * 1499);
        sim.reset();
        assertThat(buffers.get(buffers.size() - 1).readFloats()).endsWith(1498, 1499);
    }

    @Test
    void mistakesWithBuffersNameTheBlock() {
        Solver scale = builder(SCALE).build().set("factor", 1);
        StorageBuffer values = counting(8);
        assertThatThrownBy(scale::render).hasMessageContaining("call setWorkSize");
        assertThatThrownBy(() -> scale.setWorkSize(-1)).hasMessageContaining("cannot be -1");
        assertThatThrownBy(scale.setWorkSize(1, 1, 1 << 30)::render).hasMessageContainingAll("along z", "work groups");
        assertThatThrownBy(scale.setWorkSize(8)::render).hasMessageContaining("'Values' has no buffer");
        assertThatThrownBy(() -> scale.set("values", values)).hasMessageContaining("did you mean 'Values'");
        assertThatThrownBy(() -> values.write(new int[7])).hasMessageContainingAll("7 values", "holds 8");
        assertThatThrownBy(() -> StorageBuffer.create(gpu, 0)).hasMessageContaining("not 0");
        assertThatThrownBy(() -> StorageBuffer.create(gpu, Integer.MAX_VALUE)).hasMessageContaining("holds from 1 to");
        assertThatThrownBy(() -> CompletableFuture.runAsync(values::clear).join())
                .hasMessageContaining("confined to the thread");
        try (Gpu other = Gpu.headless()) {
            assertThatThrownBy(() -> scale.set("Values", StorageBuffer.create(other, 8)))
                    .hasMessageContaining("another Gpu");
        }
        scale.set("Values", values);
        values.close();
        assertThatThrownBy(scale::render).hasMessageContaining("'Values' has a buffer that is closed");
        assertThatThrownBy(values::readFloats).hasMessageContaining("closed");
    }

    @Test
    void aBufferMustFitItsBlockWithThePadding() {
        Solver solver = builder("""
                layout(local_size_x = 1) in;
                struct Body { vec2 place; float mass; };
                buffer Points { vec3 points[]; };
                buffer Bodies { int count; Body bodies[]; };
                buffer Box { vec4 corners[2]; };
                void main() { points[0] = corners[1].xyz * bodies[count].mass; }""").build().setWorkSize(1);
        assertThatThrownBy(() -> solver.set("Points", counting(9)))
                .hasMessageContaining("'Points' holds elements of 4 numbers");
        assertThatThrownBy(() -> solver.set("Bodies", counting(8)))
                .hasMessageContaining("holds 2 numbers and then elements of 4");
        assertThatThrownBy(() -> solver.set("Box", counting(7))).hasMessageContaining("'Box' holds 8 numbers");
        StorageBuffer points = counting(8);
        solver.set("Points", points).set("Bodies", counting(10)).set("Box", points);
        assertThatThrownBy(solver::render).hasMessageContaining("the same buffer");
        solver.set("Box", counting(8)).render();
        assertThat(points.readFloats()).startsWith(16, 20, 24);
    }

    @Test
    void mistakesWithImagesAndTextNameTheirPlace() {
        String ones = """
                layout(local_size_x = 1) in;
                layout(rgba32f) uniform image2D ones;
                void main() { imageStore(ones, ivec2(0), vec4(1.0)); }""";
        Float32Texture narrow = Float32Texture.create(gpu, 2, 2, 1);
        Float32Texture wide = Float32Texture.create(gpu, 2, 2);
        assertThatThrownBy(builder(ones)::build).hasMessageContaining("image 'ones' has no target");
        assertThatThrownBy(builder(ones).target("one", wide)::build).hasMessageContaining("did you mean 'ones'");
        assertThatThrownBy(builder(ones).target("ones", narrow)::build)
                .hasMessageContaining("layout(r32f) uniform image2D ones");
        assertThatThrownBy(builder(ones).target("ones", wide).blend(Solver.Blend.ADD)::build)
                .hasMessageContaining("takes no");
        Shader typo = Shader.of("typo.comp", SCALE.replace("*= factor", "*= facter"));
        assertThatThrownBy(Solver.builder(gpu, typo)::build)
                .hasMessageContaining("typo.comp:4: 'facter' is not declared; did you mean 'factor'?");
        assertThatThrownBy(() -> typo.check(gpu)).hasMessageContaining("typo.comp:4");
        assertThatThrownBy(builder("layout(local_size_x = 1000000) in; void main() {}")::build)
                .isInstanceOf(ShaderException.class);
        assertThatThrownBy(builder("layout(local_size_x = 1) in;")::build).isInstanceOf(ShaderException.class);
    }

    @Test
    void aLongLoopIsEitherCompleteOrReported() {
        StorageBuffer count = StorageBuffer.create(gpu, 1);
        builder("""
                layout(local_size_x = 1) in;
                buffer Count { int count; };
                uniform int n;
                void main() { for (int i = 0; i < n; i++) atomicAdd(count, 1); }""").build().set("Count", count).set("n", 70_000).setWorkSize(1).render();
        try {
            assertThat(count.readInts()).containsExactly(70_000);
        } catch (AbubuException e) {
            assertThat(e).hasMessageContaining("65,535 iterations");
        }
    }

    @Test
    void aMissingLocalSizeAndAVersionForPhonesGetTheirRemedies() {
        assertThatThrownBy(() -> builder(SCALE.replace("layout(local_size_x = 64) in;", ""))
                        .build())
                .hasMessageContaining("must declare its work groups");
        assertThatThrownBy(() -> builder("#version 310 es\n" + SCALE).build())
                .hasMessageContaining("for a compute shader '#version 430' or none");
    }
}
