package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Linear blocks under Rush-Larsen. */
class MarkovChainTest extends GpuTest {
    private static Model.Builder stepped(String text, Backend backend, double dt) {
        return model(text).backend(backend).method(Model.Method.RUSH_LARSEN).timeStep(dt);
    }

    @ParameterizedTest
    @EnumSource
    void aStiffChainKeepsItsSumAndItsSignsAtALongStep(Backend backend) {
        String chain = """
                k=1e5*exp(8*sin(t))
                c'=3e4*o-k*c
                o'=k*c-3e4*o-50*o+0.01*i
                i'=50*o-0.01*i
                c(0)=1
                """;
        Simulation sim = start(gpu, stepped(chain, backend, 0.1));
        Series trace = sim.probe(0.1, 0).series();
        sim.advanceTo(500);
        for (int row = 0; row < trace.size(); row++) {
            double[] states = Arrays.copyOfRange(trace.row(row), 1, 4);
            assertThat(Arrays.stream(states).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(states).sum()).isCloseTo(1, within(backend == Backend.CPU ? 1e-12 : 1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aChainThatRunsOneWayHandsOnAllThatItLoses(Backend backend) {
        Simulation sim = until(gpu, stepped("a'=-100*a\nb'=100*a-b\nc'=b\na(0)=1", backend, 0.02), 2);
        assertThat(sim.field("b").get(0) + sim.field("c").get(0)).isCloseTo(1, within(1e-6));
        assertThat(sim.field("b").get(0))
                .isCloseTo(Math.exp(-2) / 0.99, withinPercentage(2.5)); // The step's error is t dt / 2.
    }

    @ParameterizedTest
    @EnumSource
    void aChainWithOneStateLeftOutReachesItsEquilibrium(Backend backend) {
        Simulation sim = until(gpu, stepped("c=1-o-i\no'=900*c-300*o-600*o+200*i\ni'=600*o-200*i", backend, 0.1), 5);
        assertThat(sim.field("o").get(0)).isCloseTo(3.0 / 13, within(1e-6));
        assertThat(sim.field("i").get(0)).isCloseTo(9.0 / 13, within(1e-6));
    }

    @Test
    void aGateThatOnlyFollowsAnotherStaysExact() {
        Simulation sim = until(gpu, stepped("m'=(1-m)/2\nn'=3*(m-n)", Backend.CPU, 1), 2);
        assertThat(sim.field("m").get(0)).isCloseTo(1 - Math.exp(-1), within(1e-12));
    }
}
