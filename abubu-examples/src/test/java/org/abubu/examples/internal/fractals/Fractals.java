package org.abubu.examples.internal.fractals;

import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** What the fractals' tests share. */
final class Fractals {
    private Fractals() {}

    /** Takes a grid, and then names and values in turn. */
    static Settings settings(int width, int height, Object... values) {
        Settings settings = Settings.defaults().withGrid(Grid.of(width, height));
        for (int i = 0; i < values.length; i += 2) {
            settings = settings.with((String) values[i], values[i + 1]);
        }
        return settings;
    }

    static Simulation finished(Gpu gpu, Scenario scenario, Settings settings) {
        return finish(Simulation.start(gpu, scenario, settings));
    }

    static Simulation finish(Simulation sim) {
        sim.advance(Long.MAX_VALUE);
        return sim;
    }

    static int[] picture(Simulation sim) {
        try (Picture picture = sim.views()
                .values()
                .iterator()
                .next()
                .render(sim.grid().width(), sim.grid().height())) {
            return picture.read();
        }
    }

    static int countOf(float[] values, double wanted) {
        int count = 0;
        for (float value : values) {
            count += value == wanted ? 1 : 0;
        }
        return count;
    }
}
