package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
import org.jspecify.annotations.Nullable;

/** What a geometry file holds: the tissue in a box, any fibres and tags, and the box's low corner in the file's coordinates. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares two of these.
public record Voxels(
        Cells cells, @Nullable Fibres fibres, @Nullable Tags tags, double[] origin) {
    public static final int MOST_TISSUE = 1 << 25;

    /** Makes voxels without tags. */
    public Voxels(Cells cells, @Nullable Fibres fibres, double[] origin) {
        this(cells, fibres, null, origin);
    }

    /** Checks that there is some tissue, but not too much. {@code rule} says what would have counted as tissue. */
    public static Voxels of(Path file, int[] size, BitSet tissue, String rule) throws IOException {
        if (tissue.isEmpty()) {
            throw new IOException(file + ": the mask is empty: " + rule);
        }
        if (tissue.cardinality() > MOST_TISSUE) {
            throw new IOException(file + ": " + tooMuchTissue(tissue.cardinality()));
        }
        Cells.Builder cells = new Cells.Builder(size);
        int start = tissue.nextSetBit(0);
        while (start >= 0) {
            int end = tissue.nextClearBit(start);
            cells.add(start, end - start);
            start = tissue.nextSetBit(end);
        }
        return new Voxels(cells.build(), null, new double[3]);
    }

    /** Checks a box before anything is allocated for it. The sides are doubles so that none can overflow. */
    public static int[] box(Path file, String advice, double... sides) throws IOException {
        double cells = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        if (!(cells >= 1 && cells <= Cells.MOST)) {
            throw new IOException(file + ": " + badBox(advice, sides));
        }
        return Arrays.stream(sides).mapToInt(side -> (int) side).toArray();
    }

    public static String badBox(String advice, double... sides) {
        String box = Arrays.stream(sides)
                .mapToObj(side -> String.format(Locale.ROOT, side < 1e12 ? "%.0f" : "%.1e", side))
                .collect(Collectors.joining("x"));
        boolean empty = Arrays.stream(sides).anyMatch(side -> side < 1);
        return "a box of " + box + " voxels is "
                + (empty ? "empty" : "over the limit of " + Mesh.count(Cells.MOST) + advice);
    }

    public static String tooMuchTissue(long voxels) {
        return Mesh.count(voxels) + " voxels of tissue are over the limit of " + Mesh.count(MOST_TISSUE);
    }
}
