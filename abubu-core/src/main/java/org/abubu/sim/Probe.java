package org.abubu.sim;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.jspecify.annotations.Nullable;

/**
 * Records one cell of some fields against time. Samples gather on the device, so recording does not wait for it.
 *
 * <p>{@link Simulation#probe} makes one that records by itself. In a loop of your own, use {@link #create} and call
 * {@link #record}. A probe belongs to its Gpu or simulation, is confined to that one's thread, and does not own its
 * fields.
 */
public final class Probe implements AutoCloseable {
    private final Series series;
    private final int[] cell;
    private @Nullable Recorder recorder;
    private Runnable end = () -> {};
    private boolean manual;

    Probe(List<String> names, int[] cell) {
        this.cell = cell.clone();
        series = Series.of(Stream.concat(Stream.of("t"), names.stream()).toArray(String[]::new));
        series.beforeRead = () -> {
            if (recorder != null) {
                recorder.flush();
            }
        };
    }

    /**
     * Makes a probe for a loop of your own.
     *
     * @param fields by the names of their columns, in the map's order
     * @param cell the cell's indices
     */
    public static Probe create(Gpu gpu, Map<String, Field> fields, int... cell) {
        Probe probe = new Probe(List.copyOf(fields.keySet()), cell);
        Gpu scope = gpu.scope();
        probe.connect(scope, List.copyOf(fields.values()), probe.series::add);
        probe.end = scope::close;
        probe.manual = true;
        return probe;
    }

    Recorder connect(Gpu scope, List<Field> fields, Consumer<double[]> sink) {
        Recorder fresh = new Recorder(scope, fields, cell, sink);
        series.beforeRead.run();
        recorder = fresh;
        for (int i = 0; i < fields.size(); i++) {
            series.singlePrecision.set(1 + i, !fields.get(i).isOnHost());
        }
        return fresh;
    }

    void onClose(Runnable action) {
        end = action;
    }

    /** Adds a row with the cell's present values, at a time in any unit. */
    public void record(double time) {
        if (!manual || recorder == null) {
            throw new IllegalStateException(manual ? "this Probe is closed" : "this Probe records by itself");
        }
        recorder.record(time);
    }

    int[] cell() {
        return cell.clone();
    }

    /** Returns the live table: a column {@code t}, then one for each field. It stays readable after closing. */
    public Series series() {
        return series;
    }

    /** Stops recording. */
    @Override
    public void close() {
        end.run();
        recorder = null;
    }
}
