package org.abubu.plot;

import java.util.Objects;
import org.abubu.plot.internal.figure.CurveStyle;

/**
 * How a figure draws a curve. A style is immutable. A curve with no colour of its own gets the next colour of a cycle.
 */
public final class Style {
    private static final double MOST_WEIGHT = 20;

    final CurveStyle curveStyle;

    private Style(CurveStyle curveStyle) {
        this.curveStyle = curveStyle;
    }

    private static Style of(CurveStyle.Kind kind) {
        return new Style(new CurveStyle(kind, CurveStyle.AUTOMATIC, 1, ""));
    }

    /** Joins the points by a solid line. */
    public static Style line() {
        return of(CurveStyle.Kind.SOLID);
    }

    /** Joins the points by a dashed line. */
    public static Style dashed() {
        return of(CurveStyle.Kind.DASHED);
    }

    /** Joins the points by a dotted line. */
    public static Style dotted() {
        return of(CurveStyle.Kind.DOTTED);
    }

    /** Marks each point by a disc. */
    public static Style markers() {
        return of(CurveStyle.Kind.DISCS);
    }

    /** Marks each point by a ring, as for an unstable fixed point. */
    public static Style openMarkers() {
        return of(CurveStyle.Kind.RINGS);
    }

    /** Returns this style in a 0xRRGGBB colour. */
    public Style withColor(int color) {
        return new Style(new CurveStyle(curveStyle.kind(), color & 0xffffff, curveStyle.weight(), curveStyle.label()));
    }

    /** Returns this style with lines or markers that are a multiple, up to 20, of the usual width. */
    public Style withWeight(double weight) {
        if (!(weight > 0 && weight <= MOST_WEIGHT)) {
            throw new IllegalArgumentException("a weight must be above 0 and at most 20, not " + weight);
        }
        return new Style(new CurveStyle(curveStyle.kind(), curveStyle.color(), weight, curveStyle.label()));
    }

    /** Returns this style with an entry in the legend. */
    public Style withLabel(String label) {
        return new Style(new CurveStyle(
                curveStyle.kind(), curveStyle.color(), curveStyle.weight(), Objects.requireNonNull(label)));
    }
}
