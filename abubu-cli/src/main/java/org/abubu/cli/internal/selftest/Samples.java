package org.abubu.cli.internal.selftest;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.Solver;

/** Pairs of arguments a and b that float32 holds exactly, the same in each run. */
final class Samples {
    static final int COUNT = 1000;

    final double[] a = new double[COUNT];
    final double[] b = new double[COUNT];

    Samples(ToDoubleFunction<Random> first, ToDoubleFunction<Random> second) {
        Random random = new Random(1);
        for (int i = 0; i < COUNT; i++) {
            a[i] = (float) first.applyAsDouble(random);
            b[i] = (float) second.applyAsDouble(random);
        }
    }

    static ToDoubleFunction<Random> between(double low, double high) {
        return random -> random.nextDouble(low, high);
    }

    /** Sizes from 10^low to 10^high. */
    static ToDoubleFunction<Random> decades(double low, double high) {
        return random -> Math.pow(10, random.nextDouble(low, high));
    }

    static ToDoubleFunction<Random> signed(ToDoubleFunction<Random> size) {
        return random -> (random.nextBoolean() ? 1 : -1) * size.applyAsDouble(random);
    }

    static ToDoubleFunction<Random> whole(int low, int high) {
        return random -> random.nextInt(low, high + 1);
    }

    double[] map(DoubleBinaryOperator function) {
        return IntStream.range(0, COUNT)
                .mapToDouble(i -> function.applyAsDouble(a[i], b[i]))
                .toArray();
    }

    String place(int i) {
        return "at a = " + (float) a[i] + " and b = " + (float) b[i];
    }

    /** Evaluates GLSL of a and b, or of z = (a, b), that has one or two components. */
    double[] evaluate(Gpu gpu, String formula, int components) {
        float[] pairs = new float[2 * COUNT];
        for (int i = 0; i < COUNT; i++) {
            pairs[2 * i] = (float) a[i];
            pairs[2 * i + 1] = (float) b[i];
        }
        Float32Texture values = Float32Texture.create(gpu, COUNT, 1, components);
        Solver.builder(gpu, Shader.resource(Samples.class, "formula.frag").define("FORMULA", formula))
                .target("value", values)
                .build()
                .set("pairs", Float32Texture.create(gpu, COUNT, 1, 2).write(pairs))
                .render();
        return DeviceCheck.widen(values.read());
    }
}
