package org.abubu;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.TextFiles;

/** Reads and writes text files as the library does, for programs that have a file format of their own. */
public final class PlainText {
    private PlainText() {}

    /**
     * Reads a file as editors save it, such as UTF-8 or UTF-16 with a byte order mark. Each line end becomes {@code \n}.
     *
     * @throws IOException if the file is missing, is a folder or has more than {@code maxBytes}; the message names it
     */
    public static String read(Path file, int maxBytes) throws IOException {
        if (maxBytes < 0) {
            throw new IllegalArgumentException("maxBytes must be 0 or more, not " + maxBytes);
        }
        return TextFiles.read(file, Math.min(maxBytes, Integer.MAX_VALUE - 1)); // The reader asks for one more byte.
    }

    /** Writes a file in UTF-8. The file is replaced in one move, so a failure leaves its earlier version whole. */
    public static void write(Path file, String text) throws IOException {
        AtomicFiles.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Makes a message that quotes a file fit to print: control characters become spaces, and a long message is cut. */
    public static String printable(String message) {
        return Excerpt.printable(message);
    }
}
