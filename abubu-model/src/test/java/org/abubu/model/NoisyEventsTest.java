package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Thresholds that noise crosses, with no step named. The tolerances are four standard errors. */
class NoisyEventsTest extends GpuTest {
    /** By the reflection principle, the share is twice that of the paths that end above 1. */
    @ParameterizedTest
    @EnumSource(names = {"CPU", "GPU"})
    void aPathThatTouchesALevelWithinAStepSetsOffItsEvent(Model.Backend backend) {
        Model.Builder paths =
                Runs.model("v'=w\nwiener w\nhit'=0\nglobal 1 v-1 {hit=1}\n@ total=100", Grid.of(200, 200));
        Simulation sim = Runs.until(gpu, paths.backend(backend), 1);
        assertThat(sim.field("hit").mean()).isCloseTo(0.31731, within(4 * 0.47 / 200));
    }

    /** The rate is Siegert's integral, by SciPy's quad. The count starts at t = 4, once the start is forgotten. */
    @Test
    @Tag("slow")
    void aLeakyIntegrateAndFireNeuronHasSiegertsRate() {
        String neuron = """
                v'=-v+0.8+0.5*w
                wiener w
                n'=0
                global 1 v-1 {v=0;n=n+1}
                global 1 t-4 {n=0}
                @ total=100
                """;
        Simulation sim = Runs.until(gpu, Runs.model(neuron, Grid.of(100, 100)).backend(Model.Backend.CPU), 14);
        assertThat(sim.field("n").mean() / 10).isCloseTo(0.40843, within(4 * 0.14 / 100));
    }

    /** The count is that of Euler and Maruyama's method in NumPy, at a step of 0.00025 with a corrected threshold. */
    @Test
    @Tag("slow")
    void noiseDoesNotHideAJumpFromTheNeighbours() {
        String cable = """
                v'=laplacian(v)-v+1.5+0.1*w
                wiener w
                v(0)=0.9*mod(0.37*x,1)
                n'=0
                global 1 v-1 {v=0;n=n+1}
                """;
        Model.Builder model = Runs.model(cable, Grid.of(5000).withSpacing(1));
        Simulation sim = Runs.until(gpu, model.backend(Model.Backend.CPU), 10);
        assertThat(sim.field("n").mean()).isCloseTo(7.246, within(4 * 0.009));
    }
}
