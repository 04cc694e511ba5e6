package org.abubu.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.SampleQueue;
import org.jspecify.annotations.Nullable;

/** Records one cell of some fields. Those on the device gather in a {@link SampleQueue}, so their rows come late. */
public final class CellRecorder {
    /** A draw copies this many fields, which is the least number of samplers that a device has. */
    private static final int FIELDS_PER_DRAW = 16;

    private static final int CAPACITY = 1024;

    /** The device's fields that one draw copies, by their places in the list. */
    private record Group(List<Integer> members, Solver solver) {}

    private final List<Field> fields;
    private final int[] cell;
    private final Consumer<double[]> sink;
    private final List<Integer> onDevice = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final @Nullable SampleQueue queue;

    /** What the host keeps with a draw: a row that has only the host's values, and then the draw's group. */
    private final double[] note;

    private final double[] row;

    /**
     * Takes over the feeding of a table. The sink gets each row, a stamp and then the values, in an array that is reused.
     * The last rows are fetched when the table is read or the scope closes.
     */
    public CellRecorder(Gpu scope, List<Field> fields, int[] cell, SeriesRows table, Consumer<double[]> sink) {
        this.fields = fields;
        this.cell = cell.clone();
        this.sink = sink;
        row = new double[1 + fields.size()];
        note = new double[row.length + 1];
        int perDraw = FIELDS_PER_DRAW;
        for (int i = 0; i < fields.size(); i++) {
            Grid grid = fields.get(i).grid();
            grid.indexOf(cell); // This throws if the cell is off the grid.
            int[] at = Arrays.copyOf(cell, 3);
            if (!grid.contains(at[0], at[1], at[2])) {
                throw new IllegalArgumentException("cell " + Arrays.toString(cell) + " is outside the mask");
            }
            if (!fields.get(i).isOnHost()) {
                onDevice.add(i);
            }
            if (grid.dimensions() == 3 && !Core.cells(grid).isWhole()) {
                perDraw = FIELDS_PER_DRAW / 2; // Each field also samples its mask.
            }
        }
        queue = onDevice.isEmpty() ? null : new SampleQueue(scope, 4, 1, CAPACITY, note.length, this::receive);
        for (int first = 0; queue != null && first < onDevice.size(); first += perDraw) {
            groups.add(group(scope, queue, onDevice.subList(first, Math.min(first + perDraw, onDevice.size()))));
        }
        table.beforeRead.run();
        table.beforeRead = queue == null ? () -> {} : queue::flush;
    }

    /** Says that the table has a column for the stamp and then one for each field, and returns this recorder. */
    public CellRecorder tracing(SeriesRows table) {
        table.singlePrecision.clear();
        for (int i = 0; i < fields.size(); i++) {
            table.singlePrecision.set(1 + i, !Core.holdsDoubles(fields.get(i)));
        }
        return this;
    }

    private Group group(Gpu scope, SampleQueue samples, List<Integer> members) {
        StringBuilder inputs = new StringBuilder();
        List<String> values = new ArrayList<>(Collections.nCopies(FIELDS_PER_DRAW, "0.0"));
        for (int i = 0; i < members.size(); i++) {
            inputs.append("float input" + i + "(ivec3 at); ");
            values.set(i, "input" + i + "(cell)");
        }
        Shader shader = Core.libraryShader("probe.frag")
                .define("INPUTS", inputs.toString())
                .define("VALUES", String.join(", ", values));
        Solver.Builder builder = Solver.builder(scope, shader);
        for (int i = 0; i < members.size(); i++) {
            builder.field("input" + i, fields.get(members.get(i)));
        }
        return new Group(members, samples.solver(builder, "values").set("cell", Arrays.copyOf(cell, 3)));
    }

    public void record(double stamp) {
        note[0] = stamp;
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).isOnHost()) {
                note[1 + i] = fields.get(i).get(cell);
            }
        }
        if (queue == null) {
            System.arraycopy(note, 0, row, 0, row.length);
            sink.accept(row);
            return;
        }
        for (int i = 0; i < groups.size(); i++) {
            note[note.length - 1] = i;
            queue.record(groups.get(i).solver(), note);
        }
    }

    private void receive(double[] kept, float[] texels, int first) {
        int group = (int) kept[row.length];
        if (group == 0) {
            System.arraycopy(kept, 0, row, 0, row.length);
        }
        List<Integer> members = groups.get(group).members();
        for (int i = 0; i < members.size(); i++) {
            row[1 + members.get(i)] = texels[first + i];
        }
        if (group == groups.size() - 1) {
            sink.accept(row);
        }
    }
}
