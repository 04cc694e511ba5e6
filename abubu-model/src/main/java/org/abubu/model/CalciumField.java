package org.abubu.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.model.internal.system.Conventions;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Finds the cytosolic calcium: by the name that the user gave, else by the file's annotation, else by a usual name. */
final class CalciumField {
    private CalciumField() {}

    static Optional<String> name(Simulation sim, @Nullable String named) {
        if (named != null) {
            return Optional.of(named);
        }
        Optional<String> marked = sim.scenario() instanceof Model model
                ? model.equations().system().membrane().calcium()
                : Optional.empty();
        List<String> usual = sim.fieldNames().stream()
                .filter(name -> Conventions.namesCalcium(name.substring(name.lastIndexOf('.') + 1)))
                .toList();
        return Stream.concat(marked.stream(), usual.size() == 1 ? usual.stream() : Stream.empty())
                .filter(sim.fieldNames()::contains)
                .findFirst();
    }
}
