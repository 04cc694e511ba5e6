package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Font;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;

/** One rendering of a chart: lays out its letter, title, legend and colour bars round its body, and draws them. */
final class Panel {
    /** Layout settles in two or three rounds, since ticks depend on the room and the room on the ticks. */
    static final int MOST_ROUNDS = 8;

    /** In ems. A very oblong grid is stretched to this, so that it and two ticks can be seen. */
    private static final double LEAST_SIDE = 2;

    /** In ems. Colour bars and captions get this length even beside a flat data area. */
    private static final double LEAST_BAND = 8;

    /** In ems, on top of the usual gap, so that a caption is plainly nearer to its own bar than to the next. */
    private static final double BETWEEN_BARS = 0.7;

    private static final double TITLE_SIZE = 1.1;

    private final Page page;
    private final Chart chart;
    private final Body body;
    private final Text letter;
    private final String title;

    Panel(Page page, Chart chart, Body body, String letter) {
        this.page = page;
        this.chart = chart;
        this.body = body;
        this.letter = Text.line(page, letter, Font.BOLD, 1.25);
        title = chart.title.get();
    }

    boolean hasShape() {
        return !Double.isNaN(body.aspect());
    }

    /** Returns margins to start from: those of the last frame, so that a live figure's data area does not jitter. */
    Margins start() {
        return chart.keptMargins(page);
    }

    /** Returns the margins that this panel needs in a box. */
    Margins settle(Box box) {
        Margins margins = start();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Margins grown = margins.max(needs(box, round == 0 ? margins.max(guess()) : margins));
            if (round > 0 && grown.across() == margins.across() && grown.down() == margins.down()) {
                break;
            }
            margins = grown;
        }
        return margins;
    }

    Margins guess() {
        return new Margins(page.px(2), page.px(1), page.px(1), page.px(2));
    }

    Margins needs(Box box, Margins margins) {
        return new Layout(box, margins).needs();
    }

    /** Returns the part of the room inside the margins that is worth keeping. */
    Box wanted(Box room) {
        return band(body.wanted(usable(room), page.px(LEAST_SIDE)), room);
    }

    private static Box usable(Box room) {
        return new Box(room.left(), room.top(), Math.max(1, room.width()), Math.max(1, room.height()));
    }

    private Box band(Box area, Box room) {
        int least = Math.min(room.height(), page.px(LEAST_BAND));
        return area.centred(area.width(), Math.max(area.height(), least));
    }

    Box wantedBare(Box room) {
        return usable(body.wanted(room, 1));
    }

    /** Returns the pixels that stay empty at the left and the top of the room inside the margins. */
    Margins slack(Box room) {
        Box used = band(body.area(usable(room), page.px(LEAST_SIDE)), room);
        return new Margins(Math.max(0, used.left() - room.left()), used.top() - room.top(), 0, 0);
    }

    Box draw(Box box, Margins margins) {
        return draw(box, margins, slack(margins.inside(box)));
    }

    /** Draws the panel with its letter {@code slack} from the corner, or its data alone if there is no room for text. */
    Box draw(Box box, Margins margins, Margins slack) {
        Box room = margins.inside(box);
        if (Math.min(room.width(), room.height()) < page.px(LEAST_SIDE)) {
            return drawBare(box);
        }
        return chart.drawn(page, margins, new Layout(box, margins).draw(slack));
    }

    Box drawBare(Box box) {
        return chart.drawn(page, Margins.NONE, body.draw(usable(body.area(usable(box), 1))));
    }

    /** Where everything goes, given the margins. */
    private final class Layout {
        private final Box box;
        private final Margins margins;
        private final Box area;
        private final Box band;
        private final Box bounds;
        private final Margins axes;
        private final Text heading;
        private final Legend legend;
        private final List<Axis> bars = new ArrayList<>();

        Layout(Box box, Margins margins) {
            this.box = box;
            this.margins = margins;
            Box room = usable(margins.inside(box));
            area = body.area(room, page.px(LEAST_SIDE));
            band = band(area, room);
            bounds = new Box(box.left(), band.top(), box.width(), band.height());
            axes = body.needs(area, bounds);
            heading = Text.wrapped(page, title, TITLE_SIZE, box.right() - titleLimit());
            legend = new Legend(page, body.legend(), body.hasPicture(), Math.max(area.width(), box.width() * 3 / 4));
            for (Map.Entry<Colormap, Scale> bar : body.colorBars()) {
                bars.add(new Axis(page, bar.getValue(), Axis.Side.RIGHT, band.height(), band.height()));
            }
        }

        private int titleLimit() {
            int edge = Math.max(box.left(), area.left() - margins.left());
            return letter.isEmpty() ? box.left() : edge + letter.width() + page.px(0.6);
        }

        private int headingHeight() {
            return Math.max(heading.height(), letter.height());
        }

        /** Returns the gap above the band, which the topmost numbers reach into. */
        private int clearance() {
            int most = bars.stream().mapToInt(bar -> bar.overhang(1)).reduce(axes.top(), Math::max);
            return headingHeight() + legend.height() > 0 ? Math.max(most, page.px(0.6)) : most;
        }

        private int barGap() {
            boolean beside = band.height() > area.height() || body.keepsBarsAway();
            return Math.max(page.px(1), beside ? axes.right() + page.px(0.6) : 0);
        }

        private int barWidth() {
            return page.px(0.9);
        }

        Margins needs() {
            int right = 0;
            int bottom = axes.bottom() - (band.bottom() - area.bottom());
            for (Axis bar : bars) {
                right += (right > 0 ? page.px(BETWEEN_BARS) : 0) + barGap() + barWidth() + bar.depth();
                bottom = Math.max(bottom, bar.overhang(0));
            }
            return new Margins(
                    axes.left(),
                    headingHeight() + legend.height() + clearance(),
                    Math.max(right, axes.right()),
                    Math.max(0, bottom));
        }

        Box draw(Margins slack) {
            Box data = body.draw(area);
            body.drawAxes(area, bounds);
            int left = area.right();
            for (int i = 0; i < bars.size(); i++) {
                Box bar = new Box(left + barGap(), band.top(), barWidth(), band.height());
                page.canvas().ramp(body.colorBars().get(i).getKey(), bar);
                page.canvas().border(bar, page.rule(), page.ink());
                bars.get(i).draw(bar, bounds);
                left = bar.right() + bars.get(i).depth() + page.px(BETWEEN_BARS);
            }
            int legendTop = band.top() - clearance() - legend.height();
            legend.draw(legendTop, area.x(0.5), box);
            // In a grid the margin is the row's, so letters and titles line up.
            int top = letter.isEmpty() ? legendTop - headingHeight() : box.top() + slack.top();
            letter.draw(box.left() + slack.left(), top);
            heading.draw(
                    Axis.centre(heading.width(), area.x(0.5), titleLimit(), box.right()),
                    top + (headingHeight() - heading.height()) * 2 / 3);
            return data;
        }
    }
}
