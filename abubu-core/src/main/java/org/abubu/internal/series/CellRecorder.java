package org.abubu.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.HeldValues;
import org.abubu.internal.spi.HeldValues.Place;
import org.abubu.internal.spi.SampleQueue;
import org.jspecify.annotations.Nullable;

/**
 * Records one cell of some fields. Those on the device gather in a {@link SampleQueue}, so their rows come late. A draw
 * copies one texel from each of the fields' textures, for as many rows as it has samplers.
 */
public final class CellRecorder {
    private static final int MOST_SAMPLERS = 32;
    private static final int MOST_ROWS_PER_DRAW = 8;
    private static final int CAPACITY = 1024;

    /** A note starts with the index of its draw and its number of rows. */
    private static final int HEAD = 2;

    private final Gpu scope;
    private final List<Field> fields;
    private final int[] cell;
    private final Consumer<double[]> sink;

    /** The texels to copy, each with channel 0, and a field of each. */
    private final List<Place> texels = new ArrayList<>();

    private final List<Field> sources = new ArrayList<>();

    /** For each field, its place among the floats of a row's texels, or -1 if it is on the host. */
    private final int[] floats;

    /** The textures of each row of a draw, row by row. */
    private final List<HeldValues> held = new ArrayList<>();

    /** There are several only if one row has more textures than a draw has samplers. */
    private final List<Solver> draws = new ArrayList<>();

    private final int samplers;
    private final int rowsPerDraw;
    private final @Nullable SampleQueue queue;

    /** What the host keeps with a draw: the head, and then its rows with only the host's values. */
    private final double[] note;

    private final double[] row;
    private int undrawn;

    /**
     * Takes over the feeding of a table. The sink gets each row, a stamp and then the values, in an array that is reused.
     * The last rows are fetched when the table is read or the scope closes.
     */
    public CellRecorder(Gpu scope, List<Field> fields, int[] cell, SeriesRows table, Consumer<double[]> sink) {
        this.scope = scope;
        this.fields = fields;
        this.cell = cell.clone();
        this.sink = sink;
        row = new double[1 + fields.size()];
        floats = fields.stream().mapToInt(this::locate).toArray();
        int most = texels.isEmpty() ? 1 : Math.min(MOST_SAMPLERS, scope.maxSamplers());
        rowsPerDraw = Math.max(1, Math.min(MOST_ROWS_PER_DRAW, most / Math.max(1, texels.size())));
        samplers = Math.min(most, rowsPerDraw * texels.size());
        note = new double[HEAD + rowsPerDraw * row.length];
        table.beforeRead.run();
        if (texels.isEmpty()) {
            queue = null;
            table.beforeRead = () -> {};
            return;
        }
        queue = new SampleQueue(scope, samplers, 1, CAPACITY / rowsPerDraw, note.length, this::receive);
        for (int i = 0; i < rowsPerDraw * texels.size(); i++) {
            held.add(new HeldValues(scope, sources.get(i % texels.size()), this::draw));
        }
        for (int first = 0; first < held.size(); first += samplers) {
            draws.add(solver(queue, first));
        }
        queue.drawsLate(this::draw);
        table.beforeRead = queue::flush;
    }

    private int locate(Field field) {
        Grid grid = field.grid();
        grid.indexOf(cell); // This throws if the cell is off the grid.
        int[] at = Arrays.copyOf(cell, 3);
        if (!grid.contains(at[0], at[1], at[2])) {
            throw new IllegalArgumentException("cell " + Arrays.toString(cell) + " is outside the mask");
        }
        if (field.isOnHost()) {
            return -1;
        }
        Place place = HeldValues.place(field, cell);
        Place texel = new Place(place.texture(), place.x(), place.y(), 0);
        if (!texels.contains(texel)) {
            texels.add(texel);
            sources.add(field);
        }
        return 4 * texels.indexOf(texel) + place.channel();
    }

    /** Says that the table has a column for the stamp and then one for each field, and returns this recorder. */
    public CellRecorder tracing(SeriesRows table) {
        table.singlePrecision.clear();
        for (int i = 0; i < fields.size(); i++) {
            table.singlePrecision.set(1 + i, !Core.holdsDoubles(fields.get(i)));
        }
        return this;
    }

    private Solver solver(SampleQueue samples, int first) {
        int count = Math.min(samplers, held.size() - first);
        StringBuilder inputs = new StringBuilder("uniform ivec2 at[" + count + "];");
        StringJoiner fetches = new StringJoiner(", ");
        int[] at = new int[2 * count];
        for (int i = 0; i < samplers; i++) {
            inputs.append(i < count ? " uniform sampler2D input" + i + ";" : "");
            fetches.add(i < count ? "texelFetch(input" + i + ", at[" + i + "], 0)" : "vec4(0.0)");
        }
        Solver solver = samples.solver(
                Solver.builder(
                        scope,
                        Core.libraryShader("probe.frag")
                                .define("INPUTS", inputs.toString())
                                .define("TEXELS", fetches.toString())),
                "values");
        for (int i = 0; i < count; i++) {
            solver.set("input" + i, held.get(first + i).texture());
            at[2 * i] = texels.get((first + i) % texels.size()).x();
            at[2 * i + 1] = texels.get((first + i) % texels.size()).y();
        }
        return solver.set("at", at);
    }

    public void record(double stamp) {
        if (queue == null) {
            readHost(stamp, row, 0);
            sink.accept(row);
            return;
        }
        for (int i = 0; i < fields.size(); i++) {
            HeldValues.refresh(fields.get(i));
        }
        queue.makeRoom();
        readHost(stamp, note, HEAD + undrawn * row.length);
        boolean canWait = true;
        for (int i = 0; i < texels.size(); i++) {
            canWait &= held.get(undrawn * texels.size() + i).hold();
        }
        if (++undrawn == rowsPerDraw || !canWait) {
            draw();
            queue.makeRoom();
        }
    }

    private void readHost(double stamp, double[] into, int first) {
        into[first] = stamp;
        for (int i = 0; i < fields.size(); i++) {
            if (floats[i] < 0) {
                into[first + 1 + i] = fields.get(i).get(cell);
            }
        }
    }

    private void draw() {
        note[1] = undrawn;
        undrawn = 0;
        held.forEach(HeldValues::release);
        for (int i = 0; i < draws.size() && note[1] > 0 && queue != null && !Core.hasFailed(scope); i++) {
            note[0] = i;
            queue.draw(draws.get(i), note);
        }
    }

    private void receive(double[] kept, float[] values, int first) {
        int draw = (int) kept[0];
        for (int r = 0; r < kept[1]; r++) {
            if (draw == 0) {
                System.arraycopy(kept, HEAD + r * row.length, row, 0, row.length);
            }
            for (int i = 0; i < floats.length; i++) {
                if (floats[i] >= 0 && floats[i] / (4 * samplers) == draw) {
                    row[1 + i] = values[first + 4 * r * texels.size() + floats[i] % (4 * samplers)];
                }
            }
            if (draw == draws.size() - 1) {
                sink.accept(row);
            }
        }
    }
}
