package org.abubu.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.draw.ColorTable;
import org.abubu.internal.spi.draw.CurvePainter;
import org.abubu.internal.spi.draw.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * Curves as smooth lines on a plain background: signals against time, profiles or orbits. Colours are 0xRRGGBB.
 *
 * <p>It belongs to the Gpu that made it, and is confined to that Gpu's thread. Ranges are in the curves' own units.
 */
public final class SignalPlot implements Plot {
    private static final double MARGIN = 0.05;

    private record Trace(Curve curve, int color) {}

    private final Gpu gpu;
    private final Gpu scope;
    private final CurvePainter painter;
    private final List<Trace> traces = new ArrayList<>();
    private double @Nullable [] xRange;
    private double @Nullable [] yRange;
    private double window;
    private double lineWidth = 2;
    private int background = 0xffffff;

    private SignalPlot(Gpu gpu) {
        this.gpu = gpu;
        scope = gpu.scope();
        painter = new CurvePainter(scope);
    }

    /** Makes an empty white plot, whose ranges follow its curves. */
    public static SignalPlot create(Gpu gpu) {
        return new SignalPlot(gpu);
    }

    /** Adds a curve, on top of the earlier curves. */
    public SignalPlot add(Curve curve, int color) {
        traces.add(new Trace(curve, color));
        return this;
    }

    /** Fixes the values at the left and right edges. */
    public SignalPlot xRange(double left, double right) {
        xRange = Ranges.checked(left, right);
        return this;
    }

    /** Fixes the values at the bottom and top edges. */
    public SignalPlot yRange(double bottom, double top) {
        yRange = Ranges.checked(bottom, top);
        return this;
    }

    /** Shows only the newest stretch of x of this length, so that a growing signal scrolls. */
    public SignalPlot scroll(double length) {
        window = positive("length", length);
        xRange = null;
        return this;
    }

    /** Sets the lines' width in pixels. The default is 2. */
    public SignalPlot lineWidth(double pixels) {
        lineWidth = positive("line width", pixels);
        return this;
    }

    /** Sets the background. */
    public SignalPlot background(int color) {
        background = color;
        return this;
    }

    private static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("the " + what + " must be positive, not " + value);
        }
        return value;
    }

    @Override
    public Gpu gpu() {
        return gpu;
    }

    @Override
    public Axes axes() {
        List<double[][]> curves = points();
        double[] x = across(curves);
        double[] y = upwards(curves);
        return Axes.of(Scale.of(x[0], x[1], ""), Scale.of(y[0], y[1], ""));
    }

    private List<double[][]> points() {
        return traces.stream().map(trace -> trace.curve().points()).toList();
    }

    private double[] across(List<double[][]> curves) {
        double[] x = xRange != null ? xRange : extent(curves, 0, 0);
        if (xRange == null && window > 0) {
            double left = Math.max(x[0], x[1] - window);
            return new double[] {left, left + window};
        }
        return x;
    }

    private double[] upwards(List<double[][]> curves) {
        return yRange != null ? yRange : extent(curves, 1, MARGIN);
    }

    @Override
    public void renderTo(Picture picture) {
        List<double[][]> curves = points();
        double[] x = across(curves);
        double[] y = upwards(curves);
        float[] paper = ColorTable.components(background);
        picture.clear(paper[0], paper[1], paper[2], 1);
        for (int i = 0; i < curves.size(); i++) {
            painter.paint(picture, curves.get(i), x, y, traces.get(i).color(), lineWidth);
        }
    }

    private static double[] extent(List<double[][]> curves, int axis, double margin) {
        DoubleSummaryStatistics seen = curves.stream()
                .flatMapToDouble(points -> Arrays.stream(points[axis]))
                .filter(Double::isFinite)
                .summaryStatistics();
        double[] ends = Ranges.around(seen.getMin(), seen.getMax());
        double room = margin * (ends[1] - ends[0]);
        return new double[] {ends[0] - room, ends[1] + room};
    }

    @Override
    public void close() {
        scope.close();
    }
}
