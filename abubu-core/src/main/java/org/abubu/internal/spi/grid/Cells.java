package org.abubu.internal.spi.grid;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.internal.spi.support.CellValues;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a box that exist, stored as runs, so that memory grows with their surface and not with the box. A cell
 * has an <em>index</em> in the box, x + nx (y + ny z), and a <em>rank</em>: the number of existing cells with a lower
 * index.
 */
public final class Cells {
    /** The most cells that a box may have, empty ones included. */
    public static final int MOST = 1 << 30;

    /** Receives an existing cell. */
    public interface Visitor {
        void see(int rank, int index);
    }

    public final int nx;
    public final int ny;
    public final int nz;

    private final int[] size;

    /** The index of each run's first cell. */
    private final int[] starts;

    /** The rank of each run's first cell, and then the count. */
    private final int[] ranks;

    /** The number of runs that start below each multiple of 2^shift, which keeps a search short. */
    private final int[] buckets;

    private final int shift;
    private final int hash;

    private Cells(int[] size, int[] starts, int[] ranks) {
        this.size = size;
        this.starts = starts;
        this.ranks = ranks;
        nx = size[0];
        ny = size.length > 1 ? size[1] : 1;
        nz = size.length > 2 ? size[2] : 1;
        shift = 32 - Integer.numberOfLeadingZeros(box() / starts.length);
        buckets = new int[(box() >> shift) + 2];
        for (int start : starts) {
            buckets[(start >> shift) + 1]++;
        }
        Arrays.parallelPrefix(buckets, Integer::sum);
        hash = Arrays.deepHashCode(new int[][] {size, starts, ranks});
    }

    /** Returns a whole box of one, two or three sizes. */
    public static Cells whole(int... size) {
        return new Cells(size.clone(), new int[] {0}, new int[] {0, checkedBox(size)});
    }

    /** Returns the cells of this box, existing or not, whose index passes a test. */
    public Cells where(IntPredicate inside) {
        Builder builder = new Builder(size);
        for (int index = 0, end = box(); index < end; index++) {
            if (inside.test(index)) {
                builder.add(index, 1);
            }
        }
        return builder.build();
    }

    private static int checkedBox(int[] size) {
        if (size.length < 1 || size.length > 3) {
            throw new IllegalArgumentException("a grid has 1, 2 or 3 dimensions, not " + size.length);
        }
        long cells = 1;
        for (int side : size) {
            cells *= side;
            if (side < 1 || cells > MOST) {
                throw new IllegalArgumentException("a grid cannot be " + describe(size)
                        + ": each side needs at least 1 cell, and the whole may have at most " + MOST);
            }
        }
        return (int) cells;
    }

    /** Returns sizes as the command takes them, such as {@code 512x512}. */
    private static String describe(int[] size) {
        return Arrays.stream(size).mapToObj(Integer::toString).collect(Collectors.joining("x"));
    }

    public int[] size() {
        return size.clone();
    }

    /** Returns the sizes in NumPy's order, with x last. */
    public int[] shape() {
        int[] shape = new int[size.length];
        Arrays.setAll(shape, i -> size[size.length - 1 - i]);
        return shape;
    }

    public int dimensions() {
        return size.length;
    }

    /** Returns the number of cells along an axis, which is 1 beyond the dimensions. */
    public int side(int axis) {
        return axis < size.length ? size[axis] : 1;
    }

    /** Returns the number of cells in the box, empty ones included. */
    public int box() {
        return nx * ny * nz;
    }

    /** Returns the number of cells that exist. */
    public int count() {
        return ranks[starts.length];
    }

    public boolean isWhole() {
        return count() == box();
    }

    public int index(int x, int y, int z) {
        return x + nx * (y + ny * z);
    }

    public int x(int index) {
        return index % nx;
    }

    public int y(int index) {
        return index / nx % ny;
    }

    public int z(int index) {
        return index / nx / ny;
    }

    /** Returns a cell's rank, or a negative number if it is off the box or does not exist. */
    public int rank(int x, int y, int z) {
        return x >= 0 && y >= 0 && z >= 0 && x < nx && y < ny && z < nz ? rank(index(x, y, z)) : -1;
    }

    /** Returns the rank of a cell in the box or, if it does not exist, the complement of the rank that it would have. */
    public int rank(int index) {
        int found = Arrays.binarySearch(starts, buckets[index >> shift], buckets[(index >> shift) + 1], index);
        int run = found >= 0 ? found : ~found - 1;
        if (run < 0) {
            return ~0;
        }
        int rank = ranks[run] + (index - starts[run]);
        return rank < ranks[run + 1] ? rank : ~ranks[run + 1];
    }

    /** Returns the index of the cell with this rank. */
    public int indexOfRank(int rank) {
        int run = runOfRank(rank);
        return starts[run] + rank - ranks[run];
    }

    private int runOfRank(int rank) {
        int found = Arrays.binarySearch(ranks, rank);
        return found >= 0 ? found : ~found - 1;
    }

    /** Visits every existing cell, in order. */
    public void forEach(Visitor visitor) {
        forEach(0, count(), visitor);
    }

    /** Visits the cells whose ranks are at least {@code from} and below {@code to}, in order. */
    public void forEach(int from, int to, Visitor visitor) {
        int rank = from;
        for (int run = runOfRank(from); rank < to && run < starts.length; run++) {
            for (int end = Math.min(to, ranks[run + 1]); rank < end; rank++) {
                visitor.see(rank, starts[run] + rank - ranks[run]);
            }
        }
    }

    /** Copies the values of {@code count} existing cells, from a rank on, to the start of an array. */
    public void read(CellValues values, int rank, int count, double[] into) {
        for (int run = runOfRank(rank), done = 0; done < count; run++) {
            int length = Math.min(count - done, ranks[run + 1] - (rank + done));
            values.read(starts[run] + rank + done - ranks[run], length, into, done);
            done += length;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Cells cells
                        && hash == cells.hash
                        && Arrays.equals(size, cells.size)
                        && Arrays.equals(starts, cells.starts)
                        && Arrays.equals(ranks, cells.ranks));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return describe(size);
    }

    /** Collects cells in the order of their indices. */
    public static final class Builder {
        private final int[] size;
        private final int box;
        private final IntStream.Builder starts = IntStream.builder();
        private final IntStream.Builder ranks = IntStream.builder();
        private int count;
        private int end;

        public Builder(int... size) {
            box = checkedBox(size);
            this.size = size.clone();
        }

        /** Adds {@code length} cells from an index on, which must lie beyond all earlier ones. */
        public Builder add(int index, int length) {
            if (index < end || length < 0 || length > box - index) {
                throw new IllegalArgumentException(
                        length + " cells from " + index + " are out of order or off the box");
            }
            if (length == 0) {
                return this;
            }
            if (count == 0 || index > end) {
                starts.add(index);
                ranks.add(count);
            }
            count += length;
            end = index + length;
            return this;
        }

        /** Ends the builder. Throws IllegalArgumentException if there is no cell. */
        public Cells build() {
            if (count == 0) {
                throw new IllegalArgumentException("the mask leaves no cell of the " + describe(size) + " grid");
            }
            return new Cells(
                    size, starts.build().toArray(), ranks.add(count).build().toArray());
        }
    }
}
