package org.abubu.internal.checkpoint;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.spi.support.AtomicFiles;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a checkpoint of format 2 without writing its old rows again. The file that a save replaces stays as a hidden
 * spare. The next save appends the newer rows and the state to that spare, and renames it. So the file under the
 * checkpoint's name is always whole, and needs no other file.
 */
final class AlternatingFiles {
    /** Writes the zip that follows the rows. */
    interface State {
        void write(Manifest.Log rows, OutputStream out) throws IOException;
    }

    /** A file that we wrote, with a stamp that shows whether anything else has changed it since. */
    private record Written(Path path, RowLog rows, List<?> stamp) {
        boolean isUntouched() throws IOException {
            return Files.exists(path) && stamp.equals(stampOf(path));
        }
    }

    private @Nullable Written visible;
    private @Nullable Written spare;

    /** Returns the number of bytes that the state took. */
    long save(Path file, List<SeriesRows> tables, State state) throws IOException {
        Written reused = spare != null && spare.rows.isStartOf(tables) && spare.isUntouched() ? spare : null;
        if (reused == null) {
            deleteSpare();
        }
        spare = null;
        Path draft = reused == null ? AtomicFiles.newDraft(file) : reused.path;
        RowLog rows = reused == null ? new RowLog(tables) : reused.rows;
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                channel.truncate(rows.length()).position(rows.length());
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                state.write(rows.append(out), out);
                out.flush();
                channel.force(true);
            }
            Path target = AtomicFiles.target(file);
            long stateBytes = Files.size(draft) - rows.length();
            Written replacement = new Written(target, rows, stampOf(draft));
            spare = keepVisible(file);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            visible = replacement;
            return stateBytes;
        } catch (IOException | RuntimeException | Error e) {
            deleteSpare(); // It may be a second name of the file that is still visible.
            draft.toFile().delete();
            throw e;
        }
    }

    /** Gives the visible file a hidden second name. Without hard links there is no spare, and each save writes all rows. */
    private @Nullable Written keepVisible(Path file) {
        try {
            return visible == null
                    ? null
                    : new Written(
                            Files.createLink(AtomicFiles.newDraft(file), visible.path), visible.rows, visible.stamp);
        } catch (IOException | UnsupportedOperationException e) {
            return null;
        }
    }

    /** The number of links is in the stamp, since a file that the user has linked elsewhere must not be reused. */
    private static List<?> stampOf(Path path) throws IOException {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        return Arrays.asList(
                file.fileKey(),
                file.size(),
                file.lastModifiedTime(),
                unix ? Files.getAttribute(path, "unix:nlink") : 1);
    }

    void deleteSpare() {
        if (spare != null) {
            spare.path.toFile().delete(); // If this fails, the next run removes the file as a draft.
            spare = null;
        }
    }
}
