package org.abubu.internal.spi.support;

/** One number for each cell of a grid's box, on the host, which need not lie in an array. */
public interface CellValues {
    double get(int index);

    void set(int index, double value);

    /** Copies {@code count} cells with consecutive indices, which may span several rows, to {@code into[at]} onwards. */
    default void read(int index, int count, double[] into, int at) {
        for (int i = 0; i < count; i++) {
            into[at + i] = get(index + i);
        }
    }
}
