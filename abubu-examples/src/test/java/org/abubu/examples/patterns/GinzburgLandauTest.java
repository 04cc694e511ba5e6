package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.abubu.examples.ExampleMain;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GinzburgLandauTest extends GpuTest {
    @TempDir
    Path folder;

    @Test
    void theMainWritesAPicture() {
        ExampleMain.run(folder, GinzburgLandau.class);
        assertThat(folder.resolve("ginzburg-landau.png")).isNotEmptyFile();
    }

    /** A = R exp(i(kx − ωt)) solves the equation if R² = 1 − k² and ω = c R² + b k². */
    @Test
    void aPlaneWaveHasTheAnalyticAmplitudeAndFrequency() {
        double b = 1.5;
        double c = 0.5;
        double dx = 0.125;
        double k = 2 * Math.PI / (128 * dx);
        Settings wave = Settings.defaults()
                .with("b", b)
                .with("c", c)
                .withGrid(grid -> grid.withSize(128).withSpacing(dx))
                .withTimeStep(0.002)
                .withInitial("re", re -> re.fill((x, y) -> 0.5 * Math.cos(k * x * dx)))
                .withInitial("im", im -> im.fill((x, y) -> 0.5 * Math.sin(k * x * dx)));
        Simulation sim = Simulation.start(gpu, new GinzburgLandau(), wave);
        sim.advanceTo(7);
        double before = phase(sim);
        sim.advanceTo(8);
        // Forward Euler adds dt ω² / 2 = 0.0004 to R².
        assertThat(sim.field("amplitude").min()).isCloseTo(Math.sqrt(1 - k * k), within(5e-4));
        assertThat(sim.field("amplitude").max()).isCloseTo(Math.sqrt(1 - k * k), within(5e-4));
        assertThat(Math.IEEEremainder(before - phase(sim), 2 * Math.PI))
                .isCloseTo(c * (1 - k * k) + b * k * k, within(5e-4));
    }

    private static double phase(Simulation sim) {
        return Math.atan2(sim.field("im").get(0), sim.field("re").get(0));
    }
}
