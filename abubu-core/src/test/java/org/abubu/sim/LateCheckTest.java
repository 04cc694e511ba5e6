package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.testing.Faults;
import org.junit.jupiter.api.Test;

/** On a real card the verdict on 256 steps arrives after later steps have been queued. A slow device stands in for one. */
class LateCheckTest {
    /** Counts the steps. At one of them a cell goes bad, and from then on that spreads to the left. */
    private static final Shader COUNT = Shader.of("count", """
            #include <abubu/stencil.glsl>
            uniform sampler2D old;
            uniform float bad;
            uniform uint bits;
            out float next;
            void main() {
              float right = nearby(old, ivec2(1, 0)).r;
              next = here(old).r + 1.0;
              if (next == bad && cell().xy == ivec2(19, 2) || floatBitsToUint(right) == bits) next = uintBitsToFloat(bits);
            }
            """);

    @Test
    void aLateVerdictStillNamesTheFirstStepAndCellAndKeepsTheTrace() {
        Faults.inChild(LateCheckTest.class);
    }

    private static Simulation start(Gpu gpu, int badStep, float value, boolean declaresState) {
        Scenario scenario = (scope, sim) -> {
            PingPong u = PingPong.of(Float32Texture.create(scope, sim.grid(), 1));
            Solver count = Solver.builder(scope, COUNT)
                    .target("next", u)
                    .build()
                    .set("old", u)
                    .set("bad", badStep)
                    .set("bits", (double) Integer.toUnsignedLong(Float.floatToRawIntBits(value)));
            if (declaresState) {
                sim.state("u", u);
            }
            sim.field("quiet", Float32Texture.create(scope, sim.grid(), 1).field(Channel.R))
                    .field("u", u.field(Channel.R))
                    .rest(() -> u.clear(0, 0, 0, 0))
                    .step(n -> count.render());
        };
        return Simulation.start(gpu, scenario, Settings.defaults().withGrid(Grid.of(24, 4)));
    }

    public static void main(String[] arguments) {
        Faults.slowDevice();
        try (Gpu gpu = Gpu.headless()) {
            for (int bad : new int[] {1, 256, 257, 600, 1024, 1090}) {
                tracesBack(start(gpu, bad, Float.NaN, true), bad, sim -> sim.advance(1100));
                tracesBack(start(gpu, bad, Float.NaN, true), bad, sim -> {
                    while (sim.steps() < 1100) {
                        sim.advanceUnchecked(50);
                    }
                    sim.advance(0);
                });
            }
            for (float value : new float[] {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY}) {
                namesTheStretchIfThereIsNoCopy(start(gpu, 505, value, false), value);
            }
            aResetDropsTheVerdictThatIsOnItsWay(start(gpu, 200, Float.NaN, true));
        }
    }

    private static void tracesBack(Simulation sim, int bad, Consumer<Simulation> run) {
        Probe probe = sim.probe(List.of("u"), 1, 19, 2);
        assertThatThrownBy(() -> run.accept(sim))
                .hasMessageContaining("field 'u' is NaN at cell (19, 2) at step " + bad + ".");
        assertThat(sim.steps()).isEqualTo(bad);
        assertThat(sim.field("u").get(18, 2)).isEqualTo(bad);
        assertThat(probe.series().column("u"))
                .startsWith(IntStream.range(0, bad).asDoubleStream().toArray())
                .hasSizeLessThanOrEqualTo(bad + 512);
    }

    private static void namesTheStretchIfThereIsNoCopy(Simulation sim, double value) {
        assertThatThrownBy(() -> sim.advance(2000))
                .hasMessageContaining(
                        "field 'u' is " + value + " at cell (12, 2) at step 512; it began after step 256");
        assertThat(sim.steps()).isEqualTo(768);
        assertThat(sim.field("u").get(0, 0)).isEqualTo(768);
    }

    private static void aResetDropsTheVerdictThatIsOnItsWay(Simulation sim) {
        sim.advanceUnchecked(256);
        sim.reset();
        sim.advance(199);
        sim.advanceUnchecked(256);
        assertThatThrownBy(() -> Checkpoint.save(sim, Path.of("never.ckpt"))).hasMessageContaining("at step 200.");
    }
}
