package org.abubu;

/** The direction of the fibres in each cell. */
@FunctionalInterface
public interface FibreFunction {
    /**
     * Takes the cell's indices, from 0. The index is 0 on an axis that the grid lacks.
     *
     * @return two or three components, of any length and either sign; all zero where the cell has no fibre
     */
    double[] at(int x, int y, int z);
}
