package org.abubu.examples.internal.fractals;

/** A view's centre and width. Its height follows from the grid, whose pixels are square. */
record Region(double x, double y, double span) {}
