package org.abubu.model.internal.cellml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Reserved;

/** The name and the unit that each variable set has in the system: time is in ms, and the potential is V, in mV. */
final class NamesAndUnits {
    private static final String POTENTIAL = "V";

    private final Optional<Variable> time;
    private final Optional<VariableSet> potential;
    private final Map<String, Long> namesakes;
    private final Map<String, VariableSet> states = new LinkedHashMap<>();

    NamesAndUnits(Optional<Variable> time, List<VariableSet> states, Optional<VariableSet> potential) {
        this.time = time;
        this.potential = potential;
        this.namesakes =
                states.stream().collect(Collectors.groupingBy(state -> state.owner().name, Collectors.counting()));
        potential.ifPresent(state -> this.states.put(POTENTIAL, state));
        states.forEach(state -> this.states.put(name(state), state));
    }

    boolean isTime(VariableSet set) {
        return time.map(Variable::variableSet).equals(Optional.of(set));
    }

    /** Returns "ms", or nothing if the time's unit is not one of time. */
    String timeUnit() {
        return time.filter(variable -> variable.unit.isLike(Unit.MILLISECOND)).isPresent() ? "ms" : "";
    }

    /** The states, with the potential first. */
    Collection<VariableSet> states() {
        return states.values();
    }

    Collection<String> stateNames() {
        return states.keySet();
    }

    Optional<VariableSet> state(String name) {
        return Optional.ofNullable(states.get(name));
    }

    /** A state has its bare name unless that name is taken. Any other variable has its component's name in front. */
    String name(VariableSet set) {
        if (isPotential(set)) {
            return POTENTIAL;
        }
        String bare = set.owner().name;
        boolean taken = namesakes.getOrDefault(bare, 0L) > 1
                || bare.equals(Reserved.TIME_COLUMN)
                || (potential.isPresent() && bare.equals(POTENTIAL));
        return set.isState() && !taken ? bare : set.owner().fullName();
    }

    private boolean isPotential(VariableSet set) {
        return potential.equals(Optional.of(set));
    }

    Unit unit(VariableSet set) {
        Unit own = isTime(set) ? time.orElseThrow().unit : set.owner().unit;
        Unit usual = isTime(set) ? Unit.MILLISECOND : isPotential(set) ? Unit.MILLIVOLT : own;
        return own.isLike(usual) ? usual : own;
    }

    Unit rateUnit(VariableSet state) {
        return unit(state).over(unit(time.orElseThrow().variableSet()));
    }

    String unitName(VariableSet set) {
        Unit unit = unit(set);
        String own = set.owner().unitName();
        return unit.isSame(Unit.MILLISECOND)
                ? "ms"
                : unit.isSame(Unit.MILLIVOLT) ? "mV" : unit.isSame(Unit.ONE) ? "" : own;
    }

    /** The number that a constant has, by an initial value or by an equation such as {@code g = 0.6}. */
    Optional<Double> constant(VariableSet set) {
        if (set.isState() || isTime(set)) {
            return Optional.empty();
        }
        if (set.equation().isPresent()) {
            return set.equation()
                    .flatMap(VariableSet.Equation::formula)
                    .filter(formula -> formula.is("cn"))
                    .map(MathMl::number);
        }
        return set.owner().initialValue().filter(Parser::isNumber).map(set.owner().element::number);
    }
}
