package org.abubu.model.internal.myokit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;

/** Walks through the text of an .mmt file. Each method that takes something first skips blanks, comments and continuations. */
final class MmtScanner {
    static final int LONGEST_NAME = 200;

    private static final int TAB = 8;
    private static final String QUOTES = "\"\"\"";
    private static final Pattern WORD = Pattern.compile("[a-zA-Z]\\w*+");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern KEY = Pattern.compile("(?:[a-zA-Z]\\w*+:)++");
    private static final Pattern UNIT = Pattern.compile("\\[[\\w*/^.()+\\- \\t]{1,200}]");
    private static final Pattern CONTINUATION =
            Pattern.compile("\\\\[ \\t]*+(?:#[^\\n]*+)?\\n(?:[ \\t]*+#[^\\n]*+\\n)*+");
    private static final Set<String> KEYWORDS =
            Set.of("and", "or", "not", "in", "use", "as", "bind", "label", "infinity", "nan");

    private final ModelSource source;
    private final String text;
    private final Deque<Place> brackets = new ArrayDeque<>();
    private int at;
    private int indent;

    MmtScanner(ModelSource source) {
        this.source = source;
        text = source.text();
        findStatement();
    }

    /** The column at which the present statement starts, or -1 at the end of the file. */
    int indent() {
        return indent;
    }

    Place here() {
        skipBlanks();
        return source.at(at);
    }

    boolean sees(String symbol) {
        skipBlanks();
        return text.startsWith(symbol, at);
    }

    /** Takes a symbol, or a whole word. */
    boolean take(String symbol) {
        boolean found = sees(symbol)
                && (!Character.isLetter(symbol.charAt(0)) || peek(WORD).equals(symbol));
        at += found ? symbol.length() : 0;
        return found;
    }

    void expect(String symbol) {
        if (!take(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    /** Takes an opening bracket, within which a formula runs on over the ends of lines. */
    boolean open() {
        Place place = here();
        if (!take("(")) {
            return false;
        }
        brackets.push(place);
        return true;
    }

    void close() {
        if (!take(")")) {
            if (sees("=")) {
                throw here().error("a comparison is written with ==");
            }
            Place opened = brackets.element();
            throw at == text.length()
                    ? opened.error("this bracket is never closed")
                    : expected("')' for the bracket on line " + opened.line());
        }
        brackets.pop();
    }

    String name() {
        String word = peek(WORD);
        if (word.isEmpty() || KEYWORDS.contains(word)) {
            throw expected("a name");
        }
        if (word.length() > LONGEST_NAME) {
            throw here().error("a name may have at most " + LONGEST_NAME + " characters");
        }
        at += word.length();
        return word;
    }

    boolean seesWord() {
        return !peek(WORD).isEmpty();
    }

    /** Takes a number that has no sign. */
    OptionalDouble number() {
        String digits = peek(NUMBER);
        if (digits.isEmpty()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(digits);
        if (Double.isInfinite(value)) {
            throw here().error("this number is too large");
        }
        at += digits.length();
        return OptionalDouble.of(value);
    }

    /** Takes a unit in square brackets, and returns what is between them. */
    String unit() {
        String unit = peek(UNIT);
        if (unit.isEmpty()) {
            throw expected("a unit in square brackets, such as [mV] or [uA/cm^2]");
        }
        at += unit.length();
        return unit.substring(1, unit.length() - 1).strip();
    }

    /** Takes the key of a line of meta-data, such as {@code desc:}, and returns it without its last colon. */
    Optional<String> key() {
        String key = peek(KEY);
        at += key.length();
        return key.isEmpty() ? Optional.empty() : Optional.of(key.substring(0, key.length() - 1));
    }

    /** Takes the text after a colon, which is the rest of the line or stands in triple quotes, and returns it as one line. */
    String freeText() {
        StringBuilder words = new StringBuilder();
        if (sees(QUOTES)) {
            words.append(quoted());
        } else {
            for (boolean more = true; more; ) {
                int end = lineEnd();
                String line = text.substring(at, end).split("#", 2)[0].strip();
                more = line.endsWith("\\") && end < text.length();
                words.append(more ? line.substring(0, line.length() - 1) : line);
                at = more ? end + 1 : end;
            }
        }
        return words.toString().replaceAll("[\\s\\p{Cc}]++", " ").strip();
    }

    /** Ends a statement, and goes to the start of the next. */
    void endLine() {
        if (!take("\n") && at < text.length()) {
            throw expected("the end of the line");
        }
        findStatement();
    }

    ModelException expected(String what) {
        String word = peek(WORD);
        String found = at == text.length()
                ? "the end of the file"
                : sees("\n")
                        ? "the end of the line"
                        : "'"
                                + (word.isEmpty()
                                        ? shown(text.codePointAt(at))
                                        : word.substring(0, Math.min(word.length(), LONGEST_NAME)))
                                + "'";
        return here().error("expected " + what + ", but found " + found);
    }

    private static String shown(int character) {
        return Character.isISOControl(character) ? String.format("U+%04X", character) : Character.toString(character);
    }

    private void findStatement() {
        indent = 0;
        while (at < text.length()) {
            char next = text.charAt(at);
            if (next == '#') {
                at = lineEnd();
            } else if (text.startsWith(QUOTES, at)) {
                quoted();
                indent = 0;
            } else if (next == '\n' || isBlank(next)) {
                indent = next == '\n' ? 0 : next == '\t' ? (indent / TAB + 1) * TAB : indent + 1;
                at++;
            } else {
                return;
            }
        }
        indent = -1;
    }

    private String quoted() {
        int start = at + QUOTES.length();
        int end = text.indexOf(QUOTES, start);
        if (end < 0) {
            throw source.at(at).error("these quotes are never closed");
        }
        at = end + QUOTES.length();
        return text.substring(start, end);
    }

    private void skipBlanks() {
        while (at < text.length()) {
            char next = text.charAt(at);
            int continued = next == '\\' ? match(CONTINUATION).length() : 0;
            if (isBlank(next) || (next == '\n' && !brackets.isEmpty())) {
                at++;
            } else if (next == '#') {
                at = lineEnd();
            } else if (continued > 0) {
                at += continued;
            } else {
                return;
            }
        }
    }

    private static boolean isBlank(char character) {
        return character == '\t' || Character.isSpaceChar(character);
    }

    private int lineEnd() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private String peek(Pattern pattern) {
        skipBlanks();
        return match(pattern);
    }

    private String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }
}
