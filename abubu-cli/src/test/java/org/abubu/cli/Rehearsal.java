package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.abubu.cli.Page.Block;
import org.abubu.cli.internal.Abubu;
import org.abubu.testing.Outside;
import org.opentest4j.TestAbortedException;
import org.xml.sax.InputSource;

/**
 * Does what the blocks of some pages say, in order. It is a program of its own because they name files relative to the
 * working folder, which a JVM cannot change. Beside that folder it leaves the outcome of each block in {@link #OUTCOMES},
 * and the files of each page in a folder of the page's name.
 */
final class Rehearsal {
    static final String OUTCOMES = "outcomes.properties";
    static final String PASSED = "passed";
    static final String SKIPPED = "skipped: ";

    private static final Path HERE = Path.of("").toAbsolutePath();
    private static final Path CLASSES = HERE.resolveSibling("classes");
    private static final String CELL = "data/cellml/ten_tusscher_model_2006_epi.cellml";

    /** What a block may name without showing it, and the files of ../shared that stand for it. */
    private static final Map<String, List<String>> SHARED = Map.of(
            "cell.cellml", List.of(CELL),
            "ten_tusscher_model_2006_epi.cellml", List.of(CELL),
            "rabbit3.bbg", List.of("data/geometry/rabbit3.bbg"),
            "UCSD_heart.node", List.of("data/geometry/UCSD_heart.node", "data/geometry/UCSD_heart.face"));

    private Rehearsal() {}

    /** Takes the pages' paths. */
    public static void main(String[] args) throws IOException {
        List<Page> pages = new ArrayList<>();
        for (String file : args) {
            pages.add(Page.read(Path.of(file)));
        }
        JavaSnippets java = new JavaSnippets(
                pages.stream()
                        .flatMap(page -> page.blocks().stream())
                        .filter(block -> block.language().equals("java"))
                        .toList(),
                HERE.resolveSibling("sources"),
                Files.createDirectories(CLASSES));
        Properties outcomes = new Properties();
        for (Page page : pages) {
            layOut(page);
            for (Block block : page.blocks()) {
                outcomes.setProperty(block.place(), outcome(block, java));
            }
            Path kept = Files.createDirectories(HERE.resolveSibling(page.name()));
            for (Path file : list(HERE)) {
                Files.move(file, kept.resolve(file.getFileName()));
            }
        }
        try (Writer writer = Files.newBufferedWriter(HERE.resolveSibling(OUTCOMES))) {
            outcomes.store(writer, null);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** The page's files lie in the working folder, and with its classes in target/classes, as after a build. */
    private static void layOut(Page page) throws IOException {
        for (Block block : page.blocks()) {
            if (block.fileName().isPresent()) {
                Files.writeString(Path.of(block.fileName().get()), block.text());
                if (!block.language().equals("java")) {
                    Files.writeString(CLASSES.resolve(block.fileName().get()), block.text());
                }
            }
        }
        Files.createSymbolicLink(Files.createDirectory(Path.of("target")).resolve("classes"), CLASSES);
    }

    private static void supply(Block block) throws IOException {
        for (Map.Entry<String, List<String>> entry : SHARED.entrySet()) {
            if (block.text().contains(entry.getKey()) && !Files.exists(Path.of(entry.getKey()))) {
                List<Path> files =
                        entry.getValue().stream().map(Outside::shared).toList();
                Files.copy(files.get(0), Path.of(entry.getKey()));
                for (Path companion : files.subList(1, files.size())) {
                    Files.copy(companion, companion.getFileName());
                }
            }
        }
        if (block.text().contains("my-model.ode") && !Files.exists(Path.of("my-model.ode"))) {
            Files.writeString(Path.of("my-model.ode"), "par k=1\ninit u=1\nu'=0.1*laplacian(u)-k*u\n");
        }
    }

    private static String outcome(Block block, JavaSnippets java) {
        try {
            supply(block);
            check(block, java);
            return PASSED;
        } catch (TestAbortedException e) {
            return SKIPPED + e.getMessage();
        } catch (Throwable e) {
            return e + (e.getCause() == null ? "" : "\n" + e.getCause());
        }
    }

    private static void check(Block block, JavaSnippets java) throws Throwable {
        switch (block.language()) {
            case "java" -> java.check(block);
            case "sh" -> ShellSnippets.check(block.text());
            case "glsl" -> Abubu.ok("check", file(block, "frag"));
            case "ode", "mmt", "cellml" -> Abubu.ok("check", file(block, block.language()));
            case "ifs" -> Abubu.ok("run ifs --size 16x16 --steps 0 --out ifs.npy --set file=" + file(block, "ifs"));
            case "python" -> {
                Outside.Result result = Outside.run(Outside.python("numpy"), "-c", block.text());
                assertThat(result.status()).as(result.err()).isZero();
            }
            case "json" -> JsonParser.parseString(block.text());
            case "xml" -> pom(block.text());
            case "text" ->
                assertThat(block.text().lines())
                        .as("a command belongs in a block marked sh")
                        .noneMatch(line -> line.matches("(\\$ )?((\\./)?abubu [a-z]+ |mvn ).*"));
            default -> fail("nothing checks a block marked '%s'; see docs/architecture.md", block.language());
        }
    }

    private static Path file(Block block, String ending) throws IOException {
        return Files.writeString(Path.of(block.fileName().orElse("line-" + block.line() + "." + ending)), block.text());
    }

    /** XML is a part of a POM. It must be well formed, and name only our modules at our version. */
    private static void pom(String text) throws Exception {
        DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader("<part>" + text.replaceFirst("<\\?.*\\?>", "") + "</part>")));
        String parent = Files.readString(Outside.root().resolve("pom.xml"));
        assertThat(Pattern.compile("(?s)org\\.abubu</groupId>\\s*<artifactId>(.*?)<.*?(<version>.*?</version>)")
                        .matcher(text)
                        .results())
                .as("dependencies on modules of pom.xml, at its version")
                .isNotEmpty()
                .allMatch(found -> parent.contains("<module>" + found.group(1) + "<")
                        && parent.indexOf(found.group(2)) == parent.indexOf("<version>"));
    }
}
