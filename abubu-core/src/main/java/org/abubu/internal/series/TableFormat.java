package org.abubu.internal.series;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.abubu.internal.io.Npy;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Numbers;

/** The bytes of a table's file, as a header and any range of rows. */
public enum TableFormat {
    CSV {
        @Override
        byte[] header(SeriesRows rows, int count) throws IOException {
            StringWriter text = new StringWriter();
            CsvWriter.builder()
                    .lineDelimiter(LineDelimiter.LF)
                    .build(text)
                    .writeRecord(rows.columns)
                    .close();
            return text.toString().getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public void write(SeriesRows rows, int from, int to, OutputStream out) throws IOException {
            int width = rows.columns.size();
            StringBuilder text = new StringBuilder();
            for (long index = (long) from * width; index < (long) to * width; index++) {
                int column = (int) (index % width);
                double value = rows.get(index);
                text.append(rows.singlePrecision.get(column) ? Numbers.floatText((float) value) : Numbers.text(value));
                text.append(column == width - 1 ? '\n' : ',');
            }
            out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
        }
    },

    /** Its header has 128 bytes for any number of rows, so it can be rewritten in place. */
    NPY {
        @Override
        byte[] header(SeriesRows rows, int count) {
            return Npy.header(new int[] {count, rows.columns.size()}, "<f8");
        }

        @Override
        public void write(SeriesRows rows, int from, int to, OutputStream out) throws IOException {
            int width = rows.columns.size();
            ByteBuffer bytes =
                    ByteBuffer.allocate((to - from) * width * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (long index = (long) from * width; bytes.hasRemaining(); index++) {
                bytes.putDouble(rows.get(index));
            }
            out.write(bytes.array());
        }
    };

    /** Returns NPY for a name that ends so, and otherwise CSV. The ending of another format is refused. */
    public static TableFormat of(Path file) {
        if (FileEndings.of(file).equals("npy")) {
            return NPY;
        }
        FileEndings.require(file, "csv");
        return CSV;
    }

    abstract byte[] header(SeriesRows rows, int count) throws IOException;

    /** Writes the rows from {@code from} up to {@code to}, which are at most {@link #rowsPerWrite}. */
    public abstract void write(SeriesRows rows, int from, int to, OutputStream out) throws IOException;

    public int rowsPerWrite(SeriesRows rows) {
        return Math.max(1, 4096 / rows.columns.size());
    }

    /** Writes all rows, whole or not at all. */
    public void save(SeriesRows rows, Path file) throws IOException {
        int count = rows.size();
        AtomicFiles.write(FileEndings.require(file, name().toLowerCase(Locale.ROOT)), out -> {
            out.write(header(rows, count));
            for (long from = 0; from < count; from += rowsPerWrite(rows)) {
                write(rows, (int) from, (int) Math.min(count, from + rowsPerWrite(rows)), out);
            }
        });
    }
}
