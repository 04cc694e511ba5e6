package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.List;

/** Attaches observers to a simulation, and carries them over when it is rebuilt. */
public final class Observers {
    private final Engine engine;

    Observers(Engine engine) {
        this.engine = engine;
    }

    public ObservationState attach(ObservationState.Source source) {
        ObservationState observation = new ObservationState(source, engine.definition.scope.scope());
        try {
            source.attach().accept(observation);
        } catch (RuntimeException e) {
            observation.scope.close();
            throw e;
        }
        engine.definition.observations.add(observation);
        return observation;
    }

    public void detach(Object key) {
        for (ObservationState observation : List.copyOf(engine.definition.observations)) {
            if (observation.source.key() == key) {
                observation.scope.close();
                engine.definition.observations.remove(observation);
            }
        }
    }

    /** Attaches the scenario's own observers, and then the observers that were added to the earlier definition. */
    void attachAfter(Definition old, boolean keepState) {
        List<ObservationState.Source> sources = new ArrayList<>(engine.definition.ownObservers);
        old.observations.stream()
                .map(earlier -> earlier.source)
                .filter(source -> !old.ownObservers.contains(source))
                .forEach(sources::add);
        for (int i = 0; i < sources.size(); i++) {
            ObservationState observation = attach(sources.get(i));
            if (keepState
                    && sources.size() == old.observations.size()
                    && !observation.states.isEmpty()
                    && observation.adaptTo(old.observations.get(i).states.shape())) {
                // An observer's state is up to date only once the rows on the device have reached its tables.
                old.observations.get(i).tables.values().forEach(table -> table.beforeRead.run());
                observation.states.copyFrom(old.observations.get(i).states);
            } else {
                observation.start();
            }
        }
    }
}
