package org.abubu.model.internal.pacing;

import java.util.BitSet;
import java.util.Optional;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.spec.Pulse;

/** A train of pulses whose cells, duration and amount are settled for one run. */
record PulseTrain(String state, Pulse pulse, BitSet cells, double duration, double amount) {
    double start(long k) {
        return pulse.start() + pulse.delay() + (k == 0 ? 0 : k * pulse.period());
    }

    /** The number of the last pulse that starts at or before a time, or -1. */
    private long latest(double time) {
        long k = (long) Math.max(0, Math.min(pulse.count() - 1.0, Math.floor((time - start(0)) / pulse.period()) + 1));
        while (k >= 0 && start(k) > time) {
            k--;
        }
        return k;
    }

    boolean isOn(double time) {
        long k = latest(time);
        return k >= 0 && time < start(k) + duration;
    }

    boolean startsAt(double time) {
        long k = latest(time);
        return k >= 0 && time == start(k);
    }

    /** The first start or end of a pulse after a time. */
    double nextEdge(double time) {
        long k = latest(time);
        double next = k + 1 < pulse.count() ? start(k + 1) : Double.POSITIVE_INFINITY;
        return isOn(time) ? Math.min(next, start(k) + duration) : next;
    }

    /** The share of a step that pulses cover, so that their charge is right whatever dt is. A held value fills steps. */
    double share(long step, double dt) {
        long latest = latest((step + 1) * dt);
        double share = 0;
        for (long k = Math.max(0, latest - 2); k <= latest; k++) {
            double from = snap(start(k) / dt);
            double to = snap((start(k) + duration) / dt);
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

    /** Returns the slot that the pulses write. Pulses that set a value only for an instant have no slot. */
    Optional<String> slot() {
        return !pulse.holds()
                ? Optional.of(Inputs.drive(state))
                : duration > 0 ? Optional.of(Inputs.held(state)) : Optional.empty();
    }

    /** Returns what a pulse writes to its {@link #slot}. */
    double level() {
        return pulse.holds() ? 1 : amount;
    }
}
