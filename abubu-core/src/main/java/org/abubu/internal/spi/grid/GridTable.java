package org.abubu.internal.spi.grid;

/** Unsigned integers from which a shader finds cells and their neighbours. Equal tables share one texture. */
public interface GridTable {
    /** Takes one row of a texture, in an array that is then reused. */
    interface Rows {
        void put(int row, int[] words);
    }

    /** Receives a table's size, and returns where its rows go. */
    interface Destination {
        Rows open(int width, int height, int channels);
    }

    /** Produces the table a row at a time, so that the host never holds it whole. Rows left out are zero. */
    void writeTo(Destination destination);
}
