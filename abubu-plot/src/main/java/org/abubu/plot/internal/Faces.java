package org.abubu.plot.internal;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.nanovg.NanoVG;

/** Finds a canvas's glyphs. Each face is loaded when a text first needs it. */
final class Faces {
    /** Signs that no face has, and those that stand in for them. */
    private static final Map<Integer, Character> ALIKE =
            Map.of((int) '⋅', '·', (int) '∗', '*', (int) 'ℏ', 'ħ', 0x3008, '⟨', 0x3009, '⟩');

    private static final Set<Integer> REPORTED = ConcurrentHashMap.newKeySet();

    private final long vg;
    private final Set<Font> loaded = EnumSet.noneOf(Font.class);
    private final Set<Font> withSigns = EnumSet.noneOf(Font.class);

    Faces(long vg) {
        this.vg = vg;
    }

    /** Sets the face for a text, and returns the characters to draw. One that has no glyph is reported, once. */
    String select(String text, Font font, int size) {
        load(font);
        NanoVG.nvgFontFace(vg, font.name());
        NanoVG.nvgFontSize(vg, size);
        StringBuilder glyphs = new StringBuilder();
        // NanoVG does not centre an accent on its letter, so the two are joined where Unicode has such a character.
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
