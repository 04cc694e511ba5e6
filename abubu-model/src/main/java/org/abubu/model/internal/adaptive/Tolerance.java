package org.abubu.model.internal.adaptive;

/**
 * The error that a step may make in each variable.
 *
 * @param relative as a share of the variable's value
 * @param floor a smaller value counts as this share of the variable's largest magnitude so far
 */
public record Tolerance(double relative, double floor) {
    public static final Tolerance USUAL = new Tolerance(1e-6, 1e-3);

    /** A heart cell forgets its errors from beat to beat, and a gate that is nearly shut matters little. */
    public static final Tolerance CARDIAC = new Tolerance(1e-5, 0.1);
}
