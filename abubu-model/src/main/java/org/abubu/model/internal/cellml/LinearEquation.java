package org.abubu.model.internal.cellml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;

/**
 * Solves an equation that is linear in its unknown. Every other operand is a placeholder meanwhile, so that the work
 * depends on the size of the equation and not on that of the model behind it.
 */
final class LinearEquation implements Operands {
    private final Algebra algebra;
    private final VariableSet.Equation equation;
    private final Operands others;
    private final Expr unknown;
    private final Map<String, Expr> placeholders = new HashMap<>();

    LinearEquation(Algebra algebra, VariableSet.Equation equation, Operands others) {
        this.algebra = algebra;
        this.equation = equation;
        this.others = others;
        unknown = algebra.name("#unknown");
    }

    /** Returns the unknown, in the unit that the equation's component gives it. */
    Expr solve(MathMl math) {
        Variable target = equation.target();
        List<Element> parts = equation.whole().children;
        Expr left = math.translate(parts.get(1), target.component);
        Expr right = math.translate(parts.get(2), target.component);
        Expr difference = algebra.sub(left, right);
        Reach dependent = new Reach(unknown::equals);
        boolean chooses = Expr.any(List.of(difference), node -> node.op() == Op.IF && dependent.from(node));
        Expr slope = Gates.slope(algebra, difference, unknown)
                .filter(unused -> !chooses)
                .orElseThrow(() -> equation.whole()
                        .error("this equation determines " + (equation.time().isPresent() ? "the derivative of '" : "'")
                                + target.fullName() + "' but "
                                + (chooses ? "has it inside a <piecewise>" : "is not linear in it")
                                + "; solve the equation for it"));
        Expr rest = algebra.substitute(algebra.sub(right, left), Map.of(unknown.name(), algebra.number(0)));
        return algebra.substitute(algebra.div(rest, slope), placeholders);
    }

    @Override
    public Expr value(Variable variable, Element use) {
        return equation.time().isEmpty() && isTarget(variable)
                ? equation.target().unit.convert(unknown, variable.unit, algebra)
                : placeholder(others.value(variable, use));
    }

    @Override
    public Expr derivative(Variable of, Variable by, Element use) {
        return equation.time()
                .filter(time -> isTarget(of))
                .map(time -> equation.target().unit.over(time.unit).convert(unknown, of.unit.over(by.unit), algebra))
                .orElseGet(() -> placeholder(others.derivative(of, by, use)));
    }

    private boolean isTarget(Variable variable) {
        return variable.variableSet().equals(equation.target().variableSet());
    }

    private Expr placeholder(Expr value) {
        String name = "#" + placeholders.size();
        placeholders.put(name, value);
        return algebra.name(name);
    }
}
