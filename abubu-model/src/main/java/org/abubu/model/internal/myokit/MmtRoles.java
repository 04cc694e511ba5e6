package org.abubu.model.internal.myokit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.CopiedStates;
import org.abubu.model.internal.system.Roles;

/** Finds the membrane potential and the stimulus: by the name that the user gave, else by label, else by a usual name. */
final class MmtRoles {
    private final MmtFile file;
    private final ModelSource source;
    private final Algebra algebra;
    private final Map<MmtVariable, Expr> given;
    private final MmtValues values;
    private final Map<String, MmtVariable> states = new HashMap<>();
    private final Predicate<Expr> forcing;

    final Optional<MmtVariable> potential;

    /** The variable that stands for the potential, if the protocol dictates it as in a voltage clamp. */
    final Optional<MmtVariable> clamped;

    final Optional<MmtVariable> stimulus;

    /** @param inputs the values of the parameters, the time and the pace, as {@link MmtValues} takes them */
    MmtRoles(
            MmtFile file,
            ModelSource source,
            Roles roles,
            Algebra algebra,
            Map<MmtVariable, Expr> inputs,
            Map<String, Double> defaults) {
        this.file = file;
        this.source = source;
        this.algebra = algebra;
        given = new HashMap<>(inputs);
        for (MmtVariable state : file.states.keySet()) {
            states.put(state.fullName, state);
            given.put(state, algebra.name(state.fullName));
        }
        values = new MmtValues(file, algebra, given, Optional.empty());
        forcing = Conventions.forcing(states.keySet());
        List<MmtVariable> candidates =
                roles.potential().map(name -> List.of(named(name))).orElseGet(this::potentials);
        potential = stateOf(candidates, defaults);
        if (roles.potential().isPresent() && potential.isEmpty()) {
            throw source.error("'" + candidates.get(0).fullName
                    + "' is not a state and does not copy one, so it cannot be the potential");
        }
        clamped = theOne(candidates.stream().filter(this::isForcing)).filter(unused -> potential.isEmpty());
        stimulus = roles.stimulus().isEmpty()
                ? findStimulus()
                : roles.stimulus()
                        .filter(name -> !name.equals(Roles.NO_STIMULUS))
                        .map(this::named);
        if (stimulus.filter(variable -> variable.isState).isPresent()) {
            throw source.error("'" + stimulus.get().fullName + "' is a state, so it cannot be the stimulus");
        }
    }

    private List<MmtVariable> potentials() {
        List<MmtVariable> marked =
                marked("membrane_potential", "membrane_voltage").toList();
        return !marked.isEmpty()
                ? marked
                : file.variables.stream()
                        .filter(variable -> Conventions.namesPotential(variable.name))
                        .toList();
    }

    private Optional<MmtVariable> stateOf(List<MmtVariable> candidates, Map<String, Double> defaults) {
        Set<String> voltages = new HashSet<>(states.keySet());
        file.states.keySet().stream()
                .filter(state -> MmtUnits.millivolts(state.unit()).isEmpty())
                .forEach(state -> voltages.remove(state.fullName));
        Map<MmtVariable, String> copies =
                new CopiedStates(algebra, defaults, states.keySet(), voltages).of(candidates, this::value);
        return Set.copyOf(copies.values()).size() == 1
                ? copies.values().stream().findFirst().map(states::get)
                : theOne(copies.keySet().stream()).map(copies::get).map(states::get);
    }

    private Optional<MmtVariable> findStimulus() {
        Optional<MmtVariable> paced = Optional.ofNullable(file.bindings.get("pace"))
                .filter(pace -> clamped.isEmpty())
                .flatMap(this::carrier);
        return paced.filter(unused -> !file.protocol.isEmpty())
                .or(() -> theOne(
                        marked("stimulus_current", "membrane_stimulus_current").filter(variable -> !variable.isState)))
                .or(() -> theOne(file.variables.stream()
                        .filter(variable -> Conventions.namesStimulus(variable.name) && isForcing(variable))))
                .or(() -> paced);
    }

    /**
     * Returns the one current that is made of the pace, or else the pace itself, unless nothing reads it. The current is
     * better, since the user's stimuli can flow through it even when its amplitude is 0.
     */
    private Optional<MmtVariable> carrier(MmtVariable pace) {
        List<MmtVariable> readers = file.variables.stream()
                .filter(variable -> reads(variable, pace))
                .toList();
        if (readers.size() != 1 || readers.get(0).isState) {
            return readers.isEmpty() ? Optional.empty() : Optional.of(pace);
        }
        Map<MmtVariable, Expr> unpaced = new HashMap<>(given);
        unpaced.put(pace, algebra.number(0));
        MmtVariable reader = readers.get(0);
        Expr atRest = new MmtValues(file, algebra, unpaced, Optional.empty()).plain(reader, reader.place);
        return Optional.of(atRest.is(0) ? reader : pace);
    }

    private boolean reads(MmtVariable reader, MmtVariable read) {
        return Expr.names(List.of(reader.formula.tree)).stream()
                .anyMatch(
                        name -> name.equals(read.fullName) || reader.find(name).equals(Optional.of(read)));
    }

    private Expr value(MmtVariable variable) {
        return values.plain(variable, variable.place);
    }

    private boolean isForcing(MmtVariable variable) {
        return forcing.test(value(variable));
    }

    private Stream<MmtVariable> marked(String label, String term) {
        return file.variables.stream()
                .filter(variable -> variable.marks.contains(label) || variable.marks.contains(term));
    }

    /** The only match, or else the only one in the component named membrane. */
    private static Optional<MmtVariable> theOne(Stream<MmtVariable> found) {
        List<MmtVariable> matches = new ArrayList<>(found.toList());
        if (matches.size() > 1) {
            matches.removeIf(variable -> !variable.component().name.equalsIgnoreCase("membrane"));
        }
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    private MmtVariable named(String name) {
        Map<String, MmtVariable> byName = new LinkedHashMap<>();
        file.variables.forEach(variable -> byName.put(variable.fullName, variable));
        try {
            return Objects.requireNonNull(byName.get(Names.requireQualified("variable", name, byName.keySet())));
        } catch (IllegalArgumentException e) {
            throw source.error(String.valueOf(e.getMessage()));
        }
    }
}
