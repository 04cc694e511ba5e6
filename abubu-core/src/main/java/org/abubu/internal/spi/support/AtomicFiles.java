package org.abubu.internal.spi.support;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32;

/** Writes a file whole or not at all, so that a failure never destroys the earlier version. */
public final class AtomicFiles {
    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final int MOST_LINKS = 40;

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

    /** Returns the file that a write replaces: the named one, with links followed. */
    public static Path target(Path file) throws IOException {
        Path named = file.toAbsolutePath();
        // A link may lead to a file that does not exist yet, which toRealPath would refuse.
        for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(named) && !isStream(named); links++) {
            named = named.resolveSibling(Files.readSymbolicLink(named));
        }
        Path folder = named.getParent();
        return folder != null && Files.isDirectory(folder) ? folder.toRealPath().resolve(named.getFileName()) : named;
    }

    /** Returns whether a name is that of a pipe, a device or an open descriptor, none of which may be replaced. */
    public static boolean isStream(Path file) {
        return Files.exists(file)
                && !Files.isDirectory(file)
                && (!Files.isRegularFile(file)
                        || file.toString().matches("/dev/std(out|err)|/(dev|proc/self)/fd/\\d+"));
    }

    /** Returns a new hidden name beside a file, which {@link #removeDrafts} knows. */
    public static Path newDraft(Path file) throws IOException {
        return hiddenBeside(file, Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /** Returns the name under which a growing file waits to replace an earlier file. */
    public static Path partOf(Path file) throws IOException {
        Path named = Files.isSymbolicLink(file) ? target(file) : file;
        return named.resolveSibling(named.getFileName() + ".part");
    }

    /** As {@link #partOf}, for a series that ParaView must still know by its ending. */
    public static Path partOfSeries(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.pvd$", ".part$0"));
    }

    static Path hiddenBeside(Path file, String ending) throws IOException {
        Path target = target(file);
        return target.resolveSibling(draftPrefix(target) + ending);
    }

    /** A checksum stands for the name, which may be too long to add to. */
    private static String draftPrefix(Path target) {
        CRC32 name = new CRC32();
        name.update(String.valueOf(target.getFileName()).getBytes(StandardCharsets.UTF_8));
        return ".abubu-" + Long.toHexString(name.getValue()) + "-";
    }

    /** Words a failed write so that it names the user's file, and not a draft. */
    public static IOException failure(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            return new IOException(file + ": its folder does not exist", cause);
        }
        if (cause instanceof AccessDeniedException) {
            return new IOException(file + ": no permission to write there", cause);
        }
        return reason != null && reason.startsWith(file + ":")
                ? cause
                : new IOException(file + ": cannot be written" + (reason == null ? "" : ": " + reason), cause);
    }

    private static void write(Path file, Content content, boolean durably) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        try {
            if (file.toString().equals("/dev/stdout")) {
                // Opening it again would give a second position in a redirected file, and the two would overwrite each
                // other.
                OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
                content.writeTo(out);
                out.flush();
            } else if (isStream(file)) {
                fill(file, StandardOpenOption.APPEND, content);
            } else {
                replace(file, content, durably);
            }
        } catch (IOException e) {
            throw failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, Objects.requireNonNull(e.getCause()));
        }
    }

    private static void replace(Path file, Content content, boolean durably) throws IOException {
        Path draft = newDraft(file);
        try {
            fill(draft, StandardOpenOption.CREATE_NEW, content);
            if (durably) {
                try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
            }
            Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            draft.toFile().delete(); // After the move there is none. A failure here must not hide the first one.
        }
    }

    private static void fill(Path file, StandardOpenOption how, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, how, StandardOpenOption.WRITE))) {
            content.writeTo(out);
        }
    }
}
