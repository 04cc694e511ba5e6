package org.abubu.internal.spi.support;

/** Where a membrane potential in mV has its zero, and in which direction its beats go. */
public enum VoltageConvention {
    /** The inside of the cell against the outside, so that the rest is well below 0. */
    ABSOLUTE,
    /** The rest is at 0, and a beat is positive. */
    ABOVE_REST,
    /** The rest is at 0, and a beat is negative, as in Hodgkin and Huxley's paper of 1952. */
    BELOW_REST,
    /** The potential stays near 0, and no beat shows whether it is at rest there. */
    UNKNOWN;

    /** The absolute potential, in mV, that stands for a rest at 0. */
    private static final double USUAL_REST = -70;

    public boolean restsAtZero() {
        return this == ABOVE_REST || this == BELOW_REST;
    }

    /** Returns 1 if a beat raises the value, and -1 if it lowers it. */
    public int sign() {
        return this == BELOW_REST ? -1 : 1;
    }

    /** Returns the absolute potential for which a value of 0 stands. */
    public double offset() {
        return restsAtZero() ? USUAL_REST : 0;
    }

    /** Returns the value that stands for an absolute potential. */
    public double valueOf(double absolute) {
        return sign() * (absolute - offset());
    }
}
