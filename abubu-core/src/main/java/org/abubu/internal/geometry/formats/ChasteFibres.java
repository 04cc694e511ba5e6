package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshArray;

/** Chaste's fibres: for each element, a direction in an .axi file, or a whole frame in an .ortho file. */
final class ChasteFibres {
    private ChasteFibres() {}

    /** Adds each such file beside the mesh as an array. Like Chaste, the library uses one only when it is asked to. */
    static void offer(Path named, Mesh mesh, int dimension) throws IOException {
        int elements = mesh.elementCount();
        for (String ending : List.of("axi", "ortho")) {
            Path file = MeshFiles.sibling(named, ending);
            int columns = ending.equals("axi") ? dimension : dimension * dimension;
            if (Files.exists(file)) {
                mesh.addArray(new MeshArray(ending, false, dimension, sink -> {
                    try (NumberRows rows = new NumberRows(file, "fibres", Mesh.MOST_ELEMENTS)) {
                        if (rows.count() != elements) {
                            throw rows.text()
                                    .mistake("each of the " + Mesh.count(elements) + " elements needs one fibre");
                        }
                        for (int element = 0; rows.next(element); element++) {
                            for (int column = 0; column < columns; column++) {
                                double value = rows.number(column, "the fibre");
                                if (column < dimension) {
                                    sink.put(element, column, value);
                                }
                            }
                        }
                    }
                }));
            }
        }
    }
}
