package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.view.Axes;
import org.abubu.view.Curve;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;
import org.jspecify.annotations.Nullable;

/** Two axes, round a plot's picture or bare paper, with curves and marks on top. */
public final class FlatChart extends Chart {
    /** A curve, or the zeros of a function. */
    public record Layer(@Nullable Curve curve, @Nullable DoubleBinaryOperator function, Pen pen) {}

    /** A labelled point. */
    public record Mark(double x, double y, String label) {}

    public final List<Layer> layers = new ArrayList<>();
    public final List<Mark> marks = new ArrayList<>();

    /** The two components of a vector field, or nothing. */
    public List<DoubleBinaryOperator> flow = List.of();

    public Supplier<Axes> axes;

    /** The length of x that is shown, or 0 for all. */
    public double window;

    public boolean equalScales;

    final @Nullable Plot plot;

    /** The plot of a cable, which is drawn as a curve. */
    final @Nullable Plot2D profile;

    private final Gpu scope;
    private @Nullable Picture picture;

    public FlatChart(Gpu scope, @Nullable Plot content) {
        this.scope = scope;
        axes = content == null ? Axes::none : content::axes;
        if (content instanceof Plot2D cable && cable.field().grid().dimensions() == 1) {
            plot = null;
            profile = cable;
            Pen.Kind kind = cable.field().grid().width() == 1 ? Pen.Kind.DISCS : Pen.Kind.SOLID;
            layers.add(new Layer(Curve.profile(cable.field(), 0), null, new Pen(kind, Pen.AUTOMATIC, 1, "")));
        } else {
            plot = content;
            profile = null;
        }
    }

    @Override
    Body body(Page page) {
        return new FlatBody(page, this);
    }

    /** Draws the plot at about a size, into a picture that is kept for the next frame. */
    Picture render(Plot content, int width, int height) {
        int most = scope.maxTextureSize();
        int across = Math.min(width, most);
        int down = Math.min(height, most);
        if (picture == null || picture.width() != across || picture.height() != down) {
            if (picture != null) {
                picture.close();
            }
            picture = null;
            picture = Picture.create(scope, across, down);
        }
        content.renderTo(picture);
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
