package org.abubu.model.internal.host;

import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.loops.Reals;
import org.jspecify.annotations.Nullable;

/** One number for each cell. A cell that is not kept reads as NaN. */
final class SlotArray implements CellValues {
    private final CellOrder order;
    private final Reals reals;

    Object front;

    /** The ghosts that are up to date, if any. */
    @Nullable
    Ghosts ghosts;

    /** The ghosts that some kernel reads. A kernel that writes the slot fills them as it goes, on all threads. */
    @Nullable
    Ghosts wanted;

    private @Nullable Object back;

    SlotArray(CellOrder order, Reals reals) {
        this.order = order;
        this.reals = reals;
        front = reals.array(order.size);
    }

    /** Returns the array for the new values, while neighbours still read the old ones. */
    Object back() {
        if (back == null) {
            back = reals.array(order.size);
        }
        return back;
    }

    void swap() {
        Object next = back();
        back = front;
        front = next;
    }

    void require(Ghosts needed) {
        if (ghosts == null || !ghosts.covers(needed)) {
            needed.fill(front);
            wanted = needed;
            ghosts = needed;
        }
    }

    void fill(double value) {
        Reals.fill(front, order.size, value);
        ghosts = null;
    }

    @Override
    public boolean isSingle() {
        return reals == Reals.SINGLE;
    }

    @Override
    public double get(int index) {
        int position = order.position(index);
        return position < 0 ? Double.NaN : Reals.get(front, position);
    }

    @Override
    public void set(int index, double value) {
        int position = order.position(index);
        if (position >= 0) {
            Reals.set(front, position, value);
            ghosts = null;
        }
    }

    @Override
    public void read(int index, int count, double[] into, int at) {
        for (int done = 0; done < count; ) {
            int run = order.run(index + done, count - done);
            if (run == 1) {
                into[at + done] = get(index + done);
            } else {
                Reals.read(front, order.position(index + done), run, into, at + done);
            }
            done += run;
        }
    }
}
