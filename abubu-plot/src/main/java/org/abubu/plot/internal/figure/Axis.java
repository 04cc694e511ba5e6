package org.abubu.plot.internal.figure;

import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Font;
import org.abubu.view.Scale;

/** The ticks, numbers and caption along one side of a box. */
final class Axis {
    static final double NUMBER_SIZE = 0.92;

    enum Side {
        LEFT,
        RIGHT,
        BOTTOM
    }

    private final RenderContext context;
    private final Side side;
    private final int length;
    private final Ticks ticks;
    private final TextBlock caption;
    private final int tickLength;

    /** The pixels from the box to the far edge of the numbers. */
    private final int numbers;

    /** {@code room} is the length that the caption may take. */
    Axis(RenderContext context, Scale scale, Side side, int length, int room) {
        this(context, scale, false, side, length, room);
    }

    /** @param logarithmic whether the scale holds the common logarithms of the values */
    Axis(RenderContext context, Scale scale, boolean logarithmic, Side side, int length, int room) {
        this.context = context;
        this.side = side;
        this.length = length;
        int gap = context.px(side == Side.BOTTOM ? 1.8 : 1.3);
        ticks = logarithmic
                ? LogTicks.of(scale, length, this::extent, gap)
                : Ticks.of(scale, length, this::extent, gap);
        caption = TextBlock.wrapped(context, ticks.caption(), 1, room);
        tickLength = context.rule() + context.px(0.3);
        int widest = ticks.marks().stream()
                .mapToInt(tick -> number(context, tick.label()).width())
                .max()
                .orElse(0);
        numbers = tickLength
                + (side == Side.BOTTOM ? context.px(0.25) + number(context, "0").height() : context.px(0.3) + widest);
    }

    static TextBlock number(RenderContext context, String label) {
        return TextBlock.line(context, label, Font.REGULAR, NUMBER_SIZE);
    }

    private int extent(String label) {
        TextBlock text = number(context, label);
        return side == Side.BOTTOM ? text.width() : text.height();
    }

    /** Returns the pixels that the axis takes away from the box. */
    int depth() {
        return numbers + (caption.isEmpty() ? 0 : captionGap() + (isUpright() ? caption.width() : caption.height()));
    }

    /** A lone letter on its side is easily misread: u looks like n. */
    private boolean isUpright() {
        return side != Side.BOTTOM && caption.isSymbol();
    }

    private int captionGap() {
        return context.px(side == Side.BOTTOM ? 0.1 : isUpright() ? 0.75 : 0.35);
    }

    /** Returns how far numbers stick out beyond an end: 0 for the left or bottom, 1 for the other. */
    int overhang(int end) {
        double most = context.rule();
        for (Ticks.Tick tick : ticks.marks()) {
            most = Math.max(most, extent(tick.label()) / 2.0 + 1 - Math.abs(end - tick.place()) * length);
        }
        return (int) Math.ceil(most);
    }

    /** The caption is centred on the box, but kept within {@code bounds}. */
    void draw(Box box, Box bounds) {
        int rule = context.rule();
        for (Ticks.Tick tick : ticks.marks()) {
            TextBlock number = number(context, tick.label());
            // Ticks at the ends continue the frame, which lies outside the box.
            int along = (int) Math.round(tick.place() * length - rule / 2.0);
            along = tick.place() * length < 0.5 ? -rule : (1 - tick.place()) * length < 0.5 ? length : along;
            int drawn = tick.label().isEmpty() ? (tickLength + rule) / 2 : tickLength;
            if (side == Side.BOTTOM) {
                context.canvas().rectangle(box.left() + along, box.bottom(), rule, drawn, context.ink());
                number.drawAt(box.x(tick.place()), box.bottom() + numbers, 0.5, 1);
            } else {
                boolean left = side == Side.LEFT;
                int x = left ? box.left() - tickLength : box.right();
                int y = box.bottom() - along - rule;
                context.canvas().rectangle(left ? box.left() - drawn : x, y, drawn, rule, context.ink());
                int start = left ? x - context.px(0.3) : x + tickLength + context.px(0.3);
                number.drawAt(start, y + rule / 2.0, left ? 1 : 0, 0.5);
            }
        }
        if (side == Side.BOTTOM) {
            caption.draw(
                    centre(caption.width(), box.x(0.5), bounds.left(), bounds.right()),
                    box.bottom() + numbers + captionGap());
            return;
        }
        int left = side == Side.LEFT ? box.left() - depth() : box.right() + numbers + captionGap();
        if (isUpright()) {
            caption.drawAt(left, box.y(0.5), 0, 0.5);
        } else {
            caption.drawUpwards(left, centre(caption.width(), box.y(0.5), bounds.top(), bounds.bottom()));
        }
    }

    /** Returns the start of a length that is centred on a point, and then moved to lie between two limits. */
    static int centre(int size, double middle, int low, int high) {
        return Math.max(low, Math.min(high - size, (int) Math.round(middle - size / 2.0)));
    }
}
