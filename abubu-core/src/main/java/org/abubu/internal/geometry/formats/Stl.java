package org.abubu.internal.geometry.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.support.TextFiles;

/** STL files, binary or text. They repeat each point for each triangle, so equal points are joined. */
public final class Stl {
    private static final int HEADER = 84;
    private static final int FACET = 50;
    private static final int SNIFFED = 1024;

    private final Path file;
    private final Mesh surface;

    /** A hash table of each point's index plus 1, at most half full. A map would take ten times the memory. */
    private int[] known = new int[1 << 10];

    private Stl(Path file) {
        this.file = file;
        surface = new Mesh(file);
    }

    public static Mesh read(Path file) throws IOException {
        byte[] start;
        try (InputStream in = TextFiles.open(file)) {
            start = in.readNBytes(SNIFFED);
        }
        long announced = Integer.toUnsignedLong(
                littleEndian(Arrays.copyOf(start, HEADER)).getInt(HEADER - 4));
        long present = Math.floorDiv(Files.size(file) - HEADER, FACET);
        // Binary files often begin with "solid" too, so the file's length decides.
        String text = TextFiles.decode(start).strip().toLowerCase(Locale.ROOT);
        Stl stl = new Stl(file);
        if (announced == present) {
            stl.readBinary(announced);
        } else if (text.indexOf(0) < 0 && (text.startsWith("solid") || text.contains("facet"))) {
            stl.readText();
        } else {
            String sizes = Mesh.count(announced) + " triangles where there is room for " + Mesh.count(present);
            throw new IOException(file + ": not an STL file, or cut short: it is not text that starts with 'solid',"
                    + (present < 0
                            ? " and it is too short for a binary header"
                            : " and its header announces " + sizes));
        }
        return stl.surface;
    }

    private void readBinary(long count) throws IOException {
        checkCount(count);
        try (InputStream in = new BufferedInputStream(TextFiles.open(file))) {
            in.skipNBytes(HEADER);
            int[] corners = new int[3];
            for (int i = 0; i < count; i++) {
                ByteBuffer facet = littleEndian(in.readNBytes(FACET)).position(3 * Float.BYTES);
                for (int corner = 0; corner < 3; corner++) {
                    double x = facet.getFloat();
                    double y = facet.getFloat();
                    double z = facet.getFloat();
                    if (!Double.isFinite(x + y + z)) {
                        throw new IOException(file + ": triangle " + (i + 1) + " has a corner that is not finite");
                    }
                    corners[corner] = point(x, y, z);
                }
                addTriangle(corners);
            }
        }
    }

    private void readText() throws IOException {
        if (WordRows.needsDryRun(file)) {
            try (WordRows rows = new WordRows(file, "")) {
                for (long facets = 0; rows.next(); checkCount(facets)) {
                    facets += rows.word(0).equalsIgnoreCase("endloop") ? 1 : 0;
                }
            }
        }
        try (WordRows rows = new WordRows(file, "")) {
            int[] corners = new int[3];
            int found = 0;
            while (rows.next()) {
                switch (rows.word(0).toLowerCase(Locale.ROOT)) {
                    case "vertex" -> {
                        if (found == 3 || rows.size() > 4) {
                            throw rows.mistake("a facet has 3 vertices, of 3 numbers each");
                        }
                        corners[found++] = point(rows.finite(1, "x"), rows.finite(2, "y"), rows.finite(3, "z"));
                    }
                    case "endloop" -> {
                        if (found != 3) {
                            throw rows.mistake("a facet has 3 vertices, not " + found);
                        }
                        found = 0;
                        addTriangle(corners);
                    }
                    case "solid", "facet", "outer", "endfacet", "endsolid", "color" -> {}
                    default -> throw rows.mistake("expected a line of STL, such as 'vertex x y z'");
                }
            }
        }
    }

    private void checkCount(long triangles) throws IOException {
        if (triangles > Mesh.MOST_TRIANGLES) {
            throw new IOException(file + ": more than the limit of " + Mesh.count(Mesh.MOST_TRIANGLES) + " triangles");
        }
    }

    private void addTriangle(int[] corners) throws IOException {
        if (corners[0] != corners[1] && corners[1] != corners[2] && corners[0] != corners[2]) {
            surface.addElement(ElementShape.TRIANGLE, corners, 3);
        }
    }

    private int point(double x, double y, double z) throws IOException {
        if (2 * surface.pointCount() >= known.length) {
            known = new int[2 * known.length];
            for (int i = 0; i < surface.pointCount(); i++) {
                known[slot(surface.coordinate(i, 0), surface.coordinate(i, 1), surface.coordinate(i, 2))] = i + 1;
            }
        }
        int slot = slot(x, y, z);
        if (known[slot] == 0) {
            known[slot] = surface.addPoint(x, y, z) + 1;
        }
        return known[slot] - 1;
    }

    /** Returns where a point is in the table, or would go. */
    private int slot(double x, double y, double z) {
        for (int slot = Mesh.hash(bits(x), bits(y), bits(z)); ; slot++) {
            slot &= known.length - 1;
            int at = known[slot] - 1;
            if (at < 0
                    || (surface.coordinate(at, 0) == x
                            && surface.coordinate(at, 1) == y
                            && surface.coordinate(at, 2) == z)) {
                return slot;
            }
        }
    }

    /** Adding 0 turns -0 into 0, the same place. */
    private static long bits(double coordinate) {
        return Double.doubleToLongBits(coordinate + 0.0);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
