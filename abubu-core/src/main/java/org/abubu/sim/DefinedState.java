package org.abubu.sim;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.abubu.internal.spi.Core;

/** The state as {@code define} left it, which stands in for {@code rest} in a scenario that has only {@code init}. */
final class DefinedState {
    private final Definition definition;
    private final Map<String, String> values;
    private final Runnable contents;

    DefinedState(Definition definition) {
        this.definition = definition;
        values = definition.values.texts();
        contents = Core.saveContents(
                List.copyOf(definition.states.textures.values()),
                List.copyOf(definition.states.arrays.values()),
                definition.writableFields().values().stream()
                        .map(output -> output.field)
                        .toList());
    }

    /** Returns whether a parameter that {@code define} itself read has changed, so that it may now leave another state. */
    boolean isStale() {
        return changed().stream().anyMatch(definition.readInDefine::contains);
    }

    /** Puts the state back, and repeats the actions of changed parameters, since they may write to it. */
    void restore() {
        contents.run();
        Set<String> changed = changed();
        definition.bindings.stream()
                .filter(binding -> changed.contains(binding.parameter()))
                .forEach(binding -> binding.apply().run());
    }

    private Set<String> changed() {
        return definition.values.texts().entrySet().stream()
                .filter(now -> !now.getValue().equals(values.get(now.getKey())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
