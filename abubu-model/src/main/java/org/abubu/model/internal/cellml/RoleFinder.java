package org.abubu.model.internal.cellml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Roles;

/** Finds the membrane potential and the stimulus: by the name that the user gave, else by annotation, else by a usual name. */
final class RoleFinder {
    private RoleFinder() {}

    static Optional<VariableSet> potential(List<VariableSet> states, Roles roles, ModelSource source) {
        if (roles.potential().isPresent()) {
            return Optional.of(named("state", roles.potential().get(), states, source));
        }
        return theOne(states, set -> set.isMarked("membrane_voltage"))
                .or(() -> theOne(states, set -> isCalled(set, Conventions::namesPotential)));
    }

    /** {@code others} are the variable sets that are neither states nor time. */
    static Optional<VariableSet> stimulus(
            List<VariableSet> others, Predicate<VariableSet> isForcing, Roles roles, ModelSource source) {
        if (roles.stimulus().isPresent()) {
            return roles.stimulus()
                    .filter(name -> !name.equals(Roles.NO_STIMULUS))
                    .map(name -> named("variable", name, others, source));
        }
        return theOne(others, set -> set.isMarked("membrane_stimulus_current"))
                .or(() -> theOne(others, set -> isCalled(set, Conventions::namesStimulus) && isForcing.test(set)));
    }

    static Optional<VariableSet> calcium(List<VariableSet> states) {
        return theOne(states, set -> set.isMarked("cytosolic_calcium_concentration"));
    }

    private static boolean isCalled(VariableSet set, Predicate<String> name) {
        return set.members.stream().map(each -> each.name).anyMatch(name);
    }

    /** The only match, or else the only one that the component named membrane defines. */
    private static Optional<VariableSet> theOne(List<VariableSet> sets, Predicate<VariableSet> test) {
        List<VariableSet> matches = sets.stream().filter(test).toList();
        if (matches.size() > 1) {
            matches = matches.stream()
                    .filter(set -> set.owner().component.name.equalsIgnoreCase("membrane"))
                    .toList();
        }
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    private static VariableSet named(String kind, String name, Collection<VariableSet> sets, ModelSource source) {
        Map<String, VariableSet> byName = new LinkedHashMap<>();
        for (VariableSet set : sets) {
            if (set.members.stream().anyMatch(member -> member.fullName().equals(name))) {
                return set;
            }
            byName.put(set.owner().fullName(), set);
        }
        try {
            return Objects.requireNonNull(byName.get(Names.requireQualified(kind, name, byName.keySet())));
        } catch (IllegalArgumentException e) {
            throw source.error(String.valueOf(e.getMessage()));
        }
    }
}
