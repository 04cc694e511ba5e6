package org.abubu.model.internal.stepping;

import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.system.Integrals;

/** Stops a run with integrals once it is plain that its error needs more steps than such a run may take. */
final class IntegralBudget {
    /** So many steps take seconds, and are more than a fast start needs. */
    private static final int PATIENCE = 4000;

    private IntegralBudget() {}

    /** @param end the time at which the run is meant to end */
    static void check(double steps, double time, double end) {
        if (steps > Integrals.MOST_CHECKED_STEPS
                || (steps > PATIENCE && steps * end > 5 * time * Integrals.MOST_CHECKED_STEPS)) {
            throw new AbubuException(
                    "the run cannot go on at t = " + Numbers.floatText((float) time) + ": its error has"
                            + " needed " + Math.round(steps) + " steps so far, and a run with integrals may take "
                            + Integrals.MOST_CHECKED_STEPS + " in all. Give a shorter time, write the integral as a"
                            + " differential equation, or give a step with --dt and halve it to check the result.");
        }
    }
}
