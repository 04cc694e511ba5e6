package org.abubu.examples.fractals.common;

/** A view's centre and width. Its height follows from the grid, whose pixels are square. */
public record ViewRegion(double x, double y, double span) {}
