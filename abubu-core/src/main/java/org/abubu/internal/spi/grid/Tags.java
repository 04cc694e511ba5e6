package org.abubu.internal.spi.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tag of each cell's region, by the cell's rank. */
public final class Tags {
    /** The largest size of a tag. Up to here a float32 field holds every whole number. */
    public static final int LARGEST = 1 << 24;

    private final int[] byRank;
    private final int[] distinct;
    private final int[] counts;
    private final int hash;

    private Tags(int[] byRank) {
        this.byRank = byRank;
        Map<Integer, Integer> found = new HashMap<>();
        for (int start = 0, end = 0; start < byRank.length; start = end) {
            while (end < byRank.length && byRank[end] == byRank[start]) {
                end++;
            }
            found.merge(byRank[start], end - start, Integer::sum);
        }
        distinct = found.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
        counts = Arrays.stream(distinct).map(tag -> found.getOrDefault(tag, 0)).toArray();
        hash = Arrays.hashCode(byRank);
    }

    /** Takes over an array with a tag for each cell, in the order of rank. */
    public static Tags of(int[] byRank) {
        for (int tag : byRank) {
            if (tag < -LARGEST || tag > LARGEST) {
                throw new IllegalArgumentException("a region's tag must be within ±" + LARGEST + ", not " + tag);
            }
        }
        return new Tags(byRank);
    }

    public int at(int rank) {
        return byRank[rank];
    }

    /** Returns each tag once, in ascending order. */
    public int[] distinct() {
        return distinct.clone();
    }

    /** Returns the number of cells that have a tag. */
    public int count(int tag) {
        int found = Arrays.binarySearch(distinct, tag);
        return found < 0 ? 0 : counts[found];
    }

    /** Returns these tags for other cells of the same box. New cells have the tag 0. */
    public Tags moved(Cells from, Cells to) {
        int[] moved = new int[to.count()];
        to.forEach((rank, index) -> {
            int old = from.rank(index);
            moved[rank] = old < 0 ? 0 : byRank[old];
        });
        return new Tags(moved);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tags tags && hash == tags.hash && Arrays.equals(byRank, tags.byRank);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
