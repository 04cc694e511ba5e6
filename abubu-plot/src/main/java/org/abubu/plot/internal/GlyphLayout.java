package org.abubu.plot.internal;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.nanovg.NanoVG;

/** Finds and places the glyphs of a canvas's text. Each face is loaded when a text first needs it. */
final class GlyphLayout {
    /** Signs that no face has, and their substitutes. */
    private static final Map<Integer, Character> ALIKE =
            Map.of((int) '⋅', '·', (int) '∗', '*', (int) 'ℏ', 'ħ', 0x3008, '⟨', 0x3009, '⟩');

    private static final Pattern ACCENT = Pattern.compile("\\p{Mn}");
    private static final Set<Integer> REPORTED = ConcurrentHashMap.newKeySet();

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
            Font.Ink letter = ink(base, font);
            Font.Ink mark = ink(accent.group().codePointAt(0), font);
            double x = advance(before) - advance(Character.toString(base)) + size * (letter.middle() - mark.middle());
            double rise =
                    mark.top() > 0 ? Math.max(0, letter.top() - font.ink('x').top()) : 0;
            NanoVG.nvgText(vg, (float) Math.rint(x), (float) -Math.rint(size * rise), accent.group());
        }
    }

    private static Font.Ink ink(int codePoint, Font font) {
        return (font.has(codePoint) ? font : Font.SIGNS).ink(codePoint);
    }

    /** Sets the face for a text, and returns the characters to draw. Each missing glyph is reported once. */
    private String select(String text, Font font, int size) {
        load(font);
        NanoVG.nvgFontFace(vg, font.name());
        NanoVG.nvgFontSize(vg, size);
        StringBuilder glyphs = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .forEach(each -> glyphs.appendCodePoint(each < 0x80 ? each : find(each, font)));
        return glyphs.toString();
    }

    private int find(int wanted, Font font) {
        Character alike = ALIKE.get(wanted);
        int codePoint = alike == null ? wanted : alike;
        if (font.has(codePoint)) {
            return codePoint;
        }
        if (Font.SIGNS.has(codePoint)) {
            load(Font.SIGNS);
            if (withSigns.add(font)) {
                NanoVG.nvgAddFallbackFont(vg, font.name(), Font.SIGNS.name());
            }
            return codePoint;
        }
        if (REPORTED.add(codePoint)) {
            String message = String.format(
                    Locale.ROOT,
                    "a figure's text has '%c' (U+%<04X), which its typefaces lack; it is drawn as a box",
                    codePoint);
            System.getLogger("org.abubu").log(System.Logger.Level.WARNING, message);
        }
        return '□';
    }

    private void load(Font font) {
        if (loaded.add(font)) {
            NanoVG.nvgCreateFontMem(vg, font.name(), font.data(), false);
        }
    }
}
