package org.abubu.plot.internal.figure;

import java.util.List;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;

/**
 * The canvas and the settings that all parts of one rendering share.
 *
 * @param em the size of text in pixels, which all other lengths follow
 * @param plain whether only data are drawn
 * @param target identifies the picture, so that a chart can tell when it is drawn onto the same picture again
 * @param written receives each line of text that is drawn
 */
public record RenderContext(Canvas canvas, int em, int paper, boolean plain, Object target, List<Written> written) {
    /** A line of text, and the pixels that it takes. */
    public record Written(String text, Box box) {}

    /** Returns a length in ems as whole pixels. */
    int px(double ems) {
        return (int) Math.round(ems * em);
    }

    /** Returns the thickness of frames and ticks. */
    int rule() {
        return Math.max(1, (int) (em / 15.0 + 0.4));
    }

    boolean isDark() {
        return 0.3 * (paper >> 16 & 0xff) + 0.6 * (paper >> 8 & 0xff) + 0.1 * (paper & 0xff) < 128;
    }

    int ink() {
        return isDark() ? 0xffe8e8e8 : 0xff000000;
    }

    /** Returns the colour of text, made partly transparent. */
    int ink(double opacity) {
        return (int) (opacity * 255) << 24 | (ink() & 0xffffff);
    }
}
