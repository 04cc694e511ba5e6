package org.abubu.examples.fractals.ifs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.abubu.ModelException;
import org.abubu.testing.SavedAs;
import org.joml.Vector4d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IfsReaderTest {
    private static final String FILE = """
            ; a file of { several } systems
            comment { these are mine }
            first {  ; x, then y
              .1 .2 .3 .4 5 6 .33
              .5, 0, 0, .5,
                  1, 0, .33
              5e-1\t0 0 +.5 0 1 .33 }
            broken { 2 0 0 2 0 0 1 }
            Space(3d)
            {
              .1 .2 .3  0 .4 0  0 0 .5  7 8 9  1
            }
            one-line { .5 0 0 .5 0 0 .5 .5 0 0 .5 1 0 .5 }
            \032""";

    @TempDir
    Path folder;

    private FunctionSystem read(String text, String name) throws IOException {
        return IfsReader.file(Files.writeString(folder.resolve("my.ifs"), text), name);
    }

    @Test
    void readsFractintsLayout() throws IOException {
        FunctionSystem first = read(FILE, "");
        assertThat(first.maps).hasSize(3);
        assertThat(first.cumulative[0]).isCloseTo(1.0 / 3, within(1e-15));
        assertThat(first.maps.get(0).apply(new Vector4d(10, 100, 0, 0), new Vector4d()))
                .isEqualTo(new Vector4d(26, 49, 0, 0));
        assertThat(read(FILE, "space").maps.get(0).apply(new Vector4d(10, 100, 1000, 0), new Vector4d()))
                .isEqualTo(new Vector4d(328, 48, 509, 0));
        assertThat(read(FILE, "one-line").maps).hasSize(2);
        assertThatThrownBy(() -> read(FILE, "frist")).hasMessageContaining("did you mean 'first'");
    }

    @Test
    void readsWhatWindowsSaves() throws IOException {
        Path file =
                Files.write(folder.resolve("w.ifs"), FILE.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
        assertThat(IfsReader.file(file, "").maps).isEqualTo(read(FILE, "").maps);
    }

    @ParameterizedTest
    @EnumSource(SavedAs.class)
    void readsWhatEditorsSave(SavedAs editor) throws IOException {
        Path file = editor.write(folder, "MY FERNS.IFS", "; “Größe” …\nFERN {\n 5E-1 0 0 .25\n 3 4 1 ; é\n}\n");
        assertThat(IfsReader.file(file, "fern").maps).containsExactly(AffineMap.of(2, .5, 0, 0, .25, 3, 4, 1));
    }

    @Test
    void aNameKeepsItsAccentsInUnicodeAndIsRefusedInLatin1() throws IOException {
        String text = "FOUGÈRE {\n .5 0 0 .25 3 4 1\n}\n";
        assertThat(IfsReader.file(SavedAs.UTF_8_WITH_BOM.write(folder, "a.ifs", text), "fougère").maps)
                .hasSize(1);
        Path latin = SavedAs.WINDOWS.write(folder, "b.ifs", text);
        assertThatThrownBy(() -> IfsReader.file(latin, "fougère")).hasMessageContaining("save it as UTF-8");
    }

    @Test
    void refusesTooMuchText() {
        assertThatThrownBy(() -> read(" ".repeat((4 << 20) + 1), "")).hasMessageContaining("larger than the limit");
        assertThatThrownBy(() -> read("a {\n1\n" + "1 ".repeat(1_000_000) + "}", ""))
                .hasMessageContaining("map 1 does not have the 7 numbers");
        assertThatThrownBy(() -> IfsReader.rows("1 ".repeat(100_001))).hasMessageContaining("200000 characters");
    }

    /** A shear has eigenvalues of 0.6 and yet stretches; the probabilities of 0.39 and 0.51 are the paper's. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a {/.5 0 0 .5 0 0 .5/.6 .9 0 .6 0 0 .5/}          | 3 | map 2 does not contract: its largest stretch is 1.2,
            a {/0 -1 1 0 0 0 1/}                              | 2 | stretch is 1,
            a {/.5 0 0 .5 0 0 .39/.5 0 0 .5 1 0 .51/}         | 3 | sum to 0.9,
            a {/.5 0 0 .5 0 0 1/.5 0 0 .5 1 0 0/}             | 3 | probability of map 2 must be above 0
            a {/.5 0 0 .5 0 .5/.5 0 0 .5 1 0 .5/}             | 2 | map 1 does not have the 7 numbers
            a {/0,5 0 0 0,5 0 0 1/}                           | 2 | with decimal points
            a {/.5 0 0 .5 O 0 1/}                             | 2 | expected a number
            a {/.5 0 0 .5 1e999 0 1/}                         | 2 | beyond
            /a {/.5 0 0 .5 0 0 1                              | 2 | never closed
            a { }                                             | 1 | from 1 to 256 maps
            .5 0 0 .5 0 0 1                                   | 0 | there is no system here
            """)
    void aMistakeIsReportedWithItsFileAndLine(String text, int line, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), ""))
                .isInstanceOfSatisfying(
                        ModelException.class, e -> assertThat(e.line()).isEqualTo(line))
                .hasMessageContaining("my.ifs")
                .hasMessageContaining(message);
    }

    @Test
    void refusesTooManyMaps() {
        assertThatThrownBy(() -> read("a {\n" + "0 0 0 0 0 0 .001\n".repeat(1000) + "}", ""))
                .hasMessageContaining("from 1 to 256 maps");
    }
}
