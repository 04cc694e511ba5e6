package org.abubu.cli.internal;

import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which field and levels define a beat. */
final class LevelOptions {
    @Option(names = "--measure-field", paramLabel = "NAME", description = "The field to measure, if not the main one.")
    @Nullable
    String field;

    @Option(
            names = "--levels",
            paramLabel = "UP[,DOWN]",
            description = "The value that marks activation, and the one above which duration is measured."
                    + " Without it, a duration in mV is APD90.")
    @Nullable
    String levels;

    String field(Simulation sim) {
        return field != null ? field : sim.fieldNames().get(0);
    }

    /** Returns whether every cell is above the user's activation level, which suggests a wrong unit. */
    boolean isBelowAll(Simulation sim) {
        double[] at = given();
        return at != null && at[0] < sim.field(field(sim)).min();
    }

    /** Returns both levels if the user gave one or two. A single one serves as both. */
    double @Nullable [] given() {
        if (levels == null) {
            return null;
        }
        double[] values = Arguments.numbers("--levels", levels, 1, 2, "-40,-70");
        return new double[] {values[0], values[values.length - 1]};
    }
}
