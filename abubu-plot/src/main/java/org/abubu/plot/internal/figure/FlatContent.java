package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.abubu.Drawable;
import org.abubu.plot.internal.Box;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.ParticlePlot;
import org.abubu.view.Plot;
import org.abubu.view.Scale;
import org.abubu.view.SignalPlot;

/** A {@link FlatChart} at one moment. */
final class FlatContent implements ChartContent {
    /** The longest side at which a plot is drawn when only a part of it shows. Beyond it, pixels are repeated. */
    private static final int LARGEST_CROP = 4096;

    private static final double DEEPEST_CROP = 1 << 22;

    private final RenderContext context;
    private final FlatChart chart;
    private final Axes own;
    private final boolean framed;
    private final List<double[][]> curves = new ArrayList<>();
    private final List<CurveStyle> pens = new ArrayList<>();
    private final List<double[][][]> spans = new ArrayList<>();
    private final List<SheetValues> vectors;

    /** Further points that the axes must reach. */
    private final List<double[][]> reached = new ArrayList<>();

    private final Scale x;
    private final Scale y;

    FlatContent(RenderContext context, FlatChart chart) {
        this.context = context;
        this.chart = chart;
        own = chart.axes.get();
        int turn = 0;
        for (FlatChart.Layer layer : chart.layers) {
            curves.add(
                    layer.curve() == null
                            ? new double[2][0]
                            : onScales(layer.curve().get()));
            pens.add(layer.style().resolved(turn, context, hasPicture()));
            turn += layer.style().color() == CurveStyle.AUTOMATIC ? 1 : 0;
        }
        for (Span span : chart.spans) {
            spans.add(Arrays.stream(span.points(chart)).map(this::onScales).toArray(double[][][]::new));
            reached.addAll(List.of(spans.get(spans.size() - 1)));
        }
        vectors = chart.vectors.stream().map(SheetValues::new).toList();
        vectors.forEach(sheet -> reached.add(onScales(sheet.corners())));
        chart.marks.forEach(mark -> reached.add(onScales(new double[][] {{mark.x()}, {mark.y()}})));
        framed = chart.plot == null || own.x().isPresent() || (chart.x.range != null && chart.y.range != null);
        x = chart.x.apply(
                chart.x.logarithmic
                        ? across().withLabel(own.x().map(Scale::label).orElse(""))
                        : own.x().orElseGet(() -> chart.plot == null ? across() : Scale.of(0, 1, "")));
        y = chart.y.apply(
                chart.profile != null
                                || chart.y.logarithmic
                                || (chart.plot == null && own.y().isEmpty())
                        ? upwards()
                        : own.y().orElseGet(() -> Scale.of(0, 1, "")));
    }

    private double[][] onScales(double[][] points) {
        if (!chart.x.logarithmic && !chart.y.logarithmic) {
            return points;
        }
        return new double[][] {
            Arrays.stream(points[0]).map(chart.x::along).toArray(),
            Arrays.stream(points[1]).map(chart.y::along).toArray()
        };
    }

    private DoubleBinaryOperator onScales(DoubleBinaryOperator function) {
        return (across, up) -> function.applyAsDouble(chart.x.value(across), chart.y.value(up));
    }

    /** A trace fills the width. Orbits and markers get a margin at both ends, as on the y axis. */
    private Scale across() {
        ValueRange extent = new ValueRange();
        boolean signals = chart.marks.isEmpty() && chart.spans.stream().allMatch(Span::shaded);
        for (int i = 0; i < curves.size(); i++) {
            double last = Double.NEGATIVE_INFINITY;
            for (double value : curves.get(i)[0]) {
                extent.add(value);
                signals &= !(value < last) && !pens.get(i).marksPoints();
                last = Double.isNaN(value) ? last : value;
            }
        }
        reached.forEach(points -> Arrays.stream(points[0]).forEach(extent::add));
        if (chart.window > 0) {
            double left = extent.least <= extent.greatest ? Math.max(extent.least, extent.greatest - chart.window) : 0;
            return Scale.around(left, left + chart.window, "");
        }
        return signals ? extent.tight("") : extent.roomy("");
    }

