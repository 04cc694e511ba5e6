package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Membrane;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Roles;
import org.abubu.model.internal.system.State;
import org.abubu.model.internal.system.Warnings;

/** Flattens a CellML model into a system of equations. */
public final class CellmlReader {
    private final Algebra algebra = new Algebra();
    private final Warnings warnings = new Warnings();
    private final ModelSource source;
    private final Assembly assembly;
    private final Optional<VariableSet> potential;
    private final NamesAndUnits naming;
    /** The variable sets that have a value, and are neither states nor time. */
    private final List<VariableSet> others;

    private final Optional<VariableSet> stimulus;
    private final VariableValues values;

    private CellmlReader(ModelFiles files, Roles roles) {
        source = files.main;
        assembly = new Assembly(files, algebra);
        Variable time = assembly.time().orElseThrow(() -> source.error("the model has no differential equation"));
        time.variableSet().equation().ifPresent(equation -> {
            throw equation.whole().error("'" + time.fullName() + "' is the time, and cannot have an equation");
        });
        List<VariableSet> states =
                assembly.sets.stream().filter(VariableSet::isState).toList();
        potential = RoleFinder.potential(states, roles, source);
        naming = new NamesAndUnits(time, states, potential);
        others = assembly.sets.stream()
                .filter(set -> !set.isState() && !set.equals(time.variableSet()))
                .filter(set -> set.equation().isPresent() || set.initialized().isPresent())
                .toList();
        VariableValues unswitched = new VariableValues(algebra, naming, Optional.empty(), warnings);
        Predicate<Expr> forcing = Conventions.forcing(naming.stateNames());
        stimulus = RoleFinder.stimulus(others, set -> forcing.test(unswitched.plain(set, element(set))), roles, source);
        values = new VariableValues(algebra, naming, stimulus, warnings);
    }

    public static EquationSystem read(ModelFiles files, Roles roles) {
        return new CellmlReader(files, roles).system(files, roles);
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
        List<State> states = naming.states().stream().map(this::state).toList();
        UnitCheck.warn(assembly.sets, warnings);
        boolean forced = Expr.names(states.stream().map(State::rate).toList()).contains(Reserved.TIME);
        Membrane membrane = new Membrane(
                potential.map(naming::name),
                stimulus.map(set -> quantity(set, values.plain(set, element(set)))),
                forced && stimulus.isEmpty() && roles.stimulus().isEmpty(),
                RoleFinder.calcium(List.copyOf(naming.states())).map(naming::name));
        return new EquationSystem(
                source,
                false,
                states,
                parameters,
                List.of(),
                quantities,
                List.of(),
                Domain.WHOLE,
                List.of(),
                Map.of(),
                Options.NONE,
                membrane,
                naming.unitName(naming.time()).equals("ms") ? "ms" : "",
                warnings.list(),
                files.paths(),
                EquationSystem.labelsOf(quantities, algebra));
    }

    private State state(VariableSet set) {
        Expr rate = values.rate(set, element(set));
        return new State(naming.name(set), rate, values.initial(set), naming.unitName(set), place(set));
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
