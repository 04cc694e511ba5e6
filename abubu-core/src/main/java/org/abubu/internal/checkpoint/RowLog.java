package org.abubu.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipException;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.series.TableFormat;

/**
 * The rows of all tables, at the start of a checkpoint of format 2. A later save only appends to them. See
 * docs/file-formats.md for the layout.
 */
final class RowLog {
    /** NumPy opens only archives that start as a zip does. */
    private static final byte[] START = {'P', 'K', 3, 4};

    private static final int BLOCK_HEADER = 2 * Integer.BYTES;

    private final List<SeriesRows> tables;
    private final long[] generations;
    private final int[] written;
    private final CRC32 checksum = new CRC32();
    private long length;

    RowLog(List<SeriesRows> tables) {
        this.tables = tables;
        generations = generations(tables);
        written = new int[tables.size()];
    }

    private static long[] generations(List<SeriesRows> tables) {
        return tables.stream().mapToLong(SeriesRows::generation).toArray();
    }

    /** Returns whether these are the log's tables, and have only grown. */
    boolean isStartOf(List<SeriesRows> now) {
        return tables.equals(now) && Arrays.equals(generations, generations(now));
    }

    long length() {
        return length;
    }

    /** Writes the rows that the log lacks to a stream that stands at its end. */
    Manifest.Log append(OutputStream stream) throws IOException {
        DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
        if (length == 0) {
            out.write(START);
            length = START.length;
        }
        for (int i = 0; i < written.length; i++) {
            SeriesRows table = tables.get(i);
            for (int count = table.settled(); written[i] < count; ) {
                int rows = Math.min(count - written[i], TableFormat.NPY.rowsPerWrite(table));
                int values = rows * table.columns.size();
                out.writeInt(i);
                out.writeInt(values);
                TableFormat.NPY.write(table, written[i], written[i] + rows, out);
                written[i] += rows;
                length += BLOCK_HEADER + (long) values * Double.BYTES;
            }
        }
        Manifest.Log log = new Manifest.Log();
        log.bytes = length;
        log.crc = checksum.getValue();
        return log;
    }

    static void verify(Path file, Manifest.Log log) throws IOException {
        CRC32 found = new CRC32();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (long left = Math.min(log.bytes, Files.size(file)); left > 0; left -= buffer.length) {
                found.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
            }
        }
        if (found.getValue() != log.crc) {
            throw new ZipException("the checksum of its tables is wrong");
        }
    }

    /** Adds the rows of the table with this number to an empty table. */
    static void read(Path file, Manifest.Log log, int number, int width, Consumer<double[]> table) throws IOException {
        double[] row = new double[width];
        ByteBuffer bytes = ByteBuffer.allocate(row.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
            in.skipNBytes(START.length);
            for (long at = START.length; at < log.bytes; ) {
                boolean wanted = in.readInt() == number;
                long values = Integer.toUnsignedLong(in.readInt());
                at += BLOCK_HEADER + values * Double.BYTES;
                if (at > log.bytes || (wanted && values % row.length != 0)) {
                    throw new ZipException("a block of its tables has the wrong length");
                }
                in.skipNBytes(wanted ? 0 : values * Double.BYTES);
                for (long left = wanted ? values : 0; left > 0; left -= row.length) {
                    in.readFully(bytes.array());
                    Arrays.setAll(row, column -> bytes.getDouble(column * Double.BYTES));
                    table.accept(row);
                }
            }
        }
    }
}
