package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.system.Constant;
import org.abubu.model.internal.system.NamedSet;
import org.abubu.model.internal.system.Warnings;
import org.abubu.model.internal.xppaut.Declarations.Definition;
import org.abubu.model.internal.xppaut.Declarations.Kind;

/** Turns {@code set} blocks into presets. */
final class Sets {
    private Sets() {}

    /** {@code parameterFor} gets a parameter or a state, and the set's name, and gives the parameter to set. */
    static List<NamedSet> read(
            Declarations file, Warnings warnings, BiFunction<Definition, String, Constant> parameterFor) {
        Map<String, NamedSet> sets = new LinkedHashMap<>();
        for (Declarations.SetBlock block : file.sets) {
            String name = label(block.name());
            Map<String, Double> values = new LinkedHashMap<>();
            List<Item> options = new ArrayList<>();
            for (Item item : block.items()) {
                Optional<Definition> target = file.values
                        .find(item.key(), item.name().place())
                        .filter(found -> found.kind() == Kind.PARAMETER || found.kind() == Kind.STATE);
                if (target.isPresent()) {
                    Constant parameter = parameterFor.apply(target.get(), name);
                    values.put(parameter.name(), valueFor(parameter, item));
                } else {
                    options.add(item);
                }
            }
            Settings settings = new Settings(options, warnings);
            if (settings.namesStepping() || settings.namesGrid() || settings.start() != 0) {
                warnings.add(
                        block.name().place(),
                        "the preset '" + name + "' keeps this set's values and total, but not its other options");
            }
            if (sets.put(name, new NamedSet(name, values, settings.total())) != null) {
                warnings.add(block.name().place(), "this set replaces an earlier one of the same name");
            }
        }
        return List.copyOf(sets.values());
    }

    private static double valueFor(Constant parameter, Item item) {
        double value = item.number();
        if (parameter.range().filter(r -> value < r.min() || value > r.max()).isPresent()) {
            throw item.value().error("this value is outside the range of '" + parameter.name() + "'");
        }
        return value;
    }

    /** XPPAUT lets sets and outputs have names such as {@code log(N)}; presets and fields need plainer ones. */
    static String label(Text name) {
        Parser.checkName(name.string(), name.place());
        return name.string().replaceAll("[^\\p{L}\\p{N}_.'-]|^[.'-]", "_");
    }
}
