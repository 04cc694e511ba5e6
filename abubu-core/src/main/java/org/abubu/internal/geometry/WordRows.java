package org.abubu.internal.geometry;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.internal.io.LineReader;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.TextFiles;

/** Streams a text file as rows of words. Blank lines and {@code #} comments are skipped. */
final class WordRows implements Closeable {
    private static final int LONGEST_LINE = 1 << 16;
    private static final int DRY_RUN_ABOVE = 32 << 20;

    private final Path file;
    private final LineReader lines;
    private final String separators;
    private final StringBuilder line;
    private final List<String> words = new ArrayList<>();

    /** White space always separates words, and so does each character of {@code separators}. */
    WordRows(Path file, String separators) throws IOException {
        this.file = file;
        this.separators = separators;
        lines = new LineReader(file, TextFiles.reader(file), LONGEST_LINE);
        line = lines.text;
    }

    /** Returns whether a file is so large that it should be checked against the limits before any of it is kept. */
    static boolean needsDryRun(Path file) throws IOException {
        return Files.size(file) > DRY_RUN_ABOVE;
    }

    /** Moves to the next row, and returns false at the end of the file. */
    boolean next() throws IOException {
        words.clear();
        while (words.isEmpty() && lines.next()) {
            int comment = line.indexOf("#");
            int end = comment < 0 ? line.length() : comment;
            int start = 0;
            for (int i = 0; i <= end; i++) {
                if (i == end || separates(line.charAt(i))) {
                    if (i > start) {
                        words.add(line.substring(start, i));
                    }
                    start = i + 1;
                }
            }
        }
        return !words.isEmpty();
    }

    private boolean separates(char c) {
        return c <= ' ' || c == '\u00a0' || separators.indexOf(c) >= 0;
    }

    int size() {
        return words.size();
    }

    String word(int index) {
        return words.get(index);
    }

    /** Returns a number, which may be NaN or infinite. {@code role} names it in a message. */
    double number(int index, String role) throws IOException {
        if (index >= words.size()) {
            throw mistake(role + " is missing");
        }
        String word = words.get(index);
        if (word.length() < 10 && isDigits(word)) {
            return Integer.parseInt(word); // Several times as fast.
        }
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            if (word.matches("(?i)[+-]?(nan|inf)")) {
                return Double.NaN;
            }
            throw mistake(role + " is not a number" + (word.matches("-?\\d+,\\d+.*") ? "; use a decimal point" : ""));
        }
    }

    private static boolean isDigits(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) < '0' || word.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    double finite(int index, String role) throws IOException {
        double value = number(index, role);
        if (!Double.isFinite(value)) {
            throw mistake(role + " is not a finite number");
        }
        return value;
    }

    /** Returns a whole number, however it is spelled: numpy.savetxt writes 3 as 3.000e+00. */
    int whole(int index, String role) throws IOException {
        double value = number(index, role);
        if (value != (int) value) {
            throw mistake(role + " must be a whole number below 2^31");
        }
        return (int) value;
    }

    IOException mistake(String problem) {
        int number = lines.number();
        return new IOException(file + ":" + number + ": " + problem + "\n" + Excerpt.of(number, 0, line.toString()));
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
