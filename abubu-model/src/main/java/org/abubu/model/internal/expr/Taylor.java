package org.abubu.model.internal.expr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Expands an expression as a power series in one of its nodes, in float64. A coefficient whose parts cancel to within
 * rounding is exactly 0, so the first coefficient that is not 0 gives the order of a zero.
 */
final class Taylor {
    private static final int MOST_NODES = 96;
    private static final double ROUNDING = 1e-12;

    private final Map<Expr, double[]> known = new HashMap<>();
    private final Map<Expr, Expr> aliases;
    private final int length;
    private int visited;

    private Taylor(Map<Expr, Expr> aliases, int length) {
        this.aliases = aliases;
        this.length = length;
    }

    /**
     * Returns the first coefficients in powers of (pivot - point). There are none if the expression reads anything but
     * the pivot, is not analytic at the point, or is too large.
     *
     * @param aliases formulas to expand in place of some nodes
     */
    static Optional<double[]> of(Expr node, Expr pivot, double point, int length, Map<Expr, Expr> aliases) {
        Taylor taylor = new Taylor(aliases, length);
        taylor.known.put(pivot, Arrays.copyOf(new double[] {point, 1}, length));
        return Optional.ofNullable(taylor.expand(node));
    }

    private double @Nullable [] expand(Expr given) {
        Expr node = aliases.getOrDefault(given, given);
        if (known.containsKey(node)) {
            return known.get(node);
        }
        if (node.isNumber()) {
            return constant(node.value());
        }
        if (node.op().isInput() || ++visited > MOST_NODES) {
            return null;
        }
        double[] a = expand(node.arg(0));
        double[] b = a == null || node.args().size() == 1 ? a : expand(node.arg(1));
        double[] series = a == null || b == null ? null : apply(node.op(), a, b);
        if (series == null || !Arrays.stream(series).allMatch(Double::isFinite)) {
            return null;
        }
        known.put(node, series);
        return series;
    }

    private double @Nullable [] apply(Op op, double[] a, double[] b) {
        return switch (op) {
            case ADD -> plus(a, 1, b);
            case SUB -> plus(a, -1, b);
            case NEG -> plus(constant(0), -1, a);
            case MUL -> times(a, b);
            case DIV -> over(a, b);
            case EXP -> exp(a);
            case LOG -> log(a);
            case LOG10 -> over(log(a), constant(Math.log(10)));
            case SQRT -> power(a, constant(0.5));
            case POW -> power(a, b);
            case SIN, SINH -> wave(a, op == Op.SINH)[0];
            case COS, COSH -> wave(a, op == Op.COSH)[1];
            case TAN, TANH -> over(wave(a, op == Op.TANH)[0], wave(a, op == Op.TANH)[1]);
            case ATAN -> chain(Math.atan(a[0]), over(constant(1), plus(constant(1), 1, times(a, a))), a);
            case ASIN -> chain(Math.asin(a[0]), power(plus(constant(1), -1, times(a, a)), constant(-0.5)), a);
            case ERF -> {
                double[] bell = exp(plus(constant(Math.log(2 / Math.sqrt(Math.PI))), -1, times(a, a)));
                yield chain(op.apply(a[0], 0, 0), bell, a);
            }
            default -> null;
        };
    }

    /** Returns a sum, or 0 if it is lost in the rounding of parts of this size. */
    private static double flushed(double sum, double size) {
        return Math.abs(sum) < ROUNDING * size && Double.isFinite(size) ? 0 : sum;
    }

    private double[] constant(double value) {
        return Arrays.copyOf(new double[] {value}, length);
    }

    private double[] plus(double[] a, int sign, double[] b) {
        double[] sum = new double[length];
        Arrays.setAll(sum, k -> flushed(a[k] + sign * b[k], Math.abs(a[k])));
        return sum;
    }

    private double[] times(double[] a, double[] b) {
        double[] product = new double[length];
        for (int k = 0; k < length; k++) {
            double size = 0;
            for (int j = 0; j <= k; j++) {
                product[k] += a[j] * b[k - j];
                size += Math.abs(a[j] * b[k - j]);
            }
            product[k] = flushed(product[k], size);
        }
        return product;
    }

    private double[] over(double[] a, double[] b) {
        double[] quotient = new double[length];
        for (int k = 0; k < length; k++) {
            double rest = a[k];
            for (int j = 0; j < k; j++) {
                rest -= quotient[j] * b[k - j];
            }
            quotient[k] = flushed(rest, Math.abs(a[k])) / b[0];
        }
        return quotient;
    }

    /** Returns coefficient k of f(a) by the chain rule, which needs only the first k coefficients of f'(a). */
    private static double next(double[] slope, double[] a, int k) {
        double sum = 0;
        for (int j = 1; j <= k; j++) {
            sum += j * a[j] * slope[k - j];
        }
        return sum / k;
    }

    private double[] chain(double value, double[] slope, double[] a) {
        double[] series = constant(value);
        for (int k = 1; k < length; k++) {
            series[k] = next(slope, a, k);
        }
        return series;
    }

    private double[] exp(double[] a) {
        double[] series = constant(Math.exp(a[0]));
        for (int k = 1; k < length; k++) {
            series[k] = next(series, a, k);
        }
        return series;
    }

    private double[] log(double[] a) {
        return chain(flushed(Math.log(a[0]), 1), over(constant(1), a), a);
    }

    private double[] power(double[] base, double[] exponent) {
        return exp(times(exponent, log(base)));
    }

    /** Returns the sine and the cosine, each of which gives the other's slope. */
    private double[][] wave(double[] a, boolean hyperbolic) {
        double size = Math.min(1, Math.abs(a[0]));
        double[] sine = constant(hyperbolic ? Math.sinh(a[0]) : flushed(Math.sin(a[0]), size));
        double[] cosine = constant(hyperbolic ? Math.cosh(a[0]) : flushed(Math.cos(a[0]), size));
        for (int k = 1; k < length; k++) {
            sine[k] = next(cosine, a, k);
            cosine[k] = hyperbolic ? next(sine, a, k) : -next(sine, a, k);
        }
        return new double[][] {sine, cosine};
    }
}
