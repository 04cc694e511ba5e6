package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTextTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAByteOrderMarkAndWindowsLineEnds(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("a.txt"), "\uFEFFfougère\r\nµ\r\n".getBytes(encoding));
        assertThat(PlainText.read(file, Integer.MAX_VALUE)).isEqualTo("fougère\nµ\n");
    }

    @Test
    void aMissingOrOversizedFileIsRefusedByName() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "1234");
        assertThat(PlainText.read(file, 4)).isEqualTo("1234");
        assertThatThrownBy(() -> PlainText.read(file, 3)).hasMessageContainingAll("a.txt", "larger than the limit");
        assertThatThrownBy(() -> PlainText.read(file, -1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> PlainText.read(folder.resolve("b.txt"), 4))
                .hasMessageContainingAll("b.txt", "no such file");
    }

    /** A second link to the old file shows whether its bytes were touched. */
    @Test
    void writingReplacesTheFileWithoutTouchingItsOldBytes() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        Path link = Files.createLink(folder.resolve("link.txt"), file);
        PlainText.write(file, "fougère");
        assertThat(file).hasBinaryContent("fougère".getBytes(StandardCharsets.UTF_8));
        assertThat(link).hasContent("old");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void aPrintableMessageIsShortAndHasNoControlCharacters() {
        assertThat(PlainText.printable("a\033b")).isEqualTo("a b");
        assertThat(PlainText.printable("a".repeat(100_000))).hasSizeLessThan(2500);
    }
}
