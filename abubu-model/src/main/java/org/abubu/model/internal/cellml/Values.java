package org.abubu.model.internal.cellml;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.TimeZero;
import org.abubu.model.internal.system.Warnings;

/** The value of each wire in terms of states, parameters and time, with units converted on the way. */
final class Values implements MathMl.Variables {
    private final Algebra algebra;
    private final Layout layout;
    private final Optional<Wire> stimulus;
    private final Inlining inlining;
    private final TimeZero atStart;
    private final MathMl math;
    private final Map<String, Expr> known = new HashMap<>();

    Values(Algebra algebra, Layout layout, Optional<Wire> stimulus, Warnings warnings) {
        this.algebra = algebra;
        this.layout = layout;
        this.stimulus = stimulus;
        this.inlining = new Inlining(algebra);
        this.atStart = new TimeZero(algebra, name -> layout.state(name).map(this::initial));
        this.math = new MathMl(algebra, inlining, warnings, this);
    }

    @Override
    public Expr value(Variable variable, Element use) {
        Wire wire = variable.wire();
        return layout.unit(wire).convert(switched(wire, use), variable.unit(), algebra);
    }

    @Override
    public Expr derivative(Variable of, Variable by, Element use) {
        if (!of.wire().isState() || !by.wire().equals(layout.time())) {
            throw use.error("no equation gives the derivative of '" + of.fullName() + "' by '" + by.name() + "'");
        }
        return layout.rateUnit(of.wire())
                .convert(rate(of.wire(), use), of.unit().over(by.unit()), algebra);
    }

    /** The value as the equations see it, in the layout's unit. */
    Expr switched(Wire wire, Element use) {
        Expr value = plain(wire, use);
        return stimulus.equals(Optional.of(wire)) ? algebra.mul(algebra.name(Reserved.OWN_STIMULUS), value) : value;
    }

    /** The value in the layout's unit, without the switch that the stimulus has. */
    Expr plain(Wire wire, Element use) {
        if (wire.equals(layout.time())) {
            Expr start = wire.initialized()
                    .map(variable -> given(variable, layout.unit(wire)))
                    .orElse(algebra.number(0));
            return algebra.add(algebra.name(Reserved.TIME), start);
        }
        if (wire.isState() || layout.constant(wire).isPresent()) {
            return algebra.name(layout.name(wire));
        }
        Variable owner = wire.owner();
        if (wire.equation().isEmpty() && owner.initialValue().isEmpty()) {
            throw use.error("'" + owner.fullName() + "' has no value: it has no equation and no initial value, and"
                    + " is connected to no variable that has");
        }
        return once(
                owner.fullName(),
                use,
                () -> algebra.label(
                        wire.equation().isPresent()
                                ? math.translate(wire.equation().get().formula(), owner.component())
                                : given(owner, owner.unit()),
                        owner.name()));
    }

    /** A state's derivative, in the layout's units. */
    Expr rate(Wire state, Element use) {
        Wire.Equation equation = state.equation().orElseThrow();
        Variable target = equation.target();
        Unit written = target.unit().over(equation.time().orElseThrow().unit());
        return once(
                target.fullName() + "'",
                use,
                () -> written.convert(
                        math.translate(equation.formula(), target.component()), layout.rateUnit(state), algebra));
    }

    /** A state's initial value. It may be that of another variable, which is then taken at the start. */
    Expr initial(Wire state) {
        Variable variable = state.initialized()
                .orElseThrow(() -> state.owner()
                        .element()
                        .error("the state '" + state.owner().fullName() + "' has no initial value"));
        return once(
                state.owner().fullName() + "(0)",
                variable.element(),
                () -> atStart.of(given(variable, layout.unit(state))));
    }

    private Expr given(Variable variable, Unit wanted) {
        String text = variable.initialValue().orElseThrow();
        Element element = variable.element();
        if (Element.isNumber(text) || !text.matches("\\w+") || variable.wire().equals(layout.time())) {
            return variable.unit().convert(algebra.number(element.number(text)), wanted, algebra);
        }
        Variable other = variable.component().variable(text, element);
        if (!other.unit().isLike(variable.unit())) {
            throw element.error("unit mismatch: '" + variable.name() + "' in " + variable.unitName() + " starts from '"
                    + text + "' in " + other.unitName());
        }
        return other.unit().convert(value(other, element), wanted, algebra);
    }

    private Expr once(String name, Element use, Supplier<Expr> definition) {
        Expr value = known.get(name);
        if (value == null) {
            inlining.open(name, use.place());
            inlining.descend(use.place());
            value = definition.get();
            inlining.ascend();
            inlining.close();
            known.put(name, value);
        }
        return value;
    }
}
