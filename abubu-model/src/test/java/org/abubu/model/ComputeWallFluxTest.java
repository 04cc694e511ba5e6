package org.abubu.model;

import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Test;

class ComputeWallFluxTest extends ComputeGpuTest {
    @Test
    void aFluxCountsTheAreaOfABallAndNotOfItsSteps() {
        WallFluxTest.assertTheBallsArea(gpu, WallFluxTest.fedBall().target(Model.Target.COMPUTE));
    }
}
