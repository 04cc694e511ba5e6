package org.abubu;

import java.util.Locale;

/** A part of a grid's boundary. A side is the outer face of the last cell. */
public enum Side {
    /** The low end of x. */
    LEFT,
    /** The high end of x. */
    RIGHT,
    /** The low end of y. */
    BOTTOM,
    /** The high end of y. */
    TOP,
    /** The low end of z. */
    BACK,
    /** The high end of z. */
    FRONT,
    /** The faces between a cell inside the mask and a cell outside it. */
    WALL,
    /** All the sides that the grid has, and the wall of its mask, apart from those that are named or periodic. */
    EDGES;

    /** Returns the name that model files use, such as {@code left}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
