package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A drug washes into heart tissue, whose step and slow gates are chosen by trial beats. */
@Tag("slow")
class RampedTissueTest extends GpuTest {
    private static final double END = 300;

    private static Model cable(boolean spaced, String ramp) throws IOException {
        String text;
        try (InputStream in = Ovvr.class.getResourceAsStream("ten-tusscher-2006.ode")) {
            text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Equations cell = Equations.parse("cell.ode", text.replace("GKr*", ramp + "GKr*"));
        return (spaced ? Model.builder(cell, Grid.of(40).withSpacing(0.02)) : Model.builder(cell))
                .diffuse("V", 0.001)
                .backend(Model.Backend.CPU)
                .report(line -> {})
                .build();
    }

    private static void ramp(Simulation sim, double until) {
        while (sim.steps() < sim.stepAt(until)) {
            sim.set("GKr", 0.153 * (1 - 0.4 * sim.time() / END));
            sim.advanceUnchecked(1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRampEqualsOneInTheEquationsAndResumesBitForBit(boolean spaced, @TempDir Path folder) throws IOException {
        Settings settings = Settings.defaults().withGrid(grid -> grid.withSize(40));
        Model model = cable(spaced, "");
        Simulation sim = Simulation.start(gpu, model, settings);
        ramp(sim, 0.8 * END);
        Checkpoint.save(sim, folder.resolve("run.ckpt"));
        ramp(sim, END);
        assertThat(Simulations.motions(sim).compilations()).isLessThan(16);

        Simulation written = Simulation.start(gpu, cable(spaced, "(1-0.4*t/300)*"), settings);
        written.advanceTo(END);
        assertThat(sim.field("V").get(30)).isCloseTo(written.field("V").get(30), within(0.02));

        Checkpoint checkpoint = Checkpoint.read(folder.resolve("run.ckpt"));
        Simulation resumed = Simulation.start(gpu, model, checkpoint.settingsFor(model));
        checkpoint.restore(resumed);
        ramp(resumed, END);
        assertThat(resumed.field("V").readDoubles()).isEqualTo(sim.field("V").readDoubles());
    }
}
