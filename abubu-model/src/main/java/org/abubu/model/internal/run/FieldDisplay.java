package org.abubu.model.internal.run;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.abubu.Field;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Range;
import org.abubu.sim.Simulation;

/** Declares a model's fields to a simulation, with their units and colour ranges, and what a click does. */
final class FieldDisplay {
    private static final Range ACTION_POTENTIAL = new Range(-90, 40);
    private static final double EXCITED = 20;
    private static final double BRUSH = 0.03;

    private FieldDisplay() {}

    static void declare(
            ModelSpec spec,
            VoltageConvention convention,
            Simulation.Builder sim,
            Map<String, Field> fields,
            Predicate<String> inMillivolts) {
        EquationSystem system = spec.system;
        Optional<String> potential = system.membrane()
                .potential()
                .filter(name ->
                        inMillivolts.test(name) || spec.diffusedPotential().isPresent());
        Optional<String> millivolts = potential.filter(inMillivolts);
        Set<String> names = new LinkedHashSet<>(potential.stream().toList());
        names.addAll(fields.keySet());
        for (String name : names) {
            Field field = Objects.requireNonNull(fields.get(name));
            Range range = system.ranges().get(name);
            range = range == null && millivolts.equals(Optional.of(name)) ? actionPotential(convention) : range;
            if (range == null) {
                sim.field(name, field);
            } else {
                sim.field(name, field, range.min(), range.max());
            }
        }
        system.states().forEach(state -> sim.unit(state.name(), state.unit()));
        spec.publishedQuantities().forEach(quantity -> sim.unit(quantity.name(), quantity.unit()));
        boolean tissue = millivolts.isPresent() && spec.diffusedPotential().isPresent();
        sim.units(tissue ? "ms" : system.timeUnit(), tissue ? "cm" : "");
        millivolts.ifPresent(name -> Simulations.convention(sim.unit(name, "mV"), name, convention));

        String main = names.iterator().next();
        Field painted = Objects.requireNonNull(fields.get(main));
        double value = millivolts.isPresent()
                ? convention.valueOf(EXCITED)
                : system.ranges().getOrDefault(main, new Range(0, 1)).max();
        sim.onPointer(p -> painted.paint(p.x(), p.y(), p.z(), BRUSH, value));
    }

    private static Range actionPotential(VoltageConvention convention) {
        double rest = convention.valueOf(ACTION_POTENTIAL.min());
        double peak = convention.valueOf(ACTION_POTENTIAL.max());
        return new Range(Math.min(rest, peak), Math.max(rest, peak));
    }
}
