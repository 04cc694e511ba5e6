package org.abubu.model;

import static org.abubu.model.MovingParametersTest.compilations;
import static org.abubu.model.MovingParametersTest.drive;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Test;

class ComputeMovingParametersTest extends ComputeGpuTest {
    @Test
    void aRampFollowsItsClosedFormAndCompilesFourTimes() {
        Model.Builder model = Runs.model("par k=0\nu'=laplacian(u)+k\n@ dt=0.125, meth=euler", Grid.of(8, 8))
                .backend(Model.Backend.GPU)
                .target(Model.Target.COMPUTE);
        Simulation sim = Runs.start(gpu, model);
        double integral = drive(sim, "k", 40, step -> step / 10.0);
        sim.advance(40);
        assertThat(sim.field("u").get(3, 3)).isCloseTo(integral + 3.9 * 5, within(1e-4));
        assertThat(compilations(sim)).isEqualTo(4);
    }
}
