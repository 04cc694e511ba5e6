package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WholeResultsTest extends GpuTest {
    /** The starting values are exact, since the host works them out. Each output counts a miss. */
    private static final String POWERS = """
            k'=0
            two'=0
            ten'=0
            k(0)=cell_x-0.5
            two(0)=2^(cell_x-0.5)
            ten(0)=10^(cell_x-0.5)
            aux powers=(flr(2^k)!=two)+(flr(10^k)!=ten)+(mod(3^(k+1),3)!=0)+(flr(two*2^(-k))!=1)
            aux logarithms=(flr(log10(ten))!=k)+(ceil(log10(ten))!=k)+(flr(log10(2*ten))!=k)
            aux roots=(flr(sqrt(two*two))!=two)+(ceil(sqrt(two*two+0.5))!=(two+1))+(flr(4^(k/2+0.1))<two)
            @ dt=1
            """;

    @ParameterizedTest
    @EnumSource(names = {"CPU", "GPU"})
    void wholePowersRootsAndLogarithmsAreExactBeforeAJump(Model.Backend backend) {
        Simulation sim =
                Runs.start(gpu, Runs.model(POWERS, Grid.of(8).withSpacing(1)).backend(backend));
        for (String misses : new String[] {"powers", "logarithms", "roots"}) {
            assertThat(sim.field(misses).readDoubles()).as(misses).containsOnly(0);
        }
    }
}
