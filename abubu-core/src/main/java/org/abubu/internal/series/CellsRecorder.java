package org.abubu.internal.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.internal.spi.Core;

/** Records the same fields at several cells into one trace: a stamp, and then each cell's values in turn. */
public final class CellsRecorder {
    private final List<CellRecorder> recorders = new ArrayList<>();

    /** Each recorder delivers its rows in batches, so they wait here until the last recorder's have come. */
    private final List<Deque<double[]>> waiting = new ArrayList<>();

    private final Consumer<double[]> sink;
    private final double[] row;

    /** As {@link CellRecorder#CellRecorder}. */
    public CellsRecorder(Gpu scope, List<Field> fields, List<int[]> cells, SeriesRows table, Consumer<double[]> sink) {
        this.sink = sink;
        row = new double[1 + cells.size() * fields.size()];
        table.beforeRead.run();
        List<SeriesRows> feeds = new ArrayList<>();
        for (int[] cell : cells) {
            SeriesRows feed = new SeriesRows(Stream.of("t"));
            Deque<double[]> rows = new ArrayDeque<>();
            feeds.add(feed);
            waiting.add(rows);
            recorders.add(new CellRecorder(
                    scope,
                    fields,
                    cell,
                    feed,
                    cells.size() == 1
                            ? sink
                            : part -> {
                                rows.add(part.clone());
                                join();
                            }));
        }
        table.beforeRead = () -> feeds.forEach(feed -> feed.beforeRead.run());
        for (int column = 1; column < row.length; column++) {
            table.singlePrecision.set(column, !Core.holdsDoubles(fields.get((column - 1) % fields.size())));
        }
    }

    public void record(double stamp) {
        for (int i = 0; i < recorders.size(); i++) {
            recorders.get(i).record(stamp);
        }
    }

    private void join() {
        if (waiting.stream().noneMatch(Deque::isEmpty)) {
            for (int i = 0; i < waiting.size(); i++) {
                double[] part = waiting.get(i).remove();
                row[0] = part[0];
                System.arraycopy(part, 1, row, 1 + i * (part.length - 1), part.length - 1);
            }
            sink.accept(row);
        }
    }
}
