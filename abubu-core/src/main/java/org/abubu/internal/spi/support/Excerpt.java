package org.abubu.internal.spi.support;

import java.util.Locale;

/** A line of a user's file, numbered, with a caret under the mistake. */
public final class Excerpt {
    private static final int WIDTH = 140;

    private Excerpt() {}

    /** Formats the excerpt. Line and column count from 1; column 0 leaves the caret out. Long lines are cropped. */
    public static String of(int line, int column, String text) {
        int from = Math.max(0, Math.min(column - WIDTH / 2, text.length() - WIDTH));
        int to = Math.min(text.length(), from + WIDTH);
        String lead = from > 0 ? "..." : "";
        String shown = text.substring(from, to).replaceAll("\\p{Cntrl}", " ").stripTrailing();
        String number = String.format(Locale.ROOT, "%5d", line);
        String first = number + " | " + lead + shown + (to < text.length() ? "..." : "");
        if (column <= 0) {
            return first;
        }
        int indent = lead.length() + Math.min(column - 1, to) - from;
        return first + "\n" + " ".repeat(number.length()) + " | " + " ".repeat(indent) + "^";
    }
}
