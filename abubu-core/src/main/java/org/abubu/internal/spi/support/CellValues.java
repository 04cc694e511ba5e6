package org.abubu.internal.spi.support;

/** One number for each cell of a grid's box, on the host, which need not lie in an array. */
public interface CellValues {
    double get(int index);

    void set(int index, double value);
}
