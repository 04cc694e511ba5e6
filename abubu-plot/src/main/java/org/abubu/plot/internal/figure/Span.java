package org.abubu.plot.internal.figure;

import java.util.Arrays;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.view.Curve;

/**
 * What lies between the matching points of two curves: error bars, or a shaded band.
 *
 * @param turn the automatic colour that it takes, if its style has none
 */
public record Span(Curve low, Curve high, boolean shaded, CurveStyle style, int turn) {
    private static final int SHADE = 0x48000000;

    /** Ends that are far out of view are drawn this many boxes away, where a float still has the digits to place them. */
    private static final double FARTHEST = 100;

    /** Returns the present points of both curves. */
    double[][][] points(FlatChart chart) {
        double[][][] points = {chart.pointsOf(low), chart.pointsOf(high)};
        if (points[0][0].length != points[1][0].length) {
            throw new IllegalArgumentException("the two curves of " + (shaded ? "a band" : "error bars") + " have "
                    + points[0][0].length + " and " + points[1][0].length + " points, but need equally many");
        }
        return points;
    }

    CurveStyle inLegend(CurveStyle pen, int paper) {
        int blend = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int under = paper >> shift & 0xff;
            blend |= (under + ((pen.color() >> shift & 0xff) - under) * (SHADE >>> 24) / 0xff) << shift;
        }
        return shaded ? new CurveStyle(CurveStyle.Kind.PATCH, blend, 1, pen.label()) : pen;
    }

    /** Draws between two curves that are given in pixels. A point that is NaN in either leaves a gap. */
    void draw(RenderContext context, CurveStyle pen, double[][] one, double[][] other, Box area) {
        double far = FARTHEST * (area.right() + area.bottom());
        for (double[] values : new double[][] {one[0], one[1], other[0], other[1]}) {
            Arrays.setAll(values, i -> Math.max(-far, Math.min(far, values[i])));
        }
        Canvas canvas = context.canvas();
        canvas.clipped(area, () -> {
            canvas.beginPath();
            for (int start = 0, end; start < one[0].length; start = end + 1) {
                end = start;
                while (end < one[0].length
                        && !Double.isNaN(one[0][end] + one[1][end] + other[0][end] + other[1][end])) {
                    end++;
                }
                if (shaded && end - start > 1) {
                    canvas.fillBetween(part(one, start, end), part(other, start, end), SHADE | pen.color());
                }
                for (int i = start; i < end && !shaded; i++) {
                    bar(canvas, one[0][i], one[1][i], other[0][i], other[1][i], 0.25 * context.em() * pen.weight());
                }
            }
            if (!shaded) {
                canvas.stroke(Math.max(1, 0.09 * context.em()) * pen.weight(), pen.argb());
            }
        });
    }

    private static double[][] part(double[][] points, int start, int end) {
        return new double[][] {Arrays.copyOfRange(points[0], start, end), Arrays.copyOfRange(points[1], start, end)};
    }

    private static void bar(Canvas canvas, double x0, double y0, double x1, double y1, double cap) {
        double length = Math.hypot(x1 - x0, y1 - y0);
        double capX = length > 0 ? cap * (y1 - y0) / length : cap;
        double capY = length > 0 ? cap * (x0 - x1) / length : 0;
        canvas.moveTo(x0, y0);
        canvas.lineTo(x1, y1);
        canvas.moveTo(x0 - capX, y0 - capY);
        canvas.lineTo(x0 + capX, y0 + capY);
        canvas.moveTo(x1 - capX, y1 - capY);
        canvas.lineTo(x1 + capX, y1 + capY);
    }
}
