package org.abubu;

/** Gives each cell the tag of its region. */
@FunctionalInterface
public interface RegionFunction {
    /** Returns the tag of a cell. On a sheet z is 0, and on a cable y is too. */
    int at(int x, int y, int z);
}
