package org.abubu.internal.engine;

import java.util.List;
import java.util.Map;
import org.abubu.internal.spi.Core;

/** The state as {@code define} left it. A reset restores it in a scenario that has {@code init} and no {@code rest}. */
final class DefinedState {
    private final Definition definition;
    private Map<String, String> savedValues = Map.of();
    private Runnable restoreContents = () -> {};

    DefinedState(Definition definition) {
        this.definition = definition;
        save();
    }

    private void save() {
        savedValues = definition.values.texts();
        restoreContents = Core.saveContents(
                List.copyOf(definition.states.textures.values()),
                List.copyOf(definition.states.arrays.values()),
                List.copyOf(definition.writableFields().values()));
    }

    /**
     * Restores the state into the present textures and arrays, so that their fields stay valid. If a parameter that
     * {@code define} read has changed, the saved copy is out of date, and {@code redefine} must supply the state.
     */
    void restore(Runnable redefine) {
        definition.setGrid(definition.startGrid);
        Map<String, String> changed = definition.values.texts();
        changed.entrySet().removeAll(savedValues.entrySet());
        if (definition.readInDefine.stream().anyMatch(changed::containsKey)) {
            redefine.run();
            save();
        } else {
            restoreContents.run();
            definition.applyBindings(changed::containsKey); // A parameter's action may write to the state.
        }
    }
}
