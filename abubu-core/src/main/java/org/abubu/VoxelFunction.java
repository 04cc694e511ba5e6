package org.abubu;

/** A number for each cell of a volume. */
@FunctionalInterface
public interface VoxelFunction {
    /** Takes the cell's indices, from 0. The index is 0 on an axis that the grid lacks. */
    double at(int x, int y, int z);
}
