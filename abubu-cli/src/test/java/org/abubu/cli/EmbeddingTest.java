package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.cli.Page.Block;
import org.abubu.examples.patterns.Barkley;
import org.abubu.plot.Figure;
import org.abubu.sim.Simulation;
import org.abubu.testing.Desk;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Does what docs/embedding.md says. */
class EmbeddingTest {
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    @TempDir
    Path folder;

    private static List<Block> blocks() throws IOException {
        return Page.read(Outside.root().resolve("docs/embedding.md")).blocks();
    }

    /** Draws a figure as a program without windows does. */
    static final class Headless {
        public static void main(String[] args) throws IOException {
            try (Gpu gpu = Gpu.headless();
                    Simulation sim = Simulation.start(gpu, new Barkley(), Map.of())) {
                Picture picture = Figure.of(sim, "u").render(300, 260);
                picture.savePng(Path.of("u.png"));
                System.out.printf("corner %08x%n", picture.readTopDown()[0]);
            }
        }
    }

    /** The first runtime has AWT and must not load it. The second lacks it. */
    @ParameterizedTest
    @ValueSource(strings = {"java.se,jdk.unsupported", "java.base,java.logging,java.xml,jdk.unsupported"})
    void aFigureNeedsNoAwt(String modules) {
        ProcessBuilder java = Outside.java(Headless.class).directory(folder.toFile());
        java.command().addAll(1, QUICK_START);
        java.command().addAll(1, List.of("--limit-modules", modules, "-Xlog:class+load:file=classes.log"));
        Outside.Result result = Outside.run(java);
        assertThat(result.out()).as(result.err()).contains("corner ffffffff");
        assertThat(folder.resolve("classes.log"))
                .content()
                .contains("org.abubu.Picture")
                .doesNotContain("java.awt.", "jrt:/java.desktop");
    }

    @Tag("slow")
    @Test
    void theSwingProgramAnimatesFollowsItsSliderAndEndsWithItsWindow() throws IOException {
        Outside.need(
                Files.exists(Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so")),
                "needs a Java that can open windows under X");
        Path source = Files.writeString(
                folder.resolve("SwingSpiral.java"), blocks().get(0).text());
        ProcessBuilder java = Outside.java(EmbeddingTest.class);
        java.command().set(java.command().size() - 1, source.toString());
        java.command().addAll(1, QUICK_START);
        try (Desk desk = new Desk(java, folder)) {
            int rest = 0x440154; // The bottom of viridis.
            long first = desk.see("the sheet", shot -> shot.find(rest).count() > 10_000)
                    .find(rest)
                    .count();
            desk.see("the wave moving", shot -> shot.find(rest).count() != first);
            String window = desk.xdotool("search", "--name", "Spiral, a = 0.8");

            desk.xdotool("mousemove", "--window", window, 258, 528, "mousedown", 1);
            desk.xdotool("mousemove", "--window", window, 599, 528, "mouseup", 1);
            desk.await(
                    "the new value", () -> desk.xdotool("getwindowname", window).endsWith("a = 1.2"));

            assertThat(desk.closeWindow("Spiral, a")).isZero();
            assertThat(desk.out()).anyMatch(line -> line.matches("stopped after [1-9]\\d* steps"));
            assertThat(desk.err()).doesNotContain("Exception");
        }
    }

    /** Local execution gives each snippet a new thread, as some notebooks do. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void jshellRunsTheSnippets(boolean threadForEach) throws IOException {
        StringBuilder script = new StringBuilder();
        blocks().stream()
                .filter(block ->
                        block.text().startsWith("import ") || block.text().contains("// prints"))
                .forEach(block -> script.append(block.text()));
        String classPath = System.getProperty("java.class.path");
        ProcessBuilder jshell = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jshell").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-J-Djava.util.prefs.userRoot=" + folder,
                "--class-path",
                classPath,
                "--execution",
                threadForEach ? "local" : "jdi:hostname(127.0.0.1)",
                Files.writeString(folder.resolve("page.jsh"), script + "/exit\n")
                        .toString());
        if (threadForEach) { // In Java 17, local execution does not load from --class-path.
            jshell.command().addAll(1, List.of("-J-Djava.class.path=" + classPath, "-J--add-modules=jdk.unsupported"));
        }
        Outside.Result result = Outside.run(jshell);
        String said = result.out() + result.err();
        assertThat(said).contains("u 0.368");
        if (threadForEach) {
            assertThat(said).contains("confined to the thread that opened it", "newSingleThreadExecutor");
        } else {
            assertThat(said).contains("mean 0.500").doesNotContain("Exception", "Error");
        }
    }
}
