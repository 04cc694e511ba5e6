package org.abubu.model.internal.cellml;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;

/**
 * A {@code <reset>} of CellML 2.0: {@code variable} gets a new value whenever {@code tested} reaches a test value.
 *
 * @param order of the resets of one variable that are due together, only that with the lowest order applies
 */
record Reset(Variable variable, Variable tested, double order, Element testValue, Element newValue, Element whole) {
    /** As many as an .ode file may have events. */
    private static final int MOST = 500;

    static Reset read(Element reset, Component component) {
        return new Reset(
                component.variable(reset.required("variable"), reset),
                component.variable(reset.required("test_variable"), reset),
                reset.number(reset.required("order")),
                formula(reset, "test_value"),
                formula(reset, "reset_value"),
                reset);
    }

    private static Element formula(Element reset, String part) {
        List<Element> found = reset.children(part);
        if (found.size() != 1) {
            throw reset.error("a <reset> needs one <" + part + ">");
        }
        Element content = found.get(0).only();
        return content.is("math") ? content.only() : content;
    }

    /** Checks the resets of a model, whose equations are known, and returns them with those that take precedence last. */
    static List<Reset> sorted(List<Reset> resets) {
        if (resets.size() > MOST) {
            throw resets.get(MOST).whole.error("a model may have at most " + MOST + " resets");
        }
        Map<VariableSet, Set<Double>> orders = new HashMap<>();
        for (Reset reset : resets) {
            VariableSet set = reset.variable.variableSet();
            String name = "'" + reset.variable.fullName() + "'";
            if (!set.isState() && set.equation().isPresent()) {
                throw reset.whole.error(name + " is given by an equation, so it cannot be reset");
            }
            if (!orders.computeIfAbsent(set, unused -> new HashSet<>()).add(reset.order)) {
                throw reset.whole.error("two resets of " + name + " have the same order");
            }
            set.markAsReset();
        }
        return resets.stream()
                .sorted(Comparator.comparingDouble(Reset::order).reversed())
                .toList();
    }

    StateEvent event(VariableValues values, NamesAndUnits naming, Algebra algebra) {
        Expr condition = condition(values.value(tested, whole), values.translate(testValue, tested.component), algebra);
        Set<String> states = Set.copyOf(naming.stateNames());
        Reach moving = new Reach(node -> node.name().equals(Reserved.TIME) || states.contains(node.name()));
        if (Expr.any(List.of(condition), node -> Switches.jumps(node) && moving.from(node))) {
            throw whole.error("this reset's test can jump past its value, which is not supported; test a variable that"
                    + " changes continuously, or a remainder such as rem(time, period)");
        }
        VariableSet set = variable.variableSet();
        Expr value = variable.unit.convert(values.translate(newValue, variable.component), naming.unit(set), algebra);
        return new StateEvent(StateEvent.Trigger.REACHING, condition, Map.of(naming.name(set), value), whole.place);
    }

    /** A remainder wraps round past its test value, so it is replaced by a sine that is 0 just where the two are equal. */
    private static Expr condition(Expr test, Expr value, Algebra algebra) {
        if (test.op() != Op.REM) {
            return algebra.sub(test, value);
        }
        Expr period = test.arg(1);
        Expr wave = algebra.make(Op.SIN, algebra.mul(Math.PI, algebra.div(algebra.sub(test.arg(0), value), period)));
        Expr reachable =
                algebra.make(Op.AND, algebra.make(Op.GE, value, algebra.number(0)), algebra.make(Op.LT, value, period));
        return algebra.make(Op.IF, reachable, wave, algebra.number(1));
    }
}
