package org.abubu.internal.io;

import java.io.IOException;
import java.io.InputStream;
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
        CsvText source = new CsvText(file, (int) Math.min(1 << 30, (1 << 20) + 32L * MOST_CHANNELS * cells));
        Matcher start = START.matcher(source.text);
        if (!start.matches()) {
            throw source.error(1, "a texture of Abubu.js is one line that begins with its width and its height");
        }
        if (Integer.parseInt(start.group(1)) != width || Integer.parseInt(start.group(2)) != height) {
            throw source.error(
                    1,
                    "holds a texture of " + start.group(1) + "x" + start.group(2) + ", but the grid is " + width + "x"
                            + height);
        }
        String body = source.text
                .substring(source.text.indexOf(',', start.end(2)) + 1)
                .strip();
        body = body.endsWith(",") ? body : body + ",";
        long count = body.chars().filter(c -> c == ',').count();
        if (count % (4L * cells) != 0) {
            throw source.error(
                    1, "is cut short: its " + count + " values are no whole number of textures of " + 4L * cells);
        }
        long stride = count / cells;
        if (channel < 0 || channel >= stride) {
            throw source.error(1, "has channels 0 to " + (stride - 1) + ", not " + channel);
        }
        Decimals decimals = new Decimals(source);
        double[] values = new double[cells];
        for (int i = 0, from = 0; i < count; i++) {
            int to = body.indexOf(',', from);
            if (i % stride == channel) {
                values[(int) (i / stride)] =
                        decimals.parse(1, body.substring(from, to).strip());
            }
            from = to + 1;
        }
        return values;
    }
}