    /** Fits the y axis to the points in view. A cable's fixed range is widened if its values leave it. */
    private Scale upwards() {
        ValueRange extent = new ValueRange();
        for (double[][] points : curves) {
            for (int i = 0; i < points[0].length; i++) {
                // A point just out of view counts, since its line comes into view.
                double before = FlatChart.place(x, points[0][Math.max(0, i - 1)]);
                double here = FlatChart.place(x, points[0][i]);
                double after = FlatChart.place(x, points[0][Math.min(points[0].length - 1, i + 1)]);
                if (!(before < 0 && here < 0 && after < 0) && !(before > 1 && here > 1 && after > 1)) {
                    extent.add(points[1][i]);
                }
            }
        }
        reached.forEach(points -> Arrays.stream(points[1]).forEach(extent::add));
        if (chart.profile == null || own.colorBars().isEmpty()) {
            return extent.roomy("");
        }
        Scale values = own.colorBars().get(0).getValue();
        if (!chart.profile.hasAutoRange() && !chart.y.logarithmic) {
            extent.add(values.from());
            extent.add(values.to());
        }
        return extent.roomy(Objects.requireNonNullElse(chart.value.label, values.label()));
    }

    @Override
    public double aspect() {
        double shape = Math.abs((x.to() - x.from()) / (y.to() - y.from()));
        if (chart.equalScales) {
            return shape;
        }
        if (chart.profile != null || own.aspect().isEmpty()) {
            return Double.NaN;
        }
        return own.aspect().getAsDouble()
                * own.x().map(whole -> share(x, whole)).orElse(1.0)
                / own.y().map(whole -> share(y, whole)).orElse(1.0);
    }

    private static double share(Scale part, Scale whole) {
        return Math.abs((part.to() - part.from()) / (whole.to() - whole.from()));
    }

    @Override
    public boolean hasPicture() {
        return chart.plot != null && !(chart.plot instanceof SignalPlot);
    }

    @Override
    public List<Map.Entry<Colormap, Scale>> colorBars() {
        List<Map.Entry<Colormap, Scale>> bars = new ArrayList<>(chart.profile == null ? own.colorBars() : List.of());
        if (!bars.isEmpty() && chart.value.label != null) {
            bars.set(0, Map.entry(bars.get(0).getKey(), bars.get(0).getValue().withLabel(chart.value.label)));
        }
        return bars;
    }

    @Override
    public List<CurveStyle> legend() {
        List<CurveStyle> all = new ArrayList<>();
        own.keys().forEach(key -> all.add(new CurveStyle(CurveStyle.Kind.PATCH, key.getKey(), 1, key.getValue())));
        all.addAll(pens);
        chart.spans.forEach(span -> all.add(span.inLegend(pen(span), context.paper())));
        return all;
    }

    private CurveStyle pen(Span span) {
        return span.style().resolved(span.turn(), context, hasPicture());
    }

    private Axis bottom(Box area, Box bounds) {
        return new Axis(context, x, chart.x.logarithmic, Axis.Side.BOTTOM, area.width(), bounds.width());
    }

    private Axis left(Box area, Box bounds) {
        return new Axis(context, y, chart.y.logarithmic, Axis.Side.LEFT, area.height(), bounds.height());
    }

    @Override
    public Margins needs(Box area, Box bounds) {
        if (!framed) {
            return Margins.NONE;
        }
        Axis bottom = bottom(area, bounds);
        Axis left = left(area, bounds);
        return new Margins(
                Math.max(left.depth(), bottom.overhang(0)), left.overhang(1), bottom.overhang(1), bottom.depth());
    }

    @Override
    public void drawAxes(Box area, Box bounds) {
        if (framed) {
            bottom(area, bounds).draw(area, bounds);
            left(area, bounds).draw(area, bounds);
        }
    }

    @Override
    public Box draw(Box area) {
        Box whole = chart.plot == null ? area : drawPlot(chart.plot, area);
        if (!chart.flow.isEmpty()) {
            Annotations.directions(context, flow(chart.flow.get(0), chart.flow.get(1)), x, y, area);
        }
        if (!vectors.isEmpty()) {
            Annotations.vectors(context, flow(vectors.get(0)::at, vectors.get(1)::at), x, y, area, hasPicture());
        }
        for (int i = 0; i < spans.size(); i++) {
            Span span = chart.spans.get(i);
            span.draw(context, pen(span), pixels(spans.get(i)[0], area), pixels(spans.get(i)[1], area), area);
        }
        drawLayers(area, false);
        if (framed && !context.plain()) {
            context.canvas().border(area, context.rule(), context.ink());
        }
        drawLayers(area, true);
        for (FlatChart.Mark mark : chart.marks) {
            Annotations.mark(
                    context,
                    context.plain() ? "" : mark.label(),
                    FlatChart.place(x, chart.x.along(mark.x())),
                    FlatChart.place(y, chart.y.along(mark.y())),
                    area,
                    hasPicture());
        }
        return whole;
    }

