package org.abubu.sim;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;

/** The parameters of a scenario, and the values that one run has given them. */
final class Values {
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();
    private final Map<String, Object> given = new LinkedHashMap<>();

    /** Returns the values that settings give a scenario: its preset's, and then their own. */
    static Values of(Scenario scenario, Settings settings) {
        Values values = ofPreset(scenario, settings);
        settings.values.forEach(values::set);
        return values;
    }

    /** Returns the defaults, with the values of the settings' preset. */
    static Values ofPreset(Scenario scenario, Settings settings) {
        Values values = new Values(scenario);
        settings.presetOf(scenario).ifPresent(preset -> preset.values().forEach(values::set));
        return values;
    }

    private Values(Scenario scenario) {
        for (Parameter parameter : scenario.parameters()) {
            Labels.putNew(parameters, "parameter", parameter.name(), parameter);
        }
    }

    /** Returns the values for a scenario that may have gained or lost parameters, or changed their defaults. */
    Values carriedTo(Scenario scenario) {
        Values carried = new Values(scenario);
        given.forEach((name, value) -> {
            if (carried.parameters.containsKey(name)) {
                carried.set(name, value);
            }
        });
        return carried;
    }

    Parameter named(String name) {
        return Objects.requireNonNull(parameters.get(Names.requireQualified("parameter", name, parameters.keySet())));
    }

    void set(String name, Object value) {
        Parameter parameter = named(name);
        given.put(parameter.name(), parameter.parse(value));
    }

    Object get(Parameter parameter) {
        Parameter own = parameters.get(parameter.name());
        if (own == null) {
            throw new IllegalArgumentException(
                    "parameter '" + parameter.name() + "' is not in the list that Scenario.parameters() returns");
        }
        return given.getOrDefault(own.name(), own.defaultValue());
    }

    double number(Parameter parameter) {
        if (get(parameter) instanceof Double number) {
            return number;
        }
        if (parameter.kind() == Parameter.Kind.CHOICE) {
            return parameter.choices().indexOf(text(parameter));
        }
        throw new IllegalArgumentException("parameter '" + parameter.name() + "' is text, not a number");
    }

    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> texts.put(name, text(parameter)));
        return texts;
    }

    String text(Parameter parameter) {
        Object value = get(parameter);
        if (value instanceof Double number) {
            return parameter.kind() == Parameter.Kind.TOGGLE ? Boolean.toString(number != 0) : Numbers.text(number);
        }
        return value.toString();
    }
}
