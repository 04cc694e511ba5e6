package org.abubu.plot.internal.figure;

import java.util.BitSet;
import org.abubu.internal.spi.support.Segments;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;

/** Draws a curve that is given in pixels. The cost depends on the pixels touched more than on the number of points. */
final class CurveDrawer {
    /** A point is left out if it lies within this many pixels of the line through its neighbours. */
    private static final double TOLERANCE = 0.1;

    /** Keeps differences of far-away points finite. */
    private static final double FAR = 1e150;

    private final RenderContext context;
    private final Canvas canvas;
    private final CurveStyle style;
    private final boolean outlined;
    private final double width;
    private final double dash;
    private final double period;

    private double phase;
    private double penX = Double.NaN;
    private double penY = Double.NaN;

    /** An outline keeps a line visible on any colour. */
    CurveDrawer(RenderContext context, CurveStyle style, boolean outlined) {
        this.context = context;
        this.style = style;
        this.outlined = outlined;
        canvas = context.canvas();
        width = Math.max(1.2, 0.135 * context.em())
                * style.weight()
                * (style.kind() == CurveStyle.Kind.DOTTED ? 1.25 : 1);
        double unit = Math.max(1.5, width);
        dash = style.kind() == CurveStyle.Kind.DOTTED ? 0.1 : 3 * unit;
        period = style.kind() == CurveStyle.Kind.SOLID
                ? 0
                : dash + (style.kind() == CurveStyle.Kind.DOTTED ? 2.1 : 2.6) * unit;
    }

    double radius() {
        return 0.28 * context.em() * style.weight();
    }

    /** Draws the points that fall in a box. A non-finite point leaves a gap. */
    void draw(double[] x, double[] y, Box box) {
        if (style.marksPoints()) {
            markers(x, y, box);
            return;
        }
        canvas.clipped(box, () -> {
            canvas.beginPath();
            for (int start = 0, end; start < x.length; start = end + 1) {
                end = start;
                while (end < x.length && Double.isFinite(x[end]) && Double.isFinite(y[end])) {
                    end++;
                }
                trace(x, y, start, end, box);
            }
            if (outlined) {
                canvas.stroke(width + 2 * outline(), 0xff202020);
            }
            canvas.stroke(width, style.argb());
        });
    }

    private double outline() {
        return Math.max(0.7, 0.045 * context.em());
    }

    private void markers(double[] x, double[] y, Box box) {
        BitSet taken = new BitSet();
        for (int i = 0; i < x.length; i++) {
            double across = Math.rint(x[i] - box.left());
            double down = Math.rint(y[i] - box.top());
            if (across >= 0 && across <= box.width() && down >= 0 && down <= box.height()) {
                int pixel = (int) (down * (box.width() + 1) + across);
                if (!taken.get(pixel)) {
                    taken.set(pixel);
                    marker(x[i], y[i]);
                }
            }
        }
    }

    void marker(double x, double y) {
        if (outlined) {
            canvas.disc(x, y, radius() + 1.5 * outline(), 0xff202020);
        }
        canvas.disc(x, y, radius(), style.argb());
        if (style.kind() == CurveStyle.Kind.RINGS) {
            canvas.disc(x, y, 0.62 * radius(), outlined ? 0xff202020 : Canvas.OPAQUE | context.paper());
        }
    }

    /** Adds one unbroken run to the path. */
    private void trace(double[] x, double[] y, int start, int end, Box box) {
        phase = 0;
        if (end - start == 1) {
            segment(x[start] - 0.1, y[start], x[start] + 0.1, y[start], box);
        }
        for (int from = start; from < end - 1; ) {
            int column = columnEnd(x, from, end);
            if (column - from > 4) {
                // Many points in one thin column: only the first, the extremes and the last show.
                int low = from;
                int high = from;
                for (int i = from; i <= column; i++) {
                    low = y[i] < y[low] ? i : low;
                    high = y[i] > y[high] ? i : high;
                }
                for (int to : new int[] {Math.min(low, high), Math.max(low, high), column}) {
                    segment(x[from], y[from], x[to], y[to], box);
                    from = to;
                }
            } else {
                int to = straightEnd(x, y, from, end);
                segment(x[from], y[from], x[to], y[to], box);
                from = to;
            }
        }
    }

    private static int columnEnd(double[] x, int from, int end) {
        int last = from;
        while (last + 1 < end && Math.abs(x[last + 1] - x[from]) < 0.4) {
            last++;
        }
        return last;
    }

    /** Returns the farthest point, of the next few, that a straight line reaches without missing those between. */
    private static int straightEnd(double[] x, double[] y, int from, int end) {
        int to = from + 1;
        for (; to + 1 < end && to - from < 32; to++) {
            double dx = x[to + 1] - x[from];
            double dy = y[to + 1] - y[from];
            double squared = dx * dx + dy * dy;
            for (int i = from + 1; i <= to; i++) {
                double along = Math.max(0, Math.min(1, ((x[i] - x[from]) * dx + (y[i] - y[from]) * dy) / squared));
                double offX = x[i] - x[from] - along * dx;
                double offY = y[i] - y[from] - along * dy;
                if (!(offX * offX + offY * offY < TOLERANCE * TOLERANCE)) {
                    return to;
                }
            }
        }
        return to;
    }

    /** Clips in float64, since NanoVG's floats would bend a line to a far-away point. */
    private void segment(double x0, double y0, double x1, double y1, Box box) {
        double[] ends = {x0, y0, x1, y1};
        for (int i = 0; i < 4; i++) {
            ends[i] = Math.max(-FAR, Math.min(FAR, ends[i]));
        }
        double room = width + 2;
        if (!Segments.clip(ends, 0, box.left() - room, box.right() + room)
                || !Segments.clip(ends, 1, box.top() - room, box.bottom() + room)) {
            return;
        }
        double dx = ends[2] - ends[0];
        double dy = ends[3] - ends[1];
        if (period == 0) {
            piece(ends[0], ends[1], ends[2], ends[3]);
            return;
        }
        double length = Math.hypot(dx, dy);
        for (double start = -phase; start < length; start += period) {
            double a = Math.max(0, start) / length;
            double b = Math.min(length, start + dash) / length;
            if (b > a) {
                piece(ends[0] + a * dx, ends[1] + a * dy, ends[0] + b * dx, ends[1] + b * dy);
            }
        }
        phase = (phase + length) % period;
    }

    private void piece(double x0, double y0, double x1, double y1) {
        boolean joined = Math.abs(x0 - penX) + Math.abs(y0 - penY) < 1e-6;
        if (!joined) {
            canvas.moveTo(x0, y0);
        }
        // NanoVG merges points that are very close, and draws nothing for a path of one point.
        boolean dot = !joined && Math.abs(x1 - x0) + Math.abs(y1 - y0) < 0.05;
        canvas.lineTo(dot ? x1 + 0.1 : x1, y1);
        penX = x1;
        penY = y1;
    }
}
