package org.abubu.model.internal.system;

/** The ends of a slider or of a colour scale. */
public record Range(double min, double max) {}
