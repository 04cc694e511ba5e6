package org.abubu.plot.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.testing.GpuTest;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;

class ColouringTest extends GpuTest {
    @Test
    void theAutomaticRangeOfAFieldThatHasDecayedBelowFloat32CanBeDrawn() {
        Field decayed = Field.of(gpu, Grid.of(2, 2), new double[] {0, 1e-60, 2e-60, 3e-60});
        Plot2D plot = Plot2D.create(gpu, decayed);
        int[] withoutWindow = plot.render(2, 2).read();

        double[] range = new Colouring().measure(decayed);

        assertThat(plot.range(range[0], range[1]).render(2, 2).read()).isEqualTo(withoutWindow);
    }
}
