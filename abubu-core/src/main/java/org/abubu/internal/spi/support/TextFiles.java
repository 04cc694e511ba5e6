package org.abubu.internal.spi.support;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * Reads text as UTF-8, or as UTF-16 if a byte-order mark says so. A byte that is not valid becomes U+FFFD, which does
 * no harm in a comment or a title.
 */
public final class TextFiles {
    static {
        ModulePath.check();
    }

    private TextFiles() {}

    /** Returns the file's text with {@code \n} line ends, refusing a file of more than {@code maxBytes}. */
    public static String read(Path file, int maxBytes) throws IOException {
        try (InputStream in = open(file)) {
            return read(in, file.toString(), maxBytes);
        }
    }

    /** As {@link #read(Path, int)}, for a stream with a name for messages. */
    public static String read(InputStream in, String name, int maxBytes) throws IOException {
        byte[] bytes = in.readNBytes(maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw new IOException(name + ": larger than the limit of " + maxBytes + " bytes");
        }
        return decode(bytes);
    }

    /** Returns the text of one of the library's own resources. */
    public static String resource(Class<?> anchor, String name) {
        return decode(Uncheck.get(() -> IOUtils.toByteArray(Objects.requireNonNull(anchor.getResource(name), name))));
    }

    /** Opens a user's file, with a message that says what is wrong if it is missing or a folder. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        if (!Files.exists(file)) {
            throw new NoSuchFileException(file.toString(), null, "no such file");
        }
        return Files.newInputStream(file);
    }

    /** Streams a file that may be too large to hold. Line ends are left as they are. */
    public static Reader reader(Path file) throws IOException {
        return reader(open(file));
    }

    /** Streams a file that mixes text with binary data. One with a byte-order mark is all text, and comes as UTF-8. */
    public static InputStream utf8(Path file) throws IOException {
        try (BOMInputStream start = marked(open(file))) {
            return start.hasBOM()
                    ? ReaderInputStream.builder()
                            .setReader(reader(file))
                            .setCharset("UTF-8")
                            .get()
                    : open(file);
        }
    }

    private static BOMInputStream marked(InputStream bytes) throws IOException {
        return BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
    }

    private static Reader reader(InputStream bytes) throws IOException {
        BOMInputStream in = marked(bytes);
        return new InputStreamReader(in, in.hasBOM() ? in.getBOMCharsetName() : "UTF-8");
    }

    /** Returns the bytes' text with {@code \n} line ends. */
    public static String decode(byte[] bytes) {
        return normalize(Uncheck.get(() -> IOUtils.toString(reader(new ByteArrayInputStream(bytes)))));
    }

    /** Drops a pasted byte-order mark and DOS's end-of-file mark, and turns CRLF and CR into LF. */
    public static String normalize(String text) {
        String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
        body = body.endsWith("\u001A") ? body.substring(0, body.length() - 1) : body;
        return body.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Returns the words to add to a message about this text if the text shows a wrong encoding, or else "". */
    public static String encodingAdvice(String text) {
        return text.indexOf('\uFFFD') >= 0 || text.indexOf(0) >= 0
                ? "; the file is not UTF-8, so save it as UTF-8"
                : "";
    }
}
