package org.abubu.internal.geometry.formats;

import java.util.Arrays;
import org.abubu.internal.geometry.mesh.IntColumn;

/** Finds a node or an element by the number that a Gmsh file gives it. The numbers may have gaps, and any order. */
final class GmshIds {
    private final IntColumn ids = new IntColumn();
    private boolean consecutive = true;

    /** Each number with its index in the low half, in order. It is made at the first search that needs it. */
    private long[] sorted = new long[0];

    void add(int id) {
        consecutive &= ids.size() == 0 || id == ids.get(0) + ids.size();
        ids.add(id);
    }

    /** Returns the index of a number in the order of adding, or -1. */
    int indexOf(int id) {
        if (consecutive) {
            int index = ids.size() == 0 ? -1 : id - ids.get(0);
            return index >= 0 && index < ids.size() ? index : -1;
        }
        if (sorted.length != ids.size()) {
            sorted = new long[ids.size()];
            Arrays.setAll(sorted, index -> (long) ids.get(index) << 32 | index);
            Arrays.sort(sorted);
        }
        int found = Arrays.binarySearch(sorted, (long) id << 32);
        int at = found >= 0 ? found : ~found;
        return at < sorted.length && sorted[at] >> 32 == id ? (int) sorted[at] : -1;
    }
}
