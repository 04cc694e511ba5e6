package org.abubu.model.internal.cellml;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.TimeZero;
import org.abubu.model.internal.system.Warnings;

/** The value of each variable set in terms of states, parameters and time, with units converted on the way. */
final class VariableValues implements Operands {
    private final Algebra algebra;
    private final NamesAndUnits naming;
    private final Optional<VariableSet> stimulus;
    private final Inlining inlining;
    private final TimeZero atStart;
    private final MathMl math;
    private final Map<String, Expr> known = new HashMap<>();

    VariableValues(Algebra algebra, NamesAndUnits naming, Optional<VariableSet> stimulus, Warnings warnings) {
        this.algebra = algebra;
        this.naming = naming;
        this.stimulus = stimulus;
        this.inlining = new Inlining(algebra);
        this.atStart = new TimeZero(algebra, name -> naming.state(name).map(this::initial));
        this.math = new MathMl(algebra, inlining, warnings, this);
    }

    /** Returns the value in the variable's own unit. */
    @Override
    public Expr value(Variable variable, Element use) {
        VariableSet set = variable.variableSet();
        return naming.unit(set).convert(switched(set, use), variable.unit, algebra);
    }

    @Override
    public Expr derivative(Variable of, Variable by, Element use) {
        if (!of.variableSet().isState() || !naming.isTime(by.variableSet())) {
            throw use.error("no equation gives the derivative of '" + of.fullName() + "' by '" + by.name + "'");
        }
        return naming.rateUnit(of.variableSet()).convert(rate(of.variableSet(), use), of.unit.over(by.unit), algebra);
    }

    /** Returns the value as the equations see it, in the unit that {@link NamesAndUnits} gives it. */
    Expr switched(VariableSet set, Element use) {
        Expr value = plain(set, use);
        return stimulus.equals(Optional.of(set)) ? algebra.mul(algebra.name(Reserved.OWN_STIMULUS), value) : value;
    }

    /** As {@link #switched}, but without the factor that switches the stimulus off. */
    Expr plain(VariableSet set, Element use) {
        if (naming.isTime(set)) {
            Expr start = set.initialized()
                    .map(variable -> given(variable, naming.unit(set)))
                    .orElse(algebra.number(0));
            return algebra.add(algebra.name(Reserved.TIME), start);
        }
        if (set.isState() || naming.constant(set).isPresent()) {
            return algebra.name(naming.name(set));
        }
        Variable owner = set.owner();
        if (set.equation().isEmpty() && owner.initialValue().isEmpty()) {
            throw use.error("'" + owner.fullName() + "' has no value: it has no equation and no initial value, and"
                    + " is connected to no variable that has");
        }
        return inlining.once(
                owner.fullName(),
                this,
                known,
                use.place,
                () -> algebra.label(
                        set.equation().isPresent() ? solve(set.equation().get()) : given(owner, owner.unit),
                        owner.name));
    }

    /** A state's derivative, in the units of {@link NamesAndUnits}. */
    Expr rate(VariableSet state, Element use) {
        if (state.equation().isEmpty()) {
            return algebra.number(0);
        }
        VariableSet.Equation equation = state.equation().get();
        Variable target = equation.target();
        Unit written = target.unit.over(equation.time().orElseThrow().unit);
        return inlining.once(
                target.fullName() + "'",
                this,
                known,
                use.place,
                () -> written.convert(solve(equation), naming.rateUnit(state), algebra));
    }

    private Expr solve(VariableSet.Equation equation) {
        if (equation.formula().isPresent()) {
            return translate(equation.formula().get(), equation.target().component);
        }
        LinearEquation linear = new LinearEquation(algebra, equation, this);
        return linear.solve(math.with(linear));
    }

    Expr translate(Element formula, Component component) {
        return math.translate(formula, component);
    }

    /** A state's initial value. It may name another variable, whose value at the start is then used. */
    Expr initial(VariableSet state) {
        Variable owner = state.owner();
        Variable variable = state.initialized()
                .orElseThrow(() -> owner.element.error("the state '" + owner.fullName() + "' has no initial value"));
        return inlining.once(
                owner.fullName() + "(0)",
                this,
                known,
                variable.element.place,
                () -> atStart.of(given(variable, naming.unit(state))));
    }

    private Expr given(Variable variable, Unit wanted) {
        String text = variable.initialValue().orElseThrow();
        Element element = variable.element;
        if (Parser.isNumber(text) || !text.matches("\\w+") || naming.isTime(variable.variableSet())) {
            return variable.unit.convert(algebra.number(element.number(text)), wanted, algebra);
        }
        Variable other = variable.component.variable(text, element);
        if (!other.unit.isLike(variable.unit)) {
            throw element.error("unit mismatch: '" + variable.name + "' in " + variable.unitName() + " starts from '"
                    + text + "' in " + other.unitName());
        }
        return other.unit.convert(value(other, element), wanted, algebra);
    }
}
