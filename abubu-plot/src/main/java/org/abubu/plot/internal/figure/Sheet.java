package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.jspecify.annotations.Nullable;

/** Puts a chart on a whole picture: chooses the size of text, and clears the paper. */
public final class Sheet {
    /** Larger glyphs would soon fill NanoVG's atlas. */
    public static final int LARGEST_EM = 300;

    public static final int SMALLEST_EM = 6;

    public int paper = 0xffffff;

    /** The size of text in pixels, or 0 to follow the picture. */
    public int em;

    public boolean plain;

    private final Gpu scope;
    private final Chart chart;
    private @Nullable Canvas canvas;
    private List<Page.Written> written = List.of();

    public Sheet(Gpu scope, Chart chart) {
        this.scope = scope;
        this.chart = chart;
    }

    public void draw(Picture picture) {
        Page page = page(picture.width(), picture.height(), picture);
        Panel panel = panel(page);
        page.canvas().draw(picture, () -> {
            picture.clear((paper >> 16 & 0xff) / 255.0, (paper >> 8 & 0xff) / 255.0, (paper & 0xff) / 255.0, 1);
            if (plain) {
                panel.drawBare(new Box(0, 0, picture.width(), picture.height()));
            } else {
                Box box = padded(page, picture.width(), picture.height());
                panel.draw(box, panel.settle(box));
            }
        });
        written = page.written();
    }

    /** Returns the largest size within the limits that leaves no paper unused. */
    public int[] fit(int mostWidth, int mostHeight) {
        int[] size = {mostWidth, mostHeight};
        // The size of text follows the picture's, so the first answer is only close.
        for (int round = 0; round < 3; round++) {
            Page page = page(size[0], size[1], new Object());
            Panel panel = panel(page);
            if (plain) {
                Box wanted = panel.wantedBare(new Box(0, 0, mostWidth, mostHeight));
                return new int[] {wanted.width(), wanted.height()};
            }
            Box box = padded(page, mostWidth, mostHeight);
            Box room = panel.settle(box).inside(box);
            Box wanted = panel.wanted(room);
            int width = mostWidth - Math.max(0, room.width() - wanted.width());
            size[0] = Math.max(width, Math.min(mostWidth, page.px(18)));
            size[1] = mostHeight - Math.max(0, room.height() - wanted.height());
        }
        return size;
    }

    private Panel panel(Page page) {
        Panel panel = new Panel(page, chart, chart.body(page), "");
        // Reading the data may have made another Gpu's context current.
        Core.makeCurrent(scope);
        return panel;
    }

    /** Returns the text of the last rendering. */
    public List<Page.Written> written() {
        return written;
    }

    private static Box padded(Page page, int width, int height) {
        int pad = Math.min(page.px(0.6), Math.min(width, height) / 16);
        return new Box(pad, pad, width - 2 * pad, height - 2 * pad);
    }

    private Page page(int width, int height, Object target) {
        // Fails if the figure is closed, before any call reaches NanoVG's freed context.
        Core.makeCurrent(scope);
        if (canvas == null) {
            canvas = new Canvas(scope);
        }
        return new Page(canvas, em > 0 ? em : em(width, height), paper, plain, target, new ArrayList<>());
    }

    /** Text is about 10 points when a single panel is printed 13 cm wide. */
    private int em(int width, int height) {
        double longer = Math.max(width, height);
        double shorter = Math.min(width, height);
        double size = Math.sqrt(longer * Math.max(shorter, longer / 2.5)) / 38 / Math.pow(chart.panels(), 0.25);
        return (int) Math.round(Math.max(12, Math.min(LARGEST_EM, Math.min(size, shorter / 10))));
    }
}