    /** Returns the rates at which a flow moves along the scales. */
    private List<DoubleBinaryOperator> flow(DoubleBinaryOperator f, DoubleBinaryOperator g) {
        return List.of(
                onScales((u, v) -> f.applyAsDouble(u, v) / (chart.x.logarithmic ? u * Math.log(10) : 1)),
                onScales((u, v) -> g.applyAsDouble(u, v) / (chart.y.logarithmic ? v * Math.log(10) : 1)));
    }

    private double[][] pixels(double[][] points, Box area) {
        return new double[][] {
            Arrays.stream(points[0])
                    .map(value -> area.x(FlatChart.place(x, value)))
                    .toArray(),
            Arrays.stream(points[1])
                    .map(value -> area.y(FlatChart.place(y, value)))
                    .toArray()
        };
    }

    /** Returns the box of the whole plot, of which the axes may show a part. */
    private Box drawPlot(Plot plot, Box area) {
        int[] across = edges(own.x().orElse(x), x, area.width());
        int[] up = edges(own.y().orElse(y), y, area.height());
        Box whole = new Box(area.left() + across[0], area.bottom() - up[1], across[1] - across[0], up[1] - up[0]);
        if (plot instanceof ParticlePlot particles) { // Cropping its picture would magnify the discs.
            Axes drawn = particles.axes();
            Scale horizontal = shownPart(drawn.x().orElseThrow(), own.x().orElse(x), x);
            Scale vertical = shownPart(drawn.y().orElseThrow(), own.y().orElse(y), y);
            Drawable view = picture -> particles.renderTo(picture, horizontal, vertical);
            context.canvas().copy(chart.render(view, area.width(), area.height()), area, area);
            return whole;
        }
        int width = Math.min(Math.abs(whole.width()), Math.max(LARGEST_CROP, area.width()));
        int height = Math.min(Math.abs(whole.height()), Math.max(LARGEST_CROP, area.height()));
        if (width > 0 && height > 0) {
            context.canvas().copy(chart.render(plot, width, height), whole, area);
        }
        return whole;
    }

    /** Returns the part of a plot's scale that is in view, where the figure may label the whole with other values. */
    private static Scale shownPart(Scale drawn, Scale whole, Scale shown) {
        return Scale.of(
                FlatChart.valueAt(drawn, FlatChart.place(whole, FlatChart.valueAt(shown, 0))),
                FlatChart.valueAt(drawn, FlatChart.place(whole, FlatChart.valueAt(shown, 1))),
                "");
    }

    private static int[] edges(Scale whole, Scale shown, int pixels) {
        double shift = whole.origin().subtract(shown.origin()).doubleValue();
        double[] ends = {whole.from(), whole.to()};
        Arrays.setAll(ends, i -> (ends[i] + shift - shown.from()) / (shown.to() - shown.from()) * pixels);
        if (Math.max(ends[0], ends[1]) < 0 || Math.min(ends[0], ends[1]) > pixels) {
            return new int[] {0, 0};
        }
        if (!(Math.abs(ends[1] - ends[0]) < DEEPEST_CROP)) {
            throw new IllegalArgumentException("the range " + shown.from() + " to " + shown.to()
                    + " is too small a part of a plot that spans " + whole.from() + " to " + whole.to());
        }
        return new int[] {(int) Math.round(ends[0]), (int) Math.round(ends[1])};
    }

    /** Markers go on top of the frame, so that one on an axis shows whole. */
    private void drawLayers(Box area, boolean markers) {
        for (int i = 0; i < pens.size(); i++) {
            if (pens.get(i).marksPoints() == markers) {
                FlatChart.Layer layer = chart.layers.get(i);
                double[][] points = pixels(
                        layer.function() == null ? curves.get(i) : Contour.zeros(onScales(layer.function()), x, y),
                        area);
                new CurveDrawer(context, pens.get(i), hasPicture()).draw(points[0], points[1], area);
            }
        }
    }
}
