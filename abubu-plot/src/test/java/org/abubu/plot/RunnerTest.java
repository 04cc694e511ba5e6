package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunnerTest {
    private static final Parameter RATE = Parameter.real("rate", 1);

    private final double[] total = new double[1];

    /** One cell that adds the rate at each step, for 10 steps of 0.5. */
    private final Scenario counter = new Scenario() {
        @Override
        public List<Parameter> parameters() {
            return List.of(RATE);
        }

        @Override
        public List<Preset> presets() {
            return List.of(Preset.named("fast").with(RATE, 3).withDuration(1));
        }

        @Override
        public Grid grid() {
            return Grid.of(1);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            Simulation run = sim.simulation();
            sim.field("total", Field.of(gpu, sim.grid(), total))
                    .step(n -> total[0] += run.get(RATE))
                    .timeStep(0.5)
                    .duration(5);
        }
    };

    @ParameterizedTest
    @CsvSource({"'', 10", "--steps 4, 4", "--time 3 --set rate=2, 12", "--preset fast, 6"})
    void theArgumentsSetTheValuesAndTheEnd(String line, double expected, @TempDir Path folder) throws IOException {
        Runner.run(folder.resolve("counter").toString(), counter, line.isEmpty() ? new String[0] : line.split(" "));
        assertThat(total[0]).isEqualTo(expected);
        assertThat(folder.resolve("counter.png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource({
        "--windw, unknown argument '--windw'",
        "--steps, --steps needs a whole number",
        "--time soon, --time needs a number",
        "--set rate, --set needs NAME=VALUE"
    })
    void aBadArgumentIsNamed(String line, String message) {
        assertThatThrownBy(() -> Runner.run("counter", counter, line.split(" ")))
                .hasMessageContaining(message);
    }
}
