package org.abubu.plot;

import java.util.Objects;
import org.abubu.plot.internal.figure.Pen;

/** How a figure draws a curve. A style is immutable. Without a colour of its own, each curve gets the next in turn. */
public final class Style {
    private static final double MOST_WEIGHT = 20;

    final Pen pen;

    private Style(Pen pen) {
        this.pen = pen;
    }

    private static Style of(Pen.Kind kind) {
        return new Style(new Pen(kind, Pen.AUTOMATIC, 1, ""));
    }

    /** Joins the points by a solid line. */
    public static Style line() {
        return of(Pen.Kind.SOLID);
    }

    /** Joins the points by a dashed line. */
    public static Style dashed() {
        return of(Pen.Kind.DASHED);
    }

    /** Joins the points by a dotted line. */
    public static Style dotted() {
        return of(Pen.Kind.DOTTED);
    }

    /** Marks each point by a disc. */
    public static Style markers() {
        return of(Pen.Kind.DISCS);
    }

    /** Marks each point by a ring, as for an unstable fixed point. */
    public static Style openMarkers() {
        return of(Pen.Kind.RINGS);
    }

    /** Returns this style in a 0xRRGGBB colour. */
    public Style withColor(int color) {
        return new Style(new Pen(pen.kind(), color & 0xffffff, pen.weight(), pen.label()));
    }

    /** Returns this style with lines or markers that are a multiple, up to 20, of the usual width. */
    public Style withWeight(double weight) {
        if (!(weight > 0 && weight <= MOST_WEIGHT)) {
            throw new IllegalArgumentException("a weight must be above 0 and at most 20, not " + weight);
        }
        return new Style(new Pen(pen.kind(), pen.color(), weight, pen.label()));
    }

    /** Returns this style with an entry in the legend. */
    public Style withLabel(String label) {
        return new Style(new Pen(pen.kind(), pen.color(), pen.weight(), Objects.requireNonNull(label)));
    }
}
