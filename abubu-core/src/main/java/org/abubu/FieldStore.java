package org.abubu;

import java.util.function.IntToDoubleFunction;

/** Where a field's values lie. A new layout implements this, and every plot, probe and file then works with it. */
abstract class FieldStore {
    /** Sees a cell by its index in the field's array. */
    @FunctionalInterface
    interface Visitor {
        void see(int index, double value);
    }

    /** Gives a cell's new value. */
    @FunctionalInterface
    interface Update {
        double apply(int index, double old);
    }

    final Placement placement;

    /** The channel that holds the values in {@link #texture}, when a texel holds one cell. */
    final int channel;

    /** The number of cells, side by side along x, in a texel: 1 or 4. */
    final int lanes;

    FieldStore(Placement placement, int channel, int lanes) {
        this.placement = placement;
        this.channel = channel;
        this.lanes = lanes;
    }

    abstract Lease lease();

    /** Returns the values on the device, up to date. */
    abstract Float32Texture texture();

    abstract double get(int index);

    /** Visits the cells that have a texel: in a volume, only those inside the mask. So does {@link #update}. */
    abstract void visit(Visitor visitor);

    /** Returns the values by index, for one reading in rising order. It holds no more of them than it must. */
    abstract IntToDoubleFunction reader();

    abstract void update(Update update);

    abstract void paint(Ball ball, double value);

    abstract Summary summarise();
}
