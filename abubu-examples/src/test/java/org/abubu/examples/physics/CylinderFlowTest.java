package org.abubu.examples.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.examples.ExampleMain;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CylinderFlowTest extends GpuTest {
    @TempDir
    Path folder;

    @Test
    void aRunOfTwoStepsWritesAPicture() {
        ExampleMain.run(folder, CylinderFlow.class, "--steps", "2");
        assertThat(folder.resolve("vorticity.png")).isNotEmptyFile();
    }

    @Test
    void anUnknownArgumentIsRefusedWithTheUsage() {
        Outside.Result result = ExampleMain.attempt(folder, CylinderFlow.class, "--steps", "many");
        assertThat(result.status()).isNotZero();
        assertThat(result.err()).contains("usage: CylinderFlow");
    }

    @Test
    void theCylinderShedsVorticesAtTheBenchmarksRateAndKeepsItsFluid() throws IOException {
        ExampleMain.run(folder, CylinderFlow.class, "10");
        assertThat(folder.resolve("vorticity.png")).isNotEmptyFile();

        Series wake = Series.read(folder.resolve("wake.csv"));
        double[] t = wake.column("t");
        double[] v = wake.column("v");
        double[] rises = IntStream.range(1, t.length)
                .filter(i -> t[i] > 38 && v[i - 1] < 0 && v[i] >= 0)
                .mapToDouble(i -> t[i] - v[i] * (t[i] - t[i - 1]) / (v[i] - v[i - 1]))
                .toArray();
        assertThat(rises).hasSizeGreaterThan(2);
        // Schäfer and Turek 1996 give 0.295 to 0.305. A diameter of 10 square cells is uncertain by half a cell.
        assertThat((rises.length - 1) / (rises[rises.length - 1] - rises[0])).isCloseTo(0.3, withinPercentage(5));

        // Each cross-section carries the inflow, to the order of the Mach number squared: 3 × 0.075² = 1.7%.
        Grid channel = Grid.of(120, 41).withMask((x, y) -> Math.hypot(x - 19.5, y - 19.5) > 5);
        double[] u = ExampleMain.load(gpu, folder.resolve("u.npy"), channel);
        for (int x = 0; x < 120; x++) {
            double flux = 0;
            for (int y = 0; y < 41; y++) {
                flux += channel.contains(x, y) ? u[channel.indexOf(x, y)] : 0;
            }
            assertThat(flux / 41).as("column %d", x).isCloseTo(1, within(0.017));
        }
    }
}
