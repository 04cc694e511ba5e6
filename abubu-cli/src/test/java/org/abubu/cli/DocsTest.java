package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.cli.internal.Abubu;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Checks every fenced block of the manual, by the rules in docs/architecture.md. */
class DocsTest extends GpuTest {
    /** Blocks that must fail, with a part of the complaint. */
    private static final Map<String, String> MISTAKES = Map.ofEntries(
            Map.entry("\nabubu list", "nothing checks"),
            Map.entry("text\n./abubu run wave", "marked sh"),
            Map.entry("sh\nabubu run wave --tme 3", "--tme"),
            Map.entry("sh\nabubu run wave --time soon", "soon"),
            Map.entry("sh\nabubu run wave --preset fig99 --window", "fig99"),
            Map.entry("sh\nabubu info && abubu sweep barkley --vary nope=1:2:9 --out x", "nope"),
            Map.entry("sh\nabubu figures --out x fig99", "fig99"),
            Map.entry("sh\nmvn verify -Pnope", "nope"),
            Map.entry("sh\n.ci/nope", "nope"),
            Map.entry("glsl\nvoid main() { nope; }", "nope"),
            Map.entry("ode\nu'=nope", "nope"),
            Map.entry("java\nsim.field(\"nope\");", "nope"),
            Map.entry("java\nSystem.out.println(1.23); // prints about 1.21", "1.21"));

    @TempDir
    static Path folder;

    private static final Properties OUTCOMES = new Properties();
    private static Page mistakes;

    @BeforeAll
    static void rehearse() throws IOException {
        StringBuilder wrong = new StringBuilder();
        MISTAKES.keySet().forEach(block -> wrong.append("```").append(block).append("\n```\n"));
        mistakes = Page.read(
                Files.writeString(Files.createDirectory(folder.resolve("pages")).resolve("mistakes.md"), wrong));
        List<String> pages = new ArrayList<>();
        Page.all().forEach(page -> pages.add(page.file().toString()));
        pages.add(mistakes.file().toString());
        ProcessBuilder java = Outside.java(Rehearsal.class, pages.toArray(String[]::new))
                .directory(Files.createDirectory(folder.resolve("work")).toFile());
        // The run is too short to repay the optimising compiler.
        java.command().addAll(1, List.of("-Xmx1g", "-XX:TieredStopAtLevel=1", "-Dabubu.root=" + Outside.root()));
        if (System.getProperty("abubu.dumpShaders") != null) {
            Path dump = Path.of(System.getProperty("abubu.dumpShaders"));
            java.command().add(1, "-Dabubu.dumpShaders=" + dump.toAbsolutePath());
        }
        Outside.Result result = Outside.run(java);
        assertThat(result.status()).as(result.err()).isZero();
        try (Reader reader = Files.newBufferedReader(folder.resolve(Rehearsal.OUTCOMES))) {
            OUTCOMES.load(reader);
        }
    }

    @TestFactory
    Stream<DynamicTest> everyBlockWorks() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.blocks().stream())
                .map(block -> dynamicTest(block.place(), () -> {
                    String outcome = OUTCOMES.getProperty(block.place());
                    assumeFalse(outcome.startsWith(Rehearsal.SKIPPED), outcome);
                    assertThat(outcome).as(block.place()).isEqualTo(Rehearsal.PASSED);
                }));
    }

    @Test
    void wrongBlocksFail() {
        assertThat(mistakes.blocks())
                .hasSize(MISTAKES.size())
                .allSatisfy(block -> assertThat(OUTCOMES.getProperty(block.place()))
                        .contains(MISTAKES.get(
                                block.language() + "\n" + block.text().strip())));
    }

    @Test
    void theFirstProgramGrowsAPattern() throws IOException {
        double[] brightness = Field.of(gpu, Grid.of(512, 512), new double[512 * 512])
                .load(folder.resolve("README.md/out.png"))
                .readDoubles();
        // Viridis is dark at v = 0, and brighter than 0.5 from v = 0.25 on.
        assertThat(Arrays.stream(brightness).filter(value -> value > 0.5).count())
                .isBetween(20_000L, 200_000L);
    }

    @Test
    void theTutorialGivesTheSameFromJavaAndFromTheCommand() throws IOException {
        Path files = folder.resolve("tutorial.md");
        Path classes = files.resolve("target/classes");
        assertThat(Files.readAllLines(files.resolve("trace.csv"))).hasSize(202);
        Abubu.ok("run Excitable --set a=0.9", "--classpath", classes, "--out", files.resolve("same.npy"));
        assertThat(files.resolve("same.npy")).hasSameBinaryContentAs(files.resolve("u.npy"));
        assertThat(Abubu.ok("run Weak --preset small", "--classpath", classes, "--out", files.resolve("weak.npy")))
                .contains("on 48x48: 500 steps");
    }
}
