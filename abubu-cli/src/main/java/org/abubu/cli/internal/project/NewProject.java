package org.abubu.cli.internal.project;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Version;

/** Writes a Maven project that holds one example and the library. */
public final class NewProject {
    private NewProject() {}

    /** Writes into a new or empty folder, and returns the paths of the example's own files in it. */
    public static List<String> write(Path folder, String name, Class<?> program) throws IOException {
        if (Files.exists(folder)) {
            if (!Files.isDirectory(folder)) {
                throw new IOException(folder + " is a file; name a new or an empty folder");
            }
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.anyMatch(entry -> !entry.endsWith(".git"))) {
                    throw new IOException(folder + " already has files in it; name a new or an empty folder");
                }
            }
        }
        Map<String, byte[]> example = ExampleFiles.of(program);
        Map<String, byte[]> files = new LinkedHashMap<>(example);
        for (String template : List.of("pom.xml", "README.md", ".gitignore", ".mvn/maven.config", ".mvn/jvm.config")) {
            String text = new String(resource("template/" + template.replaceFirst("^\\.", "")), StandardCharsets.UTF_8)
                    .replace("@name@", name)
                    .replace("@class@", program.getName())
                    .replace("@version@", Version.TEXT);
            files.put(template, text.getBytes(StandardCharsets.UTF_8));
        }
        files.putAll(LibraryCopy.of(Version.TEXT));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.toAbsolutePath().resolve(file.getKey());
            Files.createDirectories(Objects.requireNonNull(path.getParent()));
            Files.write(path, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        return List.copyOf(example.keySet());
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(NewProject.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
