package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.system.Warnings;

/**
 * Takes away the text that follows a number, as in {@code g=36mS}. XPPAUT reads the number and
 * drops the rest. Where the rest may be part of the value, as in {@code 1/3}, {@code 2pi} or {@code 1d-3}, it stays and
 * is refused.
 */
final class TrailingText {
    private static final String NUMBER = "[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+";

    /** A mistyped digit or exponent, such as the letter O for 0, is no word. An exponent of 0 changes nothing. */
    private static final Pattern REMARKED = Pattern.compile("(" + NUMBER + ")(?:[eE]++0++"
            + "|(?![eEdD]++[+-]?\\d|\\p{L}[\\d.]|[oOlI]++$)(\\p{L}++)(?:/\\p{L}++(?:\\^?\\d)?+)*+)");

    private final List<LocatedText> dropped = new ArrayList<>();

    LocatedText without(LocatedText value) {
        Matcher parts = REMARKED.matcher(value.string);
        if (!parts.matches()) {
            return value;
        }
        dropped.add(value.from(parts.end(1)));
        return value.group(parts, 1);
    }

    /** Does the same for the items whose names match a pattern. Others, such as meth=5dp, need not be numbers. */
    List<ListItem> without(List<ListItem> items, Pattern numeric) {
        return items.stream()
                .map(item ->
                        numeric.matcher(item.key()).matches() ? new ListItem(item.name(), without(item.value())) : item)
                .toList();
    }

    /** Once the file's names are known, refuses text that has one of them and so was meant as a factor. */
    void check(OdeDeclarations file, Warnings warnings) {
        for (LocatedText text : dropped) {
            for (LocatedText word : text.split('/')) {
                if (word.string.equalsIgnoreCase("pi")
                        || word.string.equals("t")
                        || file.values.find(word.string, word.place()).isPresent()) {
                    throw word.error("XPPAUT would read the number and drop '" + text.string + "'; remove that, or"
                            + " give a formula a line of its own, such as !a=2*b");
                }
            }
            warnings.add(text.place(), "passed over '" + text.string + "' after the number, as XPPAUT does");
        }
    }
}
