package org.abubu.internal.resource;

import java.util.List;
import org.abubu.internal.gl.PixelBuffer;

/** A read of whole textures or of their first rows, which is started now and finished when its values are needed. */
public final class LateRead {
    private final PixelBuffer buffer;
    private final Resource resource;

    public LateRead(Scope scope, int floats) {
        scope.enter();
        buffer = new PixelBuffer(floats);
        resource = new Resource(scope, "read", this, buffer::delete);
    }

    /** Starts reading textures, whose values then lie one after another. No shader may sample these textures. */
    public void start(List<TextureMemory> textures, int mostRows) {
        resource.check();
        int first = 0;
        for (TextureMemory texture : textures) {
            buffer.copy(texture.enter(), Math.min(mostRows, texture.gl.height), first);
            first += texture.length();
        }
        buffer.submit();
    }

    public boolean isReady() {
        resource.enter();
        return buffer.isReady();
    }

    /** Returns the values, in an array that is reused. This waits only for the work that came before {@link #start}. */
    public float[] finish() {
        resource.enter();
        if (!buffer.fetch()) {
            resource.scope.shared.checkDevice();
        }
        resource.scope.shared.checkLateResults();
        return buffer.values;
    }
}
