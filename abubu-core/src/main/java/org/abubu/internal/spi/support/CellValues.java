package org.abubu.internal.spi.support;

/** One number for each cell of a grid's box, on the host, which need not lie in an array. */
public interface CellValues {
    /** Returns a view of an array. */
    static CellValues of(double[] array) {
        return new CellValues() {
            @Override
            public double get(int index) {
                return array[index];
            }

            @Override
            public void set(int index, double value) {
                array[index] = value;
            }

            @Override
            public void read(int index, int count, double[] into, int at) {
                System.arraycopy(array, index, into, at, count);
            }
        };
    }

    double get(int index);

    void set(int index, double value);

    /** Copies {@code count} cells with consecutive indices, which may span several rows, to {@code into[at]} onwards. */
    default void read(int index, int count, double[] into, int at) {
        for (int i = 0; i < count; i++) {
            into[at + i] = get(index + i);
        }
    }

    /** Whether the values are kept as floats. */
    default boolean isSingle() {
        return false;
    }
}
