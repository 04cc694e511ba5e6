package org.abubu.model.internal.measure;

import org.abubu.Shader;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.sim.Simulation;

/** Turns a field's values into those for which the rules of beats are written: beats rise, and mV are absolute. */
public record Rescaling(int sign, double offset) {
    /** Returns the rescaling of a field. It has an offset only if the beats set their own levels. */
    public static Rescaling of(Simulation sim, String field, boolean ownLevels) {
        VoltageConvention convention = Simulations.convention(sim, field);
        return new Rescaling(convention.sign(), ownLevels ? convention.offset() : 0);
    }

    public double apply(double value) {
        return sign * value + offset;
    }

    double undo(double rescaled) {
        return sign * (rescaled - offset);
    }

    /** Gives a shader the macros SIGN and OFFSET. */
    Shader define(Shader shader) {
        return shader.define("SIGN", (double) sign).define("OFFSET", offset);
    }

    /** Rescales the first {@code count} values in place. */
    void apply(double[] values, int count) {
        if (sign != 1 || offset != 0) {
            for (int i = 0; i < count; i++) {
                values[i] = apply(values[i]);
            }
        }
    }
}
