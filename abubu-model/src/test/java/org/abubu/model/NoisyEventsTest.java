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

    /** With so little noise the spikes are those of the same cable with none, whose events shorten their own steps. */
    @Test
    void noiseDoesNotHideAJumpFromTheNeighbours() {
        String cable = """
                v'=laplacian(v)-v+1.5+noise*w
                wiener w
                par noise=%s
                v(0)=0.9*mod(0.37*x,1)
                last'=0
                global 1 v-1 {v=0;last=t}
                @ dx=1, total=1.5
                """;
        double[] times = new double[2];
        for (int i = 0; i < times.length; i++) {
            Model.Builder model = Runs.model(cable.formatted(i * 1e-6), Grid.of(50));
            times[i] = Runs.until(gpu, model.backend(Model.Backend.CPU), 1.5)
                    .field("last")
                    .mean();
        }
        assertThat(times[1]).isCloseTo(times[0], within(0.002));
    }
}
