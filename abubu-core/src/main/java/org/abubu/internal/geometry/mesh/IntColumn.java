package org.abubu.internal.geometry.mesh;

import java.util.Arrays;

/** A list of ints that grows by pages. It never copies, and takes no memory for what a file only announces. */
public final class IntColumn {
    private static final int SHIFT = 12;
    private static final int MASK = (1 << SHIFT) - 1;

    private int[][] pages = new int[4][];
    private int size;

    public void add(int value) {
        int page = size >> SHIFT;
        if ((size & MASK) == 0) {
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            pages[page] = new int[MASK + 1];
        }
        pages[page][size++ & MASK] = value;
    }

    public int get(int index) {
        return pages[index >> SHIFT][index & MASK];
    }

    public void set(int index, int value) {
        pages[index >> SHIFT][index & MASK] = value;
    }

    public int size() {
        return size;
    }
}
