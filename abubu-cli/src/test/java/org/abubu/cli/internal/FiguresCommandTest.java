package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Picture;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.cli.internal.gallery.Panel;
import org.abubu.cli.internal.gallery.PaperFigure;
import org.abubu.cli.internal.gallery.PaperFigures;
import org.abubu.internal.io.Png;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.view.Plot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresCommandTest extends GpuTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int abubu(Object... arguments) {
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        return Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    }

    private String index() throws IOException {
        return Files.readString(folder.resolve("index.html"));
    }

    @Test
    void aNamePicksOneFigureOrAllOfAnExamples() {
        List<String> names = PaperFigures.all().stream().map(PaperFigure::name).toList();
        assertThat(names).doesNotHaveDuplicates().doesNotContainAnyElementsOf(Gallery.names());
        assertThat(names)
                .containsAll(
                        IntStream.rangeClosed(7, 14).mapToObj(n -> "fig" + n).toList());
        assertThat(abubu("figures", "--list", "VASIEV", "fig11")).isZero();
        assertThat(out.toString().lines().map(line -> line.split(" ", 2)[0]))
                .containsExactly("fig11", "spots-1d", "spots-radial", "spots-2d", "spot-stability", "noise");
    }

    @Test
    void everyPanelsCommandIsWellFormed() throws IOException {
        for (PaperFigure figure : PaperFigures.all()) {
            for (Panel panel : figure.panels()) {
                for (boolean quick : List.of(true, false)) {
                    RunCommand run = RunCommand.parse(panel.command(quick), new PrintWriter(err));
                    Scenario scenario = Gallery.named(run.target).scenario();
                    if (run.job.preset != null) {
                        assertThat(scenario.presets()).extracting(Preset::name).contains(run.job.preset);
                    }
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void everyPanelStartsAndDraws() throws IOException {
        for (PaperFigure figure : PaperFigures.all()) {
            for (Panel panel : figure.panels()) {
                for (boolean quick : List.of(true, false)) {
                    RunCommand run = RunCommand.parse(panel.command(quick), new PrintWriter(err));
                    try (Simulation sim = run.start(gpu)) {
                        Plot plot = run.outputs.picture.prepare(sim, run.outputs.field(), run.lastStep(sim)).plot;
                        assertThat(plot.render(64, 64).read()).as("%s", panel).doesNotContain(0);
                    }
                }
            }
        }
    }

    @Test
    void panelsThatShareARunAreWhatTheirOwnCommandsDraw() throws IOException {
        String run = "vasiev --preset 1d-travelling --dt 0.02 ";
        List<Panel> panels = Stream.of("--time 8 --view space-time", "--time 3 --view profile", "--time 8 --view trace")
                .map(rest -> new Panel("it's <u>", List.of((run + rest).split(" ")), List.of()))
                .toList();
        List<Picture> pictures = new PaperFigureRenderer(gpu, true, new PrintWriter(err))
                .pictures(new PaperFigure("a", "", "", 2, panels), gpu);
        for (int i = 0; i < panels.size(); i++) {
            List<Object> words = new ArrayList<>(List.of("run", "--out", folder.resolve("alone.png")));
            words.addAll(panels.get(i).command(true));
            assertThat(abubu(words.toArray())).as("%s", err).isZero();
            assertThat(pictures.get(i).read()).isEqualTo(Png.read(folder.resolve("alone.png")).argb);
        }
    }

    @Test
    void theQuickFormReplacesOptionsOfTheSameName() {
        Panel panel = new Panel(
                "A title",
                List.of("barkley", "--set", "a=1", "--set", "b=0", "--time", "50"),
                List.of("--set", "b=0.1", "--time", "5", "--size", "8x8"));
        assertThat(FigureIndex.command(panel.command(true)))
                .isEqualTo("abubu run barkley --set a=1 --set b=0.1 --time 5 --size 8x8 --title 'A title'"
                        + " --picture-size 360");
        assertThat(FigureIndex.command(List.of("it's", "z^2*$c"))).isEqualTo("abubu run 'it'\\''s' 'z^2*$c'");
    }

    @Test
    void theIndexGainsFiguresAndKeepsEachOnesOwnCommands() throws IOException {
        assertThat(abubu("figures", "--out", folder, "--quick", "phase-planes"))
                .as("%s", err)
                .isZero();
        assertThat(abubu("figures", "--out", folder, "enzymes")).as("%s", err).isZero();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("index.html", "enzymes.png", "phase-planes.png");
        assertThat(index())
                .containsSubsequence(
                        "<img src=\"enzymes.png\"",
                        "abubu run cooperative --view hill --title 'Hill curves' --picture-size 640",
                        "<img src=\"phase-planes.png\"",
                        "abubu run fhn-phase-plane --preset bistable --view signals --title bistable --picture-size 360");
    }

    @Test
    void mistakesAreRefusedBeforeAnythingIsDrawnOrLost() throws IOException {
        assertThat(abubu("figures", "--out", folder, "enzymes", "enzyms")).isEqualTo(2);
        assertThat(err.toString()).contains("enzyms", "enzymes");
        assertThat(abubu("figures", "enzymes")).isEqualTo(2);
        assertThat(err.toString()).contains("--out");
        Path page = Files.writeString(folder.resolve("index.html"), "my own page");
        assertThat(abubu("figures", "--out", page, "enzymes")).isEqualTo(2);
        assertThat(err.toString()).contains("is a file, not a folder");
        assertThat(abubu("figures", "--out", folder, "enzymes")).isEqualTo(2);
        assertThat(err.toString()).contains("was not written by 'abubu figures'");
        assertThat(index()).isEqualTo("my own page");
        assertThat(folder.toFile().list()).containsExactly("index.html");
    }
}
