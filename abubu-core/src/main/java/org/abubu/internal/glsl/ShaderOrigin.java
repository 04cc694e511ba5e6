package org.abubu.internal.glsl;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.ModulePath;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Resources;
import org.abubu.internal.spi.support.TextFiles;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * A shader's text, and the place where its includes are found.
 *
 * @param identity the same for every way of naming one file
 * @param file the file on disk, or null if there is none to watch
 */
public record ShaderOrigin(
        String name, String text, String identity, @Nullable Path file, IncludeFinder finder) {
    /** Real shaders stay under 100 kB. */
    static final int MAX_BYTES = 1 << 20;

    private static final String LIBRARY = "/org/abubu/shaders/";

    static {
        ModulePath.check();
    }

    interface IncludeFinder {
        ShaderOrigin find(String include) throws IOException;
    }

    public static ShaderOrigin text(String name, String text) {
        return new ShaderOrigin(name, text, "text:" + name, null, include -> {
            throw new IOException("a shader made from a string has no folder; use Shader.file or Shader.resource");
        });
    }

    public static ShaderOrigin file(Path path) throws IOException {
        String text = TextFiles.read(path, MAX_BYTES);
        Path absolute = path.toAbsolutePath().normalize();
        return new ShaderOrigin(
                path.toString(), text, absolute.toString(), absolute, include -> included(beside(path, include)));
    }

    /** Reading a pipe or a terminal could wait for ever. */
    private static ShaderOrigin included(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException("it is a folder or a device, not a file");
        }
        return file(path);
    }

    public static ShaderOrigin resource(Class<?> anchor, String name) throws IOException {
        URL url = Resources.find(anchor, name);
        if (url == null) {
            throw new IOException(Resources.missing(anchor, name));
        }
        String path = Resources.absolute(anchor, name);
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        try (InputStream in = url.openStream()) {
            String text = TextFiles.read(in, name, MAX_BYTES);
            Path file = url.getProtocol().equals("file") ? Path.of(url.toURI()) : null;
            return new ShaderOrigin(
                    path.substring(folder.length()),
                    text,
                    url.toString(),
                    file,
                    include -> resource(anchor, withoutDots(folder + include)));
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    /** Returns a file of src-shaders/core/internal. */
    static ShaderOrigin internal(String name) {
        return Uncheck.get(() -> library("internal/" + name));
    }

    /** Returns a file of src-shaders/core. */
    private static ShaderOrigin library(String name) throws IOException {
        if (!name.matches("[\\w-]+(/[\\w-]+)*\\.\\w+") || Resources.find(ShaderOrigin.class, LIBRARY + name) == null) {
            throw new IOException("the library has no such include"
                    + Names.didYouMean("abubu/" + name, List.of("abubu/stencil.glsl")));
        }
        return resource(ShaderOrigin.class, LIBRARY + name);
    }

    ShaderOrigin include(String include) throws IOException {
        return include.startsWith("abubu/") ? library(include.substring("abubu/".length())) : finder.find(include);
    }

    /** A jar does not resolve "..". */
    private static String withoutDots(String name) {
        String shorter = name.replaceFirst("(?<![^/])(\\./|(?!\\.\\./)[^/]+/\\.\\./)", "");
        return shorter.equals(name) ? name : withoutDots(shorter);
    }

    /** Shaders written on macOS or Windows often name an include in another letter case than its file. */
    private static Path beside(Path includer, String include) throws IOException {
        Path exact;
        try {
            exact = includer.resolveSibling(include);
        } catch (InvalidPathException e) {
            throw new IOException("not a valid file name", e);
        }
        Path folder = exact.toAbsolutePath().getParent();
        if (Files.exists(exact) || folder == null || !Files.isDirectory(folder)) {
            return exact;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            List<String> names = entries.map(entry -> entry.getFileName().toString())
                    .sorted()
                    .toList();
            String wanted = exact.getFileName().toString();
            Optional<String> match = Names.find(wanted, names);
            if (match.isEmpty()) {
                throw new IOException("no such file beside " + includer + Names.didYouMean(wanted, names));
            }
            return exact.resolveSibling(match.get());
        }
    }
}
