package org.abubu.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;

/** Abubu.js's saved textures: one line of the width, the height, and then each texel's channels, bottom row first. */
public final class TextureCsv {
    private static final int MOST_CHANNELS = 64;
    private static final int LONGEST_VALUE = 400;
    private static final String FORM = "a texture of Abubu.js is one line that begins with its width and its height";
    private static final Pattern START = Pattern.compile("\\s*(\\d{1,9}) *, *(\\d{1,9}) *,[^\\n]*+\\s*+");

    private interface ValueVisitor {
        void visit(long index, String value) throws IOException;
    }

    private TextureCsv() {}

    /** Zeros fill the last texture's unused channels. */
    public static void write(Path file, int width, int height, List<float[]> channels) throws IOException {
        int stride = (channels.size() + 3) / 4 * 4;
        int count = Math.addExact(2, Math.multiplyExact(stride, width * height));
        CsvMatrix.write(file, count, count, i -> {
            if (i < 2) {
                return Integer.toString(i == 0 ? width : height);
            }
            int channel = (i - 2) % stride;
            float value = channel < channels.size() ? channels.get(channel)[(i - 2) / stride] : 0;
            return Numbers.floatText(Float.isNaN(value) ? 0 : value);
        });
    }

    /** Returns whether a file is one line that begins with two whole numbers, and has too many values for a cable. */
    public static boolean isOne(Path file, int cells) throws IOException {
        try (InputStream in = TextFiles.open(file)) {
            String start = TextFiles.decode(in.readNBytes(1 << 16));
            Matcher matcher = START.matcher(start);
            if (!matcher.matches()) {
                return false;
            }
            long promised = 4 * Long.parseLong(matcher.group(1)) * Long.parseLong(matcher.group(2));
            long commas = start.chars().filter(c -> c == ',').count();
            return promised > 0 && (in.read() >= 0 ? promised > cells : commas > Math.max(promised, cells));
        }
    }

    /** {@code channel} counts on through the textures: 4 is the red of the second texture. */
    public static double[] read(Path path, int width, int height, int channel) throws IOException {
        int cells = width * height;
        CsvFile file = new CsvFile(path, null, (1 << 20) + 32L * MOST_CHANNELS * cells);
        String[] size = {"", ""};
        long count = forEachValue(file, (index, value) -> {
            if (index < 0) {
                size[(int) index + 2] = value;
            }
        });
        String found = size[0] + "x" + size[1];
        if (!found.matches("\\d{1,9}x\\d{1,9}")) {
            throw file.error(1, FORM);
        }
        if (!found.equals(width + "x" + height)) {
            throw file.error(1, "holds a texture of " + found + ", but the grid is " + width + "x" + height);
        }
        if (count == 0 || count % (4L * cells) != 0) {
            throw file.error(
                    1, "is cut short: its " + count + " values are no whole number of textures of " + 4L * cells);
        }
        long stride = count / cells;
        if (channel < 0 || channel >= stride) {
            throw file.error(1, "has channels 0 to " + (stride - 1) + ", not " + channel);
        }
        CsvNumbers numbers = new CsvNumbers(file);
        double[] values = new double[cells];
        forEachValue(file, (index, value) -> {
            if (index >= 0 && index % stride == channel) {
                values[(int) (index / stride)] = numbers.parse(1, value);
            }
        });
        return values;
    }

    /**
     * Visits the width as index -2, the height as -1 and then the values, and returns the number of values. The line
     * may be gigabytes long, so it cannot be a row of FastCSV.
     */
    private static long forEachValue(CsvFile file, ValueVisitor visitor) throws IOException {
        StringBuilder value = new StringBuilder();
        char[] buffer = new char[1 << 13];
        long index = -2;
        boolean lineEnded = false;
        try (Reader in = file.open()) {
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                for (int i = 0; i < length; i++) {
                    char c = buffer[i];
                    lineEnded |= (c == '\n' || c == '\r') && index > -2;
                    if (lineEnded && c > ' ') {
                        throw file.error(1, FORM);
                    } else if (c == ',') {
                        visitor.visit(index++, value.toString().trim());
                        value.setLength(0);
                    } else if (!lineEnded && value.append(c).length() > LONGEST_VALUE) {
                        throw file.error(1, "a value is over the limit of " + LONGEST_VALUE + " characters");
                    }
                }
            }
        }
        if (!value.toString().trim().isEmpty()) {
            visitor.visit(index++, value.toString().trim());
        }
        return index;
    }
}
