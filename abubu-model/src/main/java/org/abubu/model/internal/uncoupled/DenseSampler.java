package org.abubu.model.internal.uncoupled;

import java.util.Arrays;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.backend.DenseOutput;

/**
 * Reads one listener's samples off the cubics of the solver's steps, for one cell at a time. The samples' times do not
 * depend on how many steps the simulation takes at once, so a resumed run gets the same ones.
 */
final class DenseSampler {
    /** What a listener asked for. A companion of -1 is none. */
    record Request(int index, int variable, int companion, int sign, DenseOutput.Listener listener) {}

    private static final int PER_SOLVER_STEP = 8;

    private final Request request;
    private final double dt;

    /** The times within the solver's step that get a sample: its parts, two extremes, and the time before a jump. */
    private final double[] times = new double[PER_SOLVER_STEP + 3];

    private int index;
    private long next;
    private long last;
    private double earlier;

    DenseSampler(Request request, double dt) {
        this.request = request;
        this.dt = dt;
    }

    /** Turns to a cell that has been sampled up to one step of the simulation, and is to be sampled up to another. */
    void begin(int cell, long from, long to) {
        index = cell;
        next = from + 1;
        last = request.index == DenseOutput.ALL_CELLS || request.index == cell ? to : from;
        earlier = AdaptiveSteps.timeOf(from, dt);
    }

    /** Gives the listener the samples that lie in the cell's present step. */
    void sample(CellRecord record) {
        if (next > last) {
            return;
        }
        // The change between two samples that are closer than this could be mere rounding.
        double gap = 1e-6 * Math.min(dt, record.length()) + 1e4 * Math.ulp(record.start() + record.length());
        int count = findTimes(record, gap);
        for (int i = 0; next <= last; next++) {
            double due = AdaptiveSteps.timeOf(next, dt);
            for (; i < count && times[i] < due - gap; i++) {
                if (times[i] > earlier + gap) {
                    send(record, times[i]);
                }
            }
            if (due > record.end()) {
                return;
            }
            send(record, due);
        }
    }

    private int findTimes(CellRecord record, double gap) {
        double start = record.start();
        double length = record.length();
        double end = record.end();
        if (length == 0 || Double.isInfinite(end)) {
            return 0;
        }
        int count = 0;
        for (; count < PER_SOLVER_STEP - 1; count++) {
            times[count] = start + (end - start) * (count + 1) / PER_SOLVER_STEP;
        }
        times[count++] = end;
        if (record.jumps(request.variable)) {
            times[count++] = end - 4 * gap;
        }
        // The roots of the derivative a s² + b s + c, in the form that loses no digits.
        double a = 3 * record.coefficient(request.variable, 3);
        double b = 2 * record.coefficient(request.variable, 2);
        double c = record.coefficient(request.variable, 1);
        double q = -(b + Math.copySign(Math.sqrt(b * b - 4 * a * c), b)) / 2;
        for (int root = 0; root < 2; root++) {
            double time = start + length * (root == 0 ? q / a : c / q);
            if (time > start && time < end) {
                times[count++] = time;
            }
        }
        Arrays.sort(times, 0, count);
        return count;
    }

    private void send(CellRecord record, double time) {
        double companion = request.companion < 0 ? Double.NaN : record.value(request.companion, time);
        request.listener.sample(
                index, earlier, time, record.value(request.variable, time), steepest(record, time), companion);
        earlier = time;
    }

    private double steepest(CellRecord record, double time) {
        double perTime = 1 / record.length();
        double a = 3 * request.sign * record.coefficient(request.variable, 3);
        double b = 2 * request.sign * record.coefficient(request.variable, 2);
        double from = Math.max(0, (earlier - record.start()) * perTime);
        double to = (time - record.start()) * perTime;
        double share = a < 0 ? Math.max(from, Math.min(to, -b / (2 * a))) : a * (from + to) + b > 0 ? to : from;
        return ((a * share + b) * share + request.sign * record.coefficient(request.variable, 1)) * perTime;
    }
}
