package org.abubu.plot.internal.ui;

import java.nio.ByteBuffer;
import org.abubu.plot.internal.Box;
import org.lwjgl.nuklear.NkColor;
import org.lwjgl.nuklear.NkCommandBuffer;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.Nuklear;
import org.lwjgl.system.MemoryUtil;

/** Shapes and text at any place in the window, for one pass over the controls. Colours are 0xRRGGBB. */
public final class UiCanvas {
    private final NkCommandBuffer commands;
    private final GlyphAtlas glyphs;
    private final double scale;
    private final NkRect rect = NkRect.create();
    private final NkColor color = NkColor.create();

    UiCanvas(NkCommandBuffer commands, GlyphAtlas glyphs, double scale) {
        this.commands = commands;
        this.glyphs = glyphs;
        this.scale = scale;
    }

    /** Converts units of the layout to whole pixels. */
    public int px(double units) {
        return (int) Math.round(units * scale);
    }

    public int width(String text) {
        return (int) Math.ceil(glyphs.width(text));
    }

    public void clip(Box box) {
        Nuklear.nk_push_scissor(commands, rect(box));
    }

    public void fill(Box box, double rounding, int rgb) {
        Nuklear.nk_fill_rect(commands, rect(box), px(rounding), Theme.set(color, rgb));
    }

    public void disc(double x, double y, double radius, int rgb) {
        Nuklear.nk_fill_circle(commands, around(x, y, radius), Theme.set(color, rgb));
    }

    public void ring(double x, double y, double radius, int rgb) {
        Nuklear.nk_stroke_circle(commands, around(x, y, radius), (float) scale, Theme.set(color, rgb));
    }

    /** Draws a small arrowhead that points down or to the right. */
    void arrow(int x, int y, boolean down, int rgb) {
        float far = px(4);
        float near = px(2);
        Theme.set(color, rgb);
        if (down) {
            Nuklear.nk_fill_triangle(commands, x - far, y - near, x + far, y - near, x, y + near + 1, color);
        } else {
            Nuklear.nk_fill_triangle(commands, x - near, y - far, x + near + 1, y, x - near, y + far, color);
        }
    }

    /** Draws one line at the left of a box, shortened with an ellipsis if it is too long. */
    public void text(Box box, String text, int rgb) {
        String shown = text.replace('\0', ' ');
        if (width(shown) > box.width()) {
            shown = shown.substring(0, fitting(shown, box.width() - width("…"))) + "…";
        }
        ByteBuffer bytes = MemoryUtil.memUTF8(shown, false);
        try {
            Box line = new Box(
                    box.left(), box.top() + (box.height() - glyphs.height) / 2, width(shown) + 1, glyphs.height);
            Nuklear.nk_draw_text(commands, rect(line), bytes, glyphs.font, Theme.set(color, rgb), color);
        } finally {
            MemoryUtil.memFree(bytes);
        }
    }

    /** Returns the length of the longest start of a text that fits a width. */
    public int fitting(String text, int width) {
        float used = 0;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            used += glyphs.width(Character.toString(text.codePointAt(i)));
            if (used > width) {
                return i;
            }
        }
        return text.length();
    }

    private NkRect rect(Box box) {
        return rect.set(box.left(), box.top(), box.width(), box.height());
    }

    private NkRect around(double x, double y, double radius) {
        int side = (int) Math.round(2 * radius);
        return rect(new Box((int) Math.round(x - radius), (int) Math.round(y - radius), side, side));
    }
}
