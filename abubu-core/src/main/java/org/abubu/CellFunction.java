package org.abubu;

/** A number for each cell. */
@FunctionalInterface
public interface CellFunction {
    /** Takes the cell's indices, from 0 at the bottom left. On a cable y is 0. */
    double at(int x, int y);
}
