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
import org.abubu.model.internal.xppaut.OdeDeclarations.Definition;
import org.abubu.model.internal.xppaut.OdeDeclarations.Kind;

/** Turns {@code set} blocks into presets. */
final class SetBlocks {
    private SetBlocks() {}

    /** {@code parameterFor} gets a parameter or a state, and the set's name, and gives the parameter to set. */
    static List<NamedSet> read(
            OdeDeclarations file, Warnings warnings, BiFunction<Definition, String, Constant> parameterFor) {
        Map<String, NamedSet> sets = new LinkedHashMap<>();
        for (OdeDeclarations.SetBlock block : file.sets) {
            String name = label(block.name());
            Map<String, Double> values = new LinkedHashMap<>();
            List<ListItem> options = new ArrayList<>();
            for (ListItem item : block.items()) {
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
            OdeOptions settings = new OdeOptions(options, warnings);
            if (settings.namesStepping() || settings.namesGrid() || settings.start != 0) {
                warnings.add(
                        block.name().place(),
                        "the preset '" + name + "' keeps this set's values and total, but not its other options");
            }
            if (sets.put(name, new NamedSet(name, values, settings.total)) != null) {
                warnings.add(block.name().place(), "this set replaces an earlier one of the same name");
            }
        }
        return List.copyOf(sets.values());
    }

    private static double valueFor(Constant parameter, ListItem item) {
        double value = item.number();
        if (parameter.range().filter(r -> value < r.min() || value > r.max()).isPresent()) {
            throw item.value().error("this value is outside the range of '" + parameter.name() + "'");
        }
        return value;
    }

    /** XPPAUT lets sets and outputs have names such as {@code log(N)}; presets and fields need plainer ones. */
    static String label(LocatedText name) {
        Parser.checkName(name.string, name.place());
        return name.string.replaceAll("[^\\p{L}\\p{N}_.'-]|^[.'-]", "_");
    }
}
