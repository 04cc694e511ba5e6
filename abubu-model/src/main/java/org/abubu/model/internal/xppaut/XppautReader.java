package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Membrane;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.NamedSet;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Range;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Roles;
import org.abubu.model.internal.system.State;
import org.abubu.model.internal.system.StateEvent;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;
import org.abubu.model.internal.xppaut.OdeDeclarations.Formula;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;

/** Puts the declarations of an {@code .ode} file together into a system of equations. */
public final class XppautReader {
    /** Ends the name of the parameter that holds a state's initial value. No name in a file can have a dot. */
    private static final String INITIAL = ".init";

    private final Algebra algebra = new Algebra();
    private final Warnings warnings = new Warnings();
    private final ModelSource source;
    private final OdeDeclarations file;
    private final OdeOptions settings;
    private final boolean onGrid;
    /** The variables with an equation, then the parameters that events change. */
    private final Map<String, Definition> states = new LinkedHashMap<>();

    private final Map<String, Constant> parameters = new LinkedHashMap<>();
    private final Map<String, Range> ranges = new HashMap<>();
    private final OwnStimulus stimulus;
    private final Builtins builtins;
    private final Resolver resolver;
    private final InitialValues starts;

    private XppautReader(ModelFiles files, Roles roles) {
        source = files.main;
        file = Statements.read(files, warnings);
        settings = new OdeOptions(file.options, warnings);
        onGrid = settings.namesGrid() || file.callsSpatialTerm() || !file.sides.isEmpty();
        if (onGrid) {
            file.checkForGrid();
        }
        file.values.of(Kind.STATE).forEach(state -> states.put(state.name(), state));
        if (states.isEmpty()) {
            throw source.error("there is no equation such as x'=..., dx/dt=... or x(t+1)=...");
        }
        for (OdeDeclarations.Jump jump : file.jumps) {
            jump.assignments().stream().map(this::target).forEach(target -> states.put(target.name(), target));
        }
        stimulus = stimulus(roles);
        builtins = new Builtins(algebra, settings.start, onGrid);
        // The resolver warns only of differences from XPPAUT, which cannot run a file on a grid.
        resolver = new Resolver(
                file,
                settings,
                algebra,
                builtins,
                stimulus,
                new IntegralCalls(algebra, file, List.copyOf(states.keySet()), settings.start, warnings),
                onGrid ? new Warnings() : warnings);
        starts = new InitialValues(algebra, states.keySet());
    }

    public static EquationSystem read(ModelFiles files, Roles roles) {
        return new XppautReader(files, roles).system(files, roles);
    }

    private EquationSystem system(ModelFiles files, Roles roles) {
        boolean discrete = file.map || settings.isDiscrete();
        if (discrete && !file.chains.isEmpty()) {
            throw UnsupportedFeatures.of(
                    "Markov chains in a map (markov)", file.chains.get(0).name().place());
        }
        List<Quantity> quantities = new ArrayList<>();
        ImplicitVariables implicit = implicitVariables(discrete);
        for (Definition fixed : file.values.of(Kind.DERIVED, Kind.FIXED, Kind.UNKNOWN)) {
            if (!states.containsKey(fixed.name())) {
                quantities.add(new Quantity(fixed.name(), resolver.valueOf(fixed, fixed.place()), "", fixed.place()));
            }
        }
        file.functions.of(Kind.FUNCTION).forEach(resolver::check);
        List<Expr> rates = new ArrayList<>();
        for (Definition state : states.values()) {
            Expr still = discrete ? algebra.name(state.name()) : algebra.number(0);
            rates.add(state.kind() == Kind.STATE ? resolver.resolve(state.body()) : still);
        }
        List<Quantity> outputs = outputs();
        List<StateEvent> events =
                new ArrayList<>(file.jumps.stream().map(this::event).toList());
        file.chains.forEach(chain -> events.add(chain.event(algebra, resolver::resolve, builtins.fineUniform())));
        if (!implicit.isEmpty()) {
            Map<String, Expr> solution = implicit.solution();
            double duration = settings.total.orElse(Options.usualDuration(false));
            rates = implicit.rates(List.copyOf(states.keySet()), rates, solution, duration);
            events.replaceAll(event -> event.map(formula -> algebra.substitute(formula, solution)));
            events.add(implicit.storing());
        }
        Domain domain = file.sides.resolve(file, resolver, states.keySet());
        readRanges(outputs);
        readParametersAndStarts();
        file.chains.forEach(chain -> chain.checkStart(starts.given(chain.name().string)));
        List<NamedSet> presets = SetBlocks.read(file, warnings, this::parameterFor);
        if (!implicit.isEmpty()) {
            implicit.starts(starts).forEach((name, value) -> starts.put(name, value, implicit.place()));
        }
        List<State> finished = new ArrayList<>();
        for (Definition state : states.values()) {
            finished.add(
                    new State(state.name(), rates.get(finished.size()), starts.of(state.name()), "", state.place()));
        }
        ranges.keySet().removeAll(parameters.keySet());
        return new EquationSystem(
                source,
                discrete,
                finished,
                List.copyOf(parameters.values()),
                outputs,
                quantities,
                events,
                domain,
                presets,
                ranges,
                settings.options(discrete),
                new Membrane(potential(roles), stimulus.found(), false),
                "",
                warnings.list(),
                files.paths(),
                EquationSystem.labelsOf(quantities, algebra),
                false);
    }

