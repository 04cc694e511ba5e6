package org.abubu.internal.spi.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all, so that a failure never destroys the earlier version. */
public final class AtomicFiles {
    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFiles() {}

    /** Writes beside the file and then renames. A link is followed; a device or a pipe is written directly. */
    public static void write(Path file, Content content) throws IOException {
        write(file, content, false);
    }

    /** As {@link #write}, but waits for the disk, so that even a power cut leaves the old file or the new. */
    public static void writeDurably(Path file, Content content) throws IOException {
        write(file, content, true);
    }

    /** Deletes the drafts of a file that killed processes left. No other process may be writing the file. */
    public static void removeDrafts(Path file) throws IOException {
        Path target = target(file);
        Path folder = target.getParent();
        if (folder != null && Files.isDirectory(folder)) {
            try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, draftPrefix(target) + "*.tmp")) {
                for (Path draft : drafts) {
                    Files.deleteIfExists(draft);
                }
            }
        }
    }

    private static Path target(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }

    private static String draftPrefix(Path target) {
        return ".abubu-"
                + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
    }

    private static void write(Path file, Content content, boolean durably) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            fill(file, StandardOpenOption.WRITE, content);
            return;
        }
        Path target = target(file);
        Path draft = target.resolveSibling(draftPrefix(target)
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            fill(draft, StandardOpenOption.CREATE_NEW, content);
            if (durably) {
                try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            throw new IOException(file + ": its folder does not exist", e);
        } catch (AccessDeniedException e) {
            throw new IOException(file + ": no permission to write there", e);
        } finally {
            if (Files.exists(draft)) {
                Files.delete(draft);
            }
        }
    }

    private static void fill(Path file, StandardOpenOption how, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, how, StandardOpenOption.WRITE))) {
            content.writeTo(out);
        }
    }
}
