package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rewrites XPPAUT's old format in the present one. Such a file starts with its number of equations and declares its names.
 * The formulas follow without names, in the order of the variables.
 */
final class NumberedFormat {
    private static final Pattern WORD = Pattern.compile("\\S++\\s*+");
    private static final Pattern USER = Pattern.compile("(\\S++)\\s++([1-9])\\s++");

    private final List<LocatedText> statements = new ArrayList<>();
    private final List<LocatedText> variables = new ArrayList<>();
    private final List<LocatedText> formulas = new ArrayList<>();

    private NumberedFormat() {}

    /** Returns the statements of a file in either format. */
    static List<LocatedText> modernised(List<LocatedText> lines) {
        if (lines.isEmpty() || !lines.get(0).string.matches("\\d{1,9}")) {
            return lines;
        }
        NumberedFormat file = new NumberedFormat();
        lines.stream().skip(1).forEach(file::read);
        file.pair(lines.get(0));
        return file.statements;
    }

    private void read(LocatedText line) {
        Matcher word = WORD.matcher(line.string);
        LocatedText rest = line.from(word.lookingAt() ? word.end() : 0);
        switch (Character.toLowerCase(line.string.charAt(0))) {
            case '%' -> {}
            case '@' -> statements.add(line);
            case 'p' -> statements.add(joined(line, "par ", rest));
            case 'v' -> {
                statements.add(joined(line, "init ", rest));
                ListItem.listOf(rest).forEach(item -> variables.add(item.name()));
            }
            case 'o' -> formulas.add(rest);
            case 'u' -> statements.add(function(rest));
            default ->
                throw UnsupportedFeatures.of(
                        "such lines of XPPAUT's old numbered format (" + line.string.charAt(0) + ")", line.place());
        }
    }

    private static LocatedText function(LocatedText text) {
        Matcher head = USER.matcher(text.string);
        if (!head.lookingAt()) {
            throw text.error("expected user name count formula, where the formula uses arg1, arg2 and so on");
        }
        String arguments = IntStream.rangeClosed(1, Integer.parseInt(head.group(2)))
                .mapToObj(i -> "arg" + i)
                .collect(Collectors.joining(",", "(", ")="));
        return LocatedText.join(List.of(text.group(head, 1), joined(text, arguments, text.from(head.end()))));
    }

    private void pair(LocatedText count) {
        if (Integer.parseInt(count.string) != variables.size() || formulas.size() != variables.size()) {
            throw count.error("a file that starts with a number is in XPPAUT's old numbered format. It needs that many"
                    + " variables and formulas; this one has " + variables.size()
                    + " variables and " + formulas.size() + " formulas");
        }
        for (int i = 0; i < formulas.size(); i++) {
            LocatedText name = Statements.name(variables.get(i));
            statements.add(LocatedText.join(List.of(name, joined(name, "'=", formulas.get(i)))));
        }
    }

    private static LocatedText joined(LocatedText place, String words, LocatedText rest) {
        return LocatedText.join(List.of(place.replacedBy(words), rest));
    }
}
