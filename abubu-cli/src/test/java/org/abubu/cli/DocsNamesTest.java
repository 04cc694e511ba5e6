package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.cli.internal.Commands;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** What the manual's prose names must exist: links, options, members and tests. */
class DocsNamesTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--[a-z][a-z0-9-]*");
    private static final Pattern MEMBER = Pattern.compile("(?<![\\w./])([A-Z]\\w+(?:\\.[A-Z][a-z]\\w+)*)\\.(\\w+)");

    /** Options of Java, Slurm and Spark. */
    private static final Set<String> FOREIGN = Set.of(
            "--enable-native-access",
            "--sun-misc-unsafe-memory-access",
            "--add-modules",
            "--add-exports",
            "--class-path",
            "--array",
            "--conf");

    private static Stream<String> matches(Pattern pattern, List<String> texts) {
        return texts.stream().flatMap(text -> pattern.matcher(text).results()).map(MatchResult::group);
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.all()) {
            Matcher link = LINK.matcher(page.prose().replaceAll("`[^`]*`", ""));
            while (link.find()) {
                Path target =
                        link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.name() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Page.read(page)
                .prose()
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase()
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theManualHasEveryOptionAndNoOther() throws Exception {
        CommandLine parser = Commands.parser();
        Set<String> real = new TreeSet<>(parser.getCommandSpec().optionsMap().keySet());
        parser.getSubcommands()
                .values()
                .forEach(each -> real.addAll(each.getCommandSpec().optionsMap().keySet()));
        real.remove("-h");
        List<String> spans =
                Page.all().stream().flatMap(page -> page.spans().stream()).toList();
        Set<String> named = new TreeSet<>(matches(OPTION, spans).toList());
        named.removeAll(FOREIGN);
        assertThat(real.stream().filter(name -> !named.contains(name)))
                .as("options that the manual lacks")
                .isEmpty();
        assertThat(named.stream().filter(name -> !real.contains(name)))
                .as("options that the command lacks")
                .isEmpty();
    }

    @Test
    void theGalleryHasEveryExample() throws IOException {
        String gallery = Page.read(Outside.root().resolve("docs/gallery.md")).prose();
        assertThat(Gallery.names())
                .filteredOn(name -> !gallery.contains(name))
                .as("missing from gallery.md")
                .isEmpty();
        String programs = Page.read(Outside.root().resolve("docs/examples.md")).prose()
                + Page.read(Outside.root().resolve("docs/fractals.md")).prose();
        assertThat(Gallery.programs().keySet())
                .filteredOn(name -> !programs.contains(name))
                .as("missing from examples.md")
                .isEmpty();
    }

    @Test
    void everyNamedMemberIsPublic() throws IOException {
        List<String> missing = new ArrayList<>();
        for (Page page : Page.all()) {
            matches(MEMBER, page.spans())
                    .filter(DocsNamesTest::isMissing)
                    .forEach(name -> missing.add(page.name() + ": " + name));
        }
        assertThat(missing).isEmpty();
    }

    /** A name that does not start with one of our classes is somebody else's. */
    private static boolean isMissing(String name) {
        String[] parts = name.split("\\.");
        for (String home : List.of("", "sim.", "view.", "model.", "plot.")) {
            Class<?> type;
            try {
                type = Class.forName("org.abubu." + home + parts[0]);
            } catch (ClassNotFoundException e) {
                continue;
            }
            for (int i = 1; i < parts.length; i++) {
                Map<String, Class<?>> nested = new HashMap<>();
                Arrays.stream(type.getClasses()).forEach(each -> nested.put(each.getSimpleName(), each));
                if (!nested.containsKey(parts[i])) {
                    return Stream.<Member>concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getFields()))
                            .map(Member::getName)
                            .noneMatch(parts[i]::equals);
                }
                type = nested.get(parts[i]);
            }
            return false;
        }
        return false;
    }

    @Test
    void everyNamedTestExists() throws IOException {
        Set<String> tests = new TreeSet<>();
        try (Stream<Path> modules = Files.list(Outside.root())) {
            for (Path sources : modules.map(module -> module.resolve("src/test/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(sources)) {
                    files.forEach(
                            file -> tests.add(file.getFileName().toString().replace(".java", "")));
                }
            }
        }
        List<String> prose = Page.all().stream().map(Page::prose).toList();
        assertThat(matches(Pattern.compile("\\b[A-Z]\\w+Test\\b"), prose))
                .isNotEmpty()
                .allMatch(tests::contains);
    }
}
