package org.abubu.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Numbers;

/** The names in braces in an option's value, such as {@code every={bcl},8}, which stand for parameters. */
final class Braces {
    private static final Pattern NAME = Pattern.compile("\\{([A-Za-z_][\\w.]*)}");

    /** A name stands for a whole number, so that {a}{b} or 1{a} cannot join digits. */
    private static final Pattern WHOLE = Pattern.compile("(?<=^|[=,\\s])" + NAME.pattern() + "(?=$|[,:\\s])");

    private Braces() {}

    static List<String> names(String text) {
        if (WHOLE.matcher(text).replaceAll("").matches("(?s).*[{}].*")) {
            throw new IllegalArgumentException("braces hold the name of one parameter, in place of a number, as in"
                    + " every={bcl},8; cannot read '" + text + "'");
        }
        return NAME.matcher(text).results().map(found -> found.group(1)).toList();
    }

    static String fill(String text, Map<String, Double> values) {
        return NAME.matcher(text).replaceAll(found -> Numbers.text(Objects.requireNonNull(values.get(found.group(1)))));
    }
}
