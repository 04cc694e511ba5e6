package org.abubu.sim;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Points that finished together. The names of these fields are the folder's format: see docs/sweeps.md. */
final class SweepRecord {
    static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

    /** In these, a duration in mV is APD90 by default, and cells under a stimulus have no velocity. */
    static final int DEFINITIONS = 1;

    /** One point. */
    static final class Row {
        int point;

        /** A number for each column, with commas between, and nothing where there is no finite value. */
        String values = "";

        @Nullable
        String failure;

        double[] numbers(int count) {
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
    String sweep = "";

    /** The definitions by which it was measured: {@link #DEFINITIONS}, or 0 if they were the first. */
    int definitions;

    List<String> columns = List.of();
    List<Row> rows = new ArrayList<>();

    /** The fingerprints of the shaders that were read from disk, by path. */
    Map<String, String> shaders = new LinkedHashMap<>();

    /** The picture of a record's only point, on its way to the folder, where it becomes a file of its own. */
    int @Nullable [] pixels;

    @Nullable
    Integer width;

    void add(int point, double[] numbers) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < numbers.length; i++) {
            text.append(i == 0 ? "" : ",").append(text(numbers[i]));
        }
        newRow(point).values = text.toString();
    }

    /** Returns whether it has a duration or a velocity that may have meant something else when it was measured. */
    boolean hasOlderMeasurements() {
        return definitions < DEFINITIONS
                && columns.stream().anyMatch(List.of("apd_mean", "beat_apd", "velocity_mean")::contains);
    }

    static String text(double number) {
        return Double.isFinite(number) ? Numbers.text(number) : "";
    }

    void fail(int point, String reason) {
        newRow(point).failure = reason.strip().replaceAll("\\s*\\R\\s*", " ");
    }

    private Row newRow(int point) {
        Row row = new Row();
        row.point = point;
        rows.add(row);
        return row;
    }

    static String stem(int point) {
        return String.format(Locale.ROOT, "%07d", point);
    }

    /** The same points always get the same name, and others another. */
    String fileName() {
        String all = rows.stream().map(row -> row.point).toList().toString();
        return stem(rows.get(0).point) + (rows.size() == 1 ? "" : "-" + Fingerprints.of(all)) + ".json";
    }

    static void write(Object value, OutputStream out) throws IOException {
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
    static <T> T read(InputStream in, Class<T> type) {
        return Objects.requireNonNull(GSON.fromJson(new InputStreamReader(in, StandardCharsets.UTF_8), type));
    }
}
