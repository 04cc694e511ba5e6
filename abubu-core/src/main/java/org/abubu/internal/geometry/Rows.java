package org.abubu.internal.geometry;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.TextFiles;

/** Streams a text file as rows of words. Blank lines and {@code #} comments are passed over. */
final class Rows implements Closeable {
    private static final int LONGEST_LINE = 1 << 16;

    private final Path file;
    private final Reader in;
    private final String separators;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private final List<String> words = new ArrayList<>();
    private int position;
    private int limit;
    private int number;
    private boolean afterReturn;

    /** White space always separates words, and so does each character of {@code separators}. */
    Rows(Path file, String separators) throws IOException {
        this.file = file;
        this.separators = separators;
        in = TextFiles.reader(file);
    }

    /** Moves to the next row, and returns false at the end of the file. */
    boolean next() throws IOException {
        words.clear();
        while (words.isEmpty() && readLine()) {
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

    private boolean readLine() throws IOException {
        line.setLength(0);
        number++;
        while (true) {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, in.read(buffer));
                if (limit == 0) {
                    return line.length() > 0;
                }
            }
            char c = buffer[position++];
            boolean secondOfPair = c == '\n' && afterReturn;
            afterReturn = c == '\r';
            if (secondOfPair) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return true;
            }
            if (c == 0 || line.length() == LONGEST_LINE) {
                throw new IOException(file + ":" + number + ": "
                        + (c == 0 ? "this is not a text file" : "the line is over " + LONGEST_LINE + " characters"));
            }
            line.append(c);
        }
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
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            if (word.matches("(?i)[+-]?(nan|inf)")) {
                return Double.NaN;
            }
            throw mistake(role + " is not a number" + (word.matches("-?\\d+,\\d+.*") ? "; use a decimal point" : ""));
        }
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
        return new IOException(file + ":" + number + ": " + problem + "\n" + Excerpt.of(number, 0, line.toString()));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
