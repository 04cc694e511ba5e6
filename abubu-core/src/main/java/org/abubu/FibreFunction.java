package org.abubu;

/** The direction of the fibres in each cell. */
@FunctionalInterface
public interface FibreFunction {
    /**
     * Takes the cell's indices, from 0; those of axes that the grid lacks are 0.
     *
     * @return two or three components, of any length and either sign; all zero where the cell has no fibre
     */
    double[] at(int x, int y, int z);
}
