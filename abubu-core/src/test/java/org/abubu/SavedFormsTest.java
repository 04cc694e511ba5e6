package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.abubu.internal.field.FieldFiles;
import org.abubu.internal.io.Png;
import org.abubu.sim.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each text format, as editors save it. */
class SavedFormsTest {
    private enum Editor {
        NOTEPAD("\ufeff", "\r\n", StandardCharsets.UTF_8),
        OLD_MAC("", "\r", StandardCharsets.ISO_8859_1),
        POWERSHELL("\ufeff", "\r\n", StandardCharsets.UTF_16LE);

        final String start;
        final String lineEnd;
        final Charset charset;

        Editor(String start, String lineEnd, Charset charset) {
            this.start = start;
            this.lineEnd = lineEnd;
            this.charset = charset;
        }
    }

    @TempDir
    Path folder;

    private Path saved(Editor editor, String extension, String text) throws IOException {
        // Java can name a file with an accent only in a UTF-8 locale.
        String stem = "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "mon cœur." : "my heart.";
        return Files.writeString(
                folder.resolve(stem + extension), editor.start + text.replace("\n", editor.lineEnd), editor.charset);
    }

    @ParameterizedTest
    @EnumSource
    void fieldsTexturesAndTablesAreRead(Editor editor) throws IOException {
        assertThat(FieldFiles.read(Grid.of(2, 2).data, saved(editor, "TSV", "# µm\n1,5\t2E1\n#N/A\t-INF\n")))
                .containsExactly(1.5, 20, Double.NaN, Double.NEGATIVE_INFINITY);
        assertThat(FieldFiles.read(Grid.of(2, 1).data, saved(editor, "CSV", "\n2, 1,\t1.5,0,0,0, 2E1 ,0,0,0,\n\n")))
                .containsExactly(1.5, 20);
        assertThat(Series.read(saved(editor, "CSV", "Durée\nt;u\n0;1,5\n")).column("u"))
                .containsExactly(1.5);
    }

    @ParameterizedTest
    @EnumSource
    void voxelFilesAreRead(Editor editor) throws IOException {
        Grid beatBox = Grid.read(saved(editor, "BBG", "# µm\n1\t1\t1\t1\t0\t2E0\t0\n3\t1\t1\t1\t1\t0\t0"));
        assertThat(beatBox.cells()).isEqualTo(2);
        assertThat(beatBox.fibre(0, 0, 0)).containsExactly(0, 1, 0);
        assertThat(Grid.read(saved(editor, "JSON", """
                        {"name": "µ",\t"mx": 1, "my": 1,
                        "full_width": 2, "full_height": 1, "fullTexelIndex": [1, 0, 1, 1]}
                        """)))
                .isEqualTo(Grid.of(2, 1, 1).withMask((x, y, z) -> x == 1));
    }

    /** The centres with x + y + z below 4 are those whose indices sum to at most 2, of which there are 10. */
    @ParameterizedTest
    @EnumSource
    void surfaceFilesAreRead(Editor editor) throws IOException {
        String[] points = {"0\t0\t0", "4\t0\t0", "0\t4\t0", "0\t0\t4E0"};
        StringBuilder stl = new StringBuilder("SOLID pièce\n");
        StringBuilder nodes = new StringBuilder("# µm\n4\t3\n");
        for (int i = 0; i < 4; i++) {
            nodes.append(i + "\t" + points[i] + "\n");
            stl.append("FACET NORMAL 0 0 0\n\tOUTER LOOP\n");
            for (int corner = 1; corner < 4; corner++) {
                stl.append("\t\tVERTEX\t" + points[(i + corner) % 4] + "\n");
            }
            stl.append("\tENDLOOP\nENDFACET\n");
        }
        assertThat(Grid.read(saved(editor, "STL", stl + "ENDSOLID"), 1).cells()).isEqualTo(10);
        saved(editor, "ELE", "1\t4\n0\t0\t1\t2\t3 # é\n");
        assertThat(Grid.read(saved(editor, "NODE", nodes.toString()), 1).cells())
                .isEqualTo(10);
    }

