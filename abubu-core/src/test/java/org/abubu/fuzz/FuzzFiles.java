package org.abubu.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files of the targets for Jazzer. A reader may return, or throw an IOException that begins with the file's name. */
final class FuzzFiles {
    private static final Path FOLDER = folder();
    private static final int LONGEST_MESSAGE = 2000;

    @FunctionalInterface
    interface Reader {
        Object read(Path file) throws IOException;
    }

    private FuzzFiles() {}

    private static Path folder() {
        try {
            Path folder = Files.createTempDirectory("abubu-fuzz");
            folder.toFile().deleteOnExit();
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(String name, byte[] bytes) throws IOException {
        Path file = FOLDER.resolve(name);
        file.toFile().deleteOnExit();
        return Files.write(file, bytes);
    }

    static void attempt(Path file, Reader reader) {
        try {
            reader.read(file);
        } catch (IOException e) {
            String message = String.valueOf(e.getMessage());
            if (!message.startsWith(FOLDER.toString()) || message.length() > LONGEST_MESSAGE) {
                throw new IllegalStateException("not a message of ours", e);
            }
        }
    }
}
