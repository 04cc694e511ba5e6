package org.abubu.model.internal.xppaut;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.system.Warnings;

/** Puts an underscore before the fixed quantities whose names start with a digit, such as {@code 2B}, which XPPAUT allows. */
final class DigitNames {
    private static final Pattern DIGIT_FIRST = Pattern.compile("(?<![\\w.])(\\d++(?![eE]\\d|[eE]\\b)[a-zA-Z]\\w*+)");
    private static final Pattern DEFINED = Pattern.compile(DIGIT_FIRST.pattern() + "\\s*+=");

    private DigitNames() {}

    static List<LocatedText> plain(List<LocatedText> lines, Warnings warnings) {
        Set<String> names = new HashSet<>();
        for (LocatedText line : lines) {
            Matcher defined = DEFINED.matcher(line.string);
            if (defined.lookingAt()) {
                names.add(lower(defined.group(1)));
                warnings.add(line.place(), "'" + defined.group(1) + "' is called '_" + defined.group(1) + "'");
            }
        }
        return lines.stream()
                .map(line -> line.replaceAll(
                        DIGIT_FIRST, name -> (names.contains(lower(name.string)) ? "_" : "") + name.string))
                .toList();
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
