package org.abubu.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.internal.spi.sim.NamedValues;
import org.abubu.sim.Simulation;

/** The values of one cell's variables, from which a {@link Model} can {@linkplain Model.Builder#state start}. It is immutable. */
public final class CellState {
    /** What messages call this state. */
    final String source;

    private final Map<String, Double> values;

    private CellState(String source, Map<String, Double> values) {
        this.source = source;
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        values.forEach((name, value) -> {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(source + ": '" + name + "' is " + value + ", and must be finite");
            }
        });
    }

    /** Returns a state with these values, by the names of the variables. */
    public static CellState of(Map<String, Double> values) {
        return new CellState("the cell's state", values);
    }

    /**
     * Returns the present values of a model's variables in one cell.
     *
     * @param cell its indices, which a run of a single cell may leave out
     */
    public static CellState of(Simulation sim, int... cell) {
        if (!(sim.scenario() instanceof Model model)) {
            throw new IllegalArgumentException("a cell's state is for model files and the examples compiled from them");
        }
        int[] place =
                cell.length == 0 && sim.grid().cells() == 1 ? new int[sim.grid().dimensions()] : cell;
        Map<String, Double> values = new LinkedHashMap<>();
        model.equations()
                .states()
                .forEach(name -> values.put(name, sim.field(name).get(place)));
        return of(values);
    }

    /**
     * Reads a file of up to 1 MB: rows of {@code name,value} in any dialect of CSV, one row of values under a row of
     * names, or Myokit's lines of {@code name = value}.
     */
    public static CellState read(Path file) throws IOException {
        return new CellState(file.toString(), NamedValues.read(file));
    }

    /** Writes rows of {@code name,value} under that header, with all the digits of each value. */
    public void save(Path file) throws IOException {
        NamedValues.write(file, values);
    }

    /** Returns the values by name. */
    public Map<String, Double> values() {
        return values;
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
