package org.abubu.model.internal.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** The stimuli and the pre-pacing that are functions of parameters, and so are settled only when a run starts. */
public final class Protocol {
    /** The pulses on one state, given the values of the protocol's parameters. */
    public record Stimulation(String state, Function<Map<String, Double>, List<Pulse>> pulses) {}

    /** The protocol's parameters, with their defaults. */
    public final Map<String, Double> defaults = new LinkedHashMap<>();

    public final List<Stimulation> stimuli = new ArrayList<>();
    public Optional<Function<Map<String, Double>, PrepacingPlan>> prepacing = Optional.empty();

    void copyFrom(Protocol other) {
        defaults.putAll(other.defaults);
        stimuli.addAll(other.stimuli);
        prepacing = other.prepacing;
    }

    /** Adds the protocol's parameters to a model's. A change of one starts the run afresh. */
    void declare(List<Parameter> parameters) {
        List<String> taken = parameters.stream().map(Parameter::name).toList();
        defaults.forEach((name, value) -> {
            if (!taken.contains(name)) {
                parameters.add(Parameter.real(name, value).description("of the protocol"));
            }
        });
        parameters.replaceAll(each -> defaults.containsKey(each.name()) ? each.rebuilds() : each);
    }

    /** Returns the values that the protocol's parameters have in a run. */
    public Map<String, Double> values(List<Parameter> parameters, Simulation simulation) {
        Map<String, Double> values = new LinkedHashMap<>();
        parameters.stream()
                .filter(each -> defaults.containsKey(each.name()))
                .forEach(each -> values.put(each.name(), simulation.get(each)));
        return Collections.unmodifiableMap(values);
    }

    /** Returns the fixed stimuli and then the protocol's, by state. */
    public Map<String, List<Pulse>> stimuliWith(Map<String, List<Pulse>> fixed, Map<String, Double> values) {
        Map<String, List<Pulse>> all = new LinkedHashMap<>();
        fixed.forEach((state, pulses) -> all.put(state, new ArrayList<>(pulses)));
        stimuli.forEach(each ->
                all.computeIfAbsent(each.state, unused -> new ArrayList<>()).addAll(each.pulses.apply(values)));
        return all;
    }

    /** Adds to a sweep's identity. A function cannot be looked into, so it is known by what it gives at the defaults. */
    void describe(Map<String, String> identity) {
        prepacing.ifPresent(plan -> identity.put("pre-pacing", atDefaults(plan.andThen(PrepacingPlan::toString))));
        for (int i = 0; i < stimuli.size(); i++) {
            Stimulation each = stimuli.get(i);
            identity.put(
                    "stimulus " + (i + 1) + " of the protocol, on " + each.state,
                    atDefaults(each.pulses.andThen(pulses ->
                            pulses.stream().map(SweepSupport::describe).toList().toString())));
        }
    }

    private String atDefaults(Function<Map<String, Double>, String> text) {
        try {
            return text.apply(Collections.unmodifiableMap(defaults));
        } catch (IllegalArgumentException e) { // Each point of the sweep may still have values that suit.
            return String.valueOf(e.getMessage());
        }
    }

    void changePulses(UnaryOperator<Pulse> change) {
        stimuli.replaceAll(each -> new Stimulation(
                each.state,
                each.pulses.andThen(pulses -> pulses.stream().map(change).toList())));
    }
}
