package org.abubu.examples.cardiac;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.abubu.sim.Series;

/** The shape of one tip's path. */
final class TipPath {
    /** x + iy = c + r1 exp(2πi t/t1) + r2 exp(2πi t/t2), with t1 the faster. */
    record Circles(double r1, double t1, double r2, double t2) {}

    private record Fit(double r1, double r2, double error) {}

    private final double[] t;
    private final double[] x;
    private final double[] y;

    TipPath(Series tips) {
        t = tips.column("t");
        x = tips.column("x");
        y = tips.column("y");
    }

    /** The greatest distance between two points. */
    double across() {
        return IntStream.range(0, t.length * t.length)
                .mapToDouble(k -> Math.hypot(x[k / t.length] - x[k % t.length], y[k / t.length] - y[k % t.length]))
                .max()
                .orElseThrow();
    }

    /** The speed of the least-squares line. */
    double drift() {
        double middle = Arrays.stream(t).average().orElseThrow();
        double[] centred = Arrays.stream(t).map(time -> time - middle).toArray();
        return Math.hypot(dot(centred, x), dot(centred, y)) / dot(centred, centred);
    }

    /**
     * Least squares, by scanning each frequency in turn. The slow circle must close within the 3 s of a record: with a
     * longer period, the least drift of the centre fits a circle of any size.
     */
    Circles circles() {
        double fast = 0;
        double slow = 1 / 3000.0;
        for (int round = 0; round < 2; round++) {
            double least = Double.POSITIVE_INFINITY;
            for (double f = 1 / 200.0; f < 1 / 100.0; f += 1e-5) {
                for (double signed : new double[] {f, -f}) {
                    double error = fit(signed, slow).error;
                    fast = error < least ? signed : fast;
                    least = Math.min(least, error);
                }
            }
            for (double f = -1 / 500.0 + 1e-6; f < 1 / 500.0; f += 2e-6) {
                double error = Math.abs(f) < 1 / 3000.0 ? least : fit(fast, f).error;
                slow = error < least ? f : slow;
                least = Math.min(least, error);
            }
        }
        Fit best = fit(fast, slow);
        return new Circles(best.r1, 1 / fast, best.r2, 1 / slow);
    }

    /** Gauss-Seidel on the three complex amplitudes. */
    private Fit fit(double fast, double slow) {
        double[] frequencies = {0, fast, slow};
        double[][] cos = new double[3][t.length];
        double[][] sin = new double[3][t.length];
        for (int k = 0; k < 3; k++) {
            double omega = 2 * Math.PI * frequencies[k];
            Arrays.setAll(cos[k], i -> Math.cos(omega * t[i]));
            Arrays.setAll(sin[k], i -> Math.sin(omega * t[i]));
        }
        double[] dx = x.clone();
        double[] dy = y.clone();
        double[][] amplitudes = new double[3][2];
        for (int sweep = 0; sweep < 24; sweep++) {
            int k = sweep % 3;
            double re = (dot(dx, cos[k]) + dot(dy, sin[k])) / t.length;
            double im = (dot(dy, cos[k]) - dot(dx, sin[k])) / t.length;
            for (int i = 0; i < t.length; i++) {
                dx[i] -= re * cos[k][i] - im * sin[k][i];
                dy[i] -= re * sin[k][i] + im * cos[k][i];
            }
            amplitudes[k][0] += re;
            amplitudes[k][1] += im;
        }
        return new Fit(
                Math.hypot(amplitudes[1][0], amplitudes[1][1]),
                Math.hypot(amplitudes[2][0], amplitudes[2][1]),
                dot(dx, dx) + dot(dy, dy));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
