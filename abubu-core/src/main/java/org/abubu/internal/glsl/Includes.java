package org.abubu.internal.glsl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces each {@code #include} by the lines of its file. */
final class Includes {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_FILES = 1000;
    private static final int MAX_NAME = 500;
    private static final String LIMITS = "a shader and its includes are limited to " + (ShaderOrigin.MAX_BYTES >> 20)
            + " MB and " + MAX_FILES + " files";
    static final Pattern INCLUDE = Pattern.compile("(?s) *+# *+include\\b *+(.*)");
    private static final Pattern ONCE = Pattern.compile(" *# *pragma +once *");

    final List<SourceLine> lines = new ArrayList<>();
    final Set<Path> files = new LinkedHashSet<>();
    final Set<String> names = new LinkedHashSet<>();

    private final List<ShaderOrigin> open = new ArrayList<>();
    private final Set<String> onlyOnce = new HashSet<>();
    private long bytes;
    private int count = 1;

    Includes(ShaderOrigin root) {
        expand(root);
    }

    private void expand(ShaderOrigin origin) {
        bytes += origin.text().length();
        if (bytes > ShaderOrigin.MAX_BYTES) {
            throw new SourceError(origin.name() + ": " + LIMITS, origin.name(), 0);
        }
        names.add(origin.name());
        if (origin.file() != null) {
            files.add(origin.file());
        }
        open.add(origin);
        for (SourceLine line : LineSplitter.of(origin)) {
            Matcher include = INCLUDE.matcher(line.code());
            if (include.matches()) {
                follow(origin, line, include.start(1), include.group(1).strip());
            } else if (ONCE.matcher(line.code()).matches()) {
                onlyOnce.add(origin.identity());
            } else {
                lines.add(line);
            }
        }
        open.remove(open.size() - 1);
    }

    private void follow(ShaderOrigin from, SourceLine line, int offset, String written) {
        if (++count > MAX_FILES) {
            throw SourceError.at(line, offset, LIMITS);
        }
        if (written.length() > MAX_NAME) {
            throw SourceError.at(line, offset, "the name of an include may have at most " + MAX_NAME + " characters");
        }
        String name = written.replace('\\', '/')
                .replaceAll("^[<\"']|[>\"']? ?;?$", "")
                .strip();
        if (name.isEmpty()) {
            throw SourceError.at(line, offset, "#include needs the name of a file");
        }
        ShaderOrigin included;
        try {
            included = from.include(name);
        } catch (IOException e) {
            throw SourceError.at(line, offset, "cannot include '" + name + "': " + e.getMessage());
        }
        if (onlyOnce.contains(included.identity())) {
            return;
        }
        if (open.stream().anyMatch(origin -> origin.identity().equals(included.identity()))) {
            List<String> chain = open.stream().map(origin -> origin.name()).toList();
            throw SourceError.at(
                    line, offset, "includes form a cycle: " + String.join(" -> ", chain) + " -> " + included.name());
        }
        if (open.size() == MAX_DEPTH) {
            throw SourceError.at(line, offset, "includes are nested more than " + MAX_DEPTH + " deep");
        }
        expand(included);
    }
}
