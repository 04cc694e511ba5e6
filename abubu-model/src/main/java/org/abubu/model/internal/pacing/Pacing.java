package org.abubu.model.internal.pacing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.VoxelPredicate;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.spec.Pulse;

/** Delivers the stimuli of a run. The stimuli depend only on the time, so a run can resume anywhere. */
public final class Pacing {
    public static final double USUAL_DURATION = 2;

    final List<PulseTrain> trains = new ArrayList<>();
    private final Cells box;
    private final double[] rates;

    /** The rates that were last written to the back end. */
    private final double[] written;

    /** The actions that set a train's cells in a field, by the train's number. Each is made at its first use. */
    private final Map<Field, Map<Integer, DoubleConsumer>> setters = new HashMap<>();

    /** @param swing by state, the rise that a stimulus of no given strength makes */
    public Pacing(Map<String, List<Pulse>> stimuli, Grid grid, ToDoubleFunction<String> swing) {
        box = Core.cells(grid);
        stimuli.forEach((state, pulses) -> pulses.forEach(pulse -> {
            double duration = !Double.isNaN(pulse.duration()) ? pulse.duration() : pulse.holds() ? 0 : USUAL_DURATION;
            if (duration > pulse.period() || (duration == 0 && !pulse.holds())) {
                throw new IllegalArgumentException("a stimulus that adds a rate or repeats cannot last "
                        + Numbers.text(duration) + ": it needs a duration above 0, and within its period");
            }
            double amount = Double.isNaN(pulse.amount()) ? swing.applyAsDouble(state) / duration : pulse.amount();
            trains.add(new PulseTrain(state, pulse, cells(pulse, grid), duration, amount));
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
    public boolean restsForTwo(long step, double dt) {
        for (PulseTrain train : trains) {
            if (train.share(step, dt) + train.share(step + 1, dt) + train.share(step + 2, dt) > 0) {
                return false;
            }
        }
        return true;
    }

    /** The variables to whose rates something is added. */
    public List<String> driven() {
        return variables(train -> !train.pulse().holds());
    }

    /** The variables that are held at a value for some time. */
    public List<String> held() {
        return variables(train -> train.pulse().holds() && train.duration() > 0);
    }

    private List<String> variables(Predicate<PulseTrain> test) {
        return trains.stream().filter(test).map(PulseTrain::state).distinct().toList();
    }

    /** The longest step that gives each pulse a few steps of its own. */
    public double longestStep() {
        return trains.stream()
                .mapToDouble(train -> (train.pulse().holds() ? train.pulse().period() : train.duration()) / 5)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    public void check(double dt) {
        for (PulseTrain train : trains) {
            if (train.pulse().period() < dt) {
                throw new IllegalArgumentException("a stimulus cannot repeat every "
                        + Numbers.text(train.pulse().period()) + ", which is less than the time step, "
                        + Numbers.text(dt));
            }
        }
    }

    /** Makes the next pulse write its slots again, as it must after a change of the mask. */
    public void forget() {
        Arrays.fill(written, Double.NaN);
    }

    /** Returns whether any rate is added in a step, and if so puts the rates into the drives. */
    public boolean prepare(long step, double dt, ModelBackend backend) {
        for (int i = 0; i < rates.length; i++) {
            PulseTrain train = trains.get(i);
            rates[i] = train.pulse().holds() ? 0 : train.amount() * train.share(step, dt);
        }
        return write(backend, false);
    }

    /** Returns whether any pulse is on from a time to the next edge, and if so writes the pulses into their slots. */
    public boolean prepareFrom(double time, ModelBackend backend) {
        for (int i = 0; i < rates.length; i++) {
            rates[i] = trains.get(i).isOn(time) ? trains.get(i).level() : 0;
        }
        return write(backend, true);
    }

    private boolean write(ModelBackend backend, boolean withHeld) {
        boolean any = false;
        for (double rate : rates) {
            any |= rate != 0;
        }
        if (any && !Arrays.equals(rates, written)) {
            for (String slot : slots(withHeld)) {
                int[] feeding = IntStream.range(0, rates.length)
                        .filter(i -> trains.get(i).slot().equals(Optional.of(slot)))
                        .toArray();
                write(backend.field(slot), feeding);
            }
            System.arraycopy(rates, 0, written, 0, rates.length);
        }
        return any;
    }

    /** Only rates that may overlap are summed on the host, which waits for the device. */
    private void write(Field slot, int[] feeding) {
        int[] on = IntStream.of(feeding).filter(i -> rates[i] != 0).toArray();
        if (on.length > 1) {
            slot.fill((x, y, z) -> sum(on, box.index(x, y, z)));
            return;
        }
        IntStream.of(feeding).filter(i -> rates[i] == 0 && written[i] != 0).forEach(i -> set(slot, i, 0));
        IntStream.of(on).forEach(i -> set(slot, i, rates[i]));
    }

    /** The slots that the stimuli write. Fixed steps need no slot for a held value, which they set after each step. */
    public List<String> slots(boolean withHeld) {
        return trains.stream()
                .filter(train -> withHeld || !train.pulse().holds())
                .flatMap(train -> train.slot().stream())
                .distinct()
                .toList();
    }

    private double sum(int[] feeding, int index) {
        double sum = 0;
        for (int i : feeding) {
            sum += trains.get(i).cells().get(index) ? rates[i] : 0;
        }
        return sum;
    }

    /** When the first pulse starts, or 0 if there is none. */
    public double firstStart() {
        return trains.stream().mapToDouble(train -> train.start(0)).min().orElse(0);
    }

    /** When the last pulse starts, or 0 if there is none. */
    public double lastStart() {
        return trains.stream()
                .mapToDouble(train -> train.start(train.pulse().count() - 1))
                .max()
                .orElse(0);
    }

    /** The first start or end of any pulse after a time. */
    public double nextEdge(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = 0; i < trains.size(); i++) {
            next = Math.min(next, trains.get(i).nextEdge(time));
        }
        return next;
    }

    /** Sets the variables that a stimulus holds at the start of a step. */
    public void hold(long step, double dt, ModelBackend backend) {
        for (int i = 0; i < trains.size(); i++) {
            if (trains.get(i).pulse().holds() && trains.get(i).share(step, dt) > 0) {
                hold(i, backend);
            }
        }
    }

    /** Sets the variables whose holding pulses start exactly at this time. */
    public void holdAt(double time, ModelBackend backend) {
        for (int i = 0; i < trains.size(); i++) {
            if (trains.get(i).pulse().holds() && trains.get(i).startsAt(time)) {
                hold(i, backend);
            }
        }
    }

    private void hold(int train, ModelBackend backend) {
        set(backend.field(trains.get(train).state()), train, trains.get(train).amount());
    }

    private void set(Field field, int train, double value) {
        setters.computeIfAbsent(field, unused -> new HashMap<>())
                .computeIfAbsent(
                        train,
                        unused -> Core.regionSetter(field, trains.get(train).cells()))
                .accept(value);
    }
}
