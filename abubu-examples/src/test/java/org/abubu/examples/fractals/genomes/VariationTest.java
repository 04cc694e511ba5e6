package org.abubu.examples.fractals.genomes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.abubu.Float32Texture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class VariationTest extends GpuTest {
    private static final int POINTS = 64;
    private static final double ROUNDING = 1e-6;
    private static final double[] COEFS = {0.9, 0.2, -0.3, 1.1, 0.4, -0.6};

    /** Each variation is a transform of its own. A point's random numbers come from the shader, in further rows. */
    @Test
    void eachVariationMatchesFloat64PointByPoint() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Double> numbers = new HashMap<>();
        StringBuilder xml = new StringBuilder("<flame>");
        for (Variation variation : Variation.ALL) {
            xml.append("<xform weight='1' coefs='0.9 0.2 -0.3 1.1 0.4 -0.6'");
            List<String> names = new ArrayList<>(variation.parameters());
            names.add(variation.name());
            for (String name : names) {
                boolean whole = name.matches(".*_(power|sides|slices|count)");
                numbers.put(name, whole ? random.nextInt(3, 7) : random.nextInt(20, 60) / 64.0);
                xml.append(" " + name + "='" + numbers.get(name) + "'");
            }
            xml.append("/>");
        }
        int count = Variation.ALL.size();
        XformTable table =
                new XformTable(GenomeFile.parse("all.flame", xml + "</flame>").genome("1"));
        Float32Texture images = Float32Texture.create(gpu, POINTS, count + 5);
        Solver.builder(gpu, table.compile(Shader.resource(VariationTest.class, "each-variation.frag")))
                .target("image", images)
                .build()
                .set("xforms", table.upload(gpu))
                .render();
        float[] found = images.read();
        for (int row = 0; row < count; row++) {
            String name = Variation.ALL.get(row).name();
            for (int point = 0; point < POINTS; point++) {
                int at = 4 * (row * POINTS + point);
                double x = found[at + 2];
                double y = found[at + 3];
                int draws = 4 * (count * POINTS + point);
                BiFunction<Double, Double, double[]> exact = (dx, dy) -> {
                    PrimitiveIterator.OfInt next =
                            IntStream.iterate(draws, i -> i + 4 * POINTS).iterator();
                    double u = COEFS[0] * x + COEFS[2] * y + COEFS[4] + dx;
                    double v = COEFS[1] * x + COEFS[3] * y + COEFS[5] + dy;
                    // The pre-blur adds nothing to the sum. The test of densities covers its effect.
                    return name.equals("pre_blur")
                            ? new double[2]
                            : new ReferenceVariations(u, v, COEFS, numbers::get, () -> found[next.nextInt()])
                                    .apply(name);
                };
                double[] wanted = exact.apply(0.0, 0.0);
                // The second and third terms are what the rounding of the argument to float32 can do.
                double allowed = 2e-5 * (1 + distance(wanted, 0, 0))
                        + distance(wanted, exact.apply(ROUNDING, 0.0))
                        + distance(wanted, exact.apply(0.0, ROUNDING));
                assertThat(distance(wanted, found[at], found[at + 1]))
                        .as("%s at (%s, %s)", name, x, y)
                        .isLessThan(allowed);
            }
        }
    }

    private static double distance(double[] from, double... to) {
        return Math.hypot(from[0] - to[0], from[1] - to[1]);
    }
}
