package org.abubu.model.internal.cellml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Roles;

/** Finds the membrane potential and the stimulus: by the name that the user gave, else by annotation, else by a usual name. */
final class RoleFinder {
    private RoleFinder() {}

    /** {@code copied} gives the state that each of some other variable sets copies, for those that do. */
    static Optional<VariableSet> potential(
            List<VariableSet> states,
            List<VariableSet> others,
            Function<List<VariableSet>, Map<VariableSet, VariableSet>> copied,
            Roles roles,
            ModelSource source) {
        if (roles.potential().isPresent()) {
            String name = roles.potential().get();
            Predicate<VariableSet> hasName = set -> set.members.stream()
                    .anyMatch(each -> each.name.equals(name) || each.fullName().equals(name));
            return Optional.of(
                    states.stream().anyMatch(hasName)
                            ? named("state", name, states, source)
                            : copiedBy(others, hasName, copied).orElseGet(() -> named("state", name, states, source)));
        }
        Predicate<VariableSet> needsNoConversion = set ->
                !set.owner().unit.isLike(Unit.MILLIVOLT) || set.owner().unit.isSame(Unit.MILLIVOLT);
        return itself(states)
                .or(() -> copiedBy(others, RoleFinder::isMarkedPotential, copied)
                        .or(() -> copiedBy(others, RoleFinder::isCalledPotential, copied))
                        .filter(needsNoConversion));
    }

    /** Whether only a copy can show which state is the potential. The name V is then the copy's, so the state keeps its own. */
    static boolean isBehindCopy(List<VariableSet> states, Roles roles) {
        return roles.potential().isEmpty() && itself(states).isEmpty();
    }

    private static Optional<VariableSet> itself(List<VariableSet> states) {
        return theOne(states, RoleFinder::isMarkedPotential).or(() -> theOne(states, RoleFinder::isCalledPotential));
    }

    private static boolean isMarkedPotential(VariableSet set) {
        return set.isMarked("membrane_voltage");
    }

    private static boolean isCalledPotential(VariableSet set) {
        return isCalled(set, Conventions::namesPotential);
    }

    private static Optional<VariableSet> copiedBy(
            List<VariableSet> others,
            Predicate<VariableSet> test,
            Function<List<VariableSet>, Map<VariableSet, VariableSet>> copied) {
        Map<VariableSet, VariableSet> copies =
                copied.apply(others.stream().filter(test).toList());
        return Set.copyOf(copies.values()).size() == 1
                ? copies.values().stream().findFirst()
                : theOne(List.copyOf(copies.keySet()), unused -> true).map(copies::get);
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
