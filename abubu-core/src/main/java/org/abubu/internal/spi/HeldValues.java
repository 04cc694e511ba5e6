package org.abubu.internal.spi;

import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Texture;
import org.abubu.internal.field.TextureStore;
import org.abubu.internal.resource.TextureMemory;

/**
 * The values that a field on the device had at some moment, held without a copy. A small {@code PingPong} goes round
 * several buffers, so one pass can read the values of several steps. On a small grid, it is the number of passes that costs time.
 */
public final class HeldValues {
    private final Gpu scope;
    private final TextureStore source;
    private final TextureMemory view;
    private final Runnable lastCall;

    /** @param lastCall runs before held values are overwritten, and must use them and {@link #release} them */
    public HeldValues(Gpu scope, Field source, Runnable lastCall) {
        this.scope = scope;
        this.source = (TextureStore) Core.ACCESS.store(source);
        this.lastCall = lastCall;
        view = new TextureMemory(Core.ACCESS.scope(scope), this.source.texture());
        this.source.texture().keepEarlierValues();
    }

    /** Where a cell's value lies. The texture serves only to be compared with others. */
    public record Place(Object texture, int x, int y, int channel) {}

    public static Place place(Field field, int... cell) {
        TextureStore store = (TextureStore) Core.ACCESS.store(field);
        int[] at = store.texelOf(field.grid().indexOf(cell));
        return new Place(store.texture(), at[0], at[1], at[2]);
    }

    /** Brings a computed field up to date, which must precede {@link #hold}. */
    public static void refresh(Field field) {
        Core.ACCESS.freshStore(field);
    }

    /** Holds the present values. Returns false if they must be used at once, since a compute shader may write them unseen. */
    public boolean hold() {
        release();
        view.gl = source.texture().enter();
        return view.gl.callBeforeWrite(lastCall);
    }

    public void release() {
        view.gl.cancelCall(lastCall);
    }

    /** Returns the held values, for a solver to read. */
    public Field field() {
        return Core.ACCESS.field(source.in(view));
    }

    /** Returns the whole texture that has the held values, for a solver to read. */
    public Texture texture() {
        return Core.ACCESS.floats(scope, view);
    }
}
