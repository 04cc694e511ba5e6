package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** Short ways to run a few lines of equations. */
final class Runs {
    private Runs() {}

    static Model.Builder model(String text) {
        return Model.builder(Equations.parse("test.ode", text)).report(line -> {});
    }

    static Model.Builder model(String text, Grid grid) {
        return Model.builder(Equations.parse("test.ode", text), grid).report(line -> {});
    }

    static Simulation start(Gpu gpu, Model.Builder model) {
        return Simulation.start(gpu, model.build(), Settings.defaults());
    }

    static Simulation until(Gpu gpu, Model.Builder model, double time) {
        Simulation sim = start(gpu, model);
        sim.advanceTo(time);
        return sim;
    }

    /** AssertJ's own comparison of arrays within a tolerance takes a time that grows with the square of their length. */
    static void assertClose(double[] found, double[] expected, double tolerance, Object what) {
        assertThat(found).as("%s", what).hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++) {
            if (!(Math.abs(found[i] - expected[i]) <= tolerance)) {
                assertThat(found[i]).as("value %d of %s", i, what).isCloseTo(expected[i], within(tolerance));
            }
        }
    }
}
