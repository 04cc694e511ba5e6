package org.abubu.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Streams a text by lines of limited length, whether they end in LF, CRLF or CR. */
public final class LineReader implements Closeable {
    /** The current line, without its end. */
    public final StringBuilder text = new StringBuilder();

    private final Path file;
    private final Reader in;
    private final int longest;
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int limit;
    private int number;
    private boolean afterReturn;

    public LineReader(Path file, Reader in, int longest) {
        this.file = file;
        this.in = in;
        this.longest = longest;
    }

    /** Moves to the next line, and returns false at the end of the text. */
    public boolean next() throws IOException {
        text.setLength(0);
        number++;
        while (fill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                if (buffer[position++] == 0) {
                    throw new IOException(file + ":" + number + ": this is not a text file in UTF-8");
                }
            }
            if (text.length() + position - start > longest) {
                throw new IOException(
                        file + ":" + number + ": the line is over " + longest + " characters, which is the limit");
            }
            text.append(buffer, start, position - start);
            if (position < limit) {
                afterReturn = buffer[position++] == '\r';
                return true;
            }
        }
        return text.length() > 0;
    }

    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return limit > 0;
    }

    /** Returns the current line's number, from 1. */
    public int number() {
        return number;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
