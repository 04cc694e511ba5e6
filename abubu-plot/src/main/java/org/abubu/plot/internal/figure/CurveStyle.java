package org.abubu.plot.internal.figure;

import org.abubu.plot.internal.Canvas;

/**
 * How a curve is drawn.
 *
 * @param color 0xRRGGBB, or {@link #AUTOMATIC}
 * @param weight as a multiple of the usual width or size
 */
public record CurveStyle(Kind kind, int color, double weight, String label) {
    public static final int AUTOMATIC = -1;

    // Okabe and Ito's colours, which readers with any common colour blindness can tell apart, and three more.
    private static final int[] ON_PAPER = {
        0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x777777, 0x882255, 0x999933
    };
    private static final int[] ON_DARK_PAPER = {0x56b4e9, 0xe69f00, 0x2fc79b, 0xcc79a7, 0xf0e442, 0xf07b3c, 0xbbbbbb};
    private static final int[] OVER_PICTURE = {0xffffff, 0xff5040, 0x60e0ff, 0xffb000, 0xff90e0};

    /** What is drawn. */
    public enum Kind {
        SOLID,
        DASHED,
        DOTTED,
        DISCS,
        RINGS,
        PATCH
    }

    /** Returns the n-th automatic colour for light paper, so that two curves can share that colour. */
    public static int onPaper(int turn) {
        return ON_PAPER[turn % ON_PAPER.length];
    }

    /** Returns this style, with the n-th automatic colour if the style has no colour of its own. */
    CurveStyle resolved(int turn, RenderContext context, boolean overPicture) {
        int[] cycle = overPicture ? OVER_PICTURE : context.isDark() ? ON_DARK_PAPER : ON_PAPER;
        return color == AUTOMATIC ? new CurveStyle(kind, cycle[turn % cycle.length], weight, label) : this;
    }

    boolean marksPoints() {
        return kind == Kind.DISCS || kind == Kind.RINGS;
    }

    int argb() {
        return Canvas.OPAQUE | color;
    }
}
