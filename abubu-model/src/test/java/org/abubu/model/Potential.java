package org.abubu.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** The kinds of field that hold a potential V in mV, each measured by different code. V follows a given course. */
enum Potential {
    HOST_CELL(Grid.of(1), true),
    HOST_SHEET(Grid.of(6, 2).withMask((x, y) -> x > 0), true),
    CABLE(Grid.of(2), false),
    SHEET(Grid.of(6, 2).withMask((x, y) -> x > 0), false),
    VOLUME(Grid.of(3, 2, 2).withMask((x, y, z) -> x > 0), false);

    @SuppressWarnings("ImmutableEnumChecker") // A grid is immutable.
    private final Grid grid;

    private final boolean onHost;

    Potential(Grid grid, boolean onHost) {
        this.grid = grid;
        this.onHost = onHost;
    }

    /** Returns straight lines between corners, given as time, value, time, value and so on. */
    static DoubleUnaryOperator through(double... corners) {
        return t -> {
            for (int i = 2; i < corners.length; i += 2) {
                if (t < corners[i]) {
                    double share = (t - corners[i - 2]) / (corners[i] - corners[i - 2]);
                    return corners[i - 1] + share * (corners[i + 1] - corners[i - 1]);
                }
            }
            return corners[corners.length - 1];
        };
    }

    /** Returns the last cell, which alone follows the course. The others rest. */
    int[] cell() {
        return Arrays.stream(grid.size()).map(side -> side - 1).toArray();
    }

    Simulation start(Gpu gpu, double dt, DoubleUnaryOperator course) {
        Scenario scenario = (scope, sim) -> {
            double[] values = new double[grid.width() * grid.height() * grid.depth()];
            Arrays.fill(values, -80);
            Field v = onHost
                    ? Field.of(scope, sim.grid(), new double[values.length])
                    : Float32Texture.create(scope, sim.grid(), 1).field(Channel.R);
            sim.name("potential")
                    .field("V", v)
                    .unit("V", "mV")
                    .units("ms", "cm")
                    .timeStep(dt)
                    .init(() -> show(v, values, course.applyAsDouble(0)))
                    .step(n -> show(v, values, course.applyAsDouble((n + 1) * dt)));
        };
        return Simulation.start(gpu, scenario, Settings.defaults().withGrid(grid));
    }

    private static void show(Field v, double[] values, double last) {
        values[values.length - 1] = last;
        v.write(values);
    }
}
