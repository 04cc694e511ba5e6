package org.abubu.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.abubu.Field;
import org.abubu.internal.series.CellsRecorder;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.spi.support.Numbers;

/** Adds a row to a probe's trace at each multiple of an interval, interpolating between two steps if need be. */
public final class ProbeSchedule {
    /** A sample that is due within this many steps of a step is taken at that step. */
    private static final double SLACK = 1e-6;

    public final SeriesRows trace;
    private final Engine engine;
    private final List<String> names;
    private final List<int[]> cells;
    private final double interval;
    private final double[] previous;
    private final double[] row;
    private final double[] nextSample = new double[1];

    public ProbeSchedule(Engine engine, List<String> fields, double interval, List<int[]> cells) {
        this.engine = engine;
        this.cells = cells.stream().map(int[]::clone).toList();
        names = fields.stream()
                .map(name -> engine.definition.published(name).name)
                .toList();
        trace = SeriesRows.trace(columns());
        this.interval = Checks.positive("the sampling interval", interval);
        previous = new double[trace.columns.size()];
        row = new double[previous.length];
    }

    /** With several cells, each column's name says which cell it is of. */
    private List<String> columns() {
        List<String> endings = cells.stream()
                .map(cell ->
                        Arrays.stream(cell).mapToObj(Integer::toString).collect(Collectors.joining("_", "_at_", "")))
                .toList();
        if (endings.isEmpty() || Set.copyOf(endings).size() < endings.size()) {
            throw new IllegalArgumentException("a trace needs one or more cells, each given once, not "
                    + cells.stream().map(Arrays::toString).toList());
        }
        return cells.size() == 1
                ? names
                : endings.stream()
                        .flatMap(ending -> names.stream().map(name -> name + ending))
                        .toList();
    }

    /** Returns an observer whose key is this schedule. */
    public ObservationState.Source observer() {
        return new ObservationState.Source(this, this::attach);
    }

    private void attach(ObservationState observation) {
        double dt = engine.definition.timeStep.read();
        double stride = interval / dt;
        if (stride < 1e-3) {
            throw new IllegalArgumentException(
                    "a sample every " + Numbers.text(interval) + " is over 1000 for each step of " + Numbers.text(dt));
        }
        List<Field> fields = names.stream()
                .map(name -> engine.definition.published(name).field)
                .toList();
        CellsRecorder recorder =
                new CellsRecorder(observation.scope, fields, cells, trace, sample -> add(sample, stride));
        observation.tables.put("trace", trace);
        observation.detail = "at " + cells.stream().map(Arrays::toString).collect(Collectors.joining(" ")) + " every "
                + Numbers.text(interval);
        observation.states.add("previous", previous);
        observation.states.add("nextSample", nextSample);
        observation.onStart.add(() -> {
            trace.clear();
            nextSample[0] = Math.ceil((engine.loop.steps - SLACK) / stride);
            recorder.record((double) engine.loop.steps);
        });
        LongConsumer record = step -> {
            if (Math.abs(Math.rint(step / stride) * stride - step) < 1 - SLACK) {
                recorder.record((double) step);
            }
        };
        // The steps on both sides of a sample are needed.
        LongUnaryOperator next = step -> (long) ((Math.floor(step / stride) + 1) * stride);
        observation.afterStep.add(new ObservationState.Action(record, next));
    }

    /** The sample's first value is its step. */
    private void add(double[] sample, double stride) {
        for (; nextSample[0] * stride <= sample[0] + SLACK; nextSample[0]++) {
            double early = sample[0] - nextSample[0] * stride;
            row[0] = Numbers.tidy(nextSample[0] * interval);
            for (int i = 1; i < row.length; i++) {
                row[i] = early < SLACK ? sample[i] : sample[i] + early * (previous[i] - sample[i]);
            }
            trace.add(row);
        }
        System.arraycopy(sample, 0, previous, 0, previous.length);
    }
}
