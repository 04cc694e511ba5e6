package org.abubu.sim;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.abubu.Field;

/** A scenario that helps a {@link Sweep}, as a compiled model does. Any other scenario can be swept too. */
public interface Sweepable extends Scenario {
    /** Returns, by name, what decides the results besides parameters and grid, such as a hash of the equations. */
    Map<String, String> identity() throws IOException;

    /**
     * Returns a scenario in which each cell of any grid behaves as this one's single cell, whatever the other cells do,
     * or nothing if there is none.
     *
     * @param varied for each parameter that differs between the cells, what writes its values into a field
     */
    Optional<Scenario> ensemble(Map<String, Consumer<Field>> varied);
}
