package org.abubu.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Problem.Coupling;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.NamedSet;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.State;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;

/** What a model file offers, in the terms of a scenario. */
final class Catalogue {
    private Catalogue() {}

    /** The file's parameters but those that are fields, with some defaults replaced. */
    static List<Parameter> parameters(EquationSystem system, Set<String> fields, Map<String, Double> defaults) {
        Set<String> atStart =
                Expr.names(system.states().stream().map(State::initial).toList());
        List<Parameter> parameters = new ArrayList<>();
        for (Constant constant : system.parameters()) {
            if (fields.contains(constant.name())) {
                continue;
            }
            double value = defaults.getOrDefault(constant.name(), constant.value());
            Parameter plain = Parameter.real(constant.name(), value)
                    .description(constant.unit())
                    .group(constant.group());
            Parameter ranged = constant.range()
                    .filter(range -> range.min() < range.max() && range.min() <= value && value <= range.max())
                    .map(range -> plain.range(range.min(), range.max()))
                    .orElse(plain);
            parameters.add(atStart.contains(constant.name()) ? ranged.resets() : ranged);
        }
        return parameters;
    }

    /** Adds to the parameters one for each diffusion coefficient, with a name that the file does not use. */
    static List<Coupling> couplings(
            EquationSystem system, Map<String, double[]> diffusion, List<Parameter> parameters) {
        Set<String> taken = new HashSet<>();
        system.parameters().forEach(constant -> taken.add(constant.name()));
        system.states().forEach(state -> taken.add(state.name()));
        List<Coupling> couplings = new ArrayList<>();
        diffusion.forEach((state, coefficients) -> {
            List<String> names = new ArrayList<>();
            for (double coefficient : coefficients) {
                String name = "D_" + state + (names.isEmpty() ? "" : "_across");
                while (!taken.add(name)) {
                    name += "_";
                }
                names.add(name);
                parameters.add(Parameter.real(name, coefficient)
                        .range(0, Math.max(10 * coefficient, 0.01))
                        .description("diffusion coefficient"));
            }
            couplings.add(new Coupling(state, names.get(0), names.get(names.size() - 1)));
        });
        return couplings;
    }

    /** The file's method. A file of ODEs that gives only a step chose it for XPPAUT's default, Runge-Kutta. */
    static Optional<Options.Method> method(EquationSystem system, boolean withItsStep) {
        boolean implied = withItsStep && !system.isSpatial();
        return system.options()
                .method()
                .or(() -> Optional.of(Options.Method.RK4).filter(unused -> implied));
    }

    static List<Preset> presets(EquationSystem system, List<Parameter> parameters) {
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

    /** The grid that the file asks for: one cell if it neither gives a size nor reads neighbours. */
    static Grid grid(EquationSystem system) {
        Options options = system.options();
        int[] size = options.size().stream().mapToInt(Integer::intValue).toArray();
        Grid grid = size.length > 0 ? Grid.of(size) : system.isSpatial() ? Grid.of(256, 256) : Grid.of(1);
        grid = options.spacing().isPresent()
                ? grid.withSpacing(options.spacing().getAsDouble())
                : grid;
        grid = options.boundary().map(grid::withBoundary).orElse(grid);
        return options.stencil().map(grid::withStencil).orElse(grid);
    }
}
