package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.sim.Probe;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.jspecify.annotations.Nullable;

/**
 * The probes that the user has placed. Each probe keeps only the samples in view, so a window may stay open for days.
 */
final class Traces {
    private static final int[] COLORS = {0xd62728, 0x1f77b4, 0xff7f0e, 0x2ca02c};
    private static final int SAMPLES = 1000;

    static final class Trace {
        final int[] cell;
        final int color;
        private double[] times = {};
        private double[] values = {};
        private double[] partners = {};
        private @Nullable Probe probe;

        private Trace(int[] cell, int color) {
            this.cell = cell;
            this.color = color;
        }

        Curve curve() {
            return Curve.of(() -> times, () -> values);
        }

        /** Returns the second field against the first. */
        Curve orbit() {
            return Curve.of(() -> values, () -> partners);
        }

        double[] values() {
            return values;
        }

        private void disconnect() {
            if (probe != null) {
                probe.close();
                probe = null;
            }
        }
    }

    private final List<Trace> traces = new ArrayList<>();
    private @Nullable Simulation sim;
    private List<String> fields = List.of();
    private double length;

    static String label(int[] cell) {
        return Arrays.toString(cell).replace('[', '(').replace(']', ')');
    }

    static boolean contains(Grid grid, int[] cell) {
        int[] whole = Arrays.copyOf(cell, 3);
        return cell.length == grid.dimensions() && grid.contains(whole[0], whole[1], whole[2]);
    }

    List<Trace> all() {
        return List.copyOf(traces);
    }

    /** Returns the stretch of time in view. */
    double length() {
        return length;
    }

    void setLength(double changed) {
        if (!(changed > 0)) {
            throw new IllegalArgumentException("the trace's length must be positive");
        }
        length = changed;
        disconnect();
    }

    /** Adds a probe, in place of the oldest if there are already as many as colours. */
    void add(int[] cell) {
        if (traces.size() == COLORS.length) {
            remove(traces.get(0));
        }
        int color = IntStream.of(COLORS)
                .filter(each -> traces.stream().noneMatch(trace -> trace.color == each))
                .findFirst()
                .orElseThrow();
        traces.add(new Trace(cell, color));
    }

    void remove(Trace trace) {
        trace.disconnect();
        traces.remove(trace);
    }

    /** Closes the probes until the next update, so that a reload is free to drop the field. */
    void disconnect() {
        traces.forEach(Trace::disconnect);
    }

    /** Follows the simulation and one or two of its fields, and takes in new samples. */
    void update(Simulation now, List<String> shown) {
        if (now != sim || !shown.equals(fields)) {
            if (now != sim) {
                length = (double) now.plannedSteps().orElse(100) * now.timeStep();
            }
            sim = now;
            fields = shown;
            disconnect();
            traces.forEach(trace -> trace.times = trace.values = trace.partners = new double[0]);
        }
        for (Trace trace : all()) {
            if (!contains(now.grid(), trace.cell)) {
                remove(trace);
                continue;
            }
            if (trace.probe == null) {
                double stride = Math.max(1, Math.floor(length / SAMPLES / now.timeStep()));
                trace.probe = now.probe(fields, stride * now.timeStep(), trace.cell);
            }
            take(trace, trace.probe, now.time());
        }
    }

    private void take(Trace trace, Probe probe, double time) {
        double[] times = probe.series().column("t");
        double[] values = probe.series().column(fields.get(0));
        double[] partners = probe.series().column(fields.get(fields.size() - 1));
        probe.series().clear();
        // After a reset the new samples have earlier times than the old samples.
        double overlap = times.length > 0 ? times[0] : Double.POSITIVE_INFINITY;
        int from =
                (int) Arrays.stream(trace.times).filter(t -> t < time - length).count();
        int to = (int) Arrays.stream(trace.times).filter(t -> t < overlap).count();
        trace.times = join(trace.times, Math.min(from, to), to, times);
        trace.values = join(trace.values, Math.min(from, to), to, values);
        trace.partners = join(trace.partners, Math.min(from, to), to, partners);
    }

    private static double[] join(double[] old, int from, int to, double[] more) {
        double[] all = Arrays.copyOfRange(old, from, to + more.length);
        System.arraycopy(more, 0, all, to - from, more.length);
        return all;
    }
}
