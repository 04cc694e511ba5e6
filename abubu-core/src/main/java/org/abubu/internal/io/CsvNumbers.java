package org.abubu.internal.io;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * Parses the numbers of one file. A reader first {@linkplain #note notes} every cell, since only the other cells can
 * show whether "1,234" has a decimal comma.
 */
final class CsvNumbers {
    private static final Pattern GROUP_MARK = Pattern.compile("[' \\u202f\\u2019]");
    private static final Pattern WITH_POINT = number('.', ',');
    private static final Pattern WITH_COMMA = number(',', '.');
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)|[+-]?(nan|inf|infinity)|#?n/?a");

    private static final Pattern LIKE_A_VALUE = Pattern.compile("[+\\-\\u2212(]?[.,]?\\d\\S*+(?! \\p{L}{3})|#[A-Z]");

    private record Cell(int line, String text) {}

    private final CsvFile file;
    private @Nullable Cell point;
    private @Nullable Cell comma;
    private @Nullable Cell ambiguous;

    CsvNumbers(CsvFile file) {
        this.file = file;
    }

    private static Pattern number(char decimal, char thousands) {
        String plain = "\\d*+([D]\\d*+)?(?<!,)([eE][+\\-\\u2212]?\\d++)?";
        String grouped = "[1-9]\\d{0,2}([T" + GROUP_MARK + "]\\d{3}){1,99}([D]\\d++)?";
        String whole = "[+\\-\\u2212]?(?=[D]?\\d)(" + plain + "|" + grouped + ")";
        return Pattern.compile(whole.replace('D', decimal).replace('T', thousands));
    }

    /** Returns whether a cell is a number with either decimal mark. An empty cell stands for NaN. */
    static boolean isNumber(String cell) {
        return matches(WITH_POINT, cell) || matches(WITH_COMMA, cell) || matches(NOT_FINITE, cell);
    }

    /** Returns whether a cell is text, as opposed to a number, a mistyped number or a spreadsheet's error value. */
    static boolean isWord(String cell) {
        return !matches(NOT_FINITE, cell) && !LIKE_A_VALUE.matcher(cell).lookingAt();
    }

    private static boolean matches(Pattern pattern, String cell) {
        return pattern.matcher(cell).matches();
    }

    void note(int line, String cell) {
        boolean withPoint = matches(WITH_POINT, cell);
        boolean withComma = matches(WITH_COMMA, cell);
        if (withPoint && !withComma && point == null) {
            point = new Cell(line, cell);
        } else if (withComma && !withPoint && comma == null) {
            comma = new Cell(line, cell);
        } else if (withPoint && withComma && cell.contains(",") && ambiguous == null) {
            ambiguous = new Cell(line, cell);
        }
    }

    /** Checks that the noted cells agree on one decimal mark. */
    void checkDecimalMark() throws IOException {
        if (point != null && comma != null) {
            throw file.error(
                    comma.line,
                    Excerpt.quoted(comma.text) + " has a decimal comma, but " + Excerpt.quoted(point.text) + " on line "
                            + point.line + " has a point; use one throughout");
        }
        if (point == null && comma == null && ambiguous != null) {
            throw file.error(
                    ambiguous.line,
                    "the comma of '" + ambiguous.text + "' could mark decimals or thousands;"
                            + " write it with a point, or with no mark for thousands");
        }
    }

    double parse(int line, String cell) throws IOException {
        if (matches(comma == null ? WITH_POINT : WITH_COMMA, cell)) {
            String plain = comma == null
                    ? cell.replace(",", "")
                    : cell.replace(".", "").replace(',', '.');
            return Double.parseDouble(GROUP_MARK.matcher(plain).replaceAll("").replace('\u2212', '-'));
        }
        if (!matches(NOT_FINITE, cell)) {
            throw file.error(line, Excerpt.quoted(cell) + " is not a number");
        }
        boolean infinite = cell.toLowerCase(Locale.ROOT).contains("inf");
        return !infinite ? Double.NaN : cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
}
