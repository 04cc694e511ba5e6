package org.abubu.sim;

import java.util.List;
import java.util.stream.LongStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.view.Curve;

/**
 * The values that the fields of a single cell had in the last 20,000 steps, for a scenario's views. Unlike a
 * {@link Probe}, a trajectory does not grow without end, and it can show a jump as a gap. Checkpoints keep it, and a
 * reset empties it.
 *
 * <p>It belongs to its simulation, and is confined to the simulation's thread.
 */
public final class Trajectory {
    private static final int ROWS = 20_000;

    private final Simulation run;
    private final List<String> names;
    private final List<Field> fields;

    /** A ring buffer of rows, each with the time and then the fields. */
    private final double[] history;

    private final double[] rowsWritten = new double[1];

    private Trajectory(Simulation run, List<String> names) {
        this.run = run;
        this.names = names;
        fields = names.stream().map(run::field).toList();
        history = new double[ROWS * (1 + names.size())];
    }

    /**
     * Starts to record fields that the scenario has already published. The record joins the scenario's state, under
     * the names {@code history} and {@code rows}.
     *
     * @throws IllegalArgumentException if the grid has more than one cell
     */
    public static Trajectory of(Simulation.Builder sim, String... fields) {
        Grid grid = sim.grid();
        if (grid.width() > 1 || grid.height() > 1 || grid.depth() > 1) {
            throw new IllegalArgumentException("this scenario follows one well-stirred cell, and cannot fill the "
                    + grid + " grid; leave the size as it is");
        }
        Trajectory trajectory = new Trajectory(sim.simulation(), List.of(fields));
        sim.state("history", trajectory.history).state("rows", trajectory.rowsWritten);
        sim.observe(observation -> observation.onStart(trajectory::begin).afterStep(step -> trajectory.addRow(false)));
        return trajectory;
    }

    /** Returns the names of the recorded fields. */
    public List<String> names() {
        return names;
    }

    /** Leaves a gap, and goes on from the fields' present values. Call this after you have written to the fields. */
    public void recordJump() {
        addRow(true);
        addRow(false);
    }

    /** Returns the recorded values of a field, or the times for {@code t}, oldest first. A gap in a field is NaN. */
    public double[] values(String name) {
        int column = column(name);
        long count = (long) rowsWritten[0];
        return LongStream.range(Math.max(0, count - ROWS), count)
                .mapToDouble(row -> history[start(row) + column])
                .toArray();
    }

    /** Returns a live curve of one field against another, or against {@code t}. */
    public Curve curve(String x, String y) {
        List.of(x, y).forEach(this::column);
        return Curve.of(() -> values(x), () -> values(y));
    }

    /** Observers also start when a run is resumed or reloaded, and then the restored rows stay. */
    private void begin() {
        if (run.steps() == 0) {
            rowsWritten[0] = 0;
            addRow(false);
        }
    }

    private int column(String name) {
        if (!names.contains(name) && !name.equals("t")) {
            throw new IllegalArgumentException("this trajectory records t and " + names + ", not '" + name + "'");
        }
        return 1 + names.indexOf(name);
    }

    private int start(long row) {
        return (int) (row % ROWS) * (1 + names.size());
    }

    private void addRow(boolean gap) {
        int at = start((long) rowsWritten[0]++);
        history[at] = run.time();
        for (int i = 0; i < fields.size(); i++) {
            history[at + 1 + i] = gap ? Double.NaN : fields.get(i).get(0);
        }
    }
}
