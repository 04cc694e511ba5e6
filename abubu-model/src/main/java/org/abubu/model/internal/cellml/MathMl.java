package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.Warnings;

/** Turns content MathML into expressions. */
final class MathMl {

    /** The two {@code <ci>} of a first derivative. */
    record Derivative(Element of, Element by) {}

    private static final Map<String, Double> CONSTANTS =
            Map.of("pi", Math.PI, "exponentiale", Math.E, "true", 1.0, "false", 0.0);

    private final Algebra algebra;
    private final Inlining inlining;
    private final Warnings warnings;
    private final Operands variables;
    private final Operators operators;

    MathMl(Algebra algebra, Inlining inlining, Warnings warnings, Operands variables) {
        this.algebra = algebra;
        this.inlining = inlining;
        this.warnings = warnings;
        this.variables = variables;
        this.operators = new Operators(algebra);
    }

    /** Returns a translator that takes its operands from elsewhere. */
    MathMl with(Operands operands) {
        return new MathMl(algebra, inlining, warnings, operands);
    }

    static Element unwrapped(Element element) {
        return element.is("semantics") && !element.children.isEmpty() ? unwrapped(element.children.get(0)) : element;
    }

    static boolean applies(Element element, String operator) {
        return element.is("apply")
                && !element.children.isEmpty()
                && element.children.get(0).is(operator);
    }

    /** The arguments of an {@code <apply>}, without its operator and qualifiers. */
    static List<Element> operands(Element apply) {
        return apply.children.stream()
                .skip(1)
                .filter(child -> !child.is("degree") && !child.is("logbase") && !child.is("bvar"))
                .toList();
    }

    static Derivative derivative(Element apply) {
        List<Element> bound = apply.children("bvar");
        if (bound.size() != 1
                || bound.get(0).children("ci").size() != 1
                || operands(apply).size() != 1) {
            throw apply.error("a derivative needs one <bvar> with a variable, and one variable to differentiate");
        }
        List<Element> degrees = new ArrayList<>(apply.children("degree"));
        degrees.addAll(bound.get(0).children("degree"));
        for (Element degree : degrees) {
            if (!degree.only().is("cn") || number(degree.only()) != 1) {
                throw degree.error("derivatives of higher order are not supported; add a variable for the first");
            }
        }
        return new Derivative(
                operands(apply).get(0), bound.get(0).children("ci").get(0));
    }

    static double number(Element cn) {
        if (cn.number("base", 10) != 10) {
            throw cn.error("numbers in a base other than 10 are not supported");
        }
        String[] parts = cn.text().split(String.valueOf(Element.CHILD), -1);
        String type = cn.attribute("type").orElse("real");
        if (parts.length == 2 && type.equals("e-notation")) {
            return cn.number(parts[0].strip() + "e" + parts[1].strip());
        }
        if (parts.length == 2 && type.equals("rational")) {
            return cn.number(Double.toString(cn.number(parts[0].strip()) / cn.number(parts[1].strip())));
        }
        return cn.number(cn.text());
    }

    Expr translate(Element wrapped, Component component) {
        Element element = unwrapped(wrapped);
        inlining.descend(element.place);
        Expr value = switch (element.name) {
            case "cn" -> algebra.number(number(element));
            case "ci" -> variables.value(component.variable(element), element);
            case "piecewise" -> piecewise(element, component);
            case "apply" -> apply(element, component);
            default ->
                algebra.number(Optional.ofNullable(CONSTANTS.get(element.name))
                        .orElseThrow(() -> element.error(
                                "the MathML element <" + element.name + "> is not supported as a value")));
        };
        inlining.ascend();
        inlining.count(0, element.place); // An operator builds its operations after its operands are counted.
        return value;
    }

    private Expr piecewise(Element piecewise, Component component) {
        List<Expr> pieces = new ArrayList<>();
        Expr result = null;
        for (Element child : piecewise.children) {
            if (child.is("otherwise") && result == null) {
                result = translate(child.only(), component);
            } else if (child.is("piece") && child.children.size() == 2) {
                pieces.add(translate(child.children.get(0), component));
                pieces.add(translate(child.children.get(1), component));
            } else {
                throw child.error("expected a <piece> with a value and a condition, or one <otherwise>");
            }
        }
        if (result == null) {
            warnings.add(piecewise.place, "this <piecewise> has no <otherwise>, so it is 0 where no piece applies");
            result = algebra.number(0);
        }
        for (int i = pieces.size() - 2; i >= 0; i -= 2) {
            result = algebra.make(Op.IF, pieces.get(i + 1), pieces.get(i), result);
        }
        return result;
    }

    private Expr apply(Element apply, Component component) {
        if (apply.children.isEmpty()) {
            throw apply.error("this <apply> is empty");
        }
        Element operator = apply.children.get(0);
        if (operator.is("diff")) {
            Derivative derivative = derivative(apply);
            return variables.derivative(component.variable(derivative.of), component.variable(derivative.by), apply);
        }
        if (operator.is("piecewise") && apply.children.size() == 1) {
            return translate(operator, component);
        }
        List<Expr> args = new ArrayList<>();
        for (Element operand : operands(apply)) {
            args.add(translate(operand, component));
        }
        Optional<Expr> qualifier = apply.children(operator.is("log") ? "logbase" : "degree").stream()
                .findFirst()
                .map(element -> translate(element.only(), component));
        return operators.apply(operator, args, qualifier);
    }
}
