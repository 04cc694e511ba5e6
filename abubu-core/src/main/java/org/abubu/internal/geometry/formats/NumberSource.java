package org.abubu.internal.geometry.formats;

import java.io.IOException;
import org.abubu.internal.geometry.mesh.MeshArray;

/** The numbers of an array, in order, whether the file has them as text or in binary. */
interface NumberSource {
    double next() throws IOException;

    /** Gives the values of {@code count} items to a sink, numbered from {@code first}. */
    default void copy(int first, int count, int components, MeshArray.Sink sink) throws IOException {
        for (int item = first; item < first + count; item++) {
            for (int component = 0; component < components; component++) {
                sink.put(item, component, next());
            }
        }
    }
}
