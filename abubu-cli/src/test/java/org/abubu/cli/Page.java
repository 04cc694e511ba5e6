package org.abubu.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.testing.Outside;

/** A page of the manual, split into its fenced blocks and the prose around them. */
record Page(Path file, String prose, List<Block> blocks) {
    private static final Pattern FENCE = Pattern.compile("( *)(`{3,}|~{3,}) *(\\S*).*");
    private static final Pattern NAME = Pattern.compile("(?://|#|;|<!--) ([\\w-]+\\.\\w+)(?: -->)?\\n");
    private static final Pattern RUN_BY = Pattern.compile("<!-- run by (\\w+) -->\\s*$");

    /** {@code runBy} is the test that a comment before the block says runs it. */
    record Block(String page, int line, String language, String text, Optional<String> runBy) {
        String place() {
            return page + ":" + line;
        }

        /** The file that a comment in the first line names. */
        Optional<String> fileName() {
            Matcher name = NAME.matcher(text);
            return name.lookingAt() ? Optional.of(name.group(1)) : Optional.empty();
        }
    }

    /** The README and all of docs. */
    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>(List.of(read(Outside.root().resolve("README.md"))));
        try (Stream<Path> files = Files.walk(Outside.root().resolve("docs"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                pages.add(read(file));
            }
        }
        return pages;
    }

    static Page read(Path file) throws IOException {
        String name = file.getFileName().toString();
        List<String> lines = Files.readAllLines(file);
        StringBuilder prose = new StringBuilder();
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher fence = FENCE.matcher(lines.get(i));
            if (!fence.matches()) {
                prose.append(lines.get(i)).append('\n');
                continue;
            }
            int length = lines.subList(i + 1, lines.size()).indexOf(fence.group(1) + fence.group(2));
            if (length < 0) {
                throw new IOException(name + ":" + (i + 1) + ": the block is never closed");
            }
            String text = String.join("\n", lines.subList(i + 1, i + 1 + length))
                    .indent(-fence.group(1).length());
            Optional<String> runBy = RUN_BY.matcher(prose).results().findFirst().map(found -> found.group(1));
            blocks.add(new Block(name, i + 1, fence.group(3), text, runBy));
            prose.append("⋯\n");
            i += length + 1;
        }
        return new Page(file, prose.toString(), blocks);
    }

    String name() {
        return file.getFileName().toString();
    }

    /** The text of each `span` in the prose. */
    List<String> spans() {
        return Pattern.compile("`([^`]+)`")
                .matcher(prose)
                .results()
                .map(span -> span.group(1))
                .toList();
    }
}
