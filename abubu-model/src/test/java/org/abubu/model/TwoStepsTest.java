package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.internal.spi.support.LeapingSteps;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.opengl.GL33C;

/** Runs that may take {@link LeapingSteps} in pairs, against runs that an observer forces to take single steps. */
class TwoStepsTest extends GpuTest {
    private static final int STEPS = 601;
    private static final String BRUSSELATOR = """
            u' = 0.011*laplacian(u) + 1 - (b + 1)*u + u^2*v
            v' = 0.083*laplacian(v) + b*u - u^2*v
            par b=2.9
            """;

    private static Model.Builder model(String equations, Grid grid) {
        String start = "u(0)=1+0.3*sin(x*x+7*y)\nv(0)=1+0.2*cos(9*x*y)\n@ meth=euler, dt=0.02\n";
        return Model.builder(Equations.parse("test.ode", equations + start), grid.withSpacing(0.3))
                .layout(Model.Layout.PACKED)
                .report(line -> {});
    }

    /** Asks the driver, which draws one triangle for each pass. */
    private static int passesOf(Runnable work) {
        int query = GL33C.glGenQueries();
        GL33C.glBeginQuery(GL33C.GL_PRIMITIVES_GENERATED, query);
        work.run();
        GL33C.glEndQuery(GL33C.GL_PRIMITIVES_GENERATED);
        int passes = GL33C.glGetQueryObjecti(query, GL33C.GL_QUERY_RESULT);
        GL33C.glDeleteQueries(query);
        return passes;
    }

    /** Returns the passes that were saved. */
    private int compare(Model model) {
        Outside.need(gpu.isSoftware(), "steps are paired only on software renderers");
        try (Simulation paired = Simulation.start(gpu, model, Map.of());
                Simulation single = Simulation.start(gpu, model, Map.of())) {
            single.observe(observation -> observation.afterStep(step -> {}));
            single.advance(1); // The first step of a process also tests the device.
            paired.advance(1);
            int saved = passesOf(() -> single.advance(STEPS - 1)) - passesOf(() -> paired.advance(STEPS - 1));
            assertThat(paired.steps()).isEqualTo(STEPS);
            assertThat(single.field("u").max()).isGreaterThan(single.field("u").min());
            for (String field : List.of("u", "v")) {
                assertThat(paired.field(field).read())
                        .isEqualTo(single.field(field).read());
            }
            return saved;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "24, 10, PERIODIC, PERIODIC",
        "24, 10, NO_FLUX, FIXED",
        "16, 6, FIXED, NO_FLUX",
        "8, 2, PERIODIC, NO_FLUX"
    })
    void pairsGiveTheBitsOfSingleSteps(int width, int height, Boundary x, Boundary y) {
        Grid grid = Grid.of(width, height).withBoundary(x, y);
        assertThat(compare(model(BRUSSELATOR, grid).build())).isBetween((STEPS - 256) / 2 - 2, (STEPS - 256) / 2);
    }

    @Test
    void pairsGiveTheBitsOfSingleStepsForRandomEquations() {
        Random random = new Random(8);
        List<String> terms =
                List.of("u*v", "(u-v)", "(0.3-u)*v", "u/(1.7+v*v)", "(v+0.1)/3", "-u", "(1-v)*(1-u)", "0.7");
        for (int i = 0; i < 8; i++) {
            StringBuilder equations = new StringBuilder();
            for (String state : List.of("u", "v")) {
                equations.append(state + "'=0.0" + (1 + random.nextInt(9)) + "*laplacian(" + state + ")");
                for (int k = 0; k < 3; k++) {
                    equations.append("+0.0" + (1 + random.nextInt(4)) + "*(" + terms.get(random.nextInt(8)) + ")");
                }
                equations.append("-0.1*" + state + "^3\n");
            }
            assertThat(compare(model(equations.toString(), Grid.of(16, 8)).build()))
                    .as("%s", equations)
                    .isPositive();
        }
    }

    @Test
    void pulsesFallOnTheirStepsWhenStepsArePaired() {
        Model model = model(BRUSSELATOR, Grid.of(16, 8))
                .stimulate("u", Stimulus.ball(1, 1, 0, 0.8).during(6.02, 6.07).rate(3))
                .stimulate("v", Stimulus.ball(3, 1, 0, 0.8).at(8.02).value(2))
                .build();
        assertThat(compare(model)).isPositive();
    }

    @Test
    void otherModelsAndGridsTakeSingleSteps() {
        assertThat(compare(model(BRUSSELATOR, Grid.of(20, 8)).build())).isZero();
        assertThat(compare(model(BRUSSELATOR.replace("b*u", "b*u*t/(1+t)"), Grid.of(16, 8))
                        .build()))
                .isZero();
    }
}
