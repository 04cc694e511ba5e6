package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.CopiedStates;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Membrane;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Roles;
import org.abubu.model.internal.system.State;
import org.abubu.model.internal.system.StateEvent;
import org.abubu.model.internal.system.Warnings;

/** Flattens a CellML model into a system of equations. */
public final class CellmlReader {
    private final Algebra algebra = new Algebra();
    private final Warnings warnings = new Warnings();
    private final ModelSource source;
    private final Assembly assembly;
    private final Optional<VariableSet> potential;
    private final boolean behindCopy;
    private final NamesAndUnits naming;
    /** The variable sets that have a value, and are neither states nor time. */
    private final List<VariableSet> others;

    private final Optional<VariableSet> stimulus;
    private final VariableValues values;

    private CellmlReader(ModelFiles files, Roles roles) {
        source = files.main;
        assembly = new Assembly(files, algebra);
        Optional<Variable> time = assembly.time();
        time.filter(variable -> variable.variableSet().isState()
                        || variable.variableSet().equation().isPresent())
                .ifPresent(variable -> {
                    throw element(variable.variableSet())
                            .error("'" + variable.fullName() + "' is the time, and cannot have an equation or a reset");
                });
        List<VariableSet> states =
                assembly.sets.stream().filter(VariableSet::isState).toList();
        NamesAndUnits asWritten = new NamesAndUnits(time, states, Optional.empty());
        others = assembly.sets.stream()
                .filter(set -> !set.isState() && !asWritten.isTime(set))
                .filter(set -> set.equation().isPresent() || set.initialized().isPresent())
                .toList();
        potential = RoleFinder.potential(states, others, sets -> copied(sets, asWritten, true), roles, source);
        behindCopy = potential.isPresent() && RoleFinder.isBehindCopy(states, roles);
        naming = behindCopy ? asWritten : new NamesAndUnits(time, states, potential);
        VariableValues unswitched = new VariableValues(algebra, naming, Optional.empty(), warnings);
        Predicate<Expr> forcing = Conventions.forcing(naming.stateNames());
        stimulus = RoleFinder.stimulus(others, set -> forcing.test(unswitched.plain(set, element(set))), roles, source);
        values = new VariableValues(algebra, naming, stimulus, warnings);
    }

    public static EquationSystem read(ModelFiles files, Roles roles) {
        return new CellmlReader(files, roles).system(files, roles);
    }

    /** Returns the state of each variable set that only copies one, perhaps in another unit of voltage if {@code anyScale}. */
    private Map<VariableSet, VariableSet> copied(List<VariableSet> sets, NamesAndUnits names, boolean anyScale) {
        Map<String, Double> defaults = new HashMap<>();
        others.forEach(set -> names.constant(set).ifPresent(value -> defaults.put(names.name(set), value)));
        Set<String> voltages = names.states().stream()
                .filter(state -> anyScale && state.owner().unit.isLike(Unit.MILLIVOLT))
                .map(names::name)
                .collect(Collectors.toSet());
        // An algebra of its own, since the order in which nodes are made decides the text of the shaders.
        Algebra scratch = new Algebra();
        VariableValues plain = new VariableValues(scratch, names, Optional.empty(), warnings);
        Map<VariableSet, VariableSet> copies = new LinkedHashMap<>();
        new CopiedStates(scratch, defaults, Set.copyOf(names.stateNames()), voltages)
                .of(sets, set -> plain.plain(set, element(set)))
                .forEach((set, state) -> copies.put(set, names.state(state).orElseThrow()));
        return copies;
    }

    /**
     * Whether the potential rests at 0 and peaks at 1. Some files declare such a potential in mV, for the sake of tools that
     * need a voltage, and then give the equations a copy of it that has no dimension.
     */
    private boolean isNormalised(VariableSet state) {
        if (!Conventions.startsNormalised(values.initial(state))) {
            return false;
        }
        List<VariableSet> pure =
                others.stream().filter(set -> set.owner().unit.isSame(Unit.ONE)).toList();
        return state.owner().unit.isSame(Unit.ONE)
                || copied(pure, naming, false).containsValue(state);
    }

    private EquationSystem system(ModelFiles files, Roles roles) {
        List<Constant> parameters = new ArrayList<>();
        List<Quantity> quantities = new ArrayList<>();
        for (VariableSet set : others) {
            if (set.equation().isPresent() && set.initialized().isPresent()) {
                warnings.add(place(set), "'" + naming.name(set) + "' has an equation, so its initial value is unused");
            }
            naming.constant(set)
                    .ifPresentOrElse(
                            value -> parameters.add(parameter(set, value)),
                            () -> quantities.add(quantity(set, values.switched(set, element(set)))));
        }
        Optional<VariableSet> normalised = potential.filter(this::isNormalised);
        normalised
                .filter(state -> !naming.unitName(state).isEmpty())
                .ifPresent(state -> warnings.add(
                        state.owner().element.place,
                        "the equations use '" + state.owner().fullName() + "' as a number with no dimension, so it is"
                                + " taken to rest at 0 and peak at 1, and not to be in "
                                + state.owner().unitName()));
        List<State> states = naming.states().stream()
                .map(set -> state(set, normalised.equals(Optional.of(set)) ? "" : naming.unitName(set)))
                .toList();
        List<StateEvent> events = assembly.resets.stream()
                .map(reset -> reset.event(values, naming, algebra))
                .toList();
        boolean algebraic =
                naming.states().stream().allMatch(set -> set.equation().isEmpty());
        if (states.isEmpty() && quantities.isEmpty()) {
            throw source.error("the model has no differential equation and computes no variable");
        }
        UnitCheck.warn(assembly.sets, warnings);
        boolean forced = Expr.names(states.stream().map(State::rate).toList()).contains(Reserved.TIME);
        Membrane membrane = new Membrane(
                potential.map(naming::name),
                stimulus.map(set -> quantity(set, values.plain(set, element(set)))),
                forced && stimulus.isEmpty() && roles.stimulus().isEmpty(),
                RoleFinder.calcium(List.copyOf(naming.states())).map(naming::name),
                behindCopy);
        return new EquationSystem(
                source,
                false,
                states,
                parameters,
                algebraic ? quantities : List.of(),
                quantities,
                events,
                Domain.WHOLE,
                List.of(),
                normalised
                        .map(state -> Map.of(naming.name(state), Conventions.NORMALISED))
                        .orElse(Map.of()),
                Options.NONE,
                membrane,
                naming.timeUnit(),
                warnings.list(),
                files.paths(),
                EquationSystem.labelsOf(quantities, algebra),
                false);
    }

    private State state(VariableSet set, String unit) {
        Expr rate = values.rate(set, element(set));
        return new State(naming.name(set), rate, values.initial(set), unit, place(set));
    }

    private Constant parameter(VariableSet set, double value) {
        String component = set.owner().component.name;
        return new Constant(naming.name(set), value, naming.unitName(set), component, Optional.empty(), place(set));
    }

    private Quantity quantity(VariableSet set, Expr value) {
        return new Quantity(naming.name(set), value, naming.unitName(set), place(set));
    }

    private static Element element(VariableSet set) {
        return set.equation().map(VariableSet.Equation::whole).orElse(set.owner().element);
    }

    private static Place place(VariableSet set) {
        return element(set).place;
    }
}
