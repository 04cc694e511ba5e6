package org.abubu.cli.internal.selftest;

import static org.abubu.cli.internal.selftest.Samples.between;
import static org.abubu.cli.internal.selftest.Samples.decades;
import static org.abubu.cli.internal.selftest.Samples.signed;
import static org.abubu.cli.internal.selftest.Samples.whole;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;

/** The driver's own operations, within what the specification of GLSL allows them. */
final class ArithmeticChecks {
    private static final String GROUP = "arithmetic";
    private static final double ULP = 0x1p-23;

    private ArithmeticChecks() {}

    static List<DeviceCheck> all() {
        Samples wide = new Samples(signed(decades(-15, 15)), decades(-15, 15));
        Samples words = new Samples(whole(0, 1 << 24), whole(1, 1 << 24));
        return List.of(
                operation("a + b", ULP, new Samples(between(1, 9), between(1, 9)), Double::sum),
                operation("a * b", ULP, wide, (a, b) -> a * b),
                operation("a / b", 3 * ULP, wide, (a, b) -> a / b),
                operation("sqrt(b)", 5 * ULP, wide, (a, b) -> Math.sqrt(b)),
                operation("exp(a)", 43 * ULP, new Samples(between(-20, 20), whole(0, 0)), (a, b) -> Math.exp(a)),
                operation("float(int(a) % int(b))", 0, words, (a, b) -> a % b),
                operation("float((uint(a) * uint(b)) >> 8)", 0, words, (a, b) -> (((int) a) * ((int) b)) >>> 8),
                new DeviceCheck(GROUP, "unset variables of a WebGL shader", 0, ArithmeticChecks::unset),
                new DeviceCheck(GROUP, "sums by blending", 0, ArithmeticChecks::blending),
                new DeviceCheck(GROUP, "minimum, maximum and mean", 1e-6, ArithmeticChecks::reductions),
                new DeviceCheck(GROUP, "finding NaN and infinity", 0, ArithmeticChecks::nonFinite));
    }

    private static DeviceCheck operation(String formula, double limit, Samples at, DoubleBinaryOperator exact) {
        return new DeviceCheck(GROUP, formula, limit, gpu -> {
            double[] right = at.map(exact);
            return Worst.of(at.evaluate(gpu, formula, 1), right, i -> Math.abs(right[i]), at::place);
        });
    }

    private static Solver.Builder counting(Gpu gpu, Float32Texture counts) {
        return Solver.builder(gpu, Shader.resource(ArithmeticChecks.class, "unset.frag"))
                .target("counts", counts);
    }

    private static Worst unset(Gpu gpu) {
        Float32Texture counts = Float32Texture.create(gpu, 1, 1);
        counting(gpu, counts).build().set("times", 3).render();
        return Worst.of(DeviceCheck.widen(counts.read()), new double[] {3, 3, 3, 3});
    }

    /** The sum is beyond what half precision holds exactly. */
    private static Worst blending(Gpu gpu) {
        Float32Texture counts = Float32Texture.create(gpu, 1, 1);
        counting(gpu, counts).blend(Solver.Blend.ADD).build().set("times", 101).render(101);
        return Worst.of(DeviceCheck.widen(counts.read()), new double[] {10_201, 10_201, 10_201, 10_201});
    }

    private static Field ramp(Gpu gpu) {
        return Float32Texture.create(gpu, Grid.of(131, 67)).field(Channel.G).fill((x, y) -> x - 2 * y);
    }

    private static Worst reductions(Gpu gpu) {
        Field field = ramp(gpu);
        return Worst.of(new double[] {field.min(), field.max(), field.mean()}, new double[] {-132, 130, -1});
    }

    private static Worst nonFinite(Gpu gpu) {
        Worst worst = new Worst(0, "");
        for (double bad : List.of(Double.NaN, Double.NEGATIVE_INFINITY)) {
            int[] cell = ramp(gpu)
                    .fill(bad, (x, y) -> x == 100 && y == 41)
                    .firstNonFinite()
                    .orElse(new int[2]);
            worst = worst.or(Worst.of(Arrays.stream(cell).asDoubleStream().toArray(), new double[] {100, 41}));
        }
        return worst;
    }
}
