package org.abubu;

/** A set of cells. */
@FunctionalInterface
public interface CellPredicate {
    /** Takes the cell's indices, from 0 at the bottom left. On a cable y is 0. */
    boolean test(int x, int y);
}
