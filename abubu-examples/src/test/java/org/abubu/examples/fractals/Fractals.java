package org.abubu.examples.fractals;

import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** Helpers for the tests of the fractals. */
public final class Fractals {
    private Fractals() {}

    /** Makes settings from a grid size, and then parameter names and values in turn. */
    public static Settings settings(int width, int height, Object... values) {
        Settings settings = Settings.defaults().withGrid(Grid.of(width, height));
        for (int i = 0; i < values.length; i += 2) {
            settings = settings.with((String) values[i], values[i + 1]);
        }
        return settings;
    }

    public static Simulation finished(Gpu gpu, Scenario scenario, Settings settings) {
        return finish(Simulation.start(gpu, scenario, settings));
    }

    public static Simulation finish(Simulation sim) {
        sim.advance(Long.MAX_VALUE);
        return sim;
    }

    public static int[] picture(Simulation sim) {
        try (Picture picture = sim.views()
                .values()
                .iterator()
                .next()
                .render(sim.grid().width(), sim.grid().height())) {
            return picture.read();
        }
    }

    /** Returns the total, and then the mean and the standard deviation in x and y, of a square view's density. */
    public static double[] moments(float[] density, int side, double span) {
        double[] sums = new double[5];
        for (int i = 0; i < density.length; i++) {
            double x = ((i % side + 0.5) / side - 0.5) * span;
            double y = ((i / side + 0.5) / side - 0.5) * span;
            double[] terms = {1, x, y, x * x, y * y};
            for (int j = 0; j < terms.length; j++) {
                sums[j] += density[i] * terms[j];
            }
        }
        double x = sums[1] / sums[0];
        double y = sums[2] / sums[0];
        return new double[] {sums[0], x, y, Math.sqrt(sums[3] / sums[0] - x * x), Math.sqrt(sums[4] / sums[0] - y * y)};
    }

    /** Returns the steps of z ← z² + c, from z = c and in float64, after which |z| is still at most 3. */
    public static int mandelbrotCount(double cx, double cy, int limit) {
        double x = cx;
        double y = cy;
        for (int k = 0; k < limit; k++) {
            double real = x * x - y * y + cx;
            y = 2 * x * y + cy;
            x = real;
            if (x * x + y * y > 9) {
                return k;
            }
        }
        return limit;
    }

    public static int countOf(float[] values, double wanted) {
        int count = 0;
        for (float value : values) {
            count += value == wanted ? 1 : 0;
        }
        return count;
    }
}
