package org.abubu.model.internal.backend;

import java.util.HashMap;
import java.util.Map;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.system.Reserved;

/** The values that are the same in all cells during one step. A stepper updates them for each step. */
public final class StepUniforms {
    /** The keys are the names from {@link Inputs#scale}. */
    public final Map<String, Double> scales = new HashMap<>();

    /** Numbers the step, for the dither. */
    public long count;

    public long noiseKey;
    private double time;
    private double end = 1;
    private double last = 1;
    private double length = 1;

    /** Sets the times of a step. If the rates may jump at its end, they are read just before the end. */
    public StepUniforms span(double from, double to, double h, boolean jumps) {
        time = from;
        end = to;
        last = jumps ? Math.nextDown(to) : to;
        length = h;
        return this;
    }

    /** The value of a name for which {@link Inputs#isUniform} holds. */
    public double value(String name) {
        return switch (name) {
            case Reserved.TIME -> time;
            case Inputs.END_TIME -> end;
            case Inputs.LAST_TIME -> last;
            case Reserved.TIME_STEP -> length;
            default -> scales.getOrDefault(name, 1.0);
        };
    }
}
