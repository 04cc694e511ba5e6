package org.abubu.internal.geometry.mesh;

import java.io.IOException;
import org.abubu.internal.spi.support.Excerpt;

/** Named values on a mesh's elements or points. They stay in the file until they are loaded. */
public record MeshArray(String name, boolean onPoints, int components, Loader loader) {
    /** Gives the array's values to a sink. It may leave items out. */
    public interface Loader {
        void load(Sink sink) throws IOException;
    }

    /** Receives one component of the value on an element or a point. */
    public interface Sink {
        void put(int item, int component, double value) throws IOException;
    }

    /** Returns an array with one whole number for each element. */
    public static MeshArray of(String name, IntColumn values) {
        return new MeshArray(name, false, 1, sink -> {
            for (int element = 0; element < values.size(); element++) {
                sink.put(element, 0, values.get(element));
            }
        });
    }

    @Override
    public String toString() {
        return Excerpt.quoted(name) + " (" + components + (onPoints ? " on points)" : " on elements)");
    }
}
