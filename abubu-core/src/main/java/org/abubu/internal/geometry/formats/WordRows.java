package org.abubu.internal.geometry.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.io.LineReader;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;

/** Streams a text file as rows of words. Blank lines and {@code #} comments are skipped. */
public final class WordRows implements Closeable {
    private static final int LONGEST_LINE = 1 << 16;
    private static final int DRY_RUN_ABOVE = 32 << 20;

    private final Path file;
    private final LineReader lines;
    private final String separators;
    private final StringBuilder line;
    private final List<String> words = new ArrayList<>();

    /** White space always separates words, and so does each character of {@code separators}. */
    public WordRows(Path file, String separators) throws IOException {
        this.file = file;
        this.separators = separators;
        lines = new LineReader(file, TextFiles.reader(file), LONGEST_LINE);
        line = lines.text;
    }

    /** Returns whether a file is so large that it should be checked against the limits before any of it is kept. */
    public static boolean needsDryRun(Path file) throws IOException {
        return Files.size(file) > DRY_RUN_ABOVE;
    }

    /** Moves to the next row, and returns false at the end of the file. */
    public boolean next() throws IOException {
        words.clear();
        return addRow();
    }

    private boolean addRow() throws IOException {
        int before = words.size();
        while (words.size() == before && lines.next()) {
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
        return words.size() > before;
    }

    /** Adds the following rows to this one for as long as it ends in a backslash. */
    void joinContinuedLines() throws IOException {
        while (words.size() > 1
                && words.size() < LONGEST_LINE
                && words.get(words.size() - 1).equals("\\")) {
            words.remove(words.size() - 1);
            addRow();
        }
    }

    /** Reads the first row, and returns the count at its start. */
    int announced(String kind, int most) throws IOException {
        if (!next()) {
            throw new IOException(file + ": the file is empty");
        }
        double count = number(0, "the number of " + kind);
        if (!(count >= 1 && count <= most && count == Math.rint(count))) {
            throw mistake("the first line must give the number of " + kind + ", from 1 to " + Mesh.count(most));
        }
        return (int) count;
    }

    /** Moves on after {@code read} of the {@code count} rows that were announced, and returns false after the last. */
    boolean nextOf(int read, int count, String kind) throws IOException {
        boolean more = next();
        if (more && read == count) {
            throw mistake("there are more than the " + count + " " + kind + " that the first line announces");
        }
        if (!more && read < count) {
            throw new IOException(file + ": the file is cut short, after " + read + " of its " + count + " " + kind);
        }
        return more;
    }

    /** Returns a node's index from 0, where the file counts {@code nodes} of them from {@code first}. */
    int node(int column, int first, int nodes) throws IOException {
        int index = whole(column, "a corner");
        if (index < first || index - first >= nodes) {
            throw mistake(noSuchNode(index, first, nodes));
        }
        return index - first;
    }

    static String noSuchNode(double index, int first, int nodes) {
        return "there is no node " + Numbers.text(index) + "; the nodes are " + first + " to " + (first + nodes - 1);
    }

    private boolean separates(char c) {
        return c <= ' ' || c == '\u00a0' || separators.indexOf(c) >= 0;
    }

    public int size() {
        return words.size();
    }

    String word(int index) {
        return words.get(index);
    }

    /** Returns a number, which may be NaN or infinite. {@code role} names it in a message. */
    public double number(int index, String role) throws IOException {
        if (index >= words.size()) {
            throw mistake(role + " is missing");
        }
        String word = words.get(index);
        if (word.length() < 10 && isDigits(word)) {
            return Integer.parseInt(word); // Several times as fast.
        }
        try {
            return parse(word);
        } catch (NumberFormatException e) {
            throw mistake(role + " is not a number" + advice(word));
        }
    }

    /** Parses a number, which may be in double quotes, as a spreadsheet saves it. */
    static double parse(String word) {
        int last = word.length() - 1;
        String bare = last > 0 && word.charAt(0) == '"' && word.charAt(last) == '"' ? word.substring(1, last) : word;
        try {
            return Double.parseDouble(bare);
        } catch (NumberFormatException e) {
            if (bare.matches("(?i)[+-]?(nan|inf)")) {
                return Double.NaN;
            }
            throw e;
        }
    }

    /** Returns what to add to the message about a word that is not a number. */
    static String advice(String word) {
        return word.matches("\"?-?\\d+,\\d+.*") ? "; use a decimal point" : "";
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
    public int whole(int index, String role) throws IOException {
        double value = number(index, role);
        if (value != (int) value) {
            throw mistake(role + " must be a whole number below 2^31");
        }
        return (int) value;
    }

    public IOException mistake(String problem) {
        int number = lines.number();
        return new IOException(file + ":" + number + ": " + problem + "\n" + Excerpt.of(number, 0, line.toString()));
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
