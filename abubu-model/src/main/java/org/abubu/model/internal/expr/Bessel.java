package org.abubu.model.internal.expr;

/** Bessel's J and I of whole order in float64, good to about 1e-11. bessel.glsl explains the method. */
final class Bessel {
    /** Integrands are dropped where they are below exp(-38). */
    private static final double DEPTH = 38;

    private static final int RAY_POINTS = 128;
    /** From this sum of order and argument on, J is integrated along rays. */
    private static final double LARGE = 200;

    private Bessel() {}

    static double value(double order, double argument, boolean modified) {
        double n = Math.floor(Math.abs(order));
        double x = Math.abs(argument);
        if (x < 1e-300) {
            return n == 0 ? 1 : 0;
        }
        double root = modified ? Math.hypot(n, x) : Math.sqrt(Math.abs(n - x)) * Math.sqrt(n + x);
        double size;
        if (modified || x < n) {
            double rest = modified || n + x < LARGE
                    ? circle(root, n, n, modified ? 48 : 40 + (int) n)
                    : ray(root, 0, n, 70, 0);
            size = Math.exp(root - n * Math.log1p((n - x + root) / x) + Math.log(rest));
        } else if (n + x < LARGE) {
            size = circle(0, x, n, 24 + (int) (n + x));
        } else {
            double phase = (n == 0 ? x : root) - n * Math.atan2(root, n);
            size = ray(0, root, n, 52, phase) - ray(0, root, n, 200, phase);
        }
        boolean flips = (argument < 0) != (order < 0 && !modified);
        return flips && n % 2 != 0 ? -size : size;
    }

    /** The mean of exp(peak (cos a - 1)) cos(x sin a - n a) over half a turn. */
    private static double circle(double peak, double x, double n, int points) {
        double last = 2 * peak < DEPTH ? Math.PI : 2 * Math.asin(Math.sqrt(0.5 * DEPTH / peak));
        double sum = 0;
        for (int i = 0; i < points; i++) {
            double angle = last * (i + 0.5) / points;
            double chord = 2 * Math.sin(0.5 * angle);
            sum += Math.exp(-0.5 * peak * chord * chord) * Math.cos(x * Math.sin(angle) - n * angle);
        }
        return sum * last / (Math.PI * points);
    }

    /** The imaginary part of the integral of exp(i phase + (re + i im) (cosh u - 1) + n (sinh u - u)) / π along a ray. */
    private static double ray(double re, double im, double n, double degrees, double phase) {
        double way = Math.toRadians(degrees);
        double square = Math.max(im * Math.sin(2 * way) - re * Math.cos(2 * way), 1e-9);
        double cube = Math.max(-n * Math.cos(3 * way), 1e-9);
        double length = Math.min(Math.sqrt(2 * DEPTH / square), Math.cbrt(6 * DEPTH / cube));
        double cos = Math.cos(way);
        double sin = Math.sin(way);
        double sum = 0;
        for (int i = 0; i < RAY_POINTS; i++) {
            double v = (i + 0.5) / RAY_POINTS;
            double along = length * v * v * v;
            double[] term = {along * cos, along * sin};
            double[] exponent = {0, phase + way};
            for (int k = 2; k <= 16; k++) { // The terms u^k / k! of cosh and sinh in turn.
                double next = (term[0] * cos - term[1] * sin) * along / k;
                term[1] = (term[0] * sin + term[1] * cos) * along / k;
                term[0] = next;
                exponent[0] += k % 2 == 0 ? re * term[0] - im * term[1] : n * term[0];
                exponent[1] += k % 2 == 0 ? re * term[1] + im * term[0] : n * term[1];
            }
            sum += v * v * Math.exp(exponent[0]) * Math.sin(exponent[1]);
        }
        return 3 * sum * length / (Math.PI * RAY_POINTS);
    }
}
