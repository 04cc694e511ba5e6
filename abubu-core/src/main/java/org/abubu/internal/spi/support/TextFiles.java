package org.abubu.internal.spi.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Reads text as editors really save it: UTF-8, UTF-16 or Latin-1, with or without a BOM, with any line ends. */
public final class TextFiles {
    private static final String WINDOWS_LATIN_1 = windowsLatin1();

    private TextFiles() {}

    /** Returns the file's text with {@code \n} line ends, refusing a file of more than {@code maxBytes}. */
    public static String read(Path file, int maxBytes) throws IOException {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new IOException(file + ": larger than the limit of " + maxBytes + " bytes");
            }
            return decode(bytes);
        }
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

    /** Streams a file that may be too large to hold. The BOM is dropped, but line ends are left as they are. */
    public static Reader reader(Path file) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(open(file), 3);
        try {
            byte[] start = bytes.readNBytes(3);
            Charset charset = utf16(start).orElse(StandardCharsets.UTF_8);
            byte[] bom = "\uFEFF".getBytes(charset);
            int skipped = Arrays.equals(Arrays.copyOf(start, bom.length), bom) ? bom.length : 0;
            bytes.unread(start, skipped, start.length - skipped);
            return new InputStreamReader(bytes, charset);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static Optional<Charset> utf16(byte[] bytes) {
        if (bytes.length >= 2) {
            int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
            if (mark == 0xfeff || (bytes[0] == 0 && bytes[1] != 0)) {
                return Optional.of(StandardCharsets.UTF_16BE);
            }
            if (mark == 0xfffe || (bytes[0] != 0 && bytes[1] == 0)) {
                return Optional.of(StandardCharsets.UTF_16LE);
            }
        }
        return Optional.empty();
    }

    /** Decodes bytes as UTF-16 if they start like it, else as UTF-8 in which any other byte is Windows' Latin-1. */
    public static String decode(byte[] bytes) {
        Optional<Charset> wide = utf16(bytes);
        if (wide.isPresent()) {
            return normalize(new String(bytes, wide.get()));
        }
        // A file that two editors have saved can hold both encodings.
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (utf8.decode(in, out, true).isError()) {
            out.put(WINDOWS_LATIN_1.charAt(in.get() & 0xff));
        }
        return normalize(out.flip().toString());
    }

    private static String windowsLatin1() {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        return new String(all, Charset.forName("windows-1252"));
    }

    /** Drops a BOM and DOS's mark of the end, and turns CRLF and CR into LF. */
    public static String normalize(String text) {
        String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
        body = body.endsWith("\u001A") ? body.substring(0, body.length() - 1) : body;
        return body.replace("\r\n", "\n").replace('\r', '\n');
    }
}
