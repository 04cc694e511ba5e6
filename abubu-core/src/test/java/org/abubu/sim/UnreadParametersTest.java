package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.engine.StepLoop;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnreadParametersTest extends GpuTest {
    private static final Parameter GAIN = Parameter.real("gain", 1);
    private static final Parameter MODE = Parameter.choice("mode", "plain", "scaled");

    /** One number, which stays 0 unless the extra statements change it. */
    private record Single(BiConsumer<Simulation.Builder, double[]> extra) implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(GAIN, MODE);
        }

        @Override
        public List<Preset> presets() {
            return List.of(Preset.named("loud").with(GAIN, 9));
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            double[] u = {0};
            sim.state("u", u).field("u", Field.of(gpu, Grid.of(1), u)).step(n -> {});
            extra.accept(sim, u);
        }
    }

    private static final Scenario READS_NOTHING = new Single((sim, u) -> {});

    private Simulation withGain(BiConsumer<Simulation.Builder, double[]> extra) {
        return Simulation.start(gpu, new Single(extra), Map.of("gain", 2));
    }

    @Test
    void aScenarioThatCannotReadAStartingValueRefusesItAfterItsFirstSteps() {
        Simulation sim = Simulation.start(gpu, READS_NOTHING, Map.of("gain", 2));
        assertThatThrownBy(() -> sim.advance(1_000_000))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("parameter 'gain'", "neither bound nor read", "bind");
        assertThat(sim.steps()).isLessThanOrEqualTo(StepLoop.STRETCH);
    }

    @Test
    void setRefusesAParameterThatCannotBeReadAndKeepsTheOldValue() {
        Simulation sim = Simulation.start(gpu, READS_NOTHING, Map.of());
        sim.advance(1);
        assertThatThrownBy(() -> sim.set(GAIN, 2)).hasMessageContaining("'gain'");
        assertThat(sim.describe()).contains("gain = 1");
    }

    @Test
    void aScenarioThatCouldHaveReadAParameterRefusesItAtTheEndOfTheRun() {
        Simulation timed = withGain((sim, u) -> sim.duration(10).simulation());
        timed.advance(9);
        assertThatThrownBy(() -> timed.advance(1)).hasMessageContaining("'gain'");
        Simulation open = withGain((sim, u) -> sim.simulation());
        open.advance(9);
        assertThatThrownBy(open::close).hasMessageContaining("'gain'");
        assertThatThrownBy(open::steps).hasMessageContaining("closed");
    }

    @Test
    void aParameterMayBeReadInAnyStep() {
        try (Simulation late = withGain((sim, u) -> {
            Simulation run = sim.simulation();
            sim.step(n -> u[0] += n == 600 ? run.get(GAIN) : 0);
        })) {
            late.advance(1);
            late.advance(700);
            assertThat(late.field("u").get(0)).isEqualTo(2);
        }
        try (Simulation each =
                withGain((sim, u) -> sim.step(n -> u[0] += sim.simulation().get(GAIN)))) {
            each.advance(3);
            assertThat(each.field("u").get(0)).isEqualTo(6);
        }
    }

    @Test
    void aParameterThatAClickAnEventOrAnotherChoiceWouldReadIsAccepted() {
        List<BiConsumer<Simulation.Builder, double[]>> readers = List.of(
                (sim, u) -> sim.onPointer(p -> u[0] = sim.simulation().get(GAIN)),
                (sim, u) -> sim.at(50, () -> u[0] = sim.simulation().get(GAIN)),
                (sim, u) -> sim.step(n -> u[0] =
                        sim.simulation().get(MODE) == 0 ? 0 : sim.simulation().get(GAIN)));
        for (BiConsumer<Simulation.Builder, double[]> reader : readers) {
            try (Simulation sim = withGain(reader)) {
                sim.advance(10);
                assertThat(sim.field("u").get(0)).isZero();
            }
        }
    }

    @Test
    void presetsCheckpointsAndUnchangedValuesAreAccepted(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.ckpt");
        try (Simulation sim = Simulation.start(
                gpu,
                READS_NOTHING,
                Settings.defaults().withPreset("loud").with("gain", 9).with("mode", "plain"))) {
            sim.advance(1);
        }
        try (Simulation sim = Simulation.start(gpu, READS_NOTHING, Map.of("gain", 2))) {
            Checkpoint.save(sim, file);
        }
        Checkpoint saved = Checkpoint.read(file);
        try (Simulation sim = Simulation.start(gpu, READS_NOTHING, saved.settingsFor(READS_NOTHING))) {
            saved.restore(sim);
            sim.advance(1);
            assertThat(sim.describe()).contains("gain = 2");
        }
    }

    @Test
    void aSweepOfAnUnreadParameterStops() {
        Sweep sweep = Sweep.builder(new Single((sim, u) -> sim.simulation()))
                .vary("gain", List.of(2, 3))
                .steps(2)
                .build();
        assertThatThrownBy(() -> sweep.compute(gpu, 1, 2)).hasMessageContaining("'gain'");
    }
}
