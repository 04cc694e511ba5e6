package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.plot.internal.Box;

/** Rows of samples and their labels. The legend stands above the data area, so it hides no data and never moves. */
final class Legend {
    private static final int MOST_ROWS = 6;

    private record Entry(CurveStyle style, TextBlock text, int left, int width) {}

    private final RenderContext context;
    private final boolean outlined;
    private final List<List<Entry>> rows = new ArrayList<>();

    Legend(RenderContext context, List<CurveStyle> pens, boolean outlined, int room) {
        this.context = context;
        this.outlined = outlined;
        List<CurveStyle> named =
                pens.stream().filter(style -> !style.label().isBlank()).toList();
        int next = room;
        for (int i = 0; i < named.size(); i++) {
            CurveStyle style = named.get(i);
            int sample = sample(style) + context.px(0.4);
            TextBlock text = TextBlock.wrapped(context, style.label(), Axis.NUMBER_SIZE, room - sample);
            int width = sample + text.width();
            if (next + width > room || rows.isEmpty()) {
                rows.add(new ArrayList<>());
                next = 0;
            }
            if (rows.size() > MOST_ROWS) {
                TextBlock more =
                        TextBlock.wrapped(context, "and " + (named.size() - i) + " more", Axis.NUMBER_SIZE, room);
                rows.get(MOST_ROWS)
                        .add(new Entry(new CurveStyle(CurveStyle.Kind.SOLID, 0, 0, ""), more, 0, more.width()));
                break;
            }
            rows.get(rows.size() - 1).add(new Entry(style, text, next, width));
            next += width + context.px(1.2);
        }
    }

    private int sample(CurveStyle style) {
        return context.px(style.marksPoints() || style.kind() == CurveStyle.Kind.PATCH ? 0.8 : 1.9);
    }

    int height() {
        return rows.stream().mapToInt(Legend::height).sum();
    }

    private static int height(List<Entry> row) {
        return row.stream().mapToInt(entry -> entry.text().height()).max().orElse(0);
    }

    void draw(int top, double middle, Box bounds) {
        int y = top;
        for (List<Entry> row : rows) {
            Entry last = row.get(row.size() - 1);
            int left = Axis.centre(last.left() + last.width(), middle, bounds.left(), bounds.right());
            for (Entry entry : row) {
                entry.text().drawAt(left + entry.left() + entry.width(), y + height(row) / 2.0, 1, 0.5);
                if (!entry.style().label().isEmpty()) {
                    drawSample(entry.style(), new Box(left + entry.left(), y, sample(entry.style()), height(row)));
                }
            }
            y += height(row);
        }
    }

    private void drawSample(CurveStyle style, Box box) {
        if (style.kind() == CurveStyle.Kind.PATCH) {
            Box patch = box.centred(box.width() - 2 * context.rule(), box.width() - 2 * context.rule());
            context.canvas().rectangle(patch.left(), patch.top(), patch.width(), patch.height(), style.argb());
            context.canvas().border(patch, context.rule(), context.ink());
        } else if (style.marksPoints()) {
            CurveStyle small = new CurveStyle(style.kind(), style.color(), Math.min(1.3, style.weight()), "");
            new CurveDrawer(context, small, outlined).marker(box.x(0.5), box.y(0.5));
        } else {
            double y = Math.floor(box.y(0.5)) + 0.5;
            new CurveDrawer(context, style, outlined)
                    .draw(new double[] {box.x(0.07), box.x(0.93)}, new double[] {y, y}, box);
        }
    }
}
