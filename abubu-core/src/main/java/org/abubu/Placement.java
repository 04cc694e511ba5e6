package org.abubu;

/** The grid that a texture or a field lies on. A simulation may exchange it for another of the same size. */
final class Placement {
    Grid grid;

    /** False for a texture made from a plain size, whose edges are then left to its Sampling. */
    final boolean chosen;

    Placement(Grid grid, boolean chosen) {
        this.grid = grid;
        this.chosen = chosen;
    }
}
