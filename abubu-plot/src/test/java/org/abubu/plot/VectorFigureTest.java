package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.internal.io.Png;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** SVG and PDF files, as librsvg and Poppler draw them. */
class VectorFigureTest extends GpuTest {
    private static final String TITLE = "a<b & (c) \\ ) </text> ∇ µM";
    private static final int DPI = 150;
    private static final int BLOCK = 15;

    @TempDir
    Path folder;

    private Figure figure(String kind) {
        Float32Texture values = Float32Texture.create(gpu, Grid.of(24, 16).withSpacing(0.5));
        Field u = values.field(Channel.R).fill((x, y) -> Math.sin(x / 4.0) + y / 8.0);
        Field v = values.field(Channel.G).fill((x, y) -> Math.cos(y / 3.0));
        Curve mean = Curve.graph(0.1, 100, x -> 10 / (1 + x));
        return switch (kind) {
            case "sheet" ->
                Figure.of(Plot2D.create(gpu, u))
                        .contours(u, Style.line().withLabel("levels"), 0, 1, 2)
                        .mark(3, 2, "probe")
                        .title("[Ca^{2+}]_{i}, u̇ and ∇u");
            case "cropped" ->
                Figure.of(Plot2D.create(gpu, u)).xRange(10, 2).arrows(u, v).background(0x101820);
            case "curves" ->
                Figure.create(gpu)
                        .logX()
                        .logY()
                        .xLabel("dose (µM)")
                        .yLabel("block (%)")
                        .add(mean, Style.dashed().withLabel("mean"))
                        .band(
                                Curve.graph(0.1, 100, x -> 5 / (1 + x)),
                                Curve.graph(0.1, 100, x -> 20 / (1 + x)),
                                Style.line().withLabel("range"))
                        .add(
                                Curve.of(new double[] {1, 10}, new double[] {3, 1}),
                                Style.openMarkers().withLabel("data"))
                        .errorBars(
                                Curve.of(new double[] {1, 10}, new double[] {2, 0.5}),
                                Curve.of(new double[] {1, 10}, new double[] {4.5, 2}),
                                Style.line());
            case "surface" -> Figure.surface(Plot2D.create(gpu, u));
            default -> Figure.grid(2, List.of(figure("sheet"), figure("curves")));
        };
    }

    private static String run(String program, Object... arguments) {
        ProcessBuilder command = new ProcessBuilder(Outside.program(program));
        List.of(arguments).forEach(argument -> command.command().add(argument.toString()));
        Outside.Result result = Outside.run(command);
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.err()).doesNotContain("Error", "Syntax");
        return result.out();
    }

    /** Returns the largest difference in any colour's mean over a block, out of 255. */
    private static double difference(Png.Pixels one, Png.Pixels other) {
        assertThat(List.of(other.width, other.height)).containsExactly(one.width, one.height);
        double largest = 0;
        for (int block = 0; block < 3 * (one.width / BLOCK) * (one.height / BLOCK); block++) {
            int first = BLOCK * (block / 3 % (one.width / BLOCK) + block / 3 / (one.width / BLOCK) * one.width);
            int shift = 8 * (block % 3);
            double sum = 0;
            for (int i = 0; i < BLOCK * BLOCK; i++) {
                int at = first + i % BLOCK + i / BLOCK * one.width;
                sum += (one.argb[at] >> shift & 0xff) - (other.argb[at] >> shift & 0xff);
            }
            largest = Math.max(largest, Math.abs(sum) / (BLOCK * BLOCK));
        }
        return largest;
    }

    @ParameterizedTest
    @ValueSource(strings = {"sheet", "cropped", "curves", "surface", "panels"})
    void theFilesLookLikeThePicture(String kind) throws IOException {
        Figure figure = figure(kind);
        Paper paper = Paper.inches(kind.equals("panels") ? 7 : 4, 3).withDpi(DPI);
        for (String ending : List.of("png", "svg", "pdf")) {
            figure.save(folder.resolve("figure." + ending), paper);
        }
        Png.Pixels picture = Png.read(folder.resolve("figure.png"));
        run(
                "rsvg-convert",
                "-w",
                picture.width,
                "-h",
                picture.height,
                "-o",
                folder.resolve("svg.png"),
                folder.resolve("figure.svg"));
        run("pdftocairo", "-png", "-singlefile", "-r", DPI, folder.resolve("figure.pdf"), folder.resolve("pdf"));
        // Text is set at fractions of a pixel, so an edge may move by two pixels of a block's fifteen, and a third for
        // smoothing.
        assertThat(difference(picture, Png.read(folder.resolve("pdf.png")))).isLessThan(3 * 255.0 / BLOCK);
        assertThat(difference(picture, Png.read(folder.resolve("svg.png")))).isLessThan(3 * 255.0 / BLOCK);
    }

    @Test
    void textStaysTextAndThePaperHasItsSize() throws Exception {
        Figure figure = figure("curves").title(TITLE);
        Paper paper = Paper.mm(85);
        figure.save(folder.resolve("a.svg"), paper, "--> ]]> \u0001");
        Element svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("a.svg").toFile())
                .getDocumentElement();
        assertThat(svg.getAttribute("width")).isEqualTo("85mm");
        assertThat(svg.getTextContent()).contains(TITLE, "dose (µM)", "--> ]]>");
        figure.save(folder.resolve("a.pdf"), paper, "made (here");
        assertThat(run("pdftotext", "-enc", "UTF-8", folder.resolve("a.pdf"), "-"))
                .contains(TITLE, "dose (µM)", "block (%)");
        assertThat(run("pdfinfo", folder.resolve("a.pdf"))).contains("240.945 x", "made (here");
        figure.save(folder.resolve("b.pdf"), paper, "made (here");
        assertThat(folder.resolve("b.pdf")).hasSameBinaryContentAs(folder.resolve("a.pdf"));
    }

    @Test
    void badSizesAndNamesAreRefused() {
        assertThatThrownBy(() -> Paper.mm(0)).hasMessage("a side of the paper, in mm, must be from 5 to 2000, not 0");
        assertThatThrownBy(() -> figure("curves").save(folder.resolve("a.eps")))
                .hasMessageContaining(".png, .svg or .pdf");
        assertThat(Files.exists(folder.resolve("a.eps"))).isFalse();
    }
}
