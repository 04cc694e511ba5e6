package org.abubu.testing;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** The ways in which editors save one text. */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum SavedAs {
    UTF_8_WITH_BOM(text -> utf8("\uFEFF" + text)),
    UTF_16_LITTLE_ENDIAN(text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE)),
    UTF_16_BIG_ENDIAN(text -> text.getBytes(StandardCharsets.UTF_16)),
    WINDOWS(text -> text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252"))),
    WINDOWS_AFTER_A_BOM(text -> ("ï»¿" + text).getBytes(Charset.forName("windows-1252"))),
    DOS(text -> (text.replace("\n", "\r\n") + "\032").getBytes(StandardCharsets.ISO_8859_1)),
    OLD_MAC(text -> utf8(text.replace('\n', '\r'))),
    TABS(text -> utf8(text.replace(' ', '\t'))),
    NO_LAST_LINE_END(text -> utf8(text.stripTrailing()));

    private final Function<String, byte[]> bytes;

    SavedAs(Function<String, byte[]> bytes) {
        this.bytes = bytes;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Saves a text in a subfolder with a space in its name, and an accent if the JVM's locale has any. */
    public Path write(Path folder, String name, String text) throws IOException {
        boolean accents = System.getProperty("sun.jnu.encoding", "").equals("UTF-8");
        Path inside = Files.createDirectories(folder.resolve(accents ? "mes modèles" : "my models"));
        return Files.write(inside.resolve(name), bytes.apply(text));
    }
}
