package org.abubu.model.internal.run;

import java.util.HashMap;
import java.util.Map;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.system.Reserved;

/** What is the same in all cells during one step. A stepper changes it from step to step. */
final class Moment {
    /** By {@link Inputs#scale}. */
    final Map<String, Double> scales = new HashMap<>();

    /** Numbers the step, for the dither. */
    long count;

    long noiseKey;
    private double time;
    private double end = 1;
    private double last = 1;
    private double length = 1;

    /** @param jumps whether the rates may jump at the end */
    Moment span(double from, double to, double h, boolean jumps) {
        time = from;
        end = to;
        last = jumps ? Math.nextDown(to) : to;
        length = h;
        return this;
    }

    /** The value of a name for which {@link Inputs#isUniform} holds. */
    double value(String name) {
        return switch (name) {
            case Reserved.TIME -> time;
            case Inputs.END_TIME -> end;
            case Inputs.LAST_TIME -> last;
            case Reserved.TIME_STEP -> length;
            default -> scales.getOrDefault(name, 1.0);
        };
    }
}
