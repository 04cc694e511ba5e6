package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Font;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;

/** One rendering of a chart: lays out its letter, title, legend and colour bars round its content, and draws them. */
final class PanelLayout {
    /** Layout settles in two or three rounds, since ticks depend on the room and the room on the ticks. */
    static final int MOST_ROUNDS = 8;

    /** In ems. The short side of a very oblong grid is stretched to this length, which holds two ticks. */
    private static final double LEAST_SIDE = 2;

    /** In ems. Colour bars and captions get this length even beside a flat data area. */
    private static final double LEAST_BAND = 8;

    /** In ems, on top of the usual gap, so that a caption is plainly nearer to its own bar than to the next. */
    private static final double BETWEEN_BARS = 0.7;

    private static final double TITLE_SIZE = 1.1;

    private final RenderContext context;
    private final Chart chart;
    private final ChartContent content;
    private final TextBlock letter;
    private final String title;

    PanelLayout(RenderContext context, Chart chart, ChartContent content, String letter) {
        this.context = context;
        this.chart = chart;
        this.content = content;
        this.letter = TextBlock.line(context, letter, Font.BOLD, 1.25);
        title = chart.title.get();
    }

    boolean hasShape() {
        return !Double.isNaN(content.aspect());
    }

    /** Returns the last frame's margins. Layout starts from them, so that a live figure's data area does not jitter. */
    Margins start() {
        return chart.keptMargins(context);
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
        return new Margins(context.px(2), context.px(1), context.px(1), context.px(2));
    }

    Margins needs(Box box, Margins margins) {
        return new Layout(box, margins).needs();
    }

    /** Returns the part of the room inside the margins that the panel would use. */
    Box wanted(Box room) {
        return band(content.wanted(usable(room), context.px(LEAST_SIDE)), room);
    }

    private static Box usable(Box room) {
        return new Box(room.left(), room.top(), Math.max(1, room.width()), Math.max(1, room.height()));
    }

    private Box band(Box area, Box room) {
        int least = Math.min(room.height(), context.px(LEAST_BAND));
        return area.centred(area.width(), Math.max(area.height(), least));
    }

    Box wantedBare(Box room) {
        return usable(content.wanted(room, 1));
    }

    /** Returns the pixels that stay empty at the left and the top of the room inside the margins. */
    Margins slack(Box room) {
        Box used = band(content.area(usable(room), context.px(LEAST_SIDE)), room);
        return new Margins(Math.max(0, used.left() - room.left()), used.top() - room.top(), 0, 0);
    }

    Box draw(Box box, Margins margins) {
        return draw(box, margins, slack(margins.inside(box)));
    }

    /**
     * Draws the panel with its letter {@code slack} from the corner, or its data alone if there is no room for text.
     */
    Box draw(Box box, Margins margins, Margins slack) {
        Box room = margins.inside(box);
        if (Math.min(room.width(), room.height()) < context.px(LEAST_SIDE)) {
            return drawBare(box);
        }
        return chart.drawn(context, margins, new Layout(box, margins).draw(slack));
    }

    Box drawBare(Box box) {
        return chart.drawn(context, Margins.NONE, content.draw(usable(content.area(usable(box), 1))));
    }

    /** Where everything goes, given the margins. */
    private final class Layout {
        private final Box box;
        private final Margins margins;
        private final Box area;
        private final Box band;
        private final Box bounds;
        private final Margins axes;
        private final TextBlock heading;
        private final Legend legend;
        private final List<Axis> bars = new ArrayList<>();

        Layout(Box box, Margins margins) {
            this.box = box;
            this.margins = margins;
            Box room = usable(margins.inside(box));
            area = content.area(room, context.px(LEAST_SIDE));
            band = band(area, room);
            bounds = new Box(box.left(), band.top(), box.width(), band.height());
            axes = content.needs(area, bounds);
            heading = TextBlock.wrapped(context, title, TITLE_SIZE, box.right() - titleLimit());
            legend = new Legend(
                    context, content.legend(), content.hasPicture(), Math.max(area.width(), box.width() * 3 / 4));
            for (Map.Entry<Colormap, Scale> bar : content.colorBars()) {
                bars.add(new Axis(context, bar.getValue(), Axis.Side.RIGHT, band.height(), band.height()));
            }
        }

        private int titleLimit() {
            int edge = Math.max(box.left(), area.left() - margins.left());
            return letter.isEmpty() ? box.left() : edge + letter.width() + context.px(0.6);
        }

        private int headingHeight() {
            return Math.max(heading.height(), letter.height());
        }

        /** Returns the gap above the data area, which the topmost numbers reach into. */
        private int clearance() {
            int most = bars.stream().mapToInt(bar -> bar.overhang(1)).reduce(axes.top(), Math::max);
            return headingHeight() + legend.height() > 0 ? Math.max(most, context.px(0.6)) : most;
        }

        private int barGap() {
            boolean beside = band.height() > area.height() || content.keepsBarsAway();
            return Math.max(context.px(1), beside ? axes.right() + context.px(0.6) : 0);
        }

        private int barWidth() {
            return context.px(0.9);
        }

        Margins needs() {
            int right = 0;
            int bottom = axes.bottom() - (band.bottom() - area.bottom());
            for (Axis bar : bars) {
                right += (right > 0 ? context.px(BETWEEN_BARS) : 0) + barGap() + barWidth() + bar.depth();
                bottom = Math.max(bottom, bar.overhang(0));
            }
            return new Margins(
                    axes.left(),
                    headingHeight() + legend.height() + clearance(),
                    Math.max(right, axes.right()),
                    Math.max(0, bottom));
        }

        Box draw(Margins slack) {
            Box data = content.draw(area);
            content.drawAxes(area, bounds);
            int left = area.right();
            for (int i = 0; i < bars.size(); i++) {
                Box bar = new Box(left + barGap(), band.top(), barWidth(), band.height());
                context.canvas().ramp(content.colorBars().get(i).getKey(), bar);
                context.canvas().border(bar, context.rule(), context.ink());
                bars.get(i).draw(bar, bounds);
                left = bar.right() + bars.get(i).depth() + context.px(BETWEEN_BARS);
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
