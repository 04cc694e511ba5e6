package org.abubu.cli.internal.selftest;

import static org.abubu.cli.internal.selftest.Samples.between;
import static org.abubu.cli.internal.selftest.Samples.decades;
import static org.abubu.cli.internal.selftest.Samples.signed;
import static org.abubu.cli.internal.selftest.Samples.whole;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** The functions of model files, and so of model.glsl, special.glsl and bessel.glsl, against the CPU back end. */
final class FunctionChecks {
    /** The relative error of a function that keeps its digits, on a driver whose exp and log are as coarse as allowed. */
    private static final double CLOSE = 1e-5;
    /** What rests on the driver's sine, which GLSL lets be off by 2^-11. */
    private static final double SINE = 5e-4;

    private FunctionChecks() {}

    static List<DeviceCheck> all() {
        Samples wholeNumbers = new Samples(whole(1, 8000), whole(1, 1000));
        return List.of(
                relative("mod(a*b,b)+mod(a,b)", 0, wholeNumbers),
                relative("flr(a*b/b)+ceil(a/b)+flr(a/41+1)", 0, wholeNumbers),
                relative("a^b", CLOSE, new Samples(signed(between(0.1, 4)), whole(-5, 5))),
                relative(
                        "log(a)", CLOSE, of(random -> 1 + signed(decades(-7, 0)).applyAsDouble(random))),
                relative("log10(a)", CLOSE, of(decades(-30, 30))),
                relative("a/(exp(a)-1)", CLOSE, of(signed(decades(-8, 1)))),
                relative("sin(a)+tan(a)", CLOSE, of(signed(decades(-20, -0.7)))),
                against("sin(a)+cos(b)", 2 * SINE, 1, new Samples(between(-3, 3), between(-3, 3))),
                relative("asin(a)", CLOSE, of(signed(decades(-10, 0)))),
                relative("acos(a)", CLOSE, of(between(-1, 1))),
                relative("atan2(a,b)", CLOSE, new Samples(signed(decades(-15, 15)), signed(decades(-15, 15)))),
                relative("sinh(a)*cosh(a)", CLOSE, of(signed(decades(-10, 1)))),
                relative("tanh(a)", CLOSE, of(signed(decades(-10, 10)))),
                relative("erf(a)", CLOSE, of(signed(decades(-10, 1)))),
                relative("erfc(a)", CLOSE, of(between(-4, 4))),
                against("lgamma(a)", CLOSE, 1, of(decades(-3, 4))),
                against("besselj(a,b)", SINE, 1, new Samples(whole(-30, 30), between(-30, 30))),
                against("besselj(a,a*b)", SINE, 0.1, new Samples(whole(100, 3000), between(0.9, 1.5))),
                relative("besseli(a,b)", SINE, new Samples(whole(0, 20), between(1, 40))),
                against("ran(a)", 1e-6, 1, of(whole(1, 1))),
                against("normal(0,a)", 5 * SINE, 1, of(whole(1, 1))));
    }

    private static Samples of(ToDoubleFunction<Random> argument) {
        return new Samples(argument, whole(0, 0));
    }

    private static DeviceCheck relative(String formula, double limit, Samples at) {
        return against(formula, limit, 0, at);
    }

    /** Errors are relative to the right value, or to {@code least} if that is larger. */
    private static DeviceCheck against(String formula, double limit, double least, Samples at) {
        return new DeviceCheck("functions", formula, limit, gpu -> {
            double[] right = evaluate(gpu, Model.Backend.CPU, formula, at);
            double[] found = evaluate(gpu, Model.Backend.GPU, formula, at);
            return Worst.of(found, right, i -> Math.max(least, Math.abs(right[i])), at::place);
        });
    }

    /** One step of a map sets f to the formula. */
    private static double[] evaluate(Gpu gpu, Model.Backend backend, String formula, Samples at) {
        Equations equations = Equations.parse("formula.ode", "a(t+1)=a\nb(t+1)=b\nf(t+1)=" + formula);
        Model model = Model.builder(equations, Grid.of(Samples.COUNT))
                .initial("a", field -> field.write(at.a))
                .initial("b", field -> field.write(at.b))
                .backend(backend)
                .report(line -> {})
                .build();
        try (Simulation sim = Simulation.start(gpu, model, Settings.defaults())) {
            sim.advanceUnchecked(1);
            return sim.field("f").readDoubles();
        }
    }
}
