package org.abubu.internal.spi.support;

import java.util.Locale;

/** A line of a user's file, numbered, with a caret under the mistake. */
public final class Excerpt {
    private static final int WIDTH = 140;
    private static final int LONGEST_PROBLEM = 2000;

    private Excerpt() {}

    /** Makes a message that quotes a user's text fit to print: without control characters, and cut in the middle. */
    public static String printable(String problem) {
        int half = LONGEST_PROBLEM / 2;
        String shown = problem.length() > LONGEST_PROBLEM
                ? problem.substring(0, half) + " ... " + problem.substring(problem.length() - half)
                : problem;
        return shown.replaceAll("[\\p{Cc}&&[^\\n]]", " ") + TextFiles.encodingAdvice(problem);
    }

    /** Returns a user's word in quotes, cropped to suit a message. */
    public static String quoted(String word) {
        return "'" + (word.length() > 40 ? word.substring(0, 40) + "..." : word).replaceAll("\\p{Cc}", " ") + "'";
    }

    /** Formats the excerpt. Line and column count from 1; column 0 leaves the caret out. Long lines are cropped. */
    public static String of(int line, int column, String text) {
        int from = Math.max(0, Math.min(column - WIDTH / 2, text.length() - WIDTH));
        int to = Math.min(text.length(), from + WIDTH);
        String lead = from > 0 ? "..." : "";
        String shown = text.substring(from, to).replaceAll("\\p{Cc}", " ").stripTrailing();
        String number = String.format(Locale.ROOT, "%5d", line);
        String first = number + " | " + lead + shown + (to < text.length() ? "..." : "");
        if (column <= 0) {
            return first;
        }
        int indent = lead.length() + Math.min(column - 1, to) - from;
        return first + "\n" + " ".repeat(number.length()) + " | " + " ".repeat(indent) + "^";
    }
}
