package org.abubu.internal.spi.support;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The names in a sweep's folder, and the locks under which any number of processes write there. A draft exists only
 * while its writer holds a lock, so whoever holds that lock alone finds only the drafts of killed processes.
 */
public final class SweepOutputs {
    /** The bytes of the lock file that stand for the files of the whole sweep, and for those of its points. */
    private static final int WHOLE = 0;

    private static final int POINTS = 1;

    /** A file lock belongs to the whole process, so the process's threads need a lock of their own. */
    private static final Object THREAD_LOCK = new Object();

    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    /** The system did not take a write. This is a failure of the run, and no mistake in its input. */
    public static final class FailedWrite extends IOException {
        private static final long serialVersionUID = 1L;

        private FailedWrite(IOException worded) {
            super(worded.getMessage(), worded.getCause());
        }
    }

    private interface Locking {
        @Nullable
        FileLock on(FileChannel channel) throws IOException;
    }

    public final Path header;
    public final Path results;
    public final Path sheet;
    public final Path records;
    public final Path pictures;
    private final Path lock;

    public SweepOutputs(Path folder) {
        header = folder.resolve("sweep.json");
        results = folder.resolve("results.csv");
        sheet = folder.resolve("contact-sheet.png");
        records = folder.resolve("points");
        pictures = folder.resolve("pictures");
        lock = folder.resolve(".lock");
    }

    /** Throws if the sweep could write over one of these existing files, under any of its names. */
    public void refuseInputs(Collection<Path> inputs) throws IOException {
        for (Path input : inputs) {
            Path real = input.toRealPath();
            String name = String.valueOf(real.getFileName());
            Path place = real.resolveSibling("");
            if (isSame(header, real)
                    || isSame(results, real)
                    || isSame(sheet, real)
                    || (name.matches("\\d{7}(-\\p{XDigit}+)?\\.json") && isSame(records, place))
                    || (name.matches("\\d{7}\\.png") && isSame(pictures, place))) {
                throw new IOException(input + ": is an input of this sweep, and would be overwritten by its results;"
                        + " choose another folder for the sweep");
            }
        }
    }

    private static boolean isSame(Path output, Path input) throws IOException {
        return Files.exists(output) && Files.isSameFile(output, input);
    }

    /** Writes the header, the table or the sheet, while no other process writes any of them. */
    public void writeAlone(Path file, Action write) throws IOException {
        locked(channel -> channel.lock(WHOLE, 1, false), () -> AtomicFiles.removeDrafts(file), write);
    }

    /**
     * As {@link #writeAlone}, for a file that the next run makes again. Returns false, after a warning, if the old file
     * cannot be replaced: Windows refuses while another program has it open.
     */
    public boolean refresh(Path file, Action write, Consumer<String> report) throws IOException {
        try {
            writeAlone(file, write);
            return true;
        } catch (FailedWrite e) {
            if (!(e.getCause() instanceof FileSystemException move
                    && move.getOtherFile() != null
                    && Files.exists(file))) {
                throw e;
            }
            report.accept("warning: " + file + " is out of date, since it cannot be replaced"
                    + (move.getReason() == null ? "" : " (" + move.getReason() + ")")
                    + ". No point is lost. Close any program that has the file open, and if the sweep has ended by"
                    + " then, run it again to write the file.");
            return false;
        }
    }

    /** Writes a point's files, which other processes may do at the same time. */
    public void writePoint(Action write) throws IOException {
        locked(channel -> channel.lock(POINTS, 1, true), () -> {}, write);
    }

    /** Deletes the drafts of points that killed processes left, unless a process is writing: it will do so at its end. */
    public void removePointDrafts() throws IOException {
        locked(channel -> channel.tryLock(POINTS, 1, false), this::deleteAllPointDrafts, () -> {});
    }

    private void deleteAllPointDrafts() throws IOException {
        for (Path place : List.of(records, pictures)) {
            if (Files.isDirectory(place)) {
                try (DirectoryStream<Path> drafts = Files.newDirectoryStream(place, ".abubu-*.tmp")) {
                    for (Path draft : drafts) {
                        Files.deleteIfExists(draft);
                    }
                }
            }
        }
    }

    /** Some cluster file systems lock only within one machine, so another machine may yet take a draft away. */
    private static void withRetry(Action write) throws IOException {
        try {
            write.run();
        } catch (IOException e) {
            if (!(e.getCause() instanceof NoSuchFileException)) {
                throw e;
            }
            write.run();
        }
    }

    /** The system frees the lock of a killed process. Some cluster file systems have no locks at all. */
    private void locked(Locking locking, Action ifLocked, Action always) throws IOException {
        synchronized (THREAD_LOCK) {
            try (FileChannel channel = FileChannel.open(
                    lock, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                if (acquire(channel, locking)) {
                    ifLocked.run();
                }
                withRetry(always);
            } catch (FileSystemException e) {
                throw new FailedWrite(AtomicFiles.failure(Path.of(e.getFile()), e));
            } catch (IOException e) { // A refusal of the folder's settings has no such cause.
                throw e.getCause() instanceof IOException ? new FailedWrite(e) : e;
            }
        }
    }

    private boolean acquire(FileChannel channel, Locking locking) {
        try {
            return locking.on(channel) != null;
        } catch (IOException e) {
            System.getLogger("org.abubu").log(System.Logger.Level.DEBUG, "cannot lock " + lock, e);
            return false;
        }
    }
}
