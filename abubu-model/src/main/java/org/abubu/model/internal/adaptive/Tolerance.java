package org.abubu.model.internal.adaptive;

/**
 * The error that a step may make in each variable.
 *
 * @param relative as a share of the variable's value
 * @param floor a smaller value counts as this share of the variable's largest magnitude so far
 * @param dense whether the values within a step must be as exact as those at its end
 */
public record Tolerance(double relative, double floor, boolean dense) {
    public static final Tolerance USUAL = new Tolerance(1e-6, 1e-3, true);

    /** A heart cell forgets its errors from beat to beat, and a gate that is nearly shut matters little. */
    public static final Tolerance CARDIAC = new Tolerance(1e-5, 0.1, true);

    /**
     * For a heart cell's beats of which only the slow variables will be remembered. After 100 such beats and two of
     * {@link #CARDIAC}, the published ventricular cells are within 0.01% in every variable.
     */
    public static final Tolerance SLOW_VARIABLES = new Tolerance(2e-3, 0.1, false);

    public Tolerance withRelative(double other) {
        return new Tolerance(other, floor, dense);
    }
}
