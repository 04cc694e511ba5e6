package org.abubu.internal.engine;

import java.util.function.BooleanSupplier;
import org.abubu.internal.spi.support.Numbers;

/** Notices a ramp or a feedback loop that acts on a parameter whose every change starts the run again. */
public final class Restarts {
    private static final int FEW_STEPS = 2;
    private static final int MANY_RESTARTS = 20;
    private static final String REMEDY =
            ". A model restarts if a starting value reads the parameter, so give that value a parameter of its own";

    private String parameter = "";
    private int early;

    /** Notes a change that restarts a run with time, after so many steps. */
    void note(String changed, long steps) {
        parameter = changed;
        if (steps > FEW_STEPS) {
            early = 0;
        } else if (steps > 0 && ++early == MANY_RESTARTS) {
            System.getLogger("org.abubu")
                    .log(System.Logger.Level.WARNING, cause() + " each time, so the run makes no progress" + REMEDY);
        }
    }

    /** Takes steps that are meant to reach a time. {@code arrived} says whether they did. */
    public void reach(double time, Runnable steps, BooleanSupplier arrived) {
        parameter = "";
        steps.run();
        if (!parameter.isEmpty() && !arrived.getAsBoolean()) {
            throw new IllegalStateException(cause() + " on its way to t = " + Numbers.text(time) + REMEDY);
        }
    }

    private String cause() {
        return "the change of '" + parameter + "' sent the run back to t = 0";
    }
}
