package org.abubu.internal.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Points that finished together. The names of these fields are the folder's format: see docs/sweeps.md. */
public final class SweepRecord {
    public static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

    /** Tells the records of this version from those of the first release. */
    public static final int DEFINITIONS = 1;

    /** Takes the records that a worker finishes. */
    @FunctionalInterface
    public interface Sink {
        void accept(SweepRecord record) throws IOException;
    }

    /** One point. */
    public static final class Row {
        public int point;

        /** A number for each column, with commas between, and nothing where there is no finite value. */
        String values = "";

        public @Nullable String failure;

        public double[] numbers(int count) {
            String[] cells = values.split(",", -1);
            if (cells.length != Math.max(1, count)) {
                throw new IllegalArgumentException(cells.length + " values for " + count + " columns");
            }
            double[] numbers = new double[count];
            for (int i = 0; i < count; i++) {
                numbers[i] = cells[i].isEmpty() ? Double.NaN : Double.parseDouble(cells[i]);
            }
            return numbers;
        }
    }

    /** The fingerprint of the sweep's settings. */
    public String sweep = "";

    /** {@link #DEFINITIONS}, or 0 in a record of the first release. */
    public int definitions;

    /** Whether a record that is on its way to the folder was computed with the first release's defaults. */
    public @Nullable Boolean firstDefaults;

    public List<String> columns = new ArrayList<>();
    public List<Row> rows = new ArrayList<>();

    /** The fingerprints of the shaders that were read from disk, by path. */
    public Map<String, String> shaders = new LinkedHashMap<>();

    /** The picture of a record's only point. The folder takes it out, and stores it as a file of its own. */
    public int @Nullable [] pixels;

    public @Nullable Integer width;

    public void add(int point, double[] numbers) {
        newRow(point).values =
                Arrays.stream(numbers).mapToObj(SweepRecord::text).collect(Collectors.joining(","));
    }

    public static String text(double number) {
        return Double.isFinite(number) ? Numbers.text(number) : "";
    }

    public void fail(int point, String reason) {
        newRow(point).failure = reason.strip().replaceAll("\\s*\\R\\s*", " ");
    }

    private Row newRow(int point) {
        Row row = new Row();
        row.point = point;
        rows.add(row);
        return row;
    }

    public static String stem(int point) {
        return String.format(Locale.ROOT, "%07d", point);
    }

    /** The name depends only on the points, and differs between different sets of points. */
    public String fileName() {
        String all = rows.stream().map(row -> row.point).toList().toString();
        return stem(rows.get(0).point) + (rows.size() == 1 ? "" : "-" + Fingerprints.of(all)) + ".json";
    }

    /** Returns records in the compressed form in which they travel between machines. */
    public static byte[] pack(List<SweepRecord> records) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            write(records, out);
        }
        return bytes.toByteArray();
    }

    public static SweepRecord[] unpack(byte[] packed) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return read(in, SweepRecord[].class);
        }
    }

    public static void write(Object value, OutputStream out) throws IOException {
        Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        try {
            GSON.toJson(value, writer);
        } catch (JsonParseException e) {
            throw new IOException(e.getMessage(), e);
        }
        writer.write('\n');
        writer.flush();
    }

    /** Throws a RuntimeException if the text is not JSON of this type. */
    public static <T> T read(InputStream in, Class<T> type) {
        return Objects.requireNonNull(GSON.fromJson(new InputStreamReader(in, StandardCharsets.UTF_8), type));
    }
}
