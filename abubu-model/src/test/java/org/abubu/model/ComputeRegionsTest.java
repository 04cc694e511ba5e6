package org.abubu.model;

import java.util.List;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.sim.Simulation;
import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Test;

class ComputeRegionsTest extends ComputeGpuTest {
    @Test
    void computeShadersDiffuseAcrossRegionsAsTheHostDoes() {
        for (Grid grid :
                List.of(RegionsTest.rough(Boundary.PERIODIC, 45, 37), RegionsTest.rough(Boundary.NO_FLUX, 7, 6, 5))) {
            try (Simulation device = Runs.until(gpu, RegionsTest.unlike(grid).target(Model.Target.COMPUTE), 5);
                    Simulation host = Runs.until(gpu, RegionsTest.unlike(grid).backend(Model.Backend.CPU), 5)) {
                Runs.assertClose(RegionsTest.values(device), RegionsTest.values(host), 2e-4, grid);
            }
        }
    }
}
