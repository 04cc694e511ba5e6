package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Uint32Texture;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

/** Scenarios that have init and no rest. */
class ResetTest extends GpuTest {
    private static final Parameter BASE = Parameter.real("base", 3).resets();
    private static final Parameter LEVEL = Parameter.real("level", 0);

    /** Each step adds 1 to u, v, w and the count. Init sets only the first column of u. */
    private record Counting(Grid grid, boolean declares) implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(BASE, LEVEL);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            Simulation run = sim.simulation();
            PingPong state = PingPong.of(Float32Texture.create(gpu, sim.grid()));
            Solver step = Solver.builder(gpu, Shader.of("count.frag", """
                            #include <abubu/stencil.glsl>
                            uniform sampler2D state; out vec4 next;
                            void main() { next = here(state) + vec4(1, 1, 1, 0); }"""))
                    .target("next", state)
                    .build()
                    .set("state", state);
            Random random = new Random(1);
            double[] count = {7};
            Field u = state.field(Channel.R);
            if (declares) {
                sim.state("state", state).state("count", count);
            }
            sim.field("u", u)
                    .field("v", state.field(Channel.G).fill((x, y, z) -> random.nextFloat()))
                    .field("w", state.field(Channel.B).fill(run.get(BASE)))
                    .field("level", state.field(Channel.A))
                    .field("count", Field.of(gpu, Grid.of(1), count))
                    .onChange(LEVEL, () -> state.field(Channel.A).fill(run.get(LEVEL)))
                    .init(() -> u.fill(5, (x, y) -> x == 0))
                    .step(n -> {
                        step.render();
                        count[0]++;
                    });
        }
    }

    private void assertFresh(Simulation sim, Map<String, ?> values) {
        Simulation fresh = Simulation.start(gpu, sim.scenario(), values);
        assertThat(sim.steps()).isZero();
        for (String name : sim.fieldNames()) {
            assertThat(Arrays.mismatch(sim.field(name).read(), fresh.field(name).read()))
                    .as("the first cell of %s that differs", name)
                    .isEqualTo(-1);
        }
    }

    @Test
    void aResetGivesTheStateOfAFreshStartAndKeepsTheFields() {
        Grid heart = Grid.of(9, 8, 7).withMask((x, y, z) -> x + y > z);
        for (Counting scenario : List.of(
                new Counting(Grid.of(301, 130), true), new Counting(Grid.of(5), false), new Counting(heart, true))) {
            Simulation sim = Simulation.start(gpu, scenario, Map.of());
            Field u = sim.field("u");
            for (int steps = 3; steps <= 4; steps++) {
                sim.advance(steps);
                sim.reset();
                assertFresh(sim, Map.of());
                assertThat(u.min()).isZero();
                assertThat(u.max()).isEqualTo(5);
                assertThat(sim.field("count").get(0)).isEqualTo(7);
            }
        }
    }

    @Test
    void aResetFollowsParametersThatDefineOrAnActionWritesIntoTheState() {
        Simulation sim = Simulation.start(gpu, new Counting(Grid.of(6, 4), true), Map.of());
        Field w = sim.field("w");
        sim.advance(3);
        sim.set(LEVEL, 2);
        sim.reset();
        assertFresh(sim, Map.of("level", 2));
        sim.advance(3);
        sim.set(BASE, 10);
        assertFresh(sim, Map.of("level", 2, "base", 10));
        sim.advance(2);
        assertThat(w.read()).containsOnly(12);
        sim.reset();
        assertThat(w.read()).containsOnly(10);
    }

    @Test
    void aResetRestoresATextureOfIntegers() {
        Uint32Texture[] seeds = new Uint32Texture[1];
        Scenario scenario = (scope, sim) -> {
            seeds[0] = Uint32Texture.create(scope, 2, 1, 1);
            seeds[0].write(new int[] {-1, 42});
            sim.state("seeds", seeds[0])
                    .field("u", Field.of(scope, Grid.of(1), new double[1]))
                    .init(() -> {})
                    .step(n -> seeds[0].clear(9, 0, 0, 0));
        };
        Simulation sim = Simulation.start(gpu, scenario, Map.of());
        sim.advance(1);
        sim.reset();
        assertThat(seeds[0].read()).containsExactly(-1, 42);
    }
}
