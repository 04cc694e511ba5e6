package org.abubu.plot.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Chooses the characters that the typefaces can draw for a text, and sets them at fractions of a pixel. */
public final class Glyphs {
    /** Signs that no face has, and their substitutes. */
    private static final Map<Integer, Character> ALIKE =
            Map.of((int) '⋅', '·', (int) '∗', '*', (int) 'ℏ', 'ħ', 0x3008, '⟨', 0x3009, '⟩');

    private static final Set<Integer> REPORTED = ConcurrentHashMap.newKeySet();

    /** A character of a face, whose origin lies so many ems to the right of and above the start of the line. */
    public record Placed(int codePoint, Font face, double x, double y) {}

    /** A line of text, and its advance in ems. */
    public record Line(List<Placed> glyphs, double width) {}

    private Glyphs() {}

    /** Returns the characters to draw. Each one that no face has is reported once. */
    public static String drawable(String text, Font font) {
        StringBuilder glyphs = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .forEach(each -> glyphs.appendCodePoint(each < 0x80 ? each : find(each, font)));
        return glyphs.toString();
    }

    private static int find(int wanted, Font font) {
        Character alike = ALIKE.get(wanted);
        int codePoint = alike == null ? wanted : alike;
        if (font.has(codePoint) || Font.SIGNS.has(codePoint)) {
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

    /** Returns the face that draws a {@link #drawable} character. */
    static Font faceOf(int codePoint, Font font) {
        return codePoint < 0x80 || font.has(codePoint) ? font : Font.SIGNS;
    }

    /** Places a combining accent over a letter whose origin is at {@code x}. */
    static Placed accent(int accent, int letter, double x, Font font) {
        Font.Ink base = faceOf(letter, font).ink(letter);
        Font face = faceOf(accent, font);
        Font.Ink mark = face.ink(accent);
        double rise = mark.top() > 0 ? Math.max(0, base.top() - font.ink('x').top()) : 0;
        return new Placed(accent, face, x + base.middle() - mark.middle(), rise);
    }

    /** Sets a line of {@link #drawable} characters. */
    public static Line set(String text, Font font) {
        List<Placed> glyphs = new ArrayList<>();
        Placed letter = new Placed(' ', font, 0, 0);
        double x = 0;
        for (int codePoint : text.codePoints().toArray()) {
            if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
                glyphs.add(accent(codePoint, letter.codePoint(), letter.x(), font));
                continue;
            }
            Font face = faceOf(codePoint, font);
            x += x > 0 && face == letter.face() ? face.kerning(letter.codePoint(), codePoint) : 0;
            letter = new Placed(codePoint, face, x, 0);
            glyphs.add(letter);
            x += face.advance(codePoint);
        }
        return new Line(glyphs, x);
    }
}