    /** Solves the linear {@code 0=} lines, and returns the equations that are left to Newton's method. */
    private ImplicitVariables implicitVariables(boolean discrete) {
        ImplicitVariables implicit = new ImplicitVariables(algebra);
        if (!resolver.solveConstraints(implicit)) {
            for (Definition unknown : file.values.of(Kind.UNKNOWN)) {
                states.put(unknown.name(), unknown);
                starts.put(unknown.name(), resolver.resolve(unknown.body()), unknown.place());
            }
        }
        for (Formula equation : file.integralEquations) {
            String name = equation.name().string;
            implicit.add(
                    name,
                    algebra.sub(algebra.name(name), resolver.resolve(equation.body())),
                    equation.name().place());
        }
        if (!implicit.isEmpty() && (onGrid || discrete)) {
            throw UnsupportedFeatures.of(
                    "in a map or a file for a grid, Volterra equations and equations that are not linear in their unknowns",
                    implicit.place());
        }
        return implicit;
    }

    private Definition target(Formula assignment) {
        return file.values.require(assignment.name(), "a variable or a parameter", Kind.STATE, Kind.PARAMETER);
    }

    /** XPPAUT assigns from left to right, so each formula sees the assignments before it. */
    private StateEvent event(OdeDeclarations.Jump jump) {
        Map<String, Expr> assignments = new LinkedHashMap<>();
        for (Formula assignment : jump.assignments()) {
            assignments.put(target(assignment).name(), resolver.resolve(assignment.body(), assignments));
        }
        return new StateEvent(jump.trigger(), resolver.resolve(jump.condition()), assignments, jump.place());
    }

    private List<Quantity> outputs() {
        Set<String> taken = new HashSet<>(states.keySet());
        taken.add(Reserved.TIME_COLUMN);
        file.values.of(Kind.PARAMETER).forEach(parameter -> taken.add(parameter.name()));
        List<Quantity> outputs = new ArrayList<>();
        for (Formula aux : file.outputs) {
            String wanted = SetBlocks.label(aux.name());
            String name = wanted;
            for (int i = 2; !taken.add(name); i++) {
                name = wanted + "_" + (i == 2 ? "aux" : outputs.size() + i);
            }
            if (!name.equals(aux.name().string)) {
                warnings.add(aux.name().place(), "the output '" + aux.name().string + "' is called '" + name + "'");
            }
            outputs.add(new Quantity(
                    name, resolver.resolve(aux.body()), "", aux.name().place()));
        }
        return outputs;
    }

