package org.abubu.cli.internal.selftest;

import static org.abubu.cli.internal.selftest.Samples.between;
import static org.abubu.cli.internal.selftest.Samples.decades;
import static org.abubu.cli.internal.selftest.Samples.signed;

import java.util.List;
import java.util.function.UnaryOperator;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;

/** The functions of complex.glsl against their definitions. */
final class ComplexChecks {
    private record Z(double re, double im) {
        Z plus(double real) {
            return new Z(re + real, im);
        }

        Z times(Z other) {
            return new Z(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        Z times(double factor) {
            return new Z(re * factor, im * factor);
        }

        Z over(Z other) {
            return times(new Z(other.re, -other.im)).times(1 / (other.size() * other.size()));
        }

        double size() {
            return Math.hypot(re, im);
        }

        Z log() {
            return new Z(Math.log(size()), Math.atan2(im, re));
        }

        Z exp() {
            return new Z(Math.cos(im), Math.sin(im)).times(Math.exp(re));
        }

        Z power(double exponent) {
            return log().times(exponent).exp();
        }

        Z asinh() {
            Z root = times(this).plus(1).power(0.5);
            return new Z(re + root.re, im + root.im).log();
        }
    }

    private ComplexChecks() {}

    static List<DeviceCheck> all() {
        Samples wide = new Samples(signed(decades(-30, 37)), signed(decades(-30, 37)));
        Samples near = new Samples(between(-2, 2), between(-1, 1));
        double sine = 1e-3; // GLSL lets the driver's sine and cosine be off by 2^-11 each.
        return List.of(
                check("cAbs(z)", 2e-6, wide, z -> new Z(z.size(), 0)),
                check("cDiv(z, z.yx)", 2e-6, wide, z -> z.over(new Z(z.im, z.re))),
                check("cSqrt(z)", 2e-6, wide, z -> z.power(0.5)),
                check("cLog(z)", 2e-6, wide, Z::log),
                check("cPowWhole(z, -5)", 5e-6, near, z -> z.power(-5)),
                check("cAsinh(z)", 1e-5, near, Z::asinh),
                check(
                        "cAtanh(z)",
                        1e-5,
                        near,
                        z -> z.plus(1).over(z.times(-1).plus(1)).log().times(0.5)),
                check("cPow(z, vec2(0.7, 0.0))", sine, near, z -> z.power(0.7)),
                check(
                        "cCosh(z)",
                        2 * sine,
                        near,
                        z -> z.times(2).exp().plus(1).over(z.exp()).times(0.5)),
                check(
                        "cTanh(z)",
                        4 * sine,
                        near,
                        z -> z.times(2).exp().plus(-1).over(z.times(2).exp().plus(1))));
    }

    private static DeviceCheck check(String formula, double limit, Samples at, UnaryOperator<Z> exact) {
        return new DeviceCheck("complex", formula, limit, gpu -> {
            double[] right = new double[2 * Samples.COUNT];
            for (int i = 0; i < Samples.COUNT; i++) {
                Z value = exact.apply(new Z(at.a[i], at.b[i]));
                right[2 * i] = value.re;
                right[2 * i + 1] = value.im;
            }
            return Worst.of(
                    at.evaluate(gpu, formula, 2), right, i -> Math.hypot(right[i], right[i ^ 1]), i -> at.place(i / 2));
        });
    }
}
