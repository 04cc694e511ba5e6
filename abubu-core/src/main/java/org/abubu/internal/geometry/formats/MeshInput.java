package org.abubu.internal.geometry.formats;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;

/** Streams a file in which words of text and binary numbers alternate, and knows its place for messages. */
final class MeshInput implements ByteSource, Closeable {
    private static final int LONGEST_LINE = 1 << 16;
    private static final int LONGEST_WORD = 1 << 10;

    /** A place to come back to. After binary data, lines mean nothing and {@code line} is 0. */
    record Mark(Path file, long offset, int line) {
        MeshInput open() throws IOException {
            return new MeshInput(this);
        }

        IOException mistake(String problem) {
            return new IOException(file + (line > 0 ? ":" + line : ": at byte " + offset) + ": " + problem);
        }
    }

    final Path file;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 14];
    private final byte[] word = new byte[LONGEST_WORD];
    private long start;
    private int position;
    private int limit;
    private int line;
    private boolean afterReturn;

    MeshInput(Path file) throws IOException {
        this(new Mark(file, 0, 1));
    }

    private MeshInput(Mark mark) throws IOException {
        file = mark.file();
        in = TextFiles.utf8(file);
        try {
            skip(mark.offset());
        } catch (IOException e) {
            in.close();
            throw e;
        }
        line = mark.line();
    }

    Mark mark() {
        return new Mark(file, start + position, line);
    }

    IOException mistake(String problem) {
        return mark().mistake(problem);
    }

    private IOException cutShort(String what) {
        return mistake("the file is cut short, or a count in it is too large: it ends before " + what);
    }

    /** Returns the next byte without taking it, or -1 at the end. */
    int peek() throws IOException {
        if (position == limit) {
            start += limit;
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return limit == 0 ? -1 : buffer[position] & 0xff;
    }

    /** Takes a byte of text, and returns -1 at the end. */
    int read() throws IOException {
        int next = peek();
        position += next < 0 ? 0 : 1;
        line += line > 0 && (next == '\r' || (next == '\n' && !afterReturn)) ? 1 : 0;
        afterReturn = next == '\r';
        return next;
    }

    @Override
    public int nextByte() throws IOException {
        line = 0;
        if (peek() < 0) {
            throw cutShort("its binary data do");
        }
        return buffer[position++] & 0xff;
    }

    /** Moves past the next line feed. Binary data begin there, even if their first byte looks like white space. */
    void startBinary() throws IOException {
        int next = read();
        while (next >= 0 && next != '\n') {
            next = read();
        }
    }

    /** Passes over binary data. */
    void skip(long bytes) throws IOException {
        long beyond = bytes - (limit - position);
        line = 0;
        if (beyond <= 0) {
            position += (int) bytes;
            return;
        }
        if (beyond > 2 * Files.size(file)) { // Text in UTF-16 grows by at most half as UTF-8.
            throw cutShort(Mesh.count(bytes) + " more bytes");
        }
        start += limit + beyond;
        position = 0;
        limit = 0;
        try {
            in.skipNBytes(beyond);
        } catch (EOFException e) {
            throw cutShort("this byte");
        }
    }

    /** Passes over white space, and returns whether there is more. */
    boolean hasMore() throws IOException {
        while (peek() >= 0 && peek() <= ' ') {
            read();
        }
        return peek() >= 0;
    }

    /** Returns the rest of the line without blanks at its ends, and moves to the next. */
    String line() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int next = read(); next >= 0 && next != '\n' && next != '\r'; next = read()) {
            text.write(next);
            if (text.size() > LONGEST_LINE) {
                throw mistake("the line is over " + LONGEST_LINE + " characters, which is the limit");
            }
        }
        if (afterReturn && peek() == '\n') {
            read();
        }
        return text.toString(StandardCharsets.UTF_8).strip();
    }

    /** Returns the next word. {@code role} names it in a message. */
    String word(String role) throws IOException {
        return text(nextWord(role));
    }

    private String text(int length) {
        return new String(word, 0, length, StandardCharsets.UTF_8);
    }

    /** A word also ends before the start of an XML tag. */
    private int nextWord(String role) throws IOException {
        if (!hasMore()) {
            throw cutShort(role);
        }
        afterReturn = false;
        int length = 0;
        do {
            if (length == LONGEST_WORD) {
                throw mistake("expected " + role + ", not a word of over " + LONGEST_WORD + " characters");
            }
            word[length++] = buffer[position++];
        } while (peek() > ' ' && buffer[position] != '<');
        return length;
    }

    /** Takes a keyword, in either case. */
    void expect(String keyword) throws IOException {
        String found = word(keyword);
        if (!found.equalsIgnoreCase(keyword)) {
            throw mistake(
                    "expected " + keyword + ", not " + Excerpt.quoted(found) + "; a count before it may be wrong");
        }
    }

    /** Returns a number in text, which may be NaN or infinite. */
    double number(String role) throws IOException {
        int length = nextWord(role);
        // With up to 15 digits and no exponent, one division rounds correctly, and is several times as fast.
        int at = word[0] == '-' ? 1 : 0;
        long digits = 0;
        int count = 0;
        int point = -1;
        for (; at < length && count <= 15; at++) {
            if (word[at] >= '0' && word[at] <= '9') {
                digits = 10 * digits + (word[at] - '0');
                count++;
            } else if (word[at] == '.' && point < 0) {
                point = count;
            } else {
                break;
            }
        }
        if (at == length && count > 0 && count <= 15) {
            return (word[0] == '-' ? -digits : digits) / ScalarType.powerOfTen(point < 0 ? 0 : count - point);
        }
        String text = text(length);
        try {
            return WordRows.parse(text);
        } catch (NumberFormatException e) {
            throw mistake("expected " + role + ", not " + Excerpt.quoted(text) + WordRows.advice(text));
        }
    }

    /** Returns a count in text, from 0 to a limit. */
    int count(String role, int most) throws IOException {
        return count(number(role), role, most);
    }

    /** Checks a count that was just read. */
    int count(double value, String role, int most) throws IOException {
        if (!(value >= 0 && value <= most && value == Math.rint(value))) {
            throw mistake(role + " is " + Numbers.text(value) + ", but must be a whole number from 0 to the limit of "
                    + Mesh.count(most));
        }
        return (int) value;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
