package org.abubu.model.internal.cellml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.abubu.model.internal.system.Reserved;

/** The name and the unit that each wire has in the system: time is in ms, and the potential is V, in mV. */
final class Layout {
    private static final String POTENTIAL = "V";

    private final Variable time;
    private final Optional<Wire> potential;
    private final Map<String, Long> namesakes;
    private final Map<String, Wire> states = new LinkedHashMap<>();

    Layout(Variable time, List<Wire> states, Optional<Wire> potential) {
        this.time = time;
        this.potential = potential;
        this.namesakes = states.stream()
                .collect(Collectors.groupingBy(state -> state.owner().name(), Collectors.counting()));
        potential.ifPresent(state -> this.states.put(POTENTIAL, state));
        states.forEach(state -> this.states.put(name(state), state));
    }

    Wire time() {
        return time.wire();
    }

    /** The states, with the potential first. */
    Collection<Wire> states() {
        return states.values();
    }

    Collection<String> stateNames() {
        return states.keySet();
    }

    Optional<Wire> state(String name) {
        return Optional.ofNullable(states.get(name));
    }

    /** A state has its bare name unless that is taken. All else has its component's in front. */
    String name(Wire wire) {
        if (isPotential(wire)) {
            return POTENTIAL;
        }
        String bare = wire.owner().name();
        boolean taken = namesakes.getOrDefault(bare, 0L) > 1
                || bare.equals(Reserved.TIME_COLUMN)
                || (potential.isPresent() && bare.equals(POTENTIAL));
        return wire.isState() && !taken ? bare : wire.owner().fullName();
    }

    private boolean isPotential(Wire wire) {
        return potential.equals(Optional.of(wire));
    }

    Unit unit(Wire wire) {
        Unit own = wire.equals(time()) ? time.unit() : wire.owner().unit();
        Unit usual = wire.equals(time()) ? Unit.MILLISECOND : isPotential(wire) ? Unit.MILLIVOLT : own;
        return own.isLike(usual) ? usual : own;
    }

    Unit rateUnit(Wire state) {
        return unit(state).over(unit(time()));
    }

    String unitName(Wire wire) {
        Unit unit = unit(wire);
        String own = wire.owner().unitName();
        return unit.isSame(Unit.MILLISECOND)
                ? "ms"
                : unit.isSame(Unit.MILLIVOLT) ? "mV" : unit.isSame(Unit.ONE) ? "" : own;
    }

    /** The number that a wire is set to, by an initial value or by an equation such as {@code g = 0.6}. */
    Optional<Double> constant(Wire wire) {
        if (wire.isState() || wire.equals(time())) {
            return Optional.empty();
        }
        if (wire.equation().isPresent()) {
            return wire.equation()
                    .map(Wire.Equation::formula)
                    .filter(formula -> formula.is("cn"))
                    .map(MathMl::number);
        }
        return wire.owner()
                .initialValue()
                .filter(Element::isNumber)
                .map(wire.owner().element()::number);
    }
}
