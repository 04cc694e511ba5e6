package org.abubu;

/** A number for each cell of a volume. */
@FunctionalInterface
public interface VoxelFunction {
    /** Takes the cell's indices, from 0. Those of axes that the grid lacks are 0. */
    double at(int x, int y, int z);
}
