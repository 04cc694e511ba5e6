package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MarkovChainTest extends GpuTest {
    private static final String BRANCHING = """
            markov z 3
            {0} {0} {0}
            {a} {0} {2*a}
            {0} {0} {0}
            par a=0.5
            aux first=z==0
            aux last=z==2
            """;

    /** State 1 empties at the rate 3a, and a third of what leaves goes to state 0. */
    @ParameterizedTest
    @EnumSource(Model.Backend.class)
    void theSharesOfCellsFollowTheMasterEquation(Model.Backend backend) {
        Simulation sim = Runs.until(
                gpu,
                Runs.model(BRANCHING + "init z=1", Grid.of(200, 200))
                        .backend(backend)
                        .timeStep(0.25),
                1);
        double left = 1 - Math.exp(-1.5);
        double fourSigmas = 4 * 0.5 / 200;
        assertThat(sim.field("first").mean()).isCloseTo(left / 3, within(fourSigmas));
        assertThat(sim.field("last").mean()).isCloseTo(2 * left / 3, within(fourSigmas));
    }

    /** A fast exchange, a short pulse of a rate, and a chain in cells whose volume is not 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            {0} {3000}~{1000} {0}~@ total=1 § 0.001 § 0.7362633
            {0} {1e4*heav(t-.0012)*heav(.0013-t)}~{0} {0}~@ total=1 § 0.002 § 0.6321206
            {0} {100}~{0} {0}~v'=1e-3*laplacian(v)~@ total=0.1 § 0.01 § 0.6321206
            """)
    void withNoStepTheSharesFollowTheMasterEquation(String rows, double time, double exact) {
        Model.Builder chain = Runs.model(
                "markov z 2\n" + rows.replace('~', '\n'), Grid.of(100, 100).withSpacing(0.5));
        Simulation sim = Runs.until(gpu, chain, time);
        assertThat(sim.field("z").mean()).isCloseTo(exact, within(4 * 0.5 / 100));
    }

    @Test
    void aStartThatIsNoStateIsRefused() {
        assertThatThrownBy(() -> Equations.parse("m.ode", BRANCHING + "init z=3"))
                .hasMessageContaining("from 0 to 2");
    }
}
