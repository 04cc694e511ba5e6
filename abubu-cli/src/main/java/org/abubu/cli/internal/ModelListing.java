package org.abubu.cli.internal;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.ModelVariable;
import org.abubu.sim.Preset;
import org.jspecify.annotations.Nullable;

/** What {@code abubu list} shows of a model file. */
final class ModelListing {
    private static final int COMPUTED_DIGITS = 6;

    private final Equations equations;
    private final List<String> presets;
    private final Map<String, List<ModelVariable>> sections = new LinkedHashMap<>();

    ModelListing(Equations equations) {
        this.equations = equations;
        presets = Model.builder(equations).build().presets().stream()
                .map(Preset::name)
                .toList();
        List<ModelVariable> all = equations.variables();
        for (ModelVariable.Kind kind : ModelVariable.Kind.values()) {
            sections.put(
                    kind == ModelVariable.Kind.QUANTITY ? "quantities" : Arguments.word(kind) + "s",
                    all.stream().filter(each -> each.kind() == kind).toList());
        }
    }

    Map<String, @Nullable Object> entry() {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("name", equations.name());
        entry.put("potential", equations.potential().orElse(null));
        entry.put("presets", presets);
        sections.forEach((title, variables) ->
                entry.put(title, variables.stream().map(ModelListing::entry).toList()));
        return entry;
    }

    private static Map<String, @Nullable Object> entry(ModelVariable variable) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("name", variable.name());
        entry.put("value", Double.isFinite(variable.value()) ? variable.value() : null);
        entry.put("unit", variable.unit());
        entry.put("description", variable.description());
        return entry;
    }

    void print(PrintWriter out) {
        out.println(equations.name()
                + equations
                        .potential()
                        .map(name -> ": the membrane potential is " + name)
                        .orElse(""));
        if (!presets.isEmpty()) {
            out.println("  presets  " + String.join(", ", presets));
        }
        sections.forEach((title, variables) -> {
            if (!variables.isEmpty()) {
                out.println("  " + title);
            }
            int width = variables.stream()
                    .mapToInt(each -> each.name().length())
                    .max()
                    .orElse(1);
            variables.forEach(each -> out.println(String.format(
                            "    %-" + width + "s  %-14s %-12s %s",
                            each.name(),
                            value(each),
                            each.unit(),
                            each.description())
                    .stripTrailing()));
        });
    }

    private static String value(ModelVariable variable) {
        boolean given = variable.kind() == ModelVariable.Kind.PARAMETER || variable.kind() == ModelVariable.Kind.STATE;
        double value = given ? Numbers.tidy(variable.value()) : Numbers.round(variable.value(), COMPUTED_DIGITS);
        return Double.isFinite(value) ? Numbers.text(value) : "-";
    }
}
