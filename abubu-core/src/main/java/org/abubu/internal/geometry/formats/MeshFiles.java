package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.abubu.internal.spi.support.FileEndings;

/** Finds the other files of a mesh that comes in several. */
final class MeshFiles {
    private MeshFiles() {}

    /** Returns the file of the same name with another ending, in either case. It may not exist. */
    static Path sibling(Path file, String ending) {
        if (FileEndings.of(file).equals(ending)) {
            return file;
        }
        String name = file.getFileName().toString();
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        Path capitals = file.resolveSibling(stem + ending.toUpperCase(Locale.ROOT));
        Path usual = file.resolveSibling(stem + ending);
        return !Files.exists(usual) && Files.exists(capitals) ? capitals : usual;
    }

    static Path required(Path file, String ending) throws IOException {
        Path sibling = sibling(file, ending);
        if (!Files.exists(sibling)) {
            throw new IOException(file + ": needs " + sibling.getFileName() + " beside it");
        }
        return sibling;
    }
}
