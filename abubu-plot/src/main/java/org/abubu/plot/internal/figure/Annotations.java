package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.view.Scale;

/** Labelled points and direction arrows inside a data area. */
final class Annotations {
    private Annotations() {}

    /** Draws a point at a place from 0 to 1, with its label on the side that has room. */
    static void mark(RenderContext context, String label, double across, double up, Box area, boolean overPicture) {
        if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1)) {
            return;
        }
        double x = area.x(across);
        double y = area.y(up);
        new CurveDrawer(
                        context,
                        new CurveStyle(CurveStyle.Kind.DISCS, overPicture ? 0xffffff : context.ink(), 1, ""),
                        overPicture)
                .marker(x, y);
        TextBlock text = TextBlock.wrapped(context, label, Axis.NUMBER_SIZE, area.width() / 2);
        if (text.isEmpty()) {
            return;
        }
        int pad = context.px(0.2);
        int away = context.px(0.35);
        int width = text.width() + 2 * pad;
        int left = (int) (x + away + width <= area.right() ? x + away : x - away - width);
        int top = (int) (y - away - text.height() >= area.top() ? y - away - text.height() : y + away);
        context.canvas().rectangle(left, top, width, text.height(), 0xd8000000 | context.paper());
        text.draw(left + pad, top);
    }

    /** The middle of an arrow, and the flow there, in pixels. */
    private record Sample(double x, double y, double dx, double dy) {
        double length() {
            return Math.hypot(dx, dy);
        }
    }

    /** Draws arrows of one length that point along a vector field as it looks on these scales. */
    static void directions(RenderContext context, List<DoubleBinaryOperator> flow, Scale x, Scale y, Box area) {
        context.canvas().beginPath();
        samples(context, flow, x, y, area).forEach(at -> arrow(context.canvas(), at, 0.5 * context.em() / at.length()));
        context.canvas().stroke(Math.max(1, context.em() / 15.0), context.isDark() ? 0xff707070 : 0xffb8b8b8);
    }

    /** Draws arrows whose lengths are in proportion to a vector field. The longest nearly reaches the next. */
    static void vectors(
            RenderContext context, List<DoubleBinaryOperator> flow, Scale x, Scale y, Box area, boolean overPicture) {
        List<Sample> samples = samples(context, flow, x, y, area);
        double longest = samples.stream().mapToDouble(Sample::length).max().orElse(1);
        context.canvas().beginPath();
        samples.forEach(at -> arrow(context.canvas(), at, 0.9 * context.em() / longest));
        double width = Math.max(1, context.em() / 12.0);
        if (overPicture) {
            context.canvas().stroke(2 * width, 0xff202020);
        }
        context.canvas().stroke(width, overPicture ? 0xffffffff : context.ink());
    }

    private static List<Sample> samples(
            RenderContext context, List<DoubleBinaryOperator> flow, Scale x, Scale y, Box area) {
        int columns = Math.max(1, area.width() / context.px(2));
        int rows = Math.max(1, area.height() / context.px(2));
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < rows; j++) {
                double across = (i + 0.5) / columns;
                double up = (j + 0.5) / rows;
                double u = FlatChart.valueAt(x, across);
                double v = FlatChart.valueAt(y, up);
                samples.add(new Sample(
                        area.x(across),
                        area.y(up),
                        flow.get(0).applyAsDouble(u, v) / (x.to() - x.from()) * area.width(),
                        -flow.get(1).applyAsDouble(u, v) / (y.to() - y.from()) * area.height()));
            }
        }
        samples.removeIf(at -> !Double.isFinite(at.length() + context.em() / at.length()));
        return samples;
    }

    private static void arrow(Canvas canvas, Sample at, double scale) {
        double x = at.x();
        double y = at.y();
        double dx = scale * at.dx();
        double dy = scale * at.dy();
        canvas.moveTo(x - dx, y - dy);
        canvas.lineTo(x + dx, y + dy);
        canvas.moveTo(x + 0.4 * dx - 0.3 * dy, y + 0.4 * dy + 0.3 * dx);
        canvas.lineTo(x + dx, y + dy);
        canvas.lineTo(x + 0.4 * dx + 0.3 * dy, y + 0.4 * dy - 0.3 * dx);
    }
}
