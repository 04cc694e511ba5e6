package org.abubu.internal.series;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.abubu.internal.spi.support.AtomicFiles;
import org.jspecify.annotations.Nullable;

/** A table's file that gets the new rows at each update, and holds only whole rows even after a failed write. */
public final class GrowingFile implements Closeable {
    private final SeriesRows rows;
    private final TableFormat format;
    private final Path file;
    private FileChannel channel;
    private @Nullable Object identity;
    private Path current;
    private long generation;
    private int written;
    private long length;

    public GrowingFile(SeriesRows rows, TableFormat format, Path file) throws IOException {
        this.rows = rows;
        this.format = format;
        this.file = file;
        current = Files.exists(file) && Files.size(file) > 0 ? AtomicFiles.partOf(file) : file;
        try {
            channel = open();
        } catch (IOException e) {
            throw AtomicFiles.failure(current, e);
        }
    }

    private FileChannel open() throws IOException {
        FileChannel opened = FileChannel.open(current, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        identity = attributes().fileKey();
        return opened;
    }

    private BasicFileAttributes attributes() throws IOException {
        return Files.readAttributes(current, BasicFileAttributes.class);
    }

    /** Returns false if someone has deleted, moved, replaced or emptied the file. */
    private boolean isInPlace() throws IOException {
        return Files.exists(current) && Objects.equals(identity, attributes().fileKey()) && channel.size() >= length;
    }

    /** Returns the file that the rows are in. */
    public Path current() {
        return current;
    }

    /**
     * Writes the rows that the file lacks. After a failure, the next call tries the same rows again.
     *
     * @param last whether no update follows, so that a row which might still change is written as it stands
     */
    public void update(boolean last) throws IOException {
        int count = last ? rows.size() : rows.settled();
        try {
            if (!isInPlace()) {
                FileChannel lost = channel;
                channel = open();
                length = 0;
                lost.close();
            }
            if (length == 0 || generation != rows.generation()) {
                generation = rows.generation();
                written = 0;
                length = 0;
                channel.truncate(0);
                length = write(0, format.header(rows, 0));
            }
            while (written < count) {
                int end = Math.min(count, written + format.rowsPerWrite(rows));
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                format.write(rows, written, end, bytes);
                long longer = write(length, bytes.toByteArray());
                if (format == TableFormat.NPY) {
                    write(0, format.header(rows, end));
                }
                length = longer;
                written = end;
            }
        } catch (IOException e) {
            try {
                channel.truncate(length);
            } catch (IOException again) {
                e.addSuppressed(again);
            }
            throw AtomicFiles.failure(current, e);
        }
    }

    /** Returns the position after the bytes. */
    private long write(long position, byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, position + buffer.position());
        }
        return position + bytes.length;
    }

    /** Closes the file, and gives it its own name in place of the earlier file. */
    public void replaceEarlier() throws IOException {
        try {
            channel.close();
            if (!current.equals(file)) {
                Files.move(current, AtomicFiles.target(file), StandardCopyOption.ATOMIC_MOVE);
                current = file;
            }
        } catch (IOException e) {
            throw new IOException(AtomicFiles.failure(file, e).getMessage() + "; the rows are in " + current, e);
        }
    }

    /** Closes the file. It replaces the earlier file only if it starts with all of that file's contents. */
    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            channel.close();
            if (length == 0) {
                Files.deleteIfExists(AtomicFiles.target(current));
            } else if (!current.equals(file) && Files.isRegularFile(file)) {
                long difference = Files.mismatch(current, file);
                if (difference < 0 || difference == Files.size(file)) {
                    replaceEarlier();
                }
            }
        }
    }
}
