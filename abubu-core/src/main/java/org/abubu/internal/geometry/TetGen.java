package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.abubu.internal.spi.support.FileEndings;

/** TetGen's meshes: points in a .node file, with triangles in a .face file or tetrahedra in an .ele file. */
final class TetGen {
    private final TriangleMesh surface = new TriangleMesh();
    private int firstIndex;

    private TetGen() {}

    /** Takes any one of the mesh's files. For the .node file, tetrahedra are preferred to triangles. */
    static TriangleMesh read(Path file) throws IOException {
        String kind = FileEndings.of(file);
        Path nodes = kind.equals("node") ? file : sibling(file, "node");
        Path cells = !kind.equals("node") ? file : sibling(file, Files.exists(sibling(file, "ele")) ? "ele" : "face");
        if (!Files.exists(nodes) || !Files.exists(cells)) {
            Object missing = kind.equals("node")
                    ? cells.getFileName() + " or " + sibling(file, "ele").getFileName()
                    : nodes.getFileName();
            throw new IOException(file + ": needs " + missing + " beside it");
        }
        TetGen mesh = new TetGen();
        mesh.readNodes(nodes);
        mesh.readCells(cells, FileEndings.of(cells).equals("ele"));
        mesh.surface.checkClosed(cells);
        return mesh.surface;
    }

    private static Path sibling(Path file, String extension) {
        String name = file.getFileName().toString();
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        Path capitals = file.resolveSibling(stem + extension.toUpperCase(Locale.ROOT));
        Path usual = file.resolveSibling(stem + extension);
        return !Files.exists(usual) && Files.exists(capitals) ? capitals : usual;
    }

    private void readNodes(Path file) throws IOException {
        try (WordRows rows = new WordRows(file, "")) {
            int count = announced(file, rows, "nodes", TriangleMesh.MOST);
            if (rows.size() > 1 && rows.whole(1, "the dimension") != 3) {
                throw rows.mistake("the nodes must have 3 dimensions");
            }
            for (int i = 0; nextOf(file, rows, i, count, "nodes"); i++) {
                int index = rows.whole(0, "the node's index");
                firstIndex = i == 0 && index == 1 ? 1 : firstIndex;
                if (index != firstIndex + i) {
                    throw rows.mistake("expected node " + (firstIndex + i) + ": they count up from 0 or from 1");
                }
                surface.addPoint(rows.finite(1, "x"), rows.finite(2, "y"), rows.finite(3, "z"));
            }
        }
    }

    /** All four faces of a tetrahedron are added: the faces inside the mesh come twice, and cancel. */
    private void readCells(Path file, boolean tetrahedra) throws IOException {
        String kind = tetrahedra ? "tetrahedra" : "triangles";
        try (WordRows rows = new WordRows(file, "")) {
            int count = announced(file, rows, kind, tetrahedra ? TriangleMesh.MOST / 4 : TriangleMesh.MOST);
            int nodes = tetrahedra && rows.size() > 1 ? rows.whole(1, "the number of nodes in an element") : 4;
            if (nodes != 4 && nodes != 10) {
                throw rows.mistake("elements must be tetrahedra, with 4 or 10 nodes");
            }
            for (int i = 0; nextOf(file, rows, i, count, kind); i++) {
                int a = node(rows, 1);
                int b = node(rows, 2);
                int c = node(rows, 3);
                surface.addTriangle(a, b, c);
                if (tetrahedra) {
                    int d = node(rows, 4);
                    surface.addTriangle(a, b, d);
                    surface.addTriangle(a, c, d);
                    surface.addTriangle(b, c, d);
                }
            }
        }
    }

    private int node(WordRows row, int column) throws IOException {
        int index = row.whole(column, "corner " + column);
        if (index < firstIndex || index - firstIndex >= surface.pointCount) {
            throw row.mistake("there is no node " + index + "; the nodes are " + firstIndex + " to "
                    + (firstIndex + surface.pointCount - 1));
        }
        return index - firstIndex;
    }

    private static int announced(Path file, WordRows rows, String kind, int most) throws IOException {
        if (!rows.next()) {
            throw new IOException(file + ": the file is empty");
        }
        int count = rows.whole(0, "the number of " + kind);
        if (count < 1 || count > most) {
            throw rows.mistake("the first line must give the number of " + kind + ", from 1 to " + Voxels.count(most));
        }
        return count;
    }

    private static boolean nextOf(Path file, WordRows rows, int read, int count, String kind) throws IOException {
        boolean more = rows.next();
        if (more && read == count) {
            throw rows.mistake("there are more than the " + count + " " + kind + " that the first line announces");
        }
        if (!more && read < count) {
            throw new IOException(file + ": the file is cut short, after " + read + " of its " + count + " " + kind);
        }
        return more;
    }
}
