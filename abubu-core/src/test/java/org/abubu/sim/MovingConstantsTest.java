package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Motion;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Constants of hand-written shaders that change at every step. */
class MovingConstantsTest extends GpuTest {
    private static final Parameter RATE = Parameter.real("rate", 0);
    private static final Shader SUM = Shader.of("sum.frag", """
            uniform sampler2D before;
            uniform float rate;
            out vec4 next;
            void main() { next = texelFetch(before, ivec2(0), 0) + rate; }
            """);

    private static final class Sum implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(RATE);
        }

        @Override
        public Grid grid() {
            return Grid.of(1, 1);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            PingPong state = PingPong.of(Float32Texture.create(gpu, sim.grid()));
            Solver step = Solver.builder(gpu, SUM).target("next", state).build().set("before", state);
            sim.bind(RATE, step).field("u", state.field(Channel.R)).step(done -> step.render());
        }
    }

    private static void ramp(Simulation sim, int steps) {
        for (int i = 0; i < steps; i++) {
            sim.set(RATE, sim.steps());
            sim.advanceUnchecked(1);
        }
    }

    @Test
    void aBoundParameterIsAUniformWhileItMovesAndAConstantWhenItRests() {
        Simulation sim = Simulation.start(gpu, new Sum(), Map.of());
        ramp(sim, 101);
        assertThat(sim.field("u").get(0, 0)).isEqualTo(5050);
        sim.advance(Motion.STEPS_TO_REST - 1);
        assertThat(Simulations.motions(sim).compilations()).isEqualTo(4);
        sim.advance(1);
        assertThat(Simulations.motions(sim).compilations()).isEqualTo(5);
        assertThat(sim.field("u").get(0, 0)).isEqualTo(5050 + 100 * Motion.STEPS_TO_REST);
    }

    @Test
    void aResumedRunKeepsItsUniforms(@TempDir Path folder) throws IOException {
        Simulation sim = Simulation.start(gpu, new Sum(), Map.of());
        ramp(sim, 10);
        Checkpoint.save(sim, folder.resolve("run.ckpt"));
        Checkpoint checkpoint = Checkpoint.read(folder.resolve("run.ckpt"));
        Simulation resumed = Simulation.start(gpu, new Sum(), checkpoint.settingsFor(new Sum()));
        checkpoint.restore(resumed);
        ramp(resumed, 91);
        assertThat(resumed.field("u").get(0, 0)).isEqualTo(5050);
        assertThat(Simulations.motions(resumed).compilations()).isZero();
    }

    @Test
    void aSolverOutsideASimulationTakesEveryValue() {
        PingPong state = PingPong.of(Float32Texture.create(gpu, 1, 1));
        Solver step = Solver.builder(gpu, SUM).target("next", state).build().set("before", state);
        for (int i = 0; i <= 100; i++) {
            step.setConstant("rate", i).render();
        }
        step.render(2 * Motion.STEPS_TO_REST);
        assertThat(state.field(Channel.R).get(0, 0)).isEqualTo(5050 + 200 * Motion.STEPS_TO_REST);
    }
}
