package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.abubu.Grid;
import org.abubu.VoxelPredicate;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Stepping.Kick;

/** Delivers the stimuli of a run. What it does depends only on the step, so a run can resume anywhere. */
final class Pacing {
    private static final double USUAL_DURATION = 2;

    private record Train(String state, Pulse pulse, BitSet cells, double duration, double amount) {}

    private final List<Train> trains = new ArrayList<>();
    private final Cells box;
    private final double[] rates;

    /** The rates that the drives on the back end hold. */
    private final double[] written;

    /** @param swing by state, the rise that a stimulus of no given strength makes */
    Pacing(Map<String, List<Pulse>> stimuli, Grid grid, ToDoubleFunction<String> swing) {
        box = Core.cells(grid);
        stimuli.forEach((state, pulses) -> pulses.forEach(pulse -> {
            double duration = !Double.isNaN(pulse.duration()) ? pulse.duration() : pulse.holds() ? 0 : USUAL_DURATION;
            if (duration > pulse.period() || (duration == 0 && !pulse.holds())) {
                throw new IllegalArgumentException("a stimulus that adds a rate or repeats cannot last "
                        + Numbers.text(duration) + ": it needs a duration above 0, and within its period");
            }
            double amount = Double.isNaN(pulse.amount()) ? swing.applyAsDouble(state) / duration : pulse.amount();
            trains.add(new Train(state, pulse, cells(pulse, grid), duration, amount));
        }));
        rates = new double[trains.size()];
        written = new double[trains.size()];
    }

    private BitSet cells(Pulse pulse, Grid grid) {
        VoxelPredicate region = pulse.region().apply(grid);
        BitSet cells = new BitSet();
        box.forEach((rank, index) -> cells.set(index, region.test(box.x(index), box.y(index), box.z(index))));
        if (cells.isEmpty()) {
            List<String> spans = new ArrayList<>();
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                double end = grid.origin(axis) + box.side(axis) * grid.spacing();
                spans.add("xyz".charAt(axis) + " from " + Numbers.text(Numbers.tidy(grid.origin(axis))) + " to "
                        + Numbers.text(Numbers.tidy(end)));
            }
            throw new IllegalArgumentException("the stimulus in " + pulse.place() + " misses the tissue, whose box has "
                    + String.join(", ", spans) + " and cells " + Numbers.text(grid.spacing()) + " apart");
        }
        return cells;
    }

    /** Whether no pulse adds a rate in this step or the next, and none holds a value after either. */
    boolean restsForTwo(long step, double dt) {
        for (Train train : trains) {
            if (share(train, step, dt) + share(train, step + 1, dt) + share(train, step + 2, dt) > 0) {
                return false;
            }
        }
        return true;
    }

    /** The variables to whose rates something is added. */
    List<String> driven() {
        return trains.stream()
                .filter(train -> !train.pulse.holds())
                .map(Train::state)
                .distinct()
                .toList();
    }

    /** The first pulse on each variable, for a trial run. */
    List<Kick> kicks() {
        Map<String, Kick> first = new LinkedHashMap<>();
        trains.forEach(t -> first.putIfAbsent(t.state, new Kick(t.state, t.pulse.holds(), t.amount, t.duration)));
        return List.copyOf(first.values());
    }

    /** The longest step that gives each pulse a few steps of its own. */
    double longestStep() {
        return trains.stream()
                .mapToDouble(train -> (train.pulse.holds() ? train.pulse.period() : train.duration) / 5)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    void check(double dt) {
        for (Train train : trains) {
            if (train.pulse.period() < dt) {
                throw new IllegalArgumentException(
                        "a stimulus cannot repeat every " + Numbers.text(train.pulse.period())
                                + ", which is less than the time step, " + Numbers.text(dt));
            }
        }
    }

    /** Has the drives written again, as after a change of the mask. */
    void forget() {
        Arrays.fill(written, Double.NaN);
    }

    /** Returns whether any rate is added in a step, and if so puts the rates into the drives. */
    boolean prepare(long step, double dt, Backend backend) {
        boolean any = false;
        for (int i = 0; i < rates.length; i++) {
            Train train = trains.get(i);
            rates[i] = train.pulse.holds() ? 0 : train.amount * share(train, step, dt);
            any |= rates[i] != 0;
        }
        if (any && !Arrays.equals(rates, written)) {
            for (String state : driven()) {
                backend.field(Inputs.drive(state)).fill((x, y, z) -> drive(state, box.index(x, y, z)));
            }
            System.arraycopy(rates, 0, written, 0, rates.length);
        }
        return any;
    }

    private double drive(String state, int index) {
        double sum = 0;
        for (int i = 0; i < rates.length; i++) {
            sum += trains.get(i).cells.get(index) && trains.get(i).state.equals(state) ? rates[i] : 0;
        }
        return sum;
    }

    /** Sets the values that are held once a step has been reached. */
    void hold(long step, double dt, Backend backend) {
        for (int i = 0; i < trains.size(); i++) {
            Train train = trains.get(i);
            if (train.pulse.holds() && share(train, step, dt) > 0) {
                backend.field(train.state).fill(train.amount, (x, y, z) -> train.cells.get(box.index(x, y, z)));
            }
        }
    }

    /** The share of a step that pulses cover, so that their charge is right whatever dt is. A held value fills steps. */
    private static double share(Train train, long step, double dt) {
        Pulse pulse = train.pulse;
        double first = pulse.start() + pulse.delay();
        long latest = (long) Math.min(pulse.count() - 1.0, Math.floor(((step + 1) * dt - first) / pulse.period()));
        double share = 0;
        for (long k = Math.max(0, latest - 2); k <= latest; k++) {
            double start = first + (k == 0 ? 0 : k * pulse.period());
            double from = snap(start / dt);
            double to = snap((start + train.duration) / dt);
            if (pulse.holds()) {
                from = Math.ceil(from);
                to = Math.max(from + 1, Math.ceil(to));
            }
            share += Math.max(0, Math.min(to, step + 1.0) - Math.max(from, (double) step));
        }
        return share;
    }

    private static double snap(double steps) {
        return Math.abs(steps - Math.rint(steps)) <= 1e-9 + 1e-12 * steps ? Math.rint(steps) : steps;
    }
}
