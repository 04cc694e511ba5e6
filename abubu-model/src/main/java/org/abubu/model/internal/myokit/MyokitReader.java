package org.abubu.model.internal.myokit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.Conventions;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Membrane;
import org.abubu.model.internal.system.ModelFiles;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Range;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.Roles;
import org.abubu.model.internal.system.State;
import org.abubu.model.internal.system.Warnings;
import org.jspecify.annotations.Nullable;

/** Turns an .mmt file into a system of equations, named as one from CellML is: time is in ms, and the potential is V, in mV. */
public final class MyokitReader {
    private static final String POTENTIAL = "V";
    private static final Set<String> CALCIUM = Set.of("Ca_i", "cytosolic_calcium_concentration");

    private final Algebra algebra = new Algebra();
    private final Warnings warnings = new Warnings();
    private final MmtFile file;
    private final String timeUnit;

    /** The ms in the file's unit of time, if that is known. */
    private final Optional<Double> milliseconds;

    private final List<Constant> parameters = new ArrayList<>();

    /** The variables that are not written out: the parameters, the time and the pace, and later the states. */
    private final Map<MmtVariable, Expr> given = new HashMap<>();

    private final MmtRoles found;
    private final Map<String, MmtVariable> states = new LinkedHashMap<>();
    private final MmtValues values;
    private final Reach moving =
            new Reach(node -> node.name().equals(Reserved.TIME) || states.containsKey(node.name()));

    private MyokitReader(ModelSource source, Roles roles) {
        file = new MmtFile(source);
        Optional<MmtVariable> clock = Optional.ofNullable(file.bindings.get("time"));
        if (clock.isEmpty() && !file.states.isEmpty()) {
            warnings.add(
                    file.states.keySet().iterator().next().place,
                    "no variable has 'bind time', so the unit of time is unknown and is not converted to ms");
        }
        timeUnit = clock.map(MmtVariable::unit).orElse("");
        milliseconds = MmtUnits.milliseconds(timeUnit);
        Expr time = algebra.div(algebra.name(Reserved.TIME), algebra.number(milliseconds.orElse(1.0)));
        clock.ifPresent(variable -> given.put(variable, time));
        addPace();
        addConstants();
        Map<String, Double> defaults = parameters.stream().collect(Collectors.toMap(Constant::name, Constant::value));
        found = new MmtRoles(file, source, roles, algebra, given, defaults);
        nameStates();
        values = new MmtValues(file, algebra, given, found.stimulus);
    }

    public static EquationSystem read(ModelFiles files, Roles roles) {
        return new MyokitReader(files.main, roles).system(files, roles);
    }

    private void addPace() {
        MmtVariable pace = file.bindings.get("pace");
        MmtProtocol protocol = file.protocol;
        if (pace == null) {
            if (!protocol.isEmpty()) {
                warnings.add(protocol.place, "no variable has 'bind pace', so the protocol has no effect");
            }
        } else if (protocol.isEmpty()) {
            warnings.add(
                    pace.place,
                    "the file has no protocol, so '" + pace.fullName + "' stays 0; --stimulus paces the cell");
            addParameter(pace, 0);
        } else {
            Set<String> components = file.variables.stream()
                    .map(variable -> variable.component().name)
                    .collect(Collectors.toSet());
            // A file's own names cannot start with an underscore.
            String group = components.contains("protocol") ? "_protocol" : "protocol";
            protocol.settings().forEach((name, value) -> {
                String unit = name.equals("level") ? pace.unit() : name.equals("multiplier") ? "" : timeUnit;
                parameters.add(
                        new Constant(group + "." + name, value, shown(unit), group, Optional.empty(), protocol.place));
            });
            given.put(pace, algebra.label(protocol.level(group + ".", milliseconds.orElse(1.0), algebra), pace.name));
        }
    }

    /** As in Myokit, a variable can be set if its formula reads no other. */
    private void addConstants() {
        MmtValues literals = new MmtValues(file, algebra, Map.of(), Optional.empty());
        for (MmtVariable variable : file.variables) {
            if (!variable.isState
                    && !given.containsKey(variable)
                    && Expr.names(List.of(variable.formula.tree)).isEmpty()) {
                double value = literals.plain(variable, variable.place).value();
                if (Double.isFinite(value)) {
                    addParameter(variable, value);
                }
            }
        }
    }

    private void addParameter(MmtVariable variable, double value) {
        String group = variable.component().name;
        parameters.add(new Constant(
                variable.fullName,
                value,
                shown(variable.unit()),
                group,
                Optional.empty(),
                variable.place,
                variable.description));
        given.put(variable, algebra.name(variable.fullName));
    }

