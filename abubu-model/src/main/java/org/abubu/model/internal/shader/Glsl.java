package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.WholeNumbers;

/**
 * Writes expressions as GLSL statements that call the functions of model.glsl. A node that is shared, long, or named by
 * the model gets a variable. The model's names get the prefix {@code m_}, which no name of GLSL or of our library has.
 */
public final class Glsl {
    /** The library file of a model that calls no special function. */
    static final String PLAIN_LIBRARY = "abubu/model.glsl";

    private static final int LONGEST_INLINE = 90;
    private static final int LONGEST_NAME = 48;
    private static final Set<Op> SPECIAL = Set.of(Op.ERF, Op.ERFC, Op.LGAMMA, Op.BESSELJ, Op.BESSELI);

    /** How tightly a piece of code binds, from the loosest. */
    private enum Binding {
        CHOICE,
        LOGIC,
        COMPARISON,
        SUM,
        PRODUCT,
        SIGNED,
        ATOM
    }

    private record Code(String text, Binding binding, boolean truth) {}

    private final Map<Expr, Code> codes = new HashMap<>();
    private final Map<Entries, String> tables = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    final List<String> statements = new ArrayList<>();
    private final List<String> results = new ArrayList<>();
    private final Set<Expr> exact;
    private boolean special;
    private int temporaries;

    /** @param input the code that reads a name, a draw or a spatial term */
    public Glsl(Algebra algebra, List<Expr> roots, Function<Expr, String> input) {
        List<Expr> order = Expr.order(roots, node -> !node.op().isInput());
        exact = WholeNumbers.needed(roots);
        Map<Expr, Integer> uses = new HashMap<>();
        roots.forEach(root -> uses.merge(root, 1, Integer::sum));
        order.forEach(node -> node.args().forEach(arg -> uses.merge(arg, 1, Integer::sum)));
        for (Expr node : order) {
            if (node.op().isInput()) {
                String text = input.apply(node);
                Code code = new Code(text, Binding.ATOM, false);
                codes.put(node, text.matches("\\w+") ? code : declare(code, Optional.of(describe(node))));
            }
        }
        for (Expr node : order) {
            if (!node.op().isInput()) {
                Code code = write(node);
                Optional<String> label = algebra.labelOf(node);
                boolean apart =
                        label.isPresent() || uses.getOrDefault(node, 0) > 1 || code.text.length() > LONGEST_INLINE;
                codes.put(node, apart && !node.isNumber() ? declare(code, label) : code);
                special |= SPECIAL.contains(node.op());
            }
        }
        roots.forEach(root -> results.add(number(root, Binding.CHOICE)));
    }

    /** The value of a root, once the statements have run. */
    public String result(int root) {
        return results.get(root);
    }

    /** The library file that has the functions called. */
    public String include() {
        return special ? "abubu/special.glsl" : PLAIN_LIBRARY;
    }

