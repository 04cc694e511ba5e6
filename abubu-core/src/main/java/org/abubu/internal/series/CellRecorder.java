package org.abubu.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;

/** Copies one cell of some fields into buffers on the device, and fetches them only when they are full or read. */
public final class CellRecorder {
    private static final int CAPACITY = 1024;
    private static final List<String> INPUTS = List.of("a", "b", "c", "d");

    /** Up to four device fields, by their places in the list. */
    private record Group(List<Integer> members, Float32Texture buffer, Solver solver) {}

    private final List<Field> fields;
    private final int[] cell;
    private final Consumer<double[]> sink;
    private final List<Group> groups = new ArrayList<>();
    private final double[][] rows;
    private int count;

    /**
     * Takes over the feeding of a trace. The sink gets each row, a stamp and then the values, in an array that is reused.
     * The last rows are fetched when the trace is read or the scope closes.
     */
    public CellRecorder(Gpu scope, List<Field> fields, int[] cell, SeriesRows trace, Consumer<double[]> sink) {
        this.fields = fields;
        this.cell = cell.clone();
        this.sink = sink;
        rows = new double[CAPACITY][1 + fields.size()];
        List<Integer> onDevice = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            field.grid().indexOf(cell); // This throws if the cell is off the grid.
            int[] at = Arrays.copyOf(cell, 3);
            if (!field.grid().contains(at[0], at[1], at[2])) {
                throw new IllegalArgumentException("cell " + Arrays.toString(cell) + " is outside the mask");
            }
            if (!field.isOnHost()) {
                onDevice.add(i);
            }
        }
        for (int first = 0; first < onDevice.size(); first += 4) {
            groups.add(group(scope, onDevice.subList(first, Math.min(first + 4, onDevice.size()))));
        }
        Core.onClose(scope, this::flush);
        trace.beforeRead.run();
        trace.beforeRead = this::flush;
        trace.singlePrecision.clear();
        onDevice.forEach(i -> trace.singlePrecision.set(1 + i));
    }

    private Group group(Gpu scope, List<Integer> members) {
        Float32Texture buffer = Float32Texture.create(scope, CAPACITY, 1);
        Solver.Builder builder = Solver.builder(
                        scope, Core.libraryShader("probe.frag").define("COUNT", members.size()))
                .vertexShader(Core.libraryShader("probe.vert"))
                .primitive(Solver.Primitive.POINTS)
                .target("values", buffer);
        for (int i = 0; i < members.size(); i++) {
            builder.field(INPUTS.get(i), fields.get(members.get(i)));
        }
        return new Group(members, buffer, builder.build().setVertexCount(1).set("cell", Arrays.copyOf(cell, 3)));
    }

    public void record(double stamp) {
        double[] row = rows[count];
        row[0] = stamp;
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).isOnHost()) {
                row[1 + i] = fields.get(i).get(cell);
            }
        }
        for (int i = 0; i < groups.size(); i++) {
            groups.get(i)
                    .solver()
                    .set("place", (2 * count + 1.0) / CAPACITY - 1)
                    .render();
        }
        if (++count == CAPACITY) {
            flush();
        }
    }

    private void flush() {
        int waiting = count;
        if (waiting == 0) {
            return;
        }
        for (Group group : groups) {
            float[] texels = group.buffer().read();
            for (int row = 0; row < waiting; row++) {
                for (int i = 0; i < group.members().size(); i++) {
                    rows[row][1 + group.members().get(i)] = texels[4 * row + i];
                }
            }
        }
        count = 0;
        for (int row = 0; row < waiting; row++) {
            sink.accept(rows[row]);
        }
    }
}