    /** The potential comes first. Any other state has its bare name unless that name is taken. */
    private void nameStates() {
        Map<String, Long> namesakes = file.states.keySet().stream()
                .collect(Collectors.groupingBy(state -> state.name, Collectors.counting()));
        found.potential.ifPresent(state -> states.put(POTENTIAL, state));
        for (MmtVariable state : file.states.keySet()) {
            boolean taken = namesakes.getOrDefault(state.name, 0L) > 1
                    || state.name.equals(Reserved.TIME_COLUMN)
                    || states.containsKey(state.name);
            if (!isPotential(state)) {
                states.put(taken ? state.fullName : state.name, state);
            }
        }
        states.forEach((name, state) -> given.put(
                state,
                algebra.div(algebra.name(name), algebra.number(millivolts(state).orElse(1.0)))));
    }

    private EquationSystem system(ModelFiles files, Roles roles) {
        Set<String> settable = parameters.stream().map(Constant::name).collect(Collectors.toSet());
        List<Quantity> quantities = file.variables.stream()
                .filter(variable -> !variable.isState && !settable.contains(variable.fullName))
                .map(variable -> quantity(variable, values.switched(variable, variable.place)))
                .toList();
        List<State> all = states.entrySet().stream()
                .map(entry -> state(entry.getKey(), entry.getValue()))
                .toList();
        Optional<Quantity> stimulus =
                found.stimulus.map(variable -> quantity(variable, values.plain(variable, variable.place)));
        Reach timed = new Reach(node -> node.name().equals(Reserved.TIME));
        boolean unexplained = all.stream().map(State::rate).anyMatch(timed::from)
                && stimulus.map(Quantity::value).filter(timed::from).isEmpty();
        List<Quantity> outputs = quantities.stream()
                .filter(quantity -> all.isEmpty()
                        ? !quantity.place().equals(clockPlace())
                        : found.clamped
                                .filter(clamp -> clamp.place.equals(quantity.place()))
                                .isPresent())
                .toList();
        if (all.isEmpty() && outputs.isEmpty()) {
            throw files.main.error("the model has no state and computes no variable");
        }
        return new EquationSystem(
                files.main,
                false,
                all,
                parameters,
                outputs,
                quantities,
                List.of(),
                Domain.WHOLE,
                List.of(),
                ranges(all),
                options(),
                new Membrane(
                        found.potential.map(unused -> POTENTIAL),
                        stimulus,
                        unexplained && roles.stimulus().isEmpty(),
                        calcium(),
                        false),
                milliseconds.isPresent() ? "ms" : "",
                warnings.list(),
                files.paths(),
                EquationSystem.labelsOf(quantities, algebra),
                false);
    }

    private Optional<String> calcium() {
        return states.entrySet().stream()
                .filter(state -> !Collections.disjoint(state.getValue().marks, CALCIUM))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private @Nullable Place clockPlace() {
        MmtVariable clock = file.bindings.get("time");
        return clock == null ? null : clock.place;
    }

    private Map<String, Range> ranges(List<State> all) {
        boolean dimensionless =
                found.potential.filter(state -> state.unit().equals("1")).isPresent();
        return dimensionless && Conventions.startsNormalised(all.get(0).initial())
                ? Map.of(POTENTIAL, Conventions.NORMALISED)
                : Map.of();
    }

    /** A protocol that is longer than the usual run gives the run its length. */
    private Options options() {
        double end = file.protocol.end() * milliseconds.orElse(1.0);
        return end > Options.usualDuration(milliseconds.isPresent()) && file.bindings.containsKey("pace")
                ? new Options(OptionalDouble.empty(), OptionalDouble.of(end), Optional.empty(), grid -> grid)
                : Options.NONE;
    }

    private State state(String name, MmtVariable state) {
        Expr written = algebra.mul(millivolts(state).orElse(1.0), values.rate(state, state.place));
        Expr rate = algebra.div(written, algebra.number(milliseconds.orElse(1.0)));
        String unit = millivolts(state).isPresent() ? "mV" : shown(state.unit());
        return new State(name, rate, initial(state), unit, state.place, state.description);
    }

    private Expr initial(MmtVariable state) {
        Expr value = values.initial(state);
        if (moving.from(value)) {
            throw Objects.requireNonNull(file.states.get(state))
                    .place
                    .error("an initial value can read only constants, and not a state or the time");
        }
        return algebra.mul(millivolts(state).orElse(1.0), value);
    }

    private Quantity quantity(MmtVariable variable, Expr value) {
        return new Quantity(variable.fullName, value, shown(variable.unit()), variable.place, variable.description);
    }

    private boolean isPotential(MmtVariable state) {
        return found.potential.equals(Optional.of(state));
    }

    /** The mV in the potential's unit. Empty for any other state, which keeps its unit. */
    private Optional<Double> millivolts(MmtVariable state) {
        return isPotential(state) ? MmtUnits.millivolts(state.unit()) : Optional.empty();
    }

    private static String shown(String unit) {
        return unit.equals("1") ? "" : unit;
    }
}
