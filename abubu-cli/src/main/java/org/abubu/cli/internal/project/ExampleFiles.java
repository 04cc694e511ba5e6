package org.abubu.cli.internal.project;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the files of an example: its class, and the classes, shaders and model files that those name in turn. The
 * examples' jar holds their sources for this.
 */
final class ExampleFiles {
    private static final String SOURCES = "META-INF/sources/";

    /** Comments are matched too, so that the names in them are passed over. */
    private static final Pattern JAVA_NAME = Pattern.compile("//[^\\n]*|(?s:/\\*.*?\\*/)|'(?:\\\\.|[^'])'"
            + "|\"(?<resource>\\w[\\w/-]*\\.\\w+)\"|\"(?:\\\\.|[^\"\\\\\\n])*+\""
            + "|(?<imported>org\\.abubu\\.examples[a-z.]*\\.[A-Z]\\w*)|\\b(?<neighbour>[A-Z]\\w*)");

    private static final Pattern INCLUDE = Pattern.compile("#include\\s+\"([^\"]+)\"");

    private final ClassLoader loader;
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    private ExampleFiles(ClassLoader loader) {
        this.loader = loader;
    }

    /** Returns each file's contents by its path in a Maven project. The program's own source comes first. */
    static Map<String, byte[]> of(Class<?> program) throws IOException {
        ExampleFiles example = new ExampleFiles(program.getClassLoader());
        example.addClass(program.getName().replace('.', '/'));
        return example.files;
    }

    private void addClass(String name) throws IOException {
        String folder = folderOf(name);
        Matcher found = JAVA_NAME.matcher(add(SOURCES, name + ".java", "src/main/java/"));
        while (found.find()) {
            if (found.group("resource") != null) {
                addResource(folder + found.group("resource"));
            } else if (found.group("neighbour") != null) {
                addClass(folder + found.group("neighbour"));
            } else if (found.group("imported") != null) {
                String imported = found.group("imported").replace('.', '/');
                for (String each : List.of(imported, folderOf(imported) + "package-info")) {
                    addClass(each);
                }
            }
        }
    }

    private void addResource(String name) throws IOException {
        Matcher include = INCLUDE.matcher(add("", name, "src/main/resources/"));
        while (include.find()) {
            addResource(URI.create(name).resolve(include.group(1)).getPath());
        }
    }

    /** Adds a file and returns its text. The text is empty if the file does not exist or was added before. */
    private String add(String from, String name, String to) throws IOException {
        try (InputStream in = files.containsKey(to + name) ? null : loader.getResourceAsStream(from + name)) {
            if (in == null) {
                return "";
            }
            byte[] bytes = in.readAllBytes();
            files.put(to + name, bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    private static String folderOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
