package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.plot.internal.Box;

/** Rows of samples and their labels. They stand above the data area, where they hide nothing and never jump about. */
final class Legend {
    private static final int MOST_ROWS = 6;

    private record Entry(Pen pen, Text text, int left, int width) {}

    private final Page page;
    private final boolean outlined;
    private final List<List<Entry>> rows = new ArrayList<>();

    Legend(Page page, List<Pen> pens, boolean outlined, int room) {
        this.page = page;
        this.outlined = outlined;
        List<Pen> named = pens.stream().filter(pen -> !pen.label().isBlank()).toList();
        int next = room;
        for (int i = 0; i < named.size(); i++) {
            Pen pen = named.get(i);
            int sample = sample(pen) + page.px(0.4);
            Text text = Text.wrapped(page, pen.label(), Axis.NUMBER_SIZE, room - sample);
            int width = sample + text.width();
            if (next + width > room || rows.isEmpty()) {
                rows.add(new ArrayList<>());
                next = 0;
            }
            if (rows.size() > MOST_ROWS) {
                Text more = Text.wrapped(page, "and " + (named.size() - i) + " more", Axis.NUMBER_SIZE, room);
                rows.get(MOST_ROWS).add(new Entry(new Pen(Pen.Kind.SOLID, 0, 0, ""), more, 0, more.width()));
                break;
            }
            rows.get(rows.size() - 1).add(new Entry(pen, text, next, width));
            next += width + page.px(1.2);
        }
    }

    private int sample(Pen pen) {
        return page.px(pen.marksPoints() || pen.kind() == Pen.Kind.PATCH ? 0.8 : 1.9);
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
                if (!entry.pen().label().isEmpty()) {
                    drawSample(entry.pen(), new Box(left + entry.left(), y, sample(entry.pen()), height(row)));
                }
            }
            y += height(row);
        }
    }

    private void drawSample(Pen pen, Box box) {
        if (pen.kind() == Pen.Kind.PATCH) {
            Box patch = box.centred(box.width() - 2 * page.rule(), box.width() - 2 * page.rule());
            page.canvas().rectangle(patch.left(), patch.top(), patch.width(), patch.height(), pen.argb());
            page.canvas().border(patch, page.rule(), page.ink());
        } else if (pen.marksPoints()) {
            Pen small = new Pen(pen.kind(), pen.color(), Math.min(1.3, pen.weight()), "");
            new Stroke(page, small, outlined).marker(box.x(0.5), box.y(0.5));
        } else {
            double y = Math.floor(box.y(0.5)) + 0.5;
            new Stroke(page, pen, outlined).draw(new double[] {box.x(0.07), box.x(0.93)}, new double[] {y, y}, box);
        }
    }
}
