package org.abubu.plot.internal;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.nanovg.NanoVG;

/** Finds and places the glyphs of a canvas's text. Each face is loaded when a text first needs it. */
final class GlyphLayout {
    private static final Pattern ACCENT = Pattern.compile("\\p{Mn}");

    private final long vg;
    private final Set<Font> loaded = EnumSet.noneOf(Font.class);
    private final Set<Font> withSigns = EnumSet.noneOf(Font.class);

    GlyphLayout(long vg) {
        this.vg = vg;
    }

    double width(String text, Font font, int size) {
        return advance(select(text, font, size));
    }

    private float advance(String glyphs) {
        String letters = withoutAccents(glyphs);
        return letters.isEmpty() ? 0 : NanoVG.nvgTextBounds(vg, 0, 0, letters, (float[]) null);
    }

    private static String withoutAccents(String glyphs) {
        return ACCENT.matcher(glyphs).replaceAll("");
    }

    /** Draws a line from the origin. NanoVG would put the accent of u̇ after the letter, so we place accents. */
    void draw(String text, Font font, int size) {
        String glyphs = select(text, font, size);
        NanoVG.nvgText(vg, 0, 0, withoutAccents(glyphs));
        for (Matcher accent = ACCENT.matcher(glyphs); accent.find(); ) {
            String before = withoutAccents(glyphs.substring(0, accent.start()));
            int base = before.isEmpty() ? ' ' : before.codePointBefore(before.length());
            double start = advance(before) - advance(Character.toString(base));
            Glyphs.Placed mark = Glyphs.accent(accent.group().codePointAt(0), base, start / size, font);
            NanoVG.nvgText(vg, (float) Math.rint(size * mark.x()), (float) -Math.rint(size * mark.y()), accent.group());
        }
    }

    /** Sets the face for a text, and returns the characters to draw. */
    private String select(String text, Font font, int size) {
        load(font);
        NanoVG.nvgFontFace(vg, font.name());
        NanoVG.nvgFontSize(vg, size);
        String glyphs = Glyphs.drawable(text, font);
        if (glyphs.codePoints().anyMatch(each -> Glyphs.faceOf(each, font) != font) && withSigns.add(font)) {
            load(Font.SIGNS);
            NanoVG.nvgAddFallbackFont(vg, font.name(), Font.SIGNS.name());
        }
        return glyphs;
    }

    private void load(Font font) {
        if (loaded.add(font)) {
            NanoVG.nvgCreateFontMem(vg, font.name(), font.data(), false);
        }
    }
}