    @Test
    void everyValueOfALargeFileIsRead() throws IOException {
        Path file = folder.resolve("large.csv");
        int side = 530;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("\ufeff# padded to over 32 MB\r\n");
            for (int i = 0; i < side * side; i++) {
                out.write(i + ",5" + " ".repeat(115) + ((i + 1) % side == 0 ? "\r\n" : ";"));
            }
        }
        assertThat(Files.size(file)).isGreaterThan(32 << 20);
        assertThat(FieldFiles.read(Grid.of(side, side).data, file))
                .isEqualTo(IntStream.range(0, side * side)
                        .mapToDouble(i -> i + 0.5)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 33 << 20})
    void aSmallAndALargeFileAreReadAlike(int padding) throws IOException {
        Grid grid = Grid.of(530, 530); // The limit on a file's size grows with the grid.
        String comments = ("#" + " ".repeat(1022) + "\n").repeat(padding / 1024);
        String row = "1,5;".repeat(530) + "\r\n";
        Path file = folder.resolve("a.csv");
        Files.writeString(file, "# 5 µm\n" + comments + row.repeat(530) + "\032", StandardCharsets.ISO_8859_1);
        assertThat(Arrays.stream(FieldFiles.read(grid.data, file)).distinct()).containsExactly(1.5);
        Files.writeString(file, row + "1\u00a0234,5\n" + comments, StandardCharsets.ISO_8859_1);
        assertThatIOException()
                .isThrownBy(() -> FieldFiles.read(grid.data, file))
                .withMessage(file + ":2: '1\uFFFD234,5' is not a number; the file is not UTF-8, so save it as UTF-8");
    }

    @ParameterizedTest
    @EnumSource(names = {"NOTEPAD", "POWERSHELL"})
    void aColumnsNameKeepsItsAccentsInUnicode(Editor editor) throws IOException {
        assertThat(Series.read(saved(editor, "CSV", "t;é\n0;1,5\n")).column("é"))
                .containsExactly(1.5);
    }

    @Test
    void aColumnsNameInAnotherEncodingIsRefusedWithTheRemedy() throws IOException {
        Path latin = saved(Editor.OLD_MAC, "csv", "Durée\nt (µs);u\n0;1,5\n");
        assertThatIOException()
                .isThrownBy(() -> Series.read(latin))
                .withMessageContainingAll(":2:", "save it as UTF-8");
        Path unmarked = Files.writeString(latin, "t,u\n0,1\n", StandardCharsets.UTF_16LE);
        assertThatIOException().isThrownBy(() -> Series.read(unmarked)).withMessageContainingAll(":1:", "UTF-8");
    }

    @Test
    void columnNamesThatDifferOnlyInSignsAreRefused() throws IOException {
        Path file = saved(Editor.NOTEPAD, "csv", "V (mV),V [mV]\n1,2\n");
        assertThatIOException().isThrownBy(() -> Series.read(file)).withMessageContaining("a name of its own");
    }

    @Test
    void theMessageNamesTheWordThatMadeARowCountAsATitle() throws IOException {
        Path file = saved(Editor.NOTEPAD, "csv", "1,(2)\n3,4\n");
        assertThatIOException()
                .isThrownBy(() -> FieldFiles.read(Grid.of(2, 2).data, file))
                .withMessageContaining("on line 1, where '(2)' is not a number");
    }

    @Test
    void aSurfaceTooFarOutForItsSpacingIsRefused() throws IOException {
        saved(Editor.NOTEPAD, "ele", "1 4\n0 0 1 2 3\n");
        String nodes = "4 3\n0 0 0 %1$s\n1 99 0 %1$s\n2 0 99 %1$s\n3 0 0 %2$s\n";
        Path file = saved(Editor.NOTEPAD, "node", String.format(Locale.ROOT, nodes, 1e17, 1e17 + 96));
        assertThatIOException().isThrownBy(() -> Grid.read(file, 9)).withMessageContaining("from the origin");
    }

    @Test
    void aPictureWithAFlippedBitIsRefused() throws IOException {
        Path file = folder.resolve("a.PNG");
        Png.write(file, new int[] {-1, -1, -1, -1}, 2, 2, "");
        assertThat(Grid.read(file).cells()).isEqualTo(4);
        byte[] bytes = Files.readAllBytes(file);
        bytes[23] ^= 3; // The height becomes 1, which would decode.
        Files.write(file, bytes);
        assertThatIOException().isThrownBy(() -> Grid.read(file)).withMessageContaining("a checksum is wrong");
    }
}
