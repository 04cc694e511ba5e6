package org.abubu.sim;

import java.io.IOException;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;

/**
 * A description of a simulation. One scenario serves programs, the command and the viewer, and may run several times at
 * once, so it keeps no state: what a run needs is made in {@link #define}. Only that method needs a Gpu.
 */
@FunctionalInterface
public interface Scenario {
    /**
     * Makes the textures and solvers, and tells the builder how they start and step.
     *
     * @param gpu a scope that closes with the simulation
     */
    void define(Gpu gpu, Simulation.Builder sim) throws IOException;

    /** Returns the settings that users may change. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Returns named sets of values. */
    default List<Preset> presets() {
        return List.of();
    }

    /** Returns the grid to run on unless the user asks for another. */
    default Grid grid() {
        return Grid.of(256, 256);
    }
}
