package org.abubu.model.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.SpatialOrder;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Problem.Coupling;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.NamedSet;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.State;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.jspecify.annotations.Nullable;

/** A model's equations together with the user's options, and the file's own options where the user gave none. */
public final class ModelSpec {
    /** In cm: fine enough for the published ventricular models to conduct at 0.001 cm²/ms. */
    private static final double TISSUE_SPACING = 0.02;

    public final EquationSystem system;

    /** A copy of the builder's options. Threads share it, so nothing may change it. */
    public final UserOptions user;

    public final Grid grid;
    public final Regions regions;
    public final List<Coupling> couplings = new ArrayList<>();

    /** The diffusion coefficients, the file's parameters that are not fields, and the values in regions. */
    public final List<Parameter> parameters = new ArrayList<>();

    public final Optional<Method> method;
    public final OptionalDouble timeStep;
    public final double duration;

    /** @param given the user's grid, or null for the grid that the file asks for */
    public ModelSpec(EquationSystem system, @Nullable Grid given, UserOptions options) {
        this.system = system.startingAt(options.state);
        user = options.copy();
        addCouplings();
        addFileParameters();
        regions = new Regions(this);
        parameters.addAll(regions.declare());
        user.protocol.declare(parameters);
        if (user.tolerance.isPresent() && user.method.orElse(Method.ADAPTIVE) != Method.ADAPTIVE) {
            throw new IllegalArgumentException("a tolerance is for the adaptive method; give one or the other");
        }
        Options file = system.options();
        // The file's step was chosen for the file's own equations, not for tissue made of them.
        OptionalDouble fileStep = couplings.isEmpty() ? file.timeStep() : OptionalDouble.empty();
        // A file of ODEs that gives a step but no method chose that step for XPPAUT's default, Runge-Kutta.
        boolean impliesRk4 = fileStep.isPresent() && !system.isSpatial();
        method = (user.tolerance.isPresent() ? Optional.of(Method.ADAPTIVE) : user.method)
                .or(file::method)
                .or(() -> impliesRk4 ? Optional.of(Method.RK4) : Optional.empty());
        timeStep = user.timeStep.isPresent() ? user.timeStep : fileStep;
        duration = user.duration.orElse(
                file.duration().orElse(Options.usualDuration(system.timeUnit().equals("ms"))));
        Grid wanted = given != null ? given : file.grid().apply(system.isSpatial() ? Grid.of(256, 256) : Grid.of(1));
        boolean assumed =
                given == null && !wanted.hasSpacing() && diffusedPotential().isPresent();
        grid = assumed ? Core.withAssumedSpacing(wanted, TISSUE_SPACING) : wanted;
    }

    private void addCouplings() {
        couplings.addAll(Couplings.of(system, user));
        user.diffusion.forEach((state, given) -> {
            List<String> names = Couplings.names(system, user, state);
            names.stream()
                    .filter(name -> !user.fields.containsKey(name))
                    .forEach(name -> parameters.add(coupling(name, given[names.indexOf(name)], state)));
        });
    }

    Parameter coupling(String name, double value, String state) {
        boolean speed = user.bySpeed.contains(state);
        return Parameter.real(name, value)
                .range(0, Math.max(10 * value, speed ? 1 : 0.01))
                .description(speed ? "speed of waves, cm/ms" : "diffusion coefficient");
    }

    /** Returns the parameters of the builder's diffusion, fields included, with the values that it gave them. */
    public Map<String, Double> coefficients() {
        Map<String, Double> all = new LinkedHashMap<>();
        user.diffusion.forEach((state, given) -> {
            List<String> names = Couplings.names(system, user, state);
            names.forEach(name -> all.put(name, given[names.indexOf(name)]));
        });
        return all;
    }

    private void addFileParameters() {
        Set<String> atStart =
                Expr.names(system.states().stream().map(State::initial).toList());
        Set<String> shaping =
                Expr.names(system.domain().shape().stream().map(Quantity::value).toList());
        for (Constant constant : system.parameters()) {
            if (user.fields.containsKey(constant.name())) {
                continue;
            }
            double value = user.defaults.getOrDefault(constant.name(), constant.value());
            Parameter plain = Parameter.real(constant.name(), value)
                    .description(constant.unit())
                    .group(constant.group());
            Parameter ranged = constant.range()
                    .filter(range -> range.min() < range.max() && range.min() <= value && value <= range.max())
                    .map(range -> plain.range(range.min(), range.max()))
                    .orElse(plain);
            Parameter started = atStart.contains(constant.name()) ? ranged.resets() : ranged;
            parameters.add(shaping.contains(constant.name()) ? ranged.rebuilds() : started);
        }
    }

    /** Returns the file's presets. */
    public List<Preset> presets() {
        List<Preset> presets = new ArrayList<>();
        for (NamedSet set : system.presets()) {
            Preset preset = Preset.named(set.name());
            for (Parameter parameter : parameters) {
                Double value = set.values().get(parameter.name());
                preset = value == null ? preset : preset.with(parameter, value);
            }
            presets.add(
                    set.duration().isPresent()
                            ? preset.withDuration(set.duration().getAsDouble())
                            : preset);
        }
        return presets;
    }

    /** Returns the membrane potential, if the builder was told to diffuse it. */
    public Optional<String> diffusedPotential() {
        return system.membrane().potential().filter(user.diffusion::containsKey);
    }

    /** Returns the states that diffuse, whether the file or the builder says so. */
    public Set<String> diffusing() {
        Set<String> diffusing = system.diffusing();
        diffusing.addAll(user.diffusion.keySet());
        return diffusing;
    }

    /** Returns every formula that a run evaluates: the rates, events, starting values, published outputs and boundaries. */
    public List<Expr> formulas() {
        List<Expr> roots = system.ratesAndEvents();
        system.states().forEach(state -> roots.add(state.initial()));
        system.outputs().forEach(output -> roots.add(output.value()));
        publishedQuantities().forEach(quantity -> roots.add(quantity.value()));
        roots.addAll(system.domain().formulas());
        return roots;
    }

    /** Returns the order of the highest derivative in space that a run computes. */
    public int spatialOrder() {
        return formulas().stream().mapToInt(new SpatialOrder()::of).max().orElse(0);
    }

    /** Whether a run computes more in space than diffusion of variables between the grid's own boundaries. */
    public boolean needsStencils() {
        Set<String> states = Set.copyOf(system.stateNames());
        Reach spatial = new Reach(Expr::isSpatial);
        return !system.domain().conditions().isEmpty()
                || system.events().stream().anyMatch(event -> Expr.any(event.roots(), Expr::isSpatial))
                || Expr.any(
                        formulas(), node -> node.isSpatial() && !Coefficients.isPlain(node, states::contains, spatial));
    }

    public Stream<Quantity> publishedQuantities() {
        return system.quantities().stream().filter(quantity -> user.outputs.contains(quantity.name()));
    }
}
