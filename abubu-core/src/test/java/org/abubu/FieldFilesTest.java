package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.abubu.internal.io.CsvTable;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.abubu.view.Colormap;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldFilesTest extends GpuTest {
    private static final double[] VALUES = {0.5, -1.25, 3, 1e-7, 1234.5, 0};

    @TempDir
    Path folder;

    private Field host(int... size) {
        return Field.of(gpu, Grid.of(size), new double[Grid.of(size).cells()]);
    }

    private Path csv(String text) throws IOException {
        return Files.writeString(folder.resolve("my values.CSV"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,-1.25,3\n1e-7,1234.5,0\n",
                "0,5;-1,25;3\r\n1E-07;1234,5;0\r\n",
                "\ufeff0,5\t-1,25\t3\r1,0e-7\t1.234,5\t0",
                "sep=;\nStarting values, run 3\n\nx0;x1;x2\n;;\n.5;\u22121.25;+3.;\n\n1e-7;1'234.5;0;\n",
                "# numpy\n  5.0e-01  -1.25   3\n  1e-7  1234.5   0\n",
                "\"0,5\",\"-1,25\",\"3\"\n\"1e-7\",\"1234,5\",\"0\"\n",
                "0.5, -1.25, 3\n1e-7, \"1,234.5\", 0",
                ",0,1,2\n0,0.5,-1.25,3\n1,1e-7,1234.5,0\n",
                "0,1,2\n0.5,-1.25,3\n1e-7,1234.5,0\n",
                "\"x 0\" \"x 1\" \"x 2\"\n0,5 \t-1,25\t3\n1e-7 1234,5 0\n",
                "# 5\" wide, \"cold\n0.5|-1.25|3\n1e-7|1234.5|0\n",
                ",,,\n,0.5,-1.25,3\n,1e-7,1234.5,0\n"
            })
    void csvAsPeopleSaveItGivesTheCleanResult(String text) throws IOException {
        assertThat(host(3, 2).load(csv(text)).readDoubles()).containsExactly(VALUES);
        Files.writeString(csv(""), text.replace("\ufeff", ""), StandardCharsets.UTF_16);
        assertThat(host(3, 2).load(folder.resolve("my values.CSV")).readDoubles())
                .containsExactly(VALUES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,2.25,3",
                "u\n0.5\n2.25\n3\n",
                "0,5\n2,25\n3\n",
                "0,5\n2,25\n3,0\n",
                "0,5;2,25;3",
                "0.5,\n2.25,\n3,\n",
                "0,0.5\n1,2.25\n2,3\n",
                "0 0.5\n1 2.25\n2 3\n"
            })
    void aCableIsARowOrAColumn(String text) throws IOException {
        assertThat(host(3).load(csv(text)).readDoubles()).containsExactly(0.5, 2.25, 3);
    }

    @Test
    void rowNumbersAreNotTakenForTheWholePartsOfDecimals() throws IOException {
        assertThat(host(3).load(csv(",u\n0,5\n1,7\n2,0\n")).readDoubles()).containsExactly(5, 7, 0);
        assertThat(host(3).load(csv("Run 3; cold\n,u\n0,5\n1,7\n2,0\n")).readDoubles())
                .containsExactly(5, 7, 0);
        assertThatThrownBy(() -> host(3).load(csv("0,5\n1,7\n2,0\n")))
                .hasMessageContaining(":1: the commas could mark decimals or follow row numbers");
    }

    static Stream<Arguments> ambiguousFiles() {
        return Stream.of(
                Arguments.of("1,234;2;3\n4;5;6", ":1: the comma of '1,234' could mark decimals or thousands"),
                Arguments.of("0.5;2;3\n4;0,5;6", ":2: '0,5' has a decimal comma, but '0.5' on line 1"),
                Arguments.of("0,5,1,5,2,5\n0,5,1,5,2,5", "if commas mark decimals"),
                Arguments.of("1,2,4\n4,five,6", ":2: 'five' is not a number"),
                Arguments.of("1,two,4\n4,5,6", "1 rows of 3 numbers after the text on line 1"),
                Arguments.of("1,2,4\n4,5", "cell [2, 1] holds NaN"),
                Arguments.of("1,2,4\n4,5,1.2.3", ":2: '1.2.3' is not a number"),
                Arguments.of("4,2\n3,4\n5,6", "has 3 rows of 2 numbers, but the grid needs 2 rows of 3"),
                Arguments.of("#DIV/0!,2,4\n4,5,6", "after the text on line 1"),
                Arguments.of("3;2;" + "0;".repeat(24), ":1: looks like a texture of Abubu.js"),
                Arguments.of("", "has no row of numbers"),
                Arguments.of("3,2," + "0,".repeat(30), "is cut short"),
                Arguments.of("2,3," + "0,".repeat(24), "holds a texture of 2x3, but the grid is 3x2"));
    }

    @ParameterizedTest
    @MethodSource("ambiguousFiles")
    void anAmbiguousFileIsRefusedWithItsCauseAndLeavesTheFieldUnchanged(String text, String message)
            throws IOException {
        Field field = host(3, 2).fill(7);
        Path file = csv(text);
        assertThatThrownBy(() -> field.load(file))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(message);
        assertThat(field.readDoubles()).containsOnly(7);
    }

    @Test
    void numpyReadsOurCsvAsOurNpyInAnyLocale() throws IOException {
        Grid grid = Grid.of(3, 2, 2).withMask((x, y, z) -> x + y + z > 0);
        Field field =
                Float32Texture.create(gpu, grid, 1).field(Channel.R).fill((x, y, z) -> (x + 10 * y + 1000 * z) / 3.0);
        Series table = Series.of("t", "u").add(0, 1234.5).add(0.1, Double.NaN);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            field.saveCsv(folder.resolve("f.csv"));
            table.saveCsv(folder.resolve("s.csv"));
        } finally {
            Locale.setDefault(before);
        }
        field.saveNpy(folder.resolve("f.npy"));
        table.saveNpy(folder.resolve("s.npy"));
        Series.of("t").saveNpy(folder.resolve("empty.npy"));
        Outside.Result result =
                Outside.run(new ProcessBuilder(Outside.python("numpy"), "-c", """
                import numpy as np
                same = np.testing.assert_array_equal
                same(np.loadtxt('f.csv', 'f4', delimiter=',').reshape(2, 2, 3), np.load('f.npy'))
                same(np.loadtxt('s.csv', delimiter=',', skiprows=1), np.load('s.npy'))
                print(np.load('s.npy').tolist(), np.load('empty.npy').shape)""").directory(folder.toFile()));
        assertThat(result.out()).as(result.err()).isEqualToIgnoringNewLines("[[0.0, 1234.5], [0.1, nan]] (0, 1)");
        float[] values = field.read();
        assertThat(field.fill(0).load(folder.resolve("f.csv")).read()).isEqualTo(values);
        assertThat(Series.read(folder.resolve("s.npy")).column("c1")).containsExactly(1234.5, Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,V (mV)\n0,-80.5\n0.5,\n1,20\n",
                "Cell 3, second run\n\nt;V (mV)\r\n0;-80,5\r\n0,5;NaN\r\n;\r\n1;20\r\n",
                ",t,V (mV)\n0,0,-80.5\n1,0.5,\n2,1,20\n",
                "t\t\"V (mV)\"\n0\t-80.5\n0.5\t#N/A\n1\t20"
            })
    void aTraceIsReadWithItsNames(String text) throws IOException {
        Series trace = Series.read(csv(text));
        assertThat(trace.columns()).containsExactly("t", "V_mV_");
        assertThat(trace.column("t")).containsExactly(0, 0.5, 1);
        assertThat(trace.column("V_mV_")).containsExactly(-80.5, Double.NaN, 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,u\n0,5\n1,\n", "A title of many words\nt;u\n0;5\n1;\n", "t\tu\n0\t5\n1\n"})
    void anEmptyLastCellDoesNotHideTheDelimiter(String text) throws IOException {
        Series trace = Series.read(csv(text));
        assertThat(trace.column("t")).containsExactly(0, 1);
        assertThat(trace.column("u")).containsExactly(5, Double.NaN);
    }

    @Test
    void wordsAndMarksInNamesDoNotHideTheDelimiter() throws IOException {
        assertThat(CsvTable.read(csv("a,b,start\n1,2,seeds\n3,4,\n")).header()).containsExactly("a", "b", "start");
        assertThat(CsvTable.read(csv("t;u, mV, raw\n0;1,5\n")).header()).containsExactly("t", "u, mV, raw");
        assertThat(CsvTable.read(csv("a,label\n1,x;y\n2,x;z\n")).header()).containsExactly("a", "label");
        assertThat(CsvTable.read(csv("a, label\n1, two more words\n")).header()).containsExactly("a", "label");
        assertThat(CsvTable.read(csv("Run A, again; cold\nV (mV)\n1\n2\n")).header())
                .containsExactly("V (mV)");
        assertThat(CsvTable.read(csv("a;b\nspots;worms\n")).header()).containsExactly("a", "b");
    }

    @Test
    void aRowThatBeginsWithASpreadsheetErrorIsNotSkippedAsAComment() throws IOException {
        assertThat(Series.read(csv("#Name of the run\nu,t\n#N/A,0\n# a pause\n5,1\n"))
                        .column("u"))
                .containsExactly(Double.NaN, 5);
        assertThatThrownBy(() -> Series.read(csv("u,t\n#DIV/0!,0\n5,1\n")))
                .hasMessageContaining(":2: '#DIV/0!' is not a number");
    }

    @Test
    void refusingAFormatListsTheFormatsThatAreRead() {
        assertThatThrownBy(() -> host(3).load(folder.resolve("u.vti"))).hasMessageContaining(".npy, .csv or .png");
    }

    @Test
    void theTexturesOfAbubuJsAreWrittenAndReadBack() throws IOException {
        List<Field> channels = Stream.of(1, 2, 3, 4, 5)
                .map(i -> host(2, 1).fill((x, y) -> i + x / 2.0))
                .toList();
        Path file = folder.resolve("state.csv");
        Field.saveTextureCsv(file, channels);
        assertThat(file).hasContent("2,1,1,2,3,4,5,0,0,0,1.5,2.5,3.5,4.5,5.5,0,0,0");
        assertThat(host(2, 1).load(file).readDoubles()).containsExactly(1, 1.5);
        assertThat(host(2, 1).loadTextureCsv(file, 4).readDoubles()).containsExactly(5, 5.5);
        assertThatThrownBy(() -> host(2, 1).loadTextureCsv(file, 8)).hasMessageContaining("channels 0 to 7");
    }

    @Test
    void aGreyPictureComesBackUprightAndCarriesItsComment() throws IOException {
        Field field = host(2, 2).fill((x, y) -> (x + 2 * y) / 3.0);
        Path file = folder.resolve("grey.png");
        Plot2D.create(gpu, field)
                .colormap(Colormap.GREY)
                .range(0, 1)
                .render(2, 2)
                .savePng(file, "ε = 0.01");
        assertThat(host(2, 2).load(file).readDoubles()).containsExactly(field.readDoubles());
        assertThatThrownBy(() -> host(3, 2).load(file))
                .hasMessageContaining("is a picture of 2x2, but the grid is 3x2");
        Outside.Result result = Outside.run(Outside.python("numpy"), "-c", """
                import struct, sys, zlib
                png, at = open(sys.argv[1], 'rb').read(), 8
                while at < len(png):
                    size, = struct.unpack_from('>I', png, at)
                    body = png[at + 4:at + 8 + size]
                    assert struct.unpack_from('>I', png, at + 8 + size) == (zlib.crc32(body),)
                    print(ascii(body.decode('utf8')[:26]) if b'Xt' in body[:4] else body[:4].decode())
                    at += size + 12""", file.toString());
        assertThat(result.out().lines())
                .as(result.err())
                .containsExactly(
                        "IHDR",
                        "'tEXtSoftware\\x00Abubu for the'",
                        "'iTXtComment" + "\\x00".repeat(5) + "\\u03b5 = 0.01'",
                        "IDAT",
                        "IEND");
    }
}
