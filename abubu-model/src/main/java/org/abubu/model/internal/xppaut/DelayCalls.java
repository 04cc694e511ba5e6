package org.abubu.model.internal.xppaut;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Recalls;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;
import org.abubu.model.internal.xppaut.OdeDeclarations.Start;

/** Makes the terms of {@code delay(x,lag)}. Before the start, x is what its line {@code x(0)=} gives, or else 0. */
final class DelayCalls {
    private final Algebra algebra;
    private final double longest;
    private final Warnings warnings;

    /** The number of each state, and -1 for the other names that change in a run. */
    private final Map<String, Integer> states = new HashMap<>();

    private final Map<String, Start> histories = new HashMap<>();
    private final Set<String> started = new HashSet<>();
    private final Reach unfit = new Reach(node -> node.isRandom() || node.isSpatial());
    private final Reach stateful = new Reach(node -> states.containsKey(node.name()) || Recalls.is(node));
    private final Reach timed = new Reach(node -> node.name().equals(Reserved.TIME));

    /** @param longest the greatest delay that the file declares, or 0 */
    DelayCalls(OdeDeclarations file, Algebra algebra, double longest, Warnings warnings) {
        this.algebra = algebra;
        this.longest = longest;
        this.warnings = warnings;
        file.values.of(Kind.STATE).forEach(state -> states.put(state.name(), states.size()));
        file.values.of(Kind.UNKNOWN).forEach(unknown -> states.put(unknown.name(), -1));
        file.jumps.stream()
                .flatMap(jump -> jump.assignments().stream())
                .flatMap(
                        each -> file.values.find(each.name().string, each.name().place()).stream())
                .forEach(assigned -> states.putIfAbsent(assigned.name(), -1));
        file.histories.forEach(line -> named(file, line).ifPresent(name -> histories.put(name, line)));
        file.starts.stream()
                .filter(line -> !line.body().is(0))
                .forEach(line -> named(file, line).ifPresent(started::add));
    }

    private static Optional<String> named(OdeDeclarations file, Start line) {
        return file.values.find(line.name().string, line.name().place()).map(Definition::name);
    }

    /** @param resolver looks up the names in the formula of a history */
    Expr make(Expr call, Optional<Definition> variable, Expr lag, UnaryOperator<Expr> resolver) {
        String name = variable.filter(found -> found.kind() == Kind.STATE)
                .orElseThrow(
                        () -> call.arg(0)
                                .error(
                                        "a delay takes a variable that has an equation; to delay a formula, delay each variable in it"))
                .name();
        if (unfit.from(lag)) {
            throw call.error("the length of a delay cannot use noise or a spatial term");
        }
        boolean moving = stateful.from(lag) || timed.from(lag);
        if (longest == 0) {
            if (moving) {
                throw call.error("the length of this delay changes, so give the greatest one, as in @ delay=10");
            }
            warnings.add(call.place(), "the delay is applied; XPPAUT would ignore it, as the file has no @ delay");
        }
        if (lag.isNumber() && !Double.isFinite(lag.value())) {
            throw call.error("the length of this delay comes to " + lag.value());
        }
        Expr kept = moving ? algebra.number(longest) : algebra.make(Op.MAX, algebra.number(longest), lag);
        Expr then = algebra.sub(algebra.name(Reserved.TIME), lag);
        Expr past = algebra.substitute(past(name, call, resolver), Map.of(Reserved.TIME, then));
        return Recalls.delayed(algebra, states.getOrDefault(name, 0), algebra.name(name), lag, past, kept);
    }

    private Expr past(String name, Expr call, UnaryOperator<Expr> resolver) {
        Start line = histories.get(name);
        if (line == null) {
            if (started.contains(name)) {
                warnings.add(
                        call.place(),
                        "as in XPPAUT, this variable is 0 before the start; only a line such as x(0)=1, with no range in it, gives its past");
            }
            return algebra.number(0);
        }
        Expr past = resolver.apply(line.body());
        if (unfit.from(past) || stateful.from(past)) {
            throw line.name()
                    .error(
                            "a delay reads this formula before the start, so it may use t and parameters, but no variable or"
                                    + " noise; give the initial value in an init line");
        }
        return past;
    }
}
