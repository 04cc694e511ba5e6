package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Source;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Conventions;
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
    private final Source source;
    private final Assembly assembly;
    private final Optional<Wire> potential;
    private final Layout layout;
    /** The wires that have a value, and are neither states nor time. */
    private final List<Wire> others;

    private final Optional<Wire> stimulus;
    private final Values values;

    private CellmlReader(ModelFiles files, Roles roles) {
        source = files.main();
        assembly = new Assembly(files, algebra);
        Variable time = assembly.time().orElseThrow(() -> source.error("the model has no differential equation"));
        time.wire().equation().ifPresent(equation -> {
            throw equation.whole().error("'" + time.fullName() + "' is the time, and cannot have an equation");
        });
        List<Wire> states = assembly.wires().stream().filter(Wire::isState).toList();
        potential = Casting.potential(states, roles, source);
        layout = new Layout(time, states, potential);
        others = assembly.wires().stream()
                .filter(wire -> !wire.isState() && !wire.equals(time.wire()))
                .filter(wire ->
                        wire.equation().isPresent() || wire.initialized().isPresent())
                .toList();
        Values unswitched = new Values(algebra, layout, Optional.empty(), warnings);
        Predicate<Expr> forcing = Conventions.forcing(layout.stateNames());
        stimulus = Casting.stimulus(others, wire -> forcing.test(unswitched.plain(wire, element(wire))), roles, source);
        values = new Values(algebra, layout, stimulus, warnings);
    }

    public static EquationSystem read(ModelFiles files, Roles roles) {
        return new CellmlReader(files, roles).system(files, roles);
    }

    private EquationSystem system(ModelFiles files, Roles roles) {
        List<Constant> parameters = new ArrayList<>();
        List<Quantity> quantities = new ArrayList<>();
        for (Wire wire : others) {
            if (wire.equation().isPresent() && wire.initialized().isPresent()) {
                warnings.add(
                        place(wire), "'" + layout.name(wire) + "' has an equation, so its initial value is unused");
            }
            layout.constant(wire)
                    .ifPresentOrElse(
                            value -> parameters.add(parameter(wire, value)),
                            () -> quantities.add(quantity(wire, values.switched(wire, element(wire)))));
        }
        List<State> states = layout.states().stream().map(this::state).toList();
        UnitCheck.warn(assembly.wires(), warnings);
        boolean forced = Expr.names(states.stream().map(State::rate).toList()).contains(Reserved.TIME);
        Membrane membrane = new Membrane(
                potential.map(layout::name),
                stimulus.map(wire -> quantity(wire, values.plain(wire, element(wire)))),
                forced && stimulus.isEmpty() && roles.stimulus().isEmpty());
        return new EquationSystem(
                EquationSystem.nameOf(source),
                source,
                false,
                states,
                parameters,
                List.of(),
                quantities,
                List.of(),
                List.of(),
                Map.of(),
                Options.NONE,
                membrane,
                layout.unitName(layout.time()).equals("ms") ? "ms" : "",
                warnings.list(),
                files.paths(),
                EquationSystem.labelsOf(quantities, algebra));
    }

    private State state(Wire wire) {
        Expr rate = values.rate(wire, element(wire));
        return new State(layout.name(wire), rate, values.initial(wire), layout.unitName(wire), place(wire));
    }

    private Constant parameter(Wire wire, double value) {
        String component = wire.owner().component().name();
        return new Constant(layout.name(wire), value, layout.unitName(wire), component, Optional.empty(), place(wire));
    }

    private Quantity quantity(Wire wire, Expr value) {
        return new Quantity(layout.name(wire), value, layout.unitName(wire), place(wire));
    }

    private static Element element(Wire wire) {
        return wire.equation().map(Wire.Equation::whole).orElse(wire.owner().element());
    }

    private static Place place(Wire wire) {
        return element(wire).place();
    }
}
