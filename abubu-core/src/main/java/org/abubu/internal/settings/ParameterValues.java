package org.abubu.internal.settings;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.support.Names;

/** The parameters of a scenario, and the values that one run has given them. */
public final class ParameterValues {
    private final Map<String, ParameterSpec> parameters = new LinkedHashMap<>();
    private final Map<String, Object> given = new LinkedHashMap<>();

    /** Starts with the defaults. */
    public ParameterValues(ScenarioSpec scenario) {
        scenario.parameters().forEach(each -> Checks.putNew(parameters, "parameter", each.name(), each));
    }

    /** Applies the preset's values and then the settings' own. It throws if a value does not fit the scenario. */
    public static ParameterValues of(ScenarioSpec scenario, RunSettings settings) {
        ParameterValues values = new ParameterValues(scenario);
        settings.presetOf(scenario).ifPresent(preset -> preset.values().forEach(values::set));
        settings.values.forEach(values::set);
        return values;
    }

    /** Returns the values for a scenario that may have gained or lost parameters, or changed their defaults. */
    public ParameterValues carriedTo(ScenarioSpec scenario) {
        ParameterValues carried = new ParameterValues(scenario);
        given.forEach((name, value) -> {
            if (carried.parameters.containsKey(name)) {
                carried.set(name, value);
            }
        });
        return carried;
    }

    /** Finds a parameter by a name as a user would type it. */
    public ParameterSpec named(String name) {
        if (name.contains("@") && Names.findQualified(name, parameters.keySet()).isEmpty()) {
            throw new IllegalArgumentException(
                    "unknown parameter '" + name + "'; a region has a parameter of its own once"
                            + " it is given a value, with --set NAME=VALUE@TAG or Model.Builder.set(name, value, tag)");
        }
        return Objects.requireNonNull(parameters.get(Names.requireQualified("parameter", name, parameters.keySet())));
    }

    /** Returns whether a name is a parameter's, or nearly so. */
    public boolean resembles(String name) {
        return Names.resembles(name, parameters.keySet());
    }

    public void set(String name, Object value) {
        ParameterSpec parameter = named(name);
        given.put(parameter.name(), parameter.parse(value));
    }

    public Object get(String exactName) {
        ParameterSpec own = parameters.get(exactName);
        if (own == null) {
            throw new IllegalArgumentException(
                    "parameter '" + exactName + "' is not in the list that Scenario.parameters() returns");
        }
        return given.getOrDefault(exactName, own.defaultValue());
    }

    public double number(ParameterSpec parameter) {
        if (get(parameter.name()) instanceof Double number) {
            return number;
        }
        if (parameter.kind() == ParameterSpec.Kind.CHOICE) {
            return parameter.choices().indexOf(text(parameter));
        }
        throw new IllegalArgumentException("parameter '" + parameter.name() + "' is text, not a number");
    }

    public String text(ParameterSpec parameter) {
        return parameter.format(get(parameter.name()));
    }

    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> texts.put(name, text(parameter)));
        return texts;
    }
}
