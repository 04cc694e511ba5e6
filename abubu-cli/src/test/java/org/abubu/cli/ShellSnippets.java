package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.cli.internal.Commands;
import org.abubu.testing.Outside;

/** The manual's shell lines. Only abubu is run; of other programs, what they name in the project must exist. */
final class ShellSnippets {
    private static final Pattern WORD = Pattern.compile("#.*|\\n|&&|[|;]|(?:'[^']*'|\"[^\"]*\"|[^\\s'\"|;])+");
    private static final Set<String> PHASES =
            Set.of("clean", "compile", "test", "package", "verify", "install", "deploy");

    /** Programs of the system, of which only the shell's syntax is checked. */
    private static final Set<String> SYSTEM =
            Set.of("apt-get", "cd", "export", "ffmpeg", "ffprobe", "git", "ln", "mkdir", "sudo", "tar", "unzip");

    private ShellSnippets() {}

    static void check(String script) throws IOException, ReflectiveOperationException {
        Outside.Result syntax = Outside.run(Outside.program("bash"), "-n", "-c", script);
        assertThat(syntax.status()).as(syntax.err()).isZero();
        for (List<String> words : commands(script)) {
            check(words.get(0), words.subList(1, words.size()));
        }
    }

    /** Splits a script into commands and words, without their quotes, comments, assignments and redirections. */
    static List<List<String>> commands(String script) {
        List<List<String>> commands = new ArrayList<>();
        List<String> words = new ArrayList<>();
        Matcher next = WORD.matcher(script.replace("\\\n", " ").replace("$SLURM_ARRAY_TASK_ID", "1") + "\n");
        while (next.find()) {
            String word = next.group();
            if (word.matches("\\n|&&|[|;]")) {
                commands.add(List.copyOf(words));
                words.clear();
            } else if (word.matches("\\d?>>?")) {
                next.find();
            } else if (!word.matches("#.*|\\d?>.*") && !(words.isEmpty() && word.matches("\\w+=.*"))) {
                words.add(word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"));
            }
        }
        commands.removeIf(List::isEmpty);
        return commands;
    }

    private static void check(String program, List<String> words) throws IOException, ReflectiveOperationException {
        switch (program.replaceFirst(".*/(?=abubu$)", "")) {
            case "abubu" -> Commands.rehearse(words);
            case "mvn" -> maven(words);
            case "java" -> java(words);
            case "javac" ->
                words.stream().filter(word -> word.endsWith(".java")).forEach(ShellSnippets::exists);
            case "cp" -> words.subList(0, words.size() - 1).forEach(ShellSnippets::exists);
            // Nothing is fetched: the file must be one of those that the tests have in ../shared.
            case "curl" ->
                words.stream()
                        .filter(word -> word.contains("/"))
                        .forEach(address -> exists(address.replaceFirst(".*/", "")));
            case "spark-submit" -> {
                String jar = words.stream()
                        .filter(word -> word.endsWith(".jar"))
                        .findFirst()
                        .orElseThrow();
                module(jar);
                List<String> sweep = new ArrayList<>(List.of("sweep"));
                sweep.addAll(words.subList(words.indexOf(jar) + 1, words.size()));
                Commands.rehearse(sweep);
            }
            default ->
                assertThat(SYSTEM.contains(program)
                                || Files.isRegularFile(Outside.root().resolve(program)))
                        .as("'%s' is a script of the project, or a program that ShellSnippets knows", program)
                        .isTrue();
        }
    }

    private static void exists(String file) {
        assertThat(Path.of(file)).exists();
    }

    private static void maven(List<String> words) throws IOException {
        String pom = Files.readString(Outside.root().resolve("pom.xml"));
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            List<String> expected = new ArrayList<>();
            if (word.equals("-pl")) {
                Stream.of(words.get(++i).split(",")).forEach(name -> expected.add("<module>" + name + "</module>"));
            } else if (word.startsWith("-P")) {
                Stream.of(word.substring(2).split(",")).forEach(name -> expected.add("<id>" + name + "</id>"));
            } else if (!word.startsWith("-") && !PHASES.contains(word)) {
                assertThat(word).as("a phase, or a plugin's goal").contains(":");
                expected.add(word.replaceFirst(":.*", "-"));
            }
            assertThat(expected).as("in pom.xml").allMatch(pom::contains);
        }
    }

    private static void java(List<String> words) throws IOException {
        int jar = words.indexOf("-jar") + 1;
        if (jar == 0) {
            assertThat(words)
                    .as("names a program of the page")
                    .anyMatch(word -> word.matches("\\w+(\\.java)?")
                            && Files.exists(Path.of(word.replace(".java", "") + ".java")));
            return;
        }
        Path module = module(words.get(jar));
        try (Stream<Path> files = Files.walk(module.resolve("src"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".java", "")))
                    .containsAll(words.stream()
                            .filter(word -> word.endsWith("Benchmark"))
                            .toList());
        }
    }

    /** Returns the module that builds a jar such as abubu-bench/target/benchmarks.jar. */
    private static Path module(String jar) throws IOException {
        Path module = Outside.root().resolve(Path.of(jar).getName(0));
        assertThat(Files.readString(module.resolve("pom.xml")))
                .containsPattern("[>/]" + jar.replaceAll(".*/|\\.jar", "") + "(\\.jar)?</(finalName|outputFile)>");
        return module;
    }
}
