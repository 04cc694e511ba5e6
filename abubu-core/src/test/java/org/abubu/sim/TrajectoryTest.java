package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrajectoryTest extends GpuTest {
    private final List<Trajectory> made = new ArrayList<>();

    /** Its field x counts the steps. */
    private Simulation start(Grid grid) {
        Scenario counter = (scope, sim) -> {
            double[] x = new double[grid.cells()];
            sim.state("x", x)
                    .field("x", Field.of(scope, sim.grid(), x))
                    .rest(() -> x[0] = 0)
                    .step(n -> x[0]++);
            made.add(Trajectory.of(sim, "x"));
        };
        return Simulation.start(gpu, counter, Settings.defaults().withGrid(grid));
    }

    @Test
    void onlyTheLatestStepsAreKeptAndAResetDropsThem() {
        Simulation sim = start(Grid.of(1));
        sim.advance(25_000);
        assertThat(made.get(0).values("x"))
                .hasSize(20_000)
                .startsWith(5001)
                .endsWith(25_000)
                .isSorted();
        sim.reset();
        assertThat(made.get(0).values("x")).containsExactly(0);
    }

    @Test
    void aJumpLeavesAGapThatACheckpointKeeps(@TempDir Path folder) throws IOException {
        Simulation sim = start(Grid.of(1));
        sim.advance(1);
        sim.field("x").fill(7);
        made.get(0).recordJump();
        Checkpoint.save(sim, folder.resolve("a.ckpt"));

        Simulation resumed = start(Grid.of(1));
        Checkpoint.read(folder.resolve("a.ckpt")).restore(resumed);
        resumed.advance(1);
        Trajectory restored = made.get(made.size() - 1);
        assertThat(restored.values("x")).containsExactly(0, 1, Double.NaN, 7, 8);
        assertThat(restored.values("t")).containsExactly(0, 1, 1, 1, 2);
    }

    @Test
    void aCableAndAnUnknownNameAreRefused() {
        assertThatThrownBy(() -> start(Grid.of(4))).hasMessageContaining("one well-stirred cell");
        start(Grid.of(1));
        assertThatThrownBy(() -> made.get(0).curve("t", "y")).hasMessageContaining("not 'y'");
    }
}
