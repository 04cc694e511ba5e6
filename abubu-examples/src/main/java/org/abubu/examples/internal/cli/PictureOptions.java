package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.Picture;
import org.abubu.sim.Simulation;
import org.abubu.view.Plot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** How a run is drawn. */
@Command
final class PictureOptions {
    /** Makes the plot before the run, so that a mistake shows early and the plot can record what it needs. */
    Plot plot(Simulation sim, @Nullable String field) {
        if (field == null && !sim.views().isEmpty()) {
            return sim.views().values().iterator().next();
        }
        return sim.plot(field == null ? sim.fieldNames().get(0) : field);
    }

    /** Returns the width and the height of pictures and video frames. */
    int[] size(Simulation sim) {
        return new int[] {sim.grid().width(), sim.grid().height()};
    }

    void savePng(Simulation sim, Plot plot, Path file) throws IOException {
        int[] size = size(sim);
        try (Picture picture = plot.render(size[0], size[1])) {
            picture.savePng(file);
        }
    }
}
