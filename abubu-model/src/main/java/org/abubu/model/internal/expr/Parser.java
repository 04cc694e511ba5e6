package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.jspecify.annotations.Nullable;

/**
 * Parses infix text into numbers, names, calls and operators, each with its place. The parser looks up no name; the caller
 * decides what a name or a call means. {@code if(a)then(b)else(c)} becomes an IF.
 */
public final class Parser {
    public enum Grammar {
        /** From the loosest: {@code |}, {@code &}, comparisons, sums, products, signs, and powers from the right. */
        CONVENTIONAL,
        /**
         * XPPAUT's three levels, all from the left: {@code + - |}, then {@code * / &} and signs, then powers and
         * comparisons. {@code sum(a,b)of(c)} becomes a call of three arguments, and {@code i'} and {@code t'} are names.
         */
        XPPAUT
    }

    /** The deepest nesting of brackets, calls, signs and powers. */
    public static final int DEEPEST = 200;

    private static final int LONGEST_NAME = 200;

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]?" + NUMBER.pattern());
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");
    private static final Pattern OPERATOR = Pattern.compile("\\*\\*|[<>=!]=|&&|\\|\\||[-+*/^<>&|]");
    private static final Map<String, Op> OPERATORS = Map.ofEntries(
            Map.entry("+", Op.ADD),
            Map.entry("-", Op.SUB),
            Map.entry("*", Op.MUL),
            Map.entry("/", Op.DIV),
            Map.entry("^", Op.POW),
            Map.entry("**", Op.POW),
            Map.entry("<", Op.LT),
            Map.entry("<=", Op.LE),
            Map.entry(">", Op.GT),
            Map.entry(">=", Op.GE),
            Map.entry("==", Op.EQ),
            Map.entry("!=", Op.NE),
            Map.entry("&", Op.AND),
            Map.entry("&&", Op.AND),
            Map.entry("|", Op.OR),
            Map.entry("||", Op.OR));
    private static final int PRODUCT = 5;
    private static final int POWER = 6;

    private final String text;
    private final IntFunction<Place> places;
    private final Grammar grammar;
    private final Consumer<BareComparison> doubts;
    private int position;
    private int depth;

    private Parser(String text, IntFunction<Place> places, Grammar grammar, Consumer<BareComparison> doubts) {
        this.text = text;
        this.places = places;
        this.grammar = grammar;
        this.doubts = doubts;
    }

    /** Parses a whole source as one formula in the conventional grammar, or throws a {@link ModelException}. */
    public static Expr parse(ModelSource formula) {
        return parse(formula.text(), formula::at, Grammar.CONVENTIONAL, doubt -> {});
    }

    /** Parses a piece of a file. {@code places} maps each index of the text, and its length, back to the file. */
    public static Expr parse(String text, IntFunction<Place> places, Grammar grammar, Consumer<BareComparison> doubts) {
        Parser parser = new Parser(text, places, grammar, doubts);
        Expr result = parser.expression(0);
        if (parser.skipBlanks() < text.length()) {
            throw parser.unexpected("an operator");
        }
        return result;
    }

    private int level(Op op) {
        boolean xppaut = grammar == Grammar.XPPAUT;
        return switch (op) {
            case OR -> xppaut ? 4 : 1;
            case AND -> xppaut ? PRODUCT : 2;
            case ADD, SUB -> 4;
            case MUL, DIV -> PRODUCT;
            case POW -> POWER;
            default -> xppaut ? POWER : 3;
        };
    }

    private Expr expression(int least) {
        if (++depth > DEEPEST) {
            throw here().error("nested more than " + DEEPEST + " deep");
        }
        int from = skipBlanks();
        Expr left = operand();
        for (String symbol = peek(OPERATOR); symbol != null; symbol = peek(OPERATOR)) {
            Op op = OPERATORS.get(symbol);
            if (op == null || level(op) < least) {
                break;
            }
            Place place = here();
            int at = position;
            position += symbol.length();
            boolean fromRight = op == Op.POW && grammar == Grammar.CONVENTIONAL;
            left = Expr.of(op, left, expression(fromRight ? POWER : level(op) + 1))
                    .at(place);
            if (grammar == Grammar.XPPAUT && op.isComparison()) {
                BareComparison bare = new BareComparison(place, text, from, at, at + symbol.length(), skipBlanks());
                if (bare.touchesArithmetic()) {
                    doubts.accept(bare);
                }
            }
        }
        depth--;
        return left;
    }

    private Expr operand() {
        Place place = here();
        if (accept('-')) {
            return Expr.of(Op.NEG, expression(POWER)).at(place);
        }
        if (accept('+')) {
            return expression(POWER);
        }
        if (accept('(')) {
            return closed(expression(0));
        }
        String number = peek(NUMBER);
        if (number != null) {
            position += number.length();
            double value = Double.parseDouble(number);
            if (Double.isInfinite(value)) {
                throw place.error("this number is too large");
            }
            return Expr.number(value).at(place);
        }
        String name = peek(NAME);
        if (name == null) {
            throw unexpected("a number, a name or '('");
        }
        checkName(name, place);
        position += name.length();
        if (grammar == Grammar.XPPAUT && (name.equalsIgnoreCase("i") || name.equalsIgnoreCase("t")) && accept('\'')) {
            return Expr.name(name.toLowerCase(Locale.ROOT) + "'").at(place);
        }
        if (grammar == Grammar.XPPAUT && name.equalsIgnoreCase("not") && text.startsWith("(", skipBlanks())) {
            // It binds like a sign, so not(a)>b means not(a>b).
            return Expr.of(Op.NOT, expression(POWER)).at(place);
        }
        return (accept('(') ? call(name) : Expr.name(name)).at(place);
    }

    private Expr call(String name) {
        List<Expr> args = new ArrayList<>();
        do {
            args.add(expression(0));
        } while (accept(','));
        closed(args.get(0));
        if (name.equalsIgnoreCase("if") && args.size() == 1) {
            return Expr.of(Op.IF, args.get(0), clause("then"), clause("else"));
        }
        if (grammar == Grammar.XPPAUT && name.equalsIgnoreCase("sum") && "of".equalsIgnoreCase(peek(NAME))) {
            args.add(clause("of"));
        }
        return Expr.call(name, args);
    }

    private Expr clause(String word) {
        if (!word.equalsIgnoreCase(peek(NAME))) {
            throw unexpected("'" + word + "(...)'");
        }
        position += word.length();
        if (!accept('(')) {
            throw unexpected("'('");
        }
        return closed(expression(0));
    }

    private Expr closed(Expr inner) {
        if (!accept(')')) {
            throw unexpected("')'");
        }
        return inner;
    }

    private ModelException unexpected(String wanted) {
        Place place = here();
        return place.error("expected " + wanted + ", but "
                + (position == text.length()
                        ? "the formula ends here"
                        : "found '" + Character.toString(text.codePointAt(position)) + "'"));
    }

    private boolean accept(char wanted) {
        boolean found = skipBlanks() < text.length() && text.charAt(position) == wanted;
        position += found ? 1 : 0;
        return found;
    }

    private @Nullable String peek(Pattern token) {
        Matcher matcher = token.matcher(text).region(skipBlanks(), text.length());
        return matcher.lookingAt() ? matcher.group() : null;
    }

    private Place here() {
        return places.apply(skipBlanks());
    }

    private int skipBlanks() {
        while (position < text.length() && isBlank(text.charAt(position))) {
            position++;
        }
        return position;
    }

    /** Whether a text is a decimal number, with or without a sign. */
    public static boolean isNumber(String text) {
        return SIGNED_NUMBER.matcher(text).matches();
    }

    /** Also counts the no-break spaces of text that was pasted from a page. */
    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** Refuses a name that is too long, wherever in a file it stands. */
    public static void checkName(String name, Place place) {
        if (name.length() > LONGEST_NAME) {
            throw place.error("a name may have at most " + LONGEST_NAME + " characters");
        }
    }
}
