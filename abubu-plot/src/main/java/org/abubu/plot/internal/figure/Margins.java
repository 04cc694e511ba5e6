package org.abubu.plot.internal.figure;

import org.abubu.plot.internal.Box;

/** The pixels round a data area. */
record Margins(int left, int top, int right, int bottom) {
    static final Margins NONE = new Margins(0, 0, 0, 0);

    Margins max(Margins other) {
        return new Margins(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }

    int across() {
        return left + right;
    }

    int down() {
        return top + bottom;
    }

    Box inside(Box box) {
        return new Box(box.left() + left, box.top() + top, box.width() - across(), box.height() - down());
    }
}