    private void readRanges(List<Quantity> outputs) {
        Set<String> known = new LinkedHashSet<>(states.keySet());
        file.values.of(Kind.PARAMETER).forEach(parameter -> known.add(parameter.name()));
        outputs.forEach(output -> known.add(output.name()));
        Map<String, List<String>> alike =
                known.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)));
        for (ListItem item : file.ranges) {
            String name = Names.find(item.key(), alike.getOrDefault(item.key().toLowerCase(Locale.ROOT), List.of()))
                    .orElseThrow(() -> item.name().error(Names.unknown("name", item.key(), known)));
            List<LocatedText> ends = item.value().split(':');
            if (ends.size() != 2 || !(ListItem.number(ends.get(0)) < ListItem.number(ends.get(1)))) {
                throw item.value().error("expected least:greatest, as in range feed=0:0.1");
            }
            ranges.put(name, new Range(ListItem.number(ends.get(0)), ListItem.number(ends.get(1))));
        }
    }

    private void readParametersAndStarts() {
        for (Definition parameter : file.values.of(Kind.PARAMETER)) {
            double value = parameter.body().value();
            if (states.containsKey(parameter.name())) {
                starts.put(parameter.name(), algebra.number(value), parameter.place());
                parameterFor(parameter, parameter.name());
                continue;
            }
            Optional<Range> range = Optional.ofNullable(ranges.get(parameter.name()));
            if (range.isPresent()
                    && (value < range.get().min() || value > range.get().max())) {
                throw parameter.place().error("the value of '" + parameter.name() + "' is outside its range");
            }
            parameters.put(parameter.name(), new Constant(parameter.name(), value, "", "", range, parameter.place()));
        }
        Map<String, OdeDeclarations.Start> winning = new LinkedHashMap<>();
        for (OdeDeclarations.Start start : file.starts) {
            Definition state = file.values.require(start.name(), "a variable with an equation", Kind.STATE);
            starts.put(
                    state.name(), resolver.resolve(start.body()), start.name().place());
            winning.put(state.name(), start);
        }
        for (OdeDeclarations.Start start : winning.values()) {
            if (start.unlikeXppaut() && !onGrid) {
                warnings.add(
                        start.name().place(),
                        "the formula for the initial value is evaluated; XPPAUT would read only a number at its start");
            }
        }
    }

    /** The parameter through which a set reaches a parameter or the initial value of a state. */
    private Constant parameterFor(Definition definition, String wantedBy) {
        String name = definition.name();
        if (!states.containsKey(name)) {
            return Optional.ofNullable(parameters.get(name)).orElseThrow();
        }
        return parameters.computeIfAbsent(name + INITIAL, parameter -> {
            Expr given = starts.given(name);
            if (!given.isNumber()) {
                throw definition
                        .place()
                        .error("'" + wantedBy + "' sets '" + name + "', whose initial value is a"
                                + " formula; give the formula a parameter and set that");
            }
            starts.put(name, algebra.name(parameter), definition.place());
            return new Constant(parameter, given.value(), "", "", Optional.empty(), definition.place());
        });
    }

    private OwnStimulus stimulus(Roles roles) {
        Optional<String> name = roles.stimulus().or(() -> settings.stimulus.map(text -> text.string));
        Map<String, Definition> candidates = new LinkedHashMap<>();
        file.functions.of(Kind.FUNCTION).forEach(function -> candidates.put(function.name(), function));
        file.values.of(Kind.FIXED, Kind.DERIVED, Kind.PARAMETER).forEach(value -> candidates.put(value.name(), value));
        Optional<Definition> named = name.filter(given -> !given.equals(Roles.NO_STIMULUS))
                .map(given -> candidates.get(
                        require("stimulus", given, candidates.keySet(), roles.stimulus(), settings.stimulus)));
        return new OwnStimulus(algebra, states.keySet(), named, name.isEmpty() && !onGrid);
    }

    private Optional<String> potential(Roles roles) {
        Optional<String> name = roles.potential().or(() -> settings.potential.map(text -> text.string));
        if (name.isPresent()) {
            return Optional.of(require("state", name.get(), states.keySet(), roles.potential(), settings.potential));
        }
        List<String> likely =
                states.keySet().stream().filter(Conventions::namesPotential).toList();
        return likely.size() == 1 ? Optional.of(likely.get(0)) : Optional.empty();
    }

    /** An unknown name is marked in the file only if the file's own option gave it. */
    private String require(
            String kind, String name, Set<String> known, Optional<String> user, Optional<LocatedText> option) {
        return Names.find(name, known).orElseThrow(() -> {
            String problem = Names.unknown(kind, name, known);
            return user.isEmpty() && option.isPresent() ? option.get().error(problem) : source.error(problem);
        });
    }
}
