package org.abubu.internal.io;

import java.io.Closeable;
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
    private static final Pattern START = Pattern.compile("\\s*(\\d{1,9}) *, *(\\d{1,9}) *,[^\\n]*+\\s*+");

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

    /** Returns whether a file is one line that begins with two whole numbers, and has more than a cable's values. */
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

    /** {@code channel} counts on through the textures: 4 is the second one's red. */
    public static double[] read(Path file, int width, int height, int channel) throws IOException {
        int cells = width * height;
        CsvText source = new CsvText(file, (1 << 20) + 32L * MOST_CHANNELS * cells);
        long count = 0;
        try (Words words = new Words(source)) {
            String size = (words.next() ? words.text() : "") + "x" + (words.next() ? words.text() : "");
            if (!size.matches("\\d{1,9}x\\d{1,9}")) {
                throw notOne(source);
            }
            if (!size.equals(width + "x" + height)) {
                throw source.error(1, "holds a texture of " + size + ", but the grid is " + width + "x" + height);
            }
            while (words.next()) {
                count++;
            }
        }
        if (count == 0 || count % (4L * cells) != 0) {
            throw source.error(
                    1, "is cut short: its " + count + " values are no whole number of textures of " + 4L * cells);
        }
        long stride = count / cells;
        if (channel < 0 || channel >= stride) {
            throw source.error(1, "has channels 0 to " + (stride - 1) + ", not " + channel);
        }
        Decimals decimals = new Decimals(source);
        double[] values = new double[cells];
        try (Words words = new Words(source)) {
            for (long i = -2; i < count && words.next(); i++) {
                if (i >= 0 && i % stride == channel) {
                    values[(int) (i / stride)] = decimals.parse(1, words.text());
                }
            }
        }
        return values;
    }

    private static IOException notOne(CsvText source) {
        return source.error(1, "a texture of Abubu.js is one line that begins with its width and its height");
    }

    /** Streams what lies between the commas, since the one line may be gigabytes long. */
    private static final class Words implements Closeable {
        private static final int LONGEST = 400;

        private final CsvText source;
        private final Reader in;
        private final char[] buffer = new char[1 << 13];
        private final StringBuilder word = new StringBuilder();
        private int position;
        private int limit;
        private boolean begun;
        private boolean ended;

        Words(CsvText source) throws IOException {
            this.source = source;
            in = source.open();
        }

        boolean next() throws IOException {
            word.setLength(0);
            for (int c = read(); c >= 0; c = read()) {
                if (c == '\n' || c == '\r') {
                    ended = begun;
                } else if (!Character.isWhitespace(c) || (word.length() > 0 && !ended)) {
                    if (ended) {
                        throw notOne(source);
                    }
                    begun = true;
                    if (c == ',') {
                        return true;
                    }
                    if (word.append((char) c).length() > LONGEST) {
                        throw source.error(1, "a value is over the limit of " + LONGEST + " characters");
                    }
                }
            }
            return word.length() > 0;
        }

        private int read() throws IOException {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, in.read(buffer));
            }
            return limit > 0 ? buffer[position++] : -1;
        }

        String text() {
            return word.toString().strip();
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
