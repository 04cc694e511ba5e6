package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.FieldSummaries;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.FieldSummary;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a run went non-finite. A check costs about one step, so it comes only after a stretch of steps. NaN has
 * spread by then, so the stretch is repeated from a copy of the state to find the first step and cell.
 *
 * <p>The verdict on the device's fields may be read as late as the end of the next stretch, so that the device always
 * has work. That stretch then needs a second copy.
 */
final class FiniteCheck {
    /** A report, and the step at which the state now stands. */
    record Failure(long step, String message) {}

    /** A larger state is not copied, and the report then names the stretch in place of the step. */
    private static final long MOST_COPIED_BYTES = 64 << 20;

    /** The steps between two checks, and the state at their start if it was copied. */
    private record Stretch(long from, long to, @Nullable StateCopy start) {}

    private final Definition definition;
    private final List<StateCopy> copies = new ArrayList<>();
    private List<PublishedField> onDevice = List.of();
    private FieldSummaries summaries = new FieldSummaries(List.of());

    /** The stretch in progress, whose end is not known yet. */
    private @Nullable Stretch open;

    /** The stretch whose verdict is on its way from the device. */
    private @Nullable Stretch awaited;

    FiniteCheck(Definition definition) {
        this.definition = definition;
    }

    /** Returns the number of steps taken since the last check was begun. */
    long unchecked(long step) {
        return open != null ? step - open.from : 0;
    }

    /** Drops the stretches in progress, whose state has been replaced. */
    void forget() {
        open = null;
        awaited = null;
    }

    /** Begins a stretch of at most this length, unless a stretch is in progress. */
    void begin(long step, long length) {
        if (open == null) {
            boolean copied =
                    length > 1 && !definition.states.isEmpty() && definition.states.bytes() <= MOST_COPIED_BYTES;
            open = new Stretch(step, step, copied ? copyState() : null);
        }
    }

    private StateCopy copyState() {
        int free = awaited != null && !copies.isEmpty() && copies.get(0).equals(awaited.start) ? 1 : 0;
        if (free == copies.size()) {
            copies.add(new StateCopy(definition.scope, definition.states));
        }
        copies.get(free).take();
        return copies.get(free);
    }

    /** Ends the stretch, and returns any failure that is known by now. {@link #verdict} has the rest. */
    @Nullable
    Failure end(long step) {
        Failure earlier = verdict(step);
        if (earlier != null || open == null) {
            return earlier;
        }
        Stretch ended = new Stretch(open.from, step, open.start);
        open = null;
        if (checked()
                .anyMatch(each ->
                        each.field.isOnHost() && each.field.firstNonFinite().isPresent())) {
            return trace(ended, Objects.requireNonNull(firstNonFinite()), step);
        }
        List<PublishedField> now =
                checked().filter(each -> !each.field.isOnHost()).toList();
        if (!now.equals(onDevice)) {
            onDevice = now;
            summaries = new FieldSummaries(now.stream().map(each -> each.field).toList());
        }
        if (!onDevice.isEmpty()) {
            summaries.start();
            awaited = ended;
        }
        return null;
    }

    /** Returns whether a verdict has arrived. */
    boolean hasVerdict() {
        return awaited != null && summaries.isReady();
    }

    /** Waits for the check of the last stretch that has ended, with the state now at {@code step}. */
    @Nullable
    Failure verdict(long step) {
        Stretch stretch = awaited;
        awaited = null;
        List<FieldSummary> found = stretch == null ? List.of() : summaries.finish();
        for (int i = 0; stretch != null && i < found.size(); i++) {
            if (!found.get(i).allFinite()) {
                open = null;
                Cells cells = Core.cells(onDevice.get(i).field.grid());
                int index = found.get(i).firstNonFinite;
                int[] cell =
                        Arrays.copyOf(new int[] {cells.x(index), cells.y(index), cells.z(index)}, cells.dimensions());
                return trace(stretch, place(onDevice.get(i), cell, found.get(i).nonFiniteValue), step);
            }
        }
        return null;
    }

    /** Winds the state back to the first non-finite step, if the stretch's start was copied. */
    private Failure trace(Stretch stretch, String placeAtEnd, long step) {
        if (stretch.start != null) {
            stretch.start.restore();
            for (long n = stretch.from; n <= stretch.to; n++) {
                String first = firstNonFinite();
                if (first != null) {
                    return new Failure(n, message(first, n, ""));
                }
                if (n < stretch.to) {
                    Objects.requireNonNull(definition.step).accept(n);
                }
            }
        }
        String since = stretch.to - stretch.from > 1 ? "; it began after step " + stretch.from : "";
        return new Failure(stretch.start != null ? stretch.to : step, message(placeAtEnd, stretch.to, since));
    }

    private Stream<PublishedField> checked() {
        return definition.fields.values().stream()
                .filter(each -> each.nonFiniteColor == null && each.field.isWritable());
    }

    private @Nullable String firstNonFinite() {
        for (PublishedField each : checked().toList()) {
            int[] cell = each.field.firstNonFinite().orElse(null);
            if (cell != null) {
                return place(each, cell, each.field.get(cell));
            }
        }
        return null;
    }

    private static String place(PublishedField field, int[] cell, double value) {
        String indices = Arrays.toString(cell).replace('[', '(').replace(']', ')');
        return "field '" + field.name + "' is " + value + " at cell " + indices;
    }

    private String message(String place, long step, String since) {
        double dt = definition.timeStep.dt();
        String time = dt > 0 ? " (t = " + Numbers.text(Numbers.tidy(step * dt)) + ")" : "";
        return "the run went non-finite: " + place + " at step " + step + time + since + ". " + advice(step, dt);
    }

    /** Too long a time step makes values grow over many steps, so a failure in the first step comes from a formula. */
    private static String advice(long step, double dt) {
        if (step == 0) {
            return "Check the starting values.";
        }
        if (step == 1) {
            return "The first step did this, so look for a rate that is not finite at or near the starting values: a"
                    + " division by zero, an overflow, or the root or logarithm of a negative number.";
        }
        return "Try a smaller dt " + (dt > 0 ? "than " + Numbers.text(dt) : "in the shader")
                + ", or check the parameters.";
    }
}
