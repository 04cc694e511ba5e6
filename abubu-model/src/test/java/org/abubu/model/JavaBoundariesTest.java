package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.abubu.Boundaries;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Side;
import org.abubu.Solver;
import org.abubu.model.internal.formats.ModelFormat;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class JavaBoundariesTest extends GpuTest {
    private static final Equations HEAT = Equations.parse("heat.ode", "u' = D*laplacian(u)\npar D=2, h=3\ndone\nnotes");

    private static final Boundaries ENDS = Boundaries.none()
            .value("u", Side.LEFT, "1.0 - exp(-50.0*t)")
            .flux("u", Side.RIGHT, "h*(0.25 - u)")
            .coefficient("u", "D");

    private static final Grid ROD = Grid.of(10).withSpacing(0.1);

    /** The steady slope s has D s = h (0.25 − (1 + s)), so s = −0.45. */
    @Test
    void aModelAndAShaderReachOneSteadyStateUnderTheSameBoundaries() {
        Scenario shader = (scope, sim) -> {
            PingPong u = PingPong.of(Float32Texture.create(scope, ROD, 1));
            Solver heat = Solver.builder(scope, Shader.of("heat.frag", """
                            #include <abubu/stencil.glsl>
                            uniform sampler2D u; uniform float dt, D, h; out float next;
                            void main() { next = here(u).r + dt * D * laplacian(u).r; }"""))
                    .target("next", u)
                    .boundaries(ENDS)
                    .build()
                    .set("u", u)
                    .set("D", 2)
                    .set("h", 3);
            sim.field("u", u.field(Channel.R)).timeStep(0.002).step(step -> heat.render());
        };
        Model model = Model.builder(HEAT.withBoundaries(ENDS).withStimulus("none"))
                .report(line -> {})
                .build();
        for (Scenario rod : List.of(model, shader)) {
            try (Simulation run = Simulation.start(gpu, rod, Settings.defaults().withGrid(ROD))) {
                run.advanceTo(2);
                assertThat(run.field("u").get(0)).isCloseTo(1 - 0.45 * 0.05, within(1e-4));
                assertThat(run.field("u").get(9)).isCloseTo(1 - 0.45 * 0.95, within(1e-4));
            }
        }
    }

    @Test
    void otherBoundariesMakeAnotherSweep() throws IOException {
        Model warm = Model.builder(HEAT.withBoundaries(ENDS), ROD).build();
        Model cold = Model.builder(HEAT.withBoundaries(Boundaries.none().value("u", Side.LEFT, -1e-5)), ROD)
                .build();
        assertThat(warm.identity()).isNotEqualTo(cold.identity());
    }

    @Test
    void aMistakeNamesItsCondition() {
        assertThatThrownBy(() -> HEAT.withBoundaries(ENDS.value("u", Side.EDGES, "hh")))
                .hasMessageContainingAll("Boundaries:3", "u(edges)=hh", "'hh'");
        assertThatThrownBy(() -> HEAT.withBoundaries(ENDS.value("w", Side.LEFT, 0)))
                .hasMessageContainingAll("w(left)", "'w'");
        assertThatThrownBy(() ->
                        Equations.resource(ModelFormat.class, "decay.cellml").withBoundaries(ENDS))
                .hasMessageContaining(".ode");
    }
}
