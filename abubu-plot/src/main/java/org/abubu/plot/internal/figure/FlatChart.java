package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.abubu.Drawable;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.plot.internal.KeptPicture;
import org.abubu.view.Axes;
import org.abubu.view.Curve;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;
import org.jspecify.annotations.Nullable;

/** Two axes, round a plot's picture or bare paper, with curves and marks on top. */
public final class FlatChart extends Chart {
    /** A curve, or the zeros of a function. */
    public record Layer(
            @Nullable Supplier<double[][]> curve, @Nullable DoubleBinaryOperator function, CurveStyle style) {}

    /** A labelled point. */
    public record Mark(double x, double y, String label) {}

    public final List<Layer> layers = new ArrayList<>();
    public final List<Mark> marks = new ArrayList<>();

    /** The two components of a vector field. The list is empty if there are no arrows. */
    public List<DoubleBinaryOperator> flow = List.of();

    /** The two components of a vector field on a sheet, or none. */
    public List<Field> vectors = List.of();

    final List<Span> spans = new ArrayList<>();
    public Supplier<Axes> axes;

    /** The length of x that is shown, or 0 for all. */
    double window;

    public boolean equalScales;

    final @Nullable Plot plot;

    /** The plot of a cable, which is drawn as a curve. */
    final @Nullable Plot2D profile;

    private final Gpu scope;
    private final KeptPicture kept;

    public FlatChart(Gpu scope, @Nullable Plot given) {
        this.scope = scope;
        kept = new KeptPicture(scope);
        axes = given == null ? Axes::none : given::axes;
        if (given instanceof Plot2D cable && cable.field().grid().dimensions() == 1) {
            plot = null;
            profile = cable;
            CurveStyle.Kind kind = cable.field().grid().width() == 1 ? CurveStyle.Kind.DISCS : CurveStyle.Kind.SOLID;
            layers.add(new Layer(
                    Curve.profile(cable.field(), 0)::points, null, new CurveStyle(kind, CurveStyle.AUTOMATIC, 1, "")));
        } else {
            plot = given;
            profile = null;
        }
    }

    public void addLine(Curve curve, int color, double weight, String label) {
        add(curve, new CurveStyle(CurveStyle.Kind.SOLID, color, weight, label));
    }

    public void add(Curve curve, CurveStyle style) {
        layers.add(new Layer(() -> pointsOf(curve), null, style));
    }

    /** Returns a curve's points, with a graph sampled to suit the x axis. */
    double[][] pointsOf(Curve curve) {
        Scale range = x.range;
        return range == null
                ? curve.points(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, x.logarithmic)
                : curve.points(Math.min(range.from(), range.to()), Math.max(range.from(), range.to()), x.logarithmic);
    }

    /** A span with no colour of its own takes that of the last curve before it. */
    public void addSpan(Curve low, Curve high, boolean shaded, CurveStyle style) {
        int last = layers.isEmpty()
                ? CurveStyle.AUTOMATIC
                : layers.get(layers.size() - 1).style().color();
        int color = style.color() == CurveStyle.AUTOMATIC ? last : style.color();
        long turns = layers.stream()
                .filter(layer -> layer.style().color() == CurveStyle.AUTOMATIC)
                .count();
        CurveStyle pen = new CurveStyle(CurveStyle.Kind.SOLID, color, style.weight(), style.label());
        spans.add(new Span(low, high, shaded, pen, (int) Math.max(0, turns - 1)));
    }

    public void makeLogarithmic(Overrides axis) {
        if (plot != null) {
            throw new IllegalStateException("a field or particles cannot lie on a logarithmic axis; only curves can");
        }
        axis.logarithmic = true;
    }

    public void scroll(double length) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("the length to scroll must be positive, not " + length);
        }
        window = length;
        x.range = null;
    }

    @Override
    ChartContent content(RenderContext context) {
        return new FlatContent(context, this);
    }

    /** Draws the plot at about a size, into a picture that is kept for the next frame. */
    Picture render(Drawable given, int width, int height) {
        int most = scope.maxTextureSize();
        Picture picture = kept.sized(Math.min(width, most), Math.min(height, most));
        given.renderTo(picture);
        return picture;
    }

    /** Returns a value's place on a scale, from 0 to 1. */
    static double place(Scale scale, double value) {
        return (value - scale.origin().doubleValue() - scale.from()) / (scale.to() - scale.from());
    }

    static double valueAt(Scale scale, double place) {
        return scale.origin().doubleValue() + scale.from() + place * (scale.to() - scale.from());
    }
}
