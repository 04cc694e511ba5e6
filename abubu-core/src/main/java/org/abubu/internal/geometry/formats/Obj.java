package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.support.Excerpt;

/** Wavefront's OBJ files. Only vertices and faces are read, and no file that one names is ever opened. */
public final class Obj {
    private Obj() {}

    public static Mesh read(Path file) throws IOException {
        Mesh mesh = new Mesh(file);
        int[] nodes = new int[Mesh.MOST_NODES_IN_ELEMENT];
        try (WordRows rows = new WordRows(file, "")) {
            while (rows.next()) {
                rows.joinContinuedLines();
                switch (rows.word(0)) {
                    case "v" -> mesh.addPoint(rows.finite(1, "x"), rows.finite(2, "y"), rows.finite(3, "z"));
                    case "f" -> {
                        int count = rows.size() - 1;
                        if (count < 3 || count > nodes.length) {
                            throw rows.mistake("a face has from 3 to " + nodes.length + " vertices, not " + count);
                        }
                        for (int i = 0; i < count; i++) {
                            nodes[i] = vertex(rows, rows.word(i + 1), mesh.pointCount());
                        }
                        mesh.addElement(ElementShape.POLYGON, nodes, count);
                    }
                    case "surf" -> throw rows.mistake("a free-form surface cannot be read; export it as polygons");
                    default -> {}
                }
            }
        }
        return mesh;
    }

    /** A vertex counts from 1, or backwards from -1, and may be followed by those of its texture and its normal. */
    private static int vertex(WordRows rows, String word, int count) throws IOException {
        int slash = word.indexOf('/');
        int number;
        try {
            number = Integer.parseInt(slash < 0 ? word : word.substring(0, slash));
        } catch (NumberFormatException e) {
            throw rows.mistake(Excerpt.quoted(word) + " is not the number of a vertex");
        }
        int index = number < 0 ? count + number : number - 1;
        if (index < 0 || index >= count) {
            throw rows.mistake("there is no vertex " + number + " among the " + count + " before this line");
        }
        return index;
    }
}
