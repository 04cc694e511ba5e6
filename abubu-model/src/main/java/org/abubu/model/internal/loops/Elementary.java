package org.abubu.model.internal.loops;

import org.abubu.model.internal.loops.LoopCode.Kind;

/**
 * Writes exponentials, logarithms and circular functions with no branch. Each reduces its argument as Cody and Waite
 * do, and then evaluates a Taylor series that was shortened by Chebyshev economisation.
 */
final class Elementary {
    /** (exp(r) - 1 - r) / r², for |r| up to ln(2) / 2. Here and below, single precision comes first. */
    private static final double[][] EXP = {
        {0.5, 0.1666657697579495, 0.04166646491457949, 0.008363180121709215, 0.0013933650354190183},
        {
            0.5000000000000001,
            0.1666666666666667,
            0.04166666666662413,
            0.008333333333326136,
            0.001388888891721154,
            0.00019841269874817515,
            2.4801521299750923e-05,
            2.75572554044176e-06,
            2.7620086491464514e-07,
            2.5105215165649368e-08
        }
    };

    /** (2 artanh(s) - 2 s) / s³ in powers of s², for |s| up to 0.1716. */
    private static final double[][] LOG = {
        {0.6666668515771126, 0.39988747602333424, 0.2958109508463983},
        {
            0.666666666666667,
            0.3999999999989895,
            0.28571428626199113,
            0.22222211101879027,
            0.18182891314269,
            0.15331654528864483,
            0.1461722010170369
        }
    };

    /** (sin(r) - r) / r³ in powers of r², for |r| up to 1.58. */
    private static final double[][] SIN = {
        {
            -0.1666666666370231,
            0.008333332739680866,
            -0.000198410794970481,
            2.7535930412098683e-06,
            -2.4067885910385536e-08
        },
        {
            -0.16666666666666666,
            0.008333333333333314,
            -0.00019841269841253773,
            2.755731921884102e-06,
            -2.5052107576191865e-08,
            1.605897468213816e-10,
            -7.643886810929771e-13,
            2.730409996620595e-15
        }
    };

    /** ln 2 as a part that any exponent multiplies exactly, and the rest. */
    private static final double[][] LN2 = {
        {0x1.62e4p-1, 1.4286068203094173e-6}, {0x1.62e42feep-1, 0x1.a39ef35793c76p-33}
    };

    private static final double[][] PI = {
        {0x1.921fb6p1, -0x1.777a5cp-24, -0x1.ee59dap-49}, {Math.PI, 0x1.1a62633145c07p-53, -0x1.f1976b7ed8fbcp-109}
    };

    /** The sizes of angle up to which three parts of π are enough. */
    private static final double[] WIDEST_ANGLE = {1e4, 1e9};

    /** The error of a power grows with its exponent. */
    private static final double HIGHEST_POWER = 16;

    private final LoopCode code;
    private final Reals reals;
    private final int row;

    Elementary(LoopCode code) {
        this.code = code;
        reals = code.reals;
        row = reals == Reals.SINGLE ? 0 : 1;
    }

    private int number(double value) {
        return code.literal(value);
    }

    private int polynomial(double[][] coefficients, int x) {
        double[] own = coefficients[row];
        int sum = number(own[own.length - 1]);
        for (int k = own.length - 2; k >= 0; k--) {
            sum = code.fma(sum, x, number(own[k]));
        }
        return sum;
    }

    /** Adding this rounds a small number to a whole one, which then stands in the sum's lowest bits. */
    private double rounder() {
        return Math.scalb(1.5, reals.fraction);
    }

    /** Splits x into n ln 2 + r, and returns 2^(n - 1) and r. The power is 0 where exp(x) is below 1.42 least normals. */
    private int[] reduced(int x) {
        int least = number((1 - reals.bias) * Math.log(2));
        int most = number((reals.bias + 1.1) * Math.log(2));
        int bounded = code.ifLess(x, least, least, code.ifLess(most, x, most, x));
        int shift = number(rounder() + reals.bias - 1);
        int sum = code.fma(bounded, number(1 / Math.log(2)), shift);
        int n = code.sub(sum, shift);
        int r = code.fma(n, number(-LN2[row][1]), code.fma(n, number(-LN2[row][0]), bounded));
        return new int[] {code.bits(Kind.LSHL, sum, reals.fraction), r};
    }

    int exp(int x) {
        int[] parts = reduced(x);
        return scaled(parts[0], parts[1]);
    }

    /** Returns 2 half exp(r). */
    private int scaled(int half, int r) {
        int twice = code.fma(code.fma(polynomial(EXP, r), r, number(1)), code.add(r, r), number(2));
        return code.mul(twice, half);
    }

    int expm1(int x) {
        int[] parts = reduced(x);
        int r = parts[1];
        int small = code.fma(polynomial(EXP, r), code.mul(r, r), r);
        int half = code.fma(parts[0], small, code.sub(parts[0], number(0.5)));
        return code.add(half, half);
    }

    int bernoulli(int x) {
        return code.ifLess(code.abs(x), number(1e-20), number(1), code.div(x, expm1(x)));
    }

    int tanh(int x) {
        int e = expm1(code.mul(code.abs(x), number(-2)));
        return code.div(code.ifLess(x, number(0), e, code.neg(e)), code.add(e, number(2)));
    }