    /** Turns any text into the tail of an identifier, which is also safe in a comment. */
    static String plain(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9]+", "_");
        plain = plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^_|_$", "");
        return plain.isEmpty() ? "x" : plain;
    }

    private static String describe(Expr input) {
        return switch (input.op()) {
            case RANDOM -> "draw";
            case LAPLACIAN -> "laplacian_" + input.arg(0).name();
            case DIFFUSE, WEIGHTED -> "diffusion_" + input.arg(0).name();
            case OFFSET -> "nearby_" + input.arg(0).name();
            default -> input.name();
        };
    }

    private Code declare(Code code, Optional<String> label) {
        String stem = label.map(text -> "m_" + plain(text)).orElseGet(() -> "e" + ++temporaries);
        String name = stem;
        for (int copy = 2; !taken.add(name); copy++) {
            name = stem + "_" + copy;
        }
        statements.add((code.truth ? "bool " : "float ") + name + " = " + code.text + ";");
        return new Code(name, Binding.ATOM, code.truth);
    }

    private Code write(Expr node) {
        return switch (node.op()) {
            case NUMBER -> literal(node.value());
            case ADD -> arithmetic(node, " + ", Binding.SUM, Binding.PRODUCT);
            case SUB -> arithmetic(node, " - ", Binding.SUM, Binding.PRODUCT);
            case MUL -> arithmetic(node, " * ", Binding.PRODUCT, Binding.SIGNED);
            case DIV ->
                exact.contains(node)
                        ? call("quotient(@)", node)
                        : arithmetic(node, " / ", Binding.PRODUCT, Binding.SIGNED);
            case NEG -> new Code("-" + number(node.arg(0), Binding.ATOM), Binding.SIGNED, false);
            case LT -> comparison(node, " < ");
            case LE -> comparison(node, " <= ");
            case GT -> comparison(node, " > ");
            case GE -> comparison(node, " >= ");
            case EQ -> comparison(node, " == ");
            case NE -> comparison(node, " != ");
            case AND -> logic(node, " && ");
            case OR -> logic(node, " || ");
            case NOT -> new Code("!" + truth(node.arg(0), Binding.ATOM), Binding.SIGNED, true);
            case IF ->
                new Code(
                        truth(node.arg(0), Binding.LOGIC) + " ? " + number(node.arg(1), Binding.SUM) + " : "
                                + number(node.arg(2), Binding.SUM),
                        Binding.CHOICE,
                        false);
            case POW -> call(node.arg(1).value() > 0 && node.arg(1).value() % 1 != 0 ? "pow(@)" : "power(@)", node);
            case ENTRY -> entry(node);
            case LOG10 -> new Code("0.4342945 * " + call("logOf(@)", node).text, Binding.PRODUCT, false);
            default -> call(node.op().glsl(), node);
        };
    }

    private Code entry(Expr node) {
        Entries table = node.entries();
        String name = tables.get(table);
        if (name == null) {
            name = "table" + tables.size();
            tables.put(table, name);
            statements.add(IntStream.range(0, table.size())
                    .mapToObj(i -> literal(table.at(i)).text)
                    .collect(Collectors.joining(", ", "const float " + name + "[] = float[](", ");")));
        }
        return call(name + "[clamp(int(@), 0, " + (table.size() - 1) + ")]", node);
    }

    private static Code literal(double value) {
        float narrow = (float) value;
        String size = Float.isNaN(narrow)
                ? "notANumber()"
                : Float.isInfinite(narrow) ? "infinity()" : Numbers.glsl(Math.abs(value));
        return value < 0 ? new Code("-" + size, Binding.SIGNED, false) : new Code(size, Binding.ATOM, false);
    }

    private Code arithmetic(Expr node, String operator, Binding own, Binding right) {
        return new Code(number(node.arg(0), own) + operator + number(node.arg(1), right), own, false);
    }

    private Code comparison(Expr node, String operator) {
        String text = number(node.arg(0), Binding.SUM) + operator + number(node.arg(1), Binding.SUM);
        return new Code(text, Binding.COMPARISON, true);
    }

    private Code logic(Expr node, String operator) {
        String text = truth(node.arg(0), Binding.COMPARISON) + operator + truth(node.arg(1), Binding.COMPARISON);
        return new Code(text, Binding.LOGIC, true);
    }

    private Code call(String template, Expr node) {
        if (!template.contains("@")) {
            throw new IllegalStateException(node.op() + " has no GLSL call");
        }
        List<String> args =
                node.args().stream().map(arg -> number(arg, Binding.CHOICE)).toList();
        return new Code(template.replace("@", String.join(", ", args)), Binding.ATOM, false);
    }

    private String number(Expr node, Binding least) {
        Code code = Objects.requireNonNull(codes.get(node));
        return code.truth ? "float(" + code.text + ")" : bracket(code, least);
    }

    private String truth(Expr node, Binding least) {
        Code code = Objects.requireNonNull(codes.get(node));
        return bracket(
                code.truth ? code : new Code(bracket(code, Binding.SUM) + " != 0.0", Binding.COMPARISON, true), least);
    }

    private static String bracket(Code code, Binding least) {
        return code.binding.compareTo(least) < 0 ? "(" + code.text + ")" : code.text;
    }
}
