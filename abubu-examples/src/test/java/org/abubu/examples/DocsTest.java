package org.abubu.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.examples.internal.cli.Abubu;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's programs: the code blocks whose first line is a comment with a file name. */
class DocsTest extends GpuTest {
    private static final Pattern FILE = Pattern.compile("(?s)```\\w*\\n((?://|#) ([\\w-]+\\.\\w+)\\n.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

    @TempDir
    Path folder;

    private void compile(String page) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        Matcher block = FILE.matcher(Files.readString(Outside.root().resolve(page)));
        while (block.find()) {
            Path file = Files.writeString(folder.resolve(block.group(2)), block.group(1));
            if (block.group(2).endsWith(".java")) {
                arguments.add(file.toString());
            }
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString()).isZero();
    }

    private String run(String main) {
        ProcessBuilder java = Outside.java(DocsTest.class).directory(folder.toFile());
        List<String> words = java.command();
        words.set(words.size() - 1, main);
        words.set(words.size() - 2, words.get(words.size() - 2) + File.pathSeparator + ".");
        Outside.Result result = Outside.run(java);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().strip();
    }

    @Test
    void theFirstProgramGrowsAPattern() throws IOException {
        compile("README.md");
        run("First");
        double[] brightness = Field.of(gpu, Grid.of(512, 512), new double[512 * 512])
                .load(folder.resolve("out.png"))
                .readDoubles();
        // Viridis is dark at v = 0, and brighter than 0.5 from v = 0.25 on.
        assertThat(Arrays.stream(brightness).filter(value -> value > 0.5).count())
                .isBetween(20_000L, 200_000L);
    }

    @Test
    void theTutorialRunsFromJavaAndFromTheCommand() throws IOException {
        compile("docs/tutorial.md");
        run("Spiral");
        assertThat(Files.readAllLines(folder.resolve("trace.csv"))).hasSize(202);
        Abubu.ok("run Excitable --set a=0.9", "--classpath", folder, "--out", folder.resolve("same.npy"));
        assertThat(folder.resolve("same.npy")).hasSameBinaryContentAs(folder.resolve("u.npy"));
        assertThat(Abubu.ok("run Weak --preset small", "--classpath", folder, "--out", folder.resolve("weak.npy")))
                .contains("on 48x48: 500 steps");
    }

    @Test
    void theReferenceProgramsPrintWhatTheySay() throws IOException {
        compile("docs/shaders.md");
        assertThat(run("Passes")).isEqualTo("1.0");
        assertThat(run("Decay")).isEqualTo("0.125");
        compile("docs/measurements.md");
        assertThat(Double.parseDouble(run("Measure"))).isBetween(1.999, 2.001);
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Outside.root().resolve("docs"))) {
            return Stream.concat(Stream.of(Outside.root().resolve("README.md")), files)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            Matcher link = LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", ""));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase()
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
