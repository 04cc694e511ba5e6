package org.abubu.model.internal.cellml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Source;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Roles;

/** Finds the membrane potential and the stimulus: by the user's word, else by annotation, else by name. */
final class Casting {
    private Casting() {}

    static Optional<Wire> potential(List<Wire> states, Roles roles, Source source) {
        if (roles.potential().isPresent()) {
            return Optional.of(named("state", roles.potential().get(), states, source));
        }
        return theOne(states, wire -> wire.isMarked("membrane_voltage"))
                .or(() -> theOne(states, wire -> isCalled(wire, Conventions::namesPotential)));
    }

    /** {@code others} are the wires that are neither states nor time. */
    static Optional<Wire> stimulus(List<Wire> others, Predicate<Wire> isForcing, Roles roles, Source source) {
        if (roles.stimulus().isPresent()) {
            return roles.stimulus()
                    .filter(name -> !name.equals(Roles.NO_STIMULUS))
                    .map(name -> named("variable", name, others, source));
        }
        return theOne(others, wire -> wire.isMarked("membrane_stimulus_current"))
                .or(() -> theOne(others, wire -> isCalled(wire, Conventions::namesStimulus) && isForcing.test(wire)));
    }

    private static boolean isCalled(Wire wire, Predicate<String> name) {
        return wire.members().stream().map(Variable::name).anyMatch(name);
    }

    /** The only match, or else the only one that the component named membrane defines. */
    private static Optional<Wire> theOne(List<Wire> wires, Predicate<Wire> test) {
        List<Wire> matches = wires.stream().filter(test).toList();
        if (matches.size() > 1) {
            matches = matches.stream()
                    .filter(wire -> wire.owner().component().name().equalsIgnoreCase("membrane"))
                    .toList();
        }
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    private static Wire named(String kind, String name, Collection<Wire> wires, Source source) {
        Map<String, Wire> byName = new LinkedHashMap<>();
        for (Wire wire : wires) {
            if (wire.members().stream().anyMatch(member -> member.fullName().equals(name))) {
                return wire;
            }
            byName.put(wire.owner().fullName(), wire);
        }
        try {
            return Objects.requireNonNull(byName.get(Names.requireQualified(kind, name, byName.keySet())));
        } catch (IllegalArgumentException e) {
            throw source.error(String.valueOf(e.getMessage()));
        }
    }
}
