package org.abubu.plot.internal.figure;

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

    /** Draws arrows of one length that point along a vector field as it looks on these scales. */
    static void arrows(RenderContext context, List<DoubleBinaryOperator> flow, Scale x, Scale y, Box area) {
        int columns = Math.max(1, area.width() / context.px(2));
        int rows = Math.max(1, area.height() / context.px(2));
        Canvas canvas = context.canvas();
        canvas.beginPath();
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < rows; j++) {
                double across = (i + 0.5) / columns;
                double up = (j + 0.5) / rows;
                double u = FlatChart.valueAt(x, across);
                double v = FlatChart.valueAt(y, up);
                double dx = flow.get(0).applyAsDouble(u, v) / (x.to() - x.from()) * area.width();
                double dy = -flow.get(1).applyAsDouble(u, v) / (y.to() - y.from()) * area.height();
                double scale = 0.5 * context.em() / Math.hypot(dx, dy);
                if (scale > 0 && Double.isFinite(scale)) {
                    arrow(canvas, area.x(across), area.y(up), dx * scale, dy * scale);
                }
            }
        }
        canvas.stroke(Math.max(1, context.em() / 15.0), context.isDark() ? 0xff707070 : 0xffb8b8b8);
    }

    private static void arrow(Canvas canvas, double x, double y, double dx, double dy) {
        canvas.moveTo(x - dx, y - dy);
        canvas.lineTo(x + dx, y + dy);
        canvas.moveTo(x + 0.4 * dx - 0.3 * dy, y + 0.4 * dy + 0.3 * dx);
        canvas.lineTo(x + dx, y + dy);
        canvas.lineTo(x + 0.4 * dx + 0.3 * dy, y + 0.4 * dy - 0.3 * dx);
    }
}
