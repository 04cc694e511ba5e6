package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.abubu.internal.geometry.formats.WordRows;
import org.abubu.internal.geometry.voxels.Voxels;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;

/** BeatBox's .bbg files: a line {@code x y z status [fx fy fz]} for each voxel. */
final class BeatBox {
    private static final String[] COLUMNS = {"x", "y", "z", "the status", "fx", "fy", "fz"};
    private static final double UNIT_TOLERANCE = 0.02;

    private final Path file;
    private final boolean keeps;
    private final int[] least = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    private final int[] greatest = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};
    private int[] places = new int[4 << 10];
    private float[] vectors = new float[3 << 10];
    private int count;
    private int tissue;
    private boolean hasFibres;

    private BeatBox(Path file, boolean keeps) {
        this.file = file;
        this.keeps = keeps;
    }

    static Voxels read(Path file) throws IOException {
        if (WordRows.needsDryRun(file)) {
            new BeatBox(file, false).parse();
        }
        BeatBox reader = new BeatBox(file, true);
        reader.parse();
        return reader.voxels();
    }

    private void parse() throws IOException {
        try (WordRows rows = new WordRows(file, ",;")) {
            while (rows.next()) {
                add(rows);
            }
        }
    }

    private void add(WordRows row) throws IOException {
        if (row.size() != 4 && row.size() != 7) {
            throw row.mistake(
                    "expected the 4 numbers 'x y z status' or the 7 'x y z status fx fy fz', not " + row.size());
        }
        if (4 * count == places.length) {
            places = Arrays.copyOf(places, 8 * count);
            vectors = Arrays.copyOf(vectors, 6 * count);
        }
        for (int column = 0; column < 4; column++) {
            places[4 * count + column] = row.whole(column, COLUMNS[column]);
        }
        for (int axis = 0; axis < 3; axis++) {
            least[axis] = Math.min(least[axis], places[4 * count + axis]);
            greatest[axis] = Math.max(greatest[axis], places[4 * count + axis]);
            vectors[3 * count + axis] = row.size() == 7 ? (float) row.number(4 + axis, COLUMNS[4 + axis]) : 0;
        }
        if (span(0) * span(1) * span(2) > Cells.MOST) {
            throw row.mistake(Voxels.badBox("; look for a stray index", span(0), span(1), span(2)));
        }
        if (status(count) != 0) {
            hasFibres |= length(count) > 0;
            count += keeps ? 1 : 0;
            if (++tissue > Voxels.MOST_TISSUE) {
                throw row.mistake(Voxels.tooMuchTissue(tissue));
            }
        }
    }

    private Voxels voxels() throws IOException {
        if (count == 0) {
            return Voxels.of(file, new int[0], new BitSet(), "no line has a status other than 0");
        }
        int[] size = {(int) span(0), (int) span(1), (int) span(2)};
        long[] byCell = new long[count];
        for (int i = 0; i < count; i++) {
            int cell = 0;
            for (int axis = 2; axis >= 0; axis--) {
                cell = cell * size[axis] + (places[4 * i + axis] - least[axis]);
            }
            byCell[i] = (long) cell << 32 | i;
        }
        Arrays.sort(byCell);
        Cells.Builder cells = new Cells.Builder(size[2] == 1 ? Arrays.copyOf(size, 2) : size);
        for (int rank = 0; rank < count; rank++) {
            if (rank > 0 && byCell[rank] >> 32 == byCell[rank - 1] >> 32) {
                int at = 4 * (int) byCell[rank];
                throw new IOException(file + ": voxel " + Arrays.toString(Arrays.copyOfRange(places, at, at + 3))
                        + " is listed twice");
            }
            cells.add((int) (byCell[rank] >> 32), 1);
        }
        if (!hasFibres) {
            return new Voxels(cells.build(), null, new double[3]);
        }
        Set<Integer> noisy = noisyStatuses();
        float[] fibres = new float[3 * count];
        for (int rank = 0; rank < count; rank++) {
            int i = (int) byCell[rank];
            if (Double.isFinite(length(i)) && !noisy.contains(status(i))) {
                System.arraycopy(vectors, 3 * i, fibres, 3 * rank, 3);
            }
        }
        return new Voxels(cells.build(), Fibres.of(fibres), new double[3]);
    }

    /**
     * Some files pad the surface with voxels of a second status whose vectors are noise. Returns each status whose
     * vectors differ more than tenfold in length and are mostly not of length 1, if those of another status mostly are.
     */
    private Set<Integer> noisyStatuses() {
        Map<Integer, DoubleSummaryStatistics> lengths = new HashMap<>();
        Map<Integer, Integer> unitMajority = new HashMap<>();
        for (int i = 0; i < count; i++) {
            if (length(i) > 0 && Double.isFinite(length(i))) {
                lengths.computeIfAbsent(status(i), unused -> new DoubleSummaryStatistics())
                        .accept(length(i));
                unitMajority.merge(status(i), Math.abs(length(i) - 1) < UNIT_TOLERANCE ? 1 : -1, Integer::sum);
            }
        }
        boolean anyMostlyUnit = unitMajority.values().stream().anyMatch(majority -> majority > 0);
        lengths.values().removeIf(range -> !anyMostlyUnit || range.getMax() <= 10 * range.getMin());
        lengths.keySet().removeIf(status -> unitMajority.getOrDefault(status, 0) > 0);
        return lengths.keySet();
    }

    private double span(int axis) {
        return (double) greatest[axis] - least[axis] + 1;
    }

    private int status(int i) {
        return places[4 * i + 3];
    }

    private double length(int i) {
        double x = vectors[3 * i];
        double y = vectors[3 * i + 1];
        double z = vectors[3 * i + 2];
        return Math.sqrt(x * x + y * y + z * z);
    }
}
