package org.abubu.internal.series;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;

/**
 * The older values of a long table, in a temporary file. The file has no name where the system allows that, so even a
 * kill leaves nothing behind. Java closes it when the table is collected.
 */
final class SpilledValues {
    private static final int PAGE = 1 << 13;

    /** Unlike a channel, this is not closed when its thread is interrupted. */
    private final RandomAccessFile file;

    private final ByteBuffer page = ByteBuffer.allocate(PAGE * Double.BYTES);
    private long pageStart;
    private int pageLength;
    private long count;

    SpilledValues() throws IOException {
        File name = Files.createTempFile("abubu-", ".rows").toFile();
        file = new RandomAccessFile(name, "rw");
        if (!name.delete()) {
            name.deleteOnExit();
        }
    }

    long count() {
        return count;
    }

    /** Appends all of the values, or none if it throws. */
    void append(double[] values, int length) throws IOException {
        pageLength = 0;
        file.seek(count * Double.BYTES);
        for (int at = 0; at < length; at += PAGE) {
            int part = Math.min(PAGE, length - at);
            page.asDoubleBuffer().put(values, at, part);
            file.write(page.array(), 0, part * Double.BYTES);
        }
        count += length;
    }

    double get(long index) {
        if (index < pageStart || index >= pageStart + pageLength) {
            pageStart = index - index % PAGE;
            pageLength = 0;
            int length = (int) Math.min(PAGE, count - pageStart);
            try {
                file.seek(pageStart * Double.BYTES);
                file.readFully(page.array(), 0, length * Double.BYTES);
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read a table's rows back from their temporary file", e);
            }
            pageLength = length;
        }
        return page.getDouble((int) (index - pageStart) * Double.BYTES);
    }

    void clear() {
        count = 0;
        pageLength = 0;
    }
}
