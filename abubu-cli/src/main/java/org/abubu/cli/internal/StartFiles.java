package org.abubu.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.Field;

/** Reads a field from FILE, from one channel of Abubu.js's FILE.csv:g, or from FILE.png:LOW,HIGH for black and white. */
final class StartFiles {
    private static final Pattern CHANNEL = Pattern.compile("(?is)(.*\\.csv):([rgba]|\\d{1,2})");
    private static final Pattern RANGE = Pattern.compile("(?is)(.*\\.png):([^/\\\\]*)");

    private StartFiles() {}

    static Consumer<Field> reader(String text) {
        return field -> {
            try {
                load(field, text);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        };
    }

    /** Returns the text without its channel or range. */
    static String fileName(String text) {
        Matcher channel = CHANNEL.matcher(text);
        Matcher range = RANGE.matcher(text);
        return channel.matches() ? channel.group(1) : range.matches() ? range.group(1) : text;
    }

    private static void load(Field field, String text) throws IOException {
        Matcher channel = CHANNEL.matcher(text);
        Matcher range = RANGE.matcher(text);
        if (text.isEmpty()) {
            throw new IllegalArgumentException("the name of a file is missing after the '='");
        }
        if (channel.matches()) {
            int letter = "rgba".indexOf(channel.group(2).toLowerCase(Locale.ROOT));
            field.loadTextureCsv(Path.of(channel.group(1)), letter >= 0 ? letter : Integer.parseInt(channel.group(2)));
        } else if (range.matches()) {
            double[] ends = Arguments.numbers("a picture's range", range.group(2), 2, 2, "start.png:-85,20");
            field.write(Arrays.stream(field.load(Path.of(range.group(1))).readDoubles())
                    .map(brightness -> ends[0] + brightness * (ends[1] - ends[0]))
                    .toArray());
        } else {
            field.load(Path.of(text));
        }
    }
}