    /** Gives NaN where exp overflows. */
    int sinh(int x) {
        int e = expm1(code.abs(x));
        int half = code.ifLess(x, number(0), number(-0.5), number(0.5));
        return code.mul(half, code.add(e, code.div(e, code.add(e, number(1)))));
    }

    /** Gives NaN where exp overflows. */
    int cosh(int x) {
        int e = exp(code.abs(x));
        return within(e, Double.POSITIVE_INFINITY, code.fma(e, number(0.5), code.div(number(0.5), e)));
    }

    private int within(int size, double limit, int value) {
        return code.ifLess(size, number(limit), value, number(Double.NaN));
    }

    /** Returns three parts of falling size that add up to the logarithm of x / 2^lift, for a positive, normal x. */
    private int[] logParts(int x, int lift) {
        long fractionBits = (1L << reals.fraction) - 1;
        long one = (long) reals.bias << reals.fraction;
        long twoToTheFraction = (long) (reals.bias + reals.fraction) << reals.fraction;
        int m = code.bits(Kind.OR, code.bits(Kind.AND, x, fractionBits), one);
        int stored = code.bits(Kind.OR, code.bits(Kind.LSHR, x, reals.fraction), twoToTheFraction);
        int root = number(Math.sqrt(2));
        double offset = Math.scalb(1.0, reals.fraction) + reals.bias;
        int e = code.sub(code.sub(stored, code.ifLess(m, root, number(offset), number(offset - 1))), lift);
        int f = code.fma(m, code.ifLess(m, root, number(1), number(0.5)), number(-1));
        int s = code.div(f, code.add(f, number(2)));
        int z = code.mul(s, s);
        int halfSquare = code.mul(code.mul(f, number(0.5)), f);
        int tail = code.fma(s, code.fma(polynomial(LOG, z), z, halfSquare), code.mul(e, number(LN2[row][1])));
        return new int[] {code.mul(e, number(LN2[row][0])), f, code.sub(tail, halfSquare)};
    }

    int log(int x) {
        int least = number(reals.leastNormal());
        int normal = code.ifLess(x, least, code.mul(x, number(0x1p60)), x);
        int[] parts = logParts(normal, code.ifLess(x, least, number(60), number(0)));
        int value = code.add(parts[0], code.add(parts[1], parts[2]));
        int zero = number(0);
        int odd = code.ifEqual(x, zero, number(Double.NEGATIVE_INFINITY), number(Double.NaN));
        return code.ifLess(zero, x, code.ifLess(x, number(Double.POSITIVE_INFINITY), value, x), odd);
    }

    /** Keeps twice the digits of the logarithm. Gives NaN unless the base is normal or 0, and the exponent moderate. */
    int pow(int base, int exponent) {
        int zero = number(0);
        int[] parts = logParts(base, zero);
        int first = code.add(parts[0], parts[1]);
        int rest = code.add(code.add(code.sub(parts[0], first), parts[1]), parts[2]);
        int high = code.add(first, rest);
        int low = code.add(code.sub(first, high), rest);
        int product = code.mul(exponent, high);
        int lost = code.fma(exponent, low, code.fma(exponent, high, code.neg(product)));
        int[] split = reduced(product);
        int value = within(code.abs(exponent), HIGHEST_POWER, scaled(split[0], code.add(split[1], lost)));
        int nan = number(Double.NaN);
        int odd = code.ifEqual(base, zero, code.ifLess(zero, exponent, zero, nan), nan);
        return code.ifLess(base, number(reals.leastNormal()), odd, within(base, Double.POSITIVE_INFINITY, value));
    }

    /** Gives NaN for a large angle, as {@link #cos} does. */
    int sin(int x) {
        int sum = code.fma(x, number(1 / Math.PI), number(rounder()));
        return sine(x, sum, code.sub(sum, number(rounder())));
    }

    int cos(int x) {
        int sum = code.add(code.fma(x, number(1 / Math.PI), number(0.5)), number(rounder()));
        return sine(x, sum, code.sub(code.sub(sum, number(rounder())), number(0.5)));
    }

    /** Returns sin(x - turns π), with the sign changed if the last bit of {@code parity} is set. */
    private int sine(int x, int parity, int turns) {
        int r = x;
        for (double part : PI[row]) {
            r = code.fma(turns, number(-part), r);
        }
        int z = code.mul(r, r);
        int signBit = code.bits(Kind.LSHL, parity, 8 * reals.bytes - 1);
        int sign = code.bits(Kind.OR, signBit, (long) reals.bias << reals.fraction);
        return within(code.abs(x), WIDEST_ANGLE[row], code.mul(sign, code.fma(code.mul(r, z), polynomial(SIN, z), r)));
    }

    int floor(int x) {
        int big = number(Math.scalb(1.0, reals.fraction));
        int shift = code.ifLess(x, number(0), code.neg(big), big);
        int near = code.ifLess(code.abs(x), big, code.sub(code.add(x, shift), shift), x);
        return code.ifLess(x, near, code.sub(near, number(1)), near);
    }

    /**
     * Returns y + change in single precision, as model.glsl does: the dither moves y by a whole unit in the last place
     * in just the share of steps that gives the right mean.
     */
    int accumulate(int y, int change, int dither) {
        int move = code.fma(code.bits(Kind.AND, y, 0x7f800000), dither, change);
        int agreement = code.mul(code.mul(move, number(0x1p100)), change);
        return code.add(y, code.ifLess(number(0), agreement, move, change));
    }
}
