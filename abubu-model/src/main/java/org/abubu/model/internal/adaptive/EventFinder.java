package org.abubu.model.internal.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.adaptive.CellEquations.Jump;
import org.abubu.model.internal.system.StateEvent;
import org.jspecify.annotations.Nullable;

/**
 * Finds on a step's cubic the first moment at which an event's condition crosses 0, or a switch of the state changes,
 * and carries out the events. Not thread-safe.
 */
final class EventFinder {
    /** The points of a step that are looked at, so that a condition that crosses and comes back is seen. */
    private static final int LOOKS = 8;

    /** How far a jump may set off others at the same instant. */
    private static final int LONGEST_CASCADE = 100;

    private final CellEquations equations;
    private final List<Jump> jumps;
    private final int count;
    private final double[] registers;
    private final double[][] assignments;
    private final double[] before;
    private final double[] now;
    private final @Nullable Delays delays;
    private int watched;

    /**
     * What rounding left of the condition of each reset that has just fired, and 0 for other events. It counts as 0, or a
     * ball that has bounced would be reset again as it comes back through the floor.
     */
    private final double[] rests;

    EventFinder(CellEquations equations, @Nullable Delays delays) {
        this.delays = delays;
        this.equations = equations;
        jumps = equations.jumps;
        count = equations.count;
        registers = equations.conditions.registers();
        assignments = jumps.stream().map(jump -> jump.values().registers()).toArray(double[][]::new);
        before = new double[jumps.size() + equations.switches];
        now = new double[before.length];
        rests = new double[jumps.size()];
    }

    /** Finds the resets with which a cell's last step ended. Other cells, or a checkpoint, may have come in between. */
    void recall(CellRecord cell, double[] constants) {
        Arrays.fill(rests, 0);
        if (cell.get(CellRecord.Scalar.LAST_EVENT) != cell.end()
                || IntStream.range(0, rests.length).noneMatch(this::isReaching)) {
            return;
        }
        System.arraycopy(constants, 0, registers, count + 1, constants.length);
        look(cell, Math.nextDown(cell.end()), before);
        look(cell, cell.end(), now);
        for (int k = 0; k < rests.length; k++) {
            rests[k] = (isReaching(k) && hasCrossed(k)) ? now[k] : 0;
        }
    }

    /** Returns the first time in a step at which something has happened, or else its end. */
    double locate(CellRecord cell, double from, double to, double[] constants, boolean withSwitches) {
        watched = withSwitches ? now.length : jumps.size();
        if (watched == 0) {
            return to;
        }
        System.arraycopy(constants, 0, registers, count + 1, constants.length);
        look(cell, from, before);
        for (int k = 0; k < rests.length; k++) {
            before[k] = before[k] == rests[k] ? 0 : before[k];
        }
        double early = from;
        for (int k = 1; k <= LOOKS; k++) {
            double late = k == LOOKS ? to : from + (to - from) * k / LOOKS;
            if (hasHappened(cell, late)) {
                for (double middle = (early + late) / 2; early < middle && middle < late; middle = (early + late) / 2) {
                    if (hasHappened(cell, middle)) {
                        late = middle;
                    } else {
                        early = middle;
                    }
                }
                return late;
            }
            System.arraycopy(now, 0, before, 0, now.length);
            early = late;
        }
        return to;
    }

    private boolean hasHappened(CellRecord cell, double time) {
        look(cell, time, now);
        for (int k = 0; k < watched; k++) {
            if (k < jumps.size() ? hasCrossed(k) : Math.abs(now[k] - before[k]) > 0) {
                return true;
            }
        }
        return false;
    }

    private boolean hasCrossed(int k) {
        return switch (jumps.get(k).event().trigger()) {
            case RISING -> before[k] < 0 && now[k] >= 0;
            case FALLING -> before[k] > 0 && now[k] <= 0;
            case REACHING -> (before[k] < 0 && now[k] >= 0) || (before[k] > 0 && now[k] <= 0);
            case ZERO -> false;
        };
    }

    private boolean isReaching(int k) {
        return jumps.get(k).event().trigger() == StateEvent.Trigger.REACHING;
    }

    private void look(CellRecord cell, double time, double[] conditions) {
        double share = cell.share(time);
        for (int i : equations.conditioning) {
            registers[i] = cell.onCubic(i, share);
        }
        evaluate(time, conditions, time == cell.start());
    }

    private void evaluate(double time, double[] conditions, boolean after) {
        registers[count] = time;
        if (delays != null) {
            delays.fill(registers, after);
        }
        equations.conditions.run(registers);
        System.arraycopy(registers, equations.conditions.results, conditions, 0, conditions.length);
    }

    /** Carries out the events at the time that {@link #locate} gave, and returns the last event that crossed, or null. */
    @Nullable
    StateEvent fire(double time, double[] state) {
        StateEvent last = null;
        Arrays.fill(rests, 0);
        for (int round = 0; !jumps.isEmpty(); round++) {
            System.arraycopy(state, 0, registers, 0, count);
            evaluate(time, now, true);
            boolean any = false;
            for (int k = 0; k < jumps.size(); k++) {
                if ((round > 0 && isReaching(k)) ? isLandedOn(k) : hasCrossed(k)) {
                    any = true;
                    last = jumps.get(k).event();
                    assign(k, isReaching(k) ? registers : state, state);
                    rests[k] = isReaching(k) ? now[k] : 0;
                }
            }
            if (!any) {
                break;
            }
            if (round == LONGEST_CASCADE) {
                throw new AbubuException(Objects.requireNonNull(last)
                        .place()
                        .warning("this event and others set each other off without end at t = "
                                + Numbers.text(Numbers.tidy(time))));
            }
            System.arraycopy(now, 0, before, 0, now.length);
        }
        for (int k = 0; k < jumps.size(); k++) {
            if (jumps.get(k).event().trigger() == StateEvent.Trigger.ZERO && now[k] == 0) {
                assign(k, state, state);
                System.arraycopy(state, 0, registers, 0, count);
                evaluate(time, now, true);
            }
        }
        return last;
    }

    /** Whether a jump has made a condition 0 that was not already 0, or as good as 0. */
    private boolean isLandedOn(int k) {
        return now[k] == 0 && before[k] != 0 && before[k] != rests[k];
    }

    private void assign(int k, double[] read, double[] state) {
        Jump jump = jumps.get(k);
        double[] values = assignments[k];
        System.arraycopy(registers, count, values, count, equations.inputs.size() - count);
        System.arraycopy(read, 0, values, 0, count);
        jump.values().run(values);
        for (int i = 0; i < jump.states().length; i++) {
            state[jump.states()[i]] = values[jump.values().results + i];
        }
    }
}
