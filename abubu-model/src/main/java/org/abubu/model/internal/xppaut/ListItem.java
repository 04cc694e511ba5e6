package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.List;
import org.abubu.model.internal.expr.Parser;

/** One {@code name=value} of a list that is split by commas or blanks. A lone name has an empty value. */
record ListItem(LocatedText name, LocatedText value) {
    private static final String JOINING = "=+-*/^<>&|:";

    static List<ListItem> listOf(LocatedText text) {
        String string = text.string;
        List<ListItem> items = new ArrayList<>();
        int from = 0;
        int depth = 0;
        char previous = ',';
        boolean gap = false;
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (Parser.isBlank(c)) {
                gap = true;
                continue;
            }
            boolean separator = c == ',' || c == ';';
            boolean apart = gap && JOINING.indexOf(previous) < 0 && JOINING.indexOf(c) < 0 && c != '(';
            if (depth == 0 && (separator || apart)) {
                add(text.slice(from, i), items);
                from = separator ? i + 1 : i;
            }
            depth += c == '(' ? 1 : c == ')' && depth > 0 ? -1 : 0;
            previous = c;
            gap = false;
        }
        add(text.from(from), items);
        return items;
    }

    private static void add(LocatedText piece, List<ListItem> items) {
        if (!piece.strip().isEmpty()) {
            items.add(of(piece));
        }
    }

    static ListItem of(LocatedText piece) {
        int equals = piece.string.indexOf('=');
        return equals < 0
                ? new ListItem(piece.strip(), piece.from(piece.length()))
                : new ListItem(
                        piece.slice(0, equals).strip(), piece.from(equals + 1).strip());
    }

    /** XPPAUT would read the first digits of a formula and drop the rest, so a formula is an error here. */
    static double number(LocatedText text) {
        String bare = text.string.replaceFirst("^\\((-\\d++)\\)$", "$1");
        if (!Parser.isNumber(bare)) {
            throw text.error("expected a plain number" + (text.isEmpty() ? "" : ", but found '" + text.string + "'")
                    + "; a formula needs a line of its own, such as !a=1/3");
        }
        double value = Double.parseDouble(bare);
        if (Double.isInfinite(value)) {
            throw text.error("this number is too large");
        }
        return value;
    }

    String key() {
        return name.string;
    }

    double number() {
        return number(value);
    }
}
