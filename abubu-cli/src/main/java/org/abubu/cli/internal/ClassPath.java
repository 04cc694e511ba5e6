package org.abubu.cli.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The folders and jars of --classpath, which is read as Java reads its own. */
final class ClassPath {
    /** Bounds the search for a suggestion, since a place may be a whole home folder. */
    private static final int MOST_FILES_SEARCHED = 20_000;

    private final List<Path> places = new ArrayList<>();

    ClassPath(String text) throws IOException {
        for (String entry : text.split(File.pathSeparator, -1)) {
            boolean allJars = entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*");
            Path place = Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry);
            if (!(allJars ? Files.isDirectory(place) : Files.exists(place))) {
                throw new IOException("--classpath: no such file or folder: " + entry);
            }
            if (allJars) {
                try (Stream<Path> files = Files.list(place)) {
                    files.filter(file ->
                                    file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                            .sorted()
                            .forEach(places::add);
                }
            } else {
                places.add(place);
            }
        }
    }

    ClassLoader loader(ClassLoader parent) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path place : places) {
            urls.add(place.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), withoutExamples(parent));
    }

    /** A copied example keeps its package, so the bundled one must not be found in place of the user's edited copy. */
    private static ClassLoader withoutExamples(ClassLoader parent) {
        return new ClassLoader(parent) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("org.abubu.examples.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }

            @Override
            public @Nullable URL getResource(String name) {
                return name.startsWith("org/abubu/examples/") ? null : super.getResource(name);
            }
        };
    }

    /** Returns the full names of the classes that are here, going by their files' names. None is loaded. */
    List<String> classNames() {
        List<String> files = new ArrayList<>();
        for (Path place : places) {
            try {
                addFiles(place, files);
            } catch (IOException | UncheckedIOException expected) {
                // An unreadable folder or jar gives no suggestions.
            }
        }
        return files.stream()
                .filter(file -> file.endsWith(".class"))
                .map(file -> file.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                .distinct()
                .sorted()
                .toList();
    }

    private static void addFiles(Path place, List<String> names) throws IOException {
        if (Files.isDirectory(place)) {
            Path folder = place.toRealPath();
            try (Stream<Path> files = Files.walk(folder)) {
                files.limit(MOST_FILES_SEARCHED)
                        .forEach(file -> names.add(folder.relativize(file).toString()));
            }
        } else {
            try (ZipFile jar = new ZipFile(place.toFile())) {
                jar.stream().limit(MOST_FILES_SEARCHED).map(ZipEntry::getName).forEach(names::add);
            }
        }
    }
}
