package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomIncludeTest extends GpuTest {
    private static final Shader DRAWS = Shader.of("draws.frag", """
            #include <abubu/random.glsl>
            out vec4 o;
            void main() { o = vec4(randomUniform(0), randomUniform(1), randomNormal(0), randomNormal(1)); }""");

    private static final Shader WALK = Shader.of("walk.frag", """
            #include <abubu/random.glsl>
            uniform sampler2D u; out float next;
            void main() { next = here(u).r + randomNormal(0); }""");

    /** Two solvers take three unit steps of a random walk in each step, after one in define and one at the start. */
    private static final Scenario WALKS = (scope, sim) -> {
        PingPong u = PingPong.of(Float32Texture.create(scope, sim.grid(), 1));
        Solver first = Solver.builder(scope, WALK).target("next", u).build().set("u", u);
        Solver second = Solver.builder(scope, WALK).target("next", u).build().set("u", u);
        first.render();
        sim.state("u", u).field("u", u.field(Channel.R)).init(first::render).step(step -> {
            first.render(2);
            second.render();
        });
    };

    private static double meanOf(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).average().orElseThrow();
    }

    /** Each bound is four standard errors of 65,536 samples. */
    @Test
    void drawsHaveTheirMomentsAndAreUncorrelated() {
        Float32Texture out = Float32Texture.create(gpu, Grid.of(256, 256));
        Solver solver = Solver.builder(gpu, DRAWS).target("o", out).build();
        solver.render();
        float[] a = out.read();
        solver.render();
        float[] b = out.read();
        int n = a.length / 4;
        assertThat(meanOf(n, i -> a[4 * i])).isCloseTo(0.5, within(0.0046));
        assertThat(meanOf(n, i -> a[4 * i] * a[4 * i])).isCloseTo(1.0 / 3, within(0.0047));
        assertThat(meanOf(n, i -> a[4 * i] * a[4 * i + 1])).isCloseTo(0.25, within(0.0035));
        assertThat(meanOf(n, i -> a[4 * i + 2])).isCloseTo(0, within(0.016));
        assertThat(meanOf(n, i -> Math.pow(a[4 * i + 2], 2))).isCloseTo(1, within(0.023));
        assertThat(meanOf(n, i -> Math.pow(a[4 * i + 2], 4))).isCloseTo(3, within(0.16));
        assertThat(meanOf(n, i -> a[4 * i + 2] * a[4 * i + 3])).isCloseTo(0, within(0.016));
        assertThat(meanOf(n, i -> a[4 * i + 2] * b[4 * i + 2])).isCloseTo(0, within(0.016));
        assertThat(meanOf(n - 1, i -> a[4 * i + 2] * a[4 * i + 6])).isCloseTo(0, within(0.016));
    }

    @Test
    void aRunRepeatsOnResumeAndResetAndDiffersWithItsSeed(@TempDir Path folder) throws IOException {
        Settings settings = Settings.defaults().withGrid(Grid.of(64, 64)).withSeed(7);
        try (Simulation run = Simulation.start(gpu, WALKS, settings);
                Simulation resumed = Simulation.start(gpu, WALKS, settings);
                Simulation other = Simulation.start(gpu, WALKS, settings.withSeed(8))) {
            run.advance(2);
            Checkpoint.save(run, folder.resolve("walk.ckpt"));
            run.advance(4);
            float[] end = run.field("u").read();
            assertThat(meanOf(end.length, i -> end[i] * end[i])).isCloseTo(20, within(1.8));

            Checkpoint.read(folder.resolve("walk.ckpt")).restore(resumed);
            resumed.advance(4);
            assertThat(resumed.field("u").read()).containsExactly(end);
            run.reset();
            run.advance(6);
            assertThat(run.field("u").read()).containsExactly(end);
            other.advance(6);
            float[] unrelated = other.field("u").read();
            assertThat(meanOf(end.length, i -> end[i] * unrelated[i])).isCloseTo(0, within(1.25));
        }
    }

    @Test
    void aSeedWithoutTheIncludeIsRefused() {
        Solver plain = Solver.builder(gpu, Shader.of("one.frag", "out float o; void main() { o = 1.0; }"))
                .target("o", Float32Texture.create(gpu, 2, 2, 1))
                .build();
        assertThatThrownBy(() -> plain.setSeed(1, 0)).hasMessageContaining("<abubu/random.glsl>");
    }
}
