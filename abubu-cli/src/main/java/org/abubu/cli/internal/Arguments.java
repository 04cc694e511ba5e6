package org.abubu.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, with messages that show the form that was expected. */
final class Arguments {
    private static final String DECIMAL = "[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?";

    private Arguments() {}

    /** Unlike Java's own parser, this refuses "NaN" and "1d". */
    static double number(String text) {
        double value = text.strip().matches(DECIMAL) ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new TypeConversionException(
                    "'" + text + "' is not a finite number" + (text.contains(",") ? "; use a decimal point" : ""));
        }
        return value;
    }

    /** Reads from {@code least} to {@code most} numbers split by commas. */
    static double[] numbers(String option, String text, int least, int most, String example) {
        String[] parts = text.split(",", -1);
        if (parts.length < least
                || parts.length > most
                || !Arrays.stream(parts).allMatch(part -> part.strip().matches(DECIMAL))) {
            throw new IllegalArgumentException(option + " takes a form such as " + example + ", not '" + text + "'");
        }
        return Arrays.stream(parts).mapToDouble(Arguments::number).toArray();
    }

    /** Reads FROM:TO:COUNT, evenly spaced with both ends, or a list split by commas. */
    static double[] values(String option, String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 3 || !parts[2].strip().matches("[1-9]\\d{0,6}")) {
            return numbers(option, text, 1, Integer.MAX_VALUE, "400:200:11 or 400,300,250");
        }
        double from = number(parts[0]);
        double to = number(parts[1]);
        double[] values = new double[Integer.parseInt(parts[2].strip())];
        int last = Math.max(1, values.length - 1);
        Arrays.setAll(values, i -> Numbers.tidy((from * (last - i) + to * i) / last));
        return values;
    }

    /** Reads one to three whole numbers, split by commas or by x. */
    static int[] integers(String option, String text, String example) {
        if (!text.strip().matches("\\d{1,9}( *[xX×,] *\\d{1,9}){0,2}")) {
            throw new IllegalArgumentException(option + " takes a form such as " + example + ", not '" + text + "'");
        }
        return Arrays.stream(text.strip().split("\\D+"))
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    /** Splits NAME=VALUE at its first equals sign. */
    static Map.Entry<String, String> assignment(String option, String text) {
        int equals = text.indexOf('=');
        if (equals < 1) {
            throw new IllegalArgumentException(option + " takes NAME=VALUE, not '" + text + "'");
        }
        return Map.entry(text.substring(0, equals).strip(), text.substring(equals + 1));
    }

    /** Finds a constant by its word, such as no-flux for NO_FLUX. */
    static <E extends Enum<E>> E choice(String kind, String word, E[] constants) {
        List<String> words = Arrays.stream(constants).map(Arguments::word).toList();
        return constants[words.indexOf(Names.require(kind, word.strip(), words))];
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
