package org.abubu.sim;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.engine.ProbeSchedule;
import org.abubu.internal.series.CellRecorder;
import org.abubu.internal.series.SeriesRows;

/**
 * Records one cell of some fields against time. Samples gather on the device, so recording does not wait for the device.
 *
 * <p>{@link Simulation#probe} makes a probe that records by itself. In a loop of your own, use {@link #create} and call
 * {@link #record}. A probe belongs to its Gpu or simulation, is confined to the Gpu's thread, and does not own its
 * fields.
 */
public final class Probe implements AutoCloseable {
    private final Series series;
    private final Runnable end;
    private DoubleConsumer record;

    private Probe(SeriesRows trace, DoubleConsumer record, Runnable end) {
        series = new Series(trace);
        this.record = record;
        this.end = end;
    }

    Probe(ProbeSchedule schedule, Engine engine) {
        this(schedule.trace, refusal("records by itself"), () -> engine.observers.detach(schedule));
    }

    private static DoubleConsumer refusal(String reason) {
        return time -> {
            throw new IllegalStateException("this Probe " + reason);
        };
    }

    /**
     * Makes a probe for a loop of your own.
     *
     * @param fields by the names of their columns, in the map's order
     * @param cell the cell's indices
     */
    public static Probe create(Gpu gpu, Map<String, Field> fields, int... cell) {
        SeriesRows trace = SeriesRows.trace(fields.keySet());
        Gpu scope = gpu.scope();
        CellRecorder recorder =
                new CellRecorder(scope, List.copyOf(fields.values()), cell, trace, trace::add).tracing(trace);
        return new Probe(trace, recorder::record, scope::close);
    }

    /** Adds a row with the cell's present values, at a time in any unit. */
    public void record(double time) {
        record.accept(time);
    }

    /** Returns the live table: a column {@code t}, then a column for each field. It stays readable after closing. */
    public Series series() {
        return series;
    }

    /** Stops recording. */
    @Override
    public void close() {
        end.run();
        record = refusal("is closed");
    }
}
