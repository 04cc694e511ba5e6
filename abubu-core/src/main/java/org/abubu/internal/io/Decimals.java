package org.abubu.internal.io;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one file writes its numbers. All its cells are first {@linkplain #note noted}, since only others can tell whether
 * "1,234" has a decimal comma.
 */
final class Decimals {
    private static final Pattern NUMBER = Pattern.compile(
            "[+\\-\\u2212]?(?=[.,]?\\d)([\\d.,' \\u202f\\u2019]{1,400})(?<!,)(?:[eE][+\\-\\u2212]?\\d{1,9})?");
    private static final Pattern SPECIAL = Pattern.compile("(?i)|[+-]?(nan|inf|infinity)|#?n/?a");
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("\\d*|[1-9]\\d{0,2}(\\D\\d{3})++");

    private record Evidence(int line, String cell) {}

    private final CsvText source;
    private @Nullable Evidence point;
    private @Nullable Evidence comma;
    private @Nullable Evidence doubtful;

    Decimals(CsvText source) {
        this.source = source;
    }

    /** Returns whether a cell could be a number in some locale. An empty one stands for NaN. */
    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches() || SPECIAL.matcher(cell).matches();
    }

    void note(int line, String cell) {
        Matcher number = NUMBER.matcher(cell);
        if (!number.matches()) {
            return;
        }
        String digits = number.group(1);
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        if (last < 0) {
            return;
        }
        char mark = digits.charAt(last);
        if (number.end(1) == cell.length() && EITHER.matcher(digits).matches()) {
            doubtful = doubtful == null && mark == ',' ? new Evidence(line, cell) : doubtful;
        } else if ((mark == '.') == (digits.indexOf(mark) == last)) { // A mark that repeats groups thousands.
            point = point == null ? new Evidence(line, cell) : point;
        } else {
            comma = comma == null ? new Evidence(line, cell) : comma;
        }
    }

    boolean hasPoint() {
        return point != null;
    }

    /** Checks, after all cells have been noted, that they agree on one decimal mark. */
    void settle() throws IOException {
        if (point != null && comma != null) {
            throw source.error(
                    comma.line,
                    "'" + comma.cell + "' has a decimal comma, but '" + point.cell + "' on line " + point.line
                            + " has a point; use one throughout");
        }
        if (point == null && comma == null && doubtful != null) {
            throw source.error(
                    doubtful.line,
                    "the comma of '" + doubtful.cell + "' could mark decimals or thousands;"
                            + " write it with a point, or with no mark for thousands");
        }
    }

    double parse(int line, String cell) throws IOException {
        Matcher number = NUMBER.matcher(cell);
        if (number.matches()) {
            String digits = number.group(1);
            int mark = digits.indexOf(comma != null ? ',' : '.');
            String whole = mark < 0 ? digits : digits.substring(0, mark);
            String fraction = mark < 0 ? "" : digits.substring(mark + 1);
            if (GROUPED.matcher(whole).matches() && fraction.chars().allMatch(Character::isDigit)) {
                String plain =
                        cell.substring(0, number.start(1)) + (whole.length() > 3 ? whole.replaceAll("\\D", "") : whole)
                                + "." + fraction + cell.substring(number.end(1));
                return Double.parseDouble(plain.replace('\u2212', '-'));
            }
        } else if (SPECIAL.matcher(cell).matches()) {
            boolean infinite = cell.toLowerCase(Locale.ROOT).contains("inf");
            return !infinite ? Double.NaN : cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        throw source.error(line, CsvText.quoted(cell) + " is not a number");
    }
}
