package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are from a float64 reference run. Three patterns are chaotic, so the margin on the contrast is wide. */
class GrayScottTest extends GpuTest {
    @ParameterizedTest
    @CsvSource({
        "alpha-waves, 0.036477, 0.082",
        "beta-waves, 0.204416, 0.048",
        "gamma-waves, 0.105979, 0.076",
        "turing-dots, 0.120275, 0.070",
        "attracting-spirals, 0.027270, 0.103",
        "soap-bubbles, 0.185257, 0.170"
    })
    void eachPatternHasItsMeanAndItsContrast(String preset, double earlyMean, double finalDeviation) {
        Settings settings = Settings.defaults().withPreset(preset);
        Simulation byHand = Simulation.start(gpu, new GrayScottShader(), settings);
        byHand.advanceTo(500);
        assertThat(byHand.field("v").mean()).isCloseTo(earlyMean, within(1e-4));
        Simulation sim = Simulation.start(gpu, new GrayScott(), settings);
        sim.advanceTo(500);
        assertThat(sim.field("v").mean()).isCloseTo(earlyMean, within(1e-4));
        sim.advanceTo(10_000);
        double mean = sim.field("v").mean();
        double variance = Arrays.stream(sim.field("v").readDoubles())
                .map(v -> (v - mean) * (v - mean))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(variance)).isCloseTo(finalDeviation, withinPercentage(25));
    }
}
