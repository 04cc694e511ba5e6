package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.finished;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.abubu.sim.Parameter;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Perturbation against direct iteration of each sampled pixel, with 100 bits more than its width needs. */
class DeepZoomTest extends GpuTest {
    private static final int WIDTH = 48;
    private static final int HEIGHT = 32;
    private static final int SAMPLES = 300;

    @ParameterizedTest
    @CsvSource({
        "deep-seahorse, 1e-5",
        "deep-seahorse, 1e-12",
        "deep-spiral, 1e-12",
        "deep-spiral, 1e-30",
        "deep-copy, 1e-30",
        "deep-copy, 5e-100"
    })
    void presetsAgreeWithDirectIteration(String preset, double span) {
        compare(settings(WIDTH, HEIGHT, "span", span).withPreset(preset), span);
    }

    /** The set has filaments round i at every depth. The second centre escapes before most of its neighbours. */
    @ParameterizedTest
    @CsvSource({"0, 1e-100", "3e-101, 1e-100", "0, 1e-300"})
    void viewsOfIAgreeWithDirectIteration(String x, double span) {
        compare(settings(WIDTH, HEIGHT, "x", x, "y", "1", "span", span), span);
    }

    private void compare(Settings settings, double span) {
        DeepMandelbrot scenario = new DeepMandelbrot();
        Simulation sim = finished(gpu, scenario, settings);
        List<Parameter> parameters = scenario.parameters();
        BigDecimal x = new BigDecimal(sim.text(parameters.get(0)));
        BigDecimal y = new BigDecimal(sim.text(parameters.get(1)));
        int limit = (int) sim.get(parameters.get(4));
        int bits = 100 - Math.getExponent(span);
        float[] counts = sim.field("count").read();
        Set<Integer> distinct = new HashSet<>();
        int agreeing = 0;
        for (int pixel :
                new Random(5).ints(0, counts.length).distinct().limit(SAMPLES).toArray()) {
            int wanted = count(
                    x.add(new BigDecimal((pixel % WIDTH + 0.5 - WIDTH / 2.0) * span / WIDTH)),
                    y.add(new BigDecimal((pixel / WIDTH + 0.5 - HEIGHT / 2.0) * span / WIDTH)),
                    bits,
                    limit);
            distinct.add(wanted);
            agreeing += Math.abs(counts[pixel] - wanted) <= 0.01 * wanted ? 1 : 0;
        }
        assertThat(distinct).as("a view with structure").hasSizeGreaterThan(10);
        assertThat(agreeing).isGreaterThanOrEqualTo(SAMPLES * 95 / 100);
    }

    private static int count(BigDecimal re, BigDecimal im, int bits, int limit) {
        BigDecimal one = BigDecimal.valueOf(2).pow(bits);
        BigInteger cx = re.multiply(one).toBigInteger();
        BigInteger cy = im.multiply(one).toBigInteger();
        BigInteger radiusSquared = BigInteger.valueOf(9).shiftLeft(2 * bits);
        BigInteger x = cx;
        BigInteger y = cy;
        for (int applied = 0; applied <= limit; applied++) {
            BigInteger xx = x.multiply(x);
            BigInteger yy = y.multiply(y);
            if (xx.add(yy).compareTo(radiusSquared) > 0) {
                return applied - 1;
            }
            y = x.multiply(y).shiftRight(bits - 1).add(cy);
            x = xx.subtract(yy).shiftRight(bits).add(cx);
        }
        return limit;
    }
}
