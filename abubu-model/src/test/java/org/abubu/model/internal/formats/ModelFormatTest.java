package org.abubu.model.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Points out a format that lacks a sample, or its place in the manual. */
class ModelFormatTest {
    /** Each format has a resource decay.EXTENSION beside this class, which says x' = -k x with x(0) = 1 and k = 0.5. */
    @ParameterizedTest
    @EnumSource(ModelFormat.class)
    void theSampleOfEveryFormatDecaysAtItsRate(ModelFormat format) {
        Equations equations = Equations.resource(ModelFormatTest.class, "decay." + format.extension());
        Model model = Model.builder(equations).landOn(2).report(line -> {}).build();
        try (Gpu gpu = Gpu.builder().headlessOnDemand();
                Simulation sim = Simulation.start(gpu, model, Settings.defaults())) {
            sim.advanceTo(2);
            assertThat(sim.field("x").get(0)).isCloseTo(Math.exp(-1), within(1e-5));
        }
    }

    @Test
    void theManualNamesEveryExtension() throws IOException {
        String page = Files.readString(Outside.root().resolve("docs/model-files.md"));
        assertThat(Equations.extensions())
                .contains("ode", "cellml")
                .filteredOn(extension -> !page.contains("`." + extension + "`"))
                .as("extensions that docs/model-files.md does not name")
                .isEmpty();
    }
}
