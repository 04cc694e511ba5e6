package org.abubu.plot.internal.viewer;

/** A probe's place in the window's pixels, and the 0xRRGGBB colour of its trace. It is a dot on a white disc. */
record Marker(double x, double y, int color) {
    /** In units of the layout. */
    static final double DISC_RADIUS = 6;

    static final double DOT_RADIUS = 4;
}
