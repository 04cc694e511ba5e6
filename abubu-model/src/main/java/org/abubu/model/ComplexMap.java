package org.abubu.model;

import java.util.List;
import java.util.Locale;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Parser;

/**
 * A typed formula of the complex variables {@code z} and {@code c} and the real ones {@code p}, {@code q} and
 * {@code r}, for use in a shader. It is immutable, and needs no Gpu.
 *
 * <p>The language has {@code + - * /}, {@code ^} or {@code **}, the constants {@code pi}, {@code e} and {@code I}, and
 * {@code sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh sqrt exp log pow abs}. A power binds from the
 * right, and tighter than a minus sign. Branches are the principal ones, with arg in (−π, π].
 *
 * <pre>{@code
 * #include <abubu/complex.glsl>
 * vec2 f(vec2 z, vec2 c) { return FORMULA; }
 * }</pre>
 *
 * is completed by {@code shader.define("FORMULA", ComplexMap.parse("z^2 + c").glsl())}.
 */
public final class ComplexMap {
    /** Drivers take seconds to compile a much longer formula. */
    private static final int LONGEST = 500;

    private static final List<String> NAMES = List.of("z", "c", "p", "q", "r", "pi", "e", "I");
    private static final List<String> FUNCTIONS = List.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "sqrt",
            "exp", "log", "pow", "abs");

    private final String text;
    private final String glsl;

    private ComplexMap(String text, String glsl) {
        this.text = text;
        this.glsl = glsl;
    }

    /**
     * Reads a formula of at most 500 characters.
     *
     * @throws ModelException if it has a mistake, which the message marks with a caret
     */
    public static ComplexMap parse(String formula) {
        // A formula copied from a typeset page has these signs.
        String plain = TextFiles.normalize(formula).replace('−', '-').replaceAll("[·×⋅]", "*");
        ModelSource source = new ModelSource("formula", plain);
        if (plain.length() > LONGEST) {
            throw source.at(LONGEST).error("a formula may have at most " + LONGEST + " characters");
        }
        List<String> code = Expr.fold(List.of(Parser.parse(source)), ComplexMap::write);
        return new ComplexMap(formula, code.get(0));
    }

    private static String write(Expr node, List<String> args) {
        return switch (node.op()) {
            case NUMBER -> number(node);
            case NAME -> name(node);
            case ADD -> "(" + args.get(0) + " + " + args.get(1) + ")";
            case SUB -> "(" + args.get(0) + " - " + args.get(1) + ")";
            case NEG -> "(-" + args.get(0) + ")";
            case MUL -> call("cMul", args);
            case DIV -> call("cDiv", args);
            case POW -> power(node, args);
            case CALL -> function(node, args);
            default -> throw node.error("complex numbers have no order, so a formula has no conditions");
        };
    }

    private static String number(Expr node) {
        float value = (float) node.value();
        if (Float.isInfinite(value) || (node.value() != 0 && value < Float.MIN_NORMAL)) {
            throw node.error("this number is beyond float32, which runs from 1.2e-38 to 3.4e38");
        }
        return real(Numbers.glsl(value));
    }

    private static String name(Expr node) {
        if (FUNCTIONS.contains(node.name())) {
            throw node.error("'" + node.name() + "' is a function; write " + node.name() + "(...)");
        }
        String name = node.name().equals("π") ? "pi" : known(node, "name", NAMES);
        return switch (name) {
            case "z", "c" -> name;
            case "pi" -> real(Numbers.glsl(Math.PI));
            case "e" -> real(Numbers.glsl(Math.E));
            case "I" -> "vec2(0.0, 1.0)";
            default -> real(name);
        };
    }

    private static String function(Expr node, List<String> args) {
        if (NAMES.contains(node.name())) {
            throw node.error("'" + node.name() + "' is no function; to multiply, write " + node.name() + "*(...)");
        }
        String name = node.name().equals("ln") ? "log" : known(node, "function", FUNCTIONS);
        int wanted = name.equals("pow") ? 2 : 1;
        if (args.size() != wanted) {
            throw node.error(
                    "'" + name + "' takes " + (wanted == 1 ? "1 argument" : "2 arguments") + ", not " + args.size());
        }
        return wanted == 2
                ? power(node, args)
                : call("c" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1), args);
    }

    /** Returns the list's own spelling, so that no typed text reaches the shader. */
    private static String known(Expr node, String kind, List<String> names) {
        return Names.find(node.name(), names).orElseThrow(() -> node.error(Names.unknown(kind, node.name(), names)));
    }

    private static String power(Expr node, List<String> args) {
        boolean varies = Expr.names(List.of(node.arg(1))).stream().anyMatch(name -> name.matches("[zcZC]"));
        return call(varies ? "cPow" : "cPowUniform", args);
    }

    private static String call(String function, List<String> args) {
        return function + "(" + String.join(", ", args) + ")";
    }

    private static String real(String code) {
        return "vec2(" + code + ", 0.0)";
    }

    /**
     * Returns a GLSL expression of type {@code vec2}, written afresh from the parsed formula. It calls the functions of
     * {@code <abubu/complex.glsl>}, and reads {@code vec2 z, c} and {@code float p, q, r} if the formula names them.
     */
    public String glsl() {
        return glsl;
    }

    /** Returns the formula as it was typed. */
    @Override
    public String toString() {
        return text;
    }
}
