package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FractalResumeTest extends GpuTest {
    @ParameterizedTest
    @CsvSource({
        "mandelbrot, x -0.75 y 0.0001 span 1e-5 iterations 40000",
        "julia, supersample 2",
        "flame, morph true morph_frames 2",
        "flame, mode density particles 1000",
        "ifs, points 200000",
        "ifs, algorithm set"
    })
    void anUnfinishedRunResumesBitForBit(String example, String values, @TempDir Path folder) throws IOException {
        Scenario scenario = Map.of(
                        "mandelbrot",
                        new DeepMandelbrot(),
                        "julia",
                        new Julia(),
                        "flame",
                        new Flame(),
                        "ifs",
                        new Ifs())
                .get(example);
        Simulation whole = Simulation.start(gpu, scenario, settings(16, 12, (Object[]) values.split(" ", -1)));
        whole.advance(1);
        assertThat(whole.isFinished()).isFalse();
        Checkpoint.save(whole, folder.resolve("run"));
        whole.advance(4);
        Checkpoint saved = Checkpoint.read(folder.resolve("run"));
        Simulation resumed = Simulation.start(gpu, scenario, saved.settingsFor(scenario));
        saved.restore(resumed);
        resumed.advance(4);
        assertThat(picture(resumed)).isEqualTo(picture(whole));
        assertThat(resumed.work()).isEqualTo(whole.work());
    }
}
