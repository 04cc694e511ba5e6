package org.abubu.internal.field;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.abubu.internal.pass.FieldInput;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.support.FieldSummary;

/** Where a field's values lie. A new layout implements this, and every plot, probe and file then works with it. */
public abstract class FieldStore {
    /** Receives a cell by its index in the field's array. */
    public interface Visitor {
        void see(int index, double value);
    }

    /** Gives a cell's new value. */
    public interface Update {
        double apply(int index, double old);
    }

    public final Resource resource;
    public final Placement placement;

    /** The channel that holds the values in {@link #texture}, when a texel holds one cell. */
    final int channel;

    /** The number of cells, side by side along x, in a texel: 1 or 4. */
    final int lanes;

    FieldStore(Resource resource, Placement placement, int channel, int lanes) {
        this.resource = resource;
        this.placement = placement;
        this.channel = channel;
        this.lanes = lanes;
    }

    /** Describes this store to a pass, which calls {@code texture} before each draw. */
    public FieldInput.Layout layout(Supplier<TextureMemory> texture) {
        return new FieldInput.Layout(resource, placement, channel, lanes, texture);
    }

    /** Returns the values on the device, up to date. */
    public abstract TextureMemory texture();

    public abstract double get(int index);

    public boolean holdsDoubles() {
        return false;
    }

    /** Visits the cells that have a texel, as {@link #update} does: in a volume, only the cells inside the mask. */
    public abstract void visit(Visitor visitor);

    /** Returns the values by index, to be read once in rising order, without a copy of the whole field if possible. */
    IntToDoubleFunction reader() {
        return this::get;
    }

    public abstract void update(Update update);

    public abstract void paint(Ball ball, double value);

    /** Returns an action that sets the cells with these indices, which must have texels, to a value. */
    public abstract DoubleConsumer regionSetter(BitSet cells);

    public abstract FieldSummary summarise();

    /** Returns the index of the first cell inside the mask that is NaN or infinite. */
    public OptionalInt firstNonFinite() {
        FieldSummary summary = summarise();
        return summary.allFinite() ? OptionalInt.empty() : OptionalInt.of(summary.firstNonFinite);
    }
}
