package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongToDoubleFunction;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Motion;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Parameters that change at every step. */
class MovingParametersTest extends GpuTest {
    private static final Grid RING = Grid.of(16).withBoundary(Grid.Boundary.PERIODIC);

    /** The rate at which the ring's Laplacian damps cos(pi x / 8). */
    private static final double DAMPING = 4 * Math.pow(Math.sin(Math.PI / 16), 2);

    @TempDir
    Path folder;

    /** Sets a parameter before each step, and returns its integral over time. */
    static double drive(Simulation sim, String parameter, int steps, LongToDoubleFunction value) {
        double integral = 0;
        for (int i = 0; i < steps; i++) {
            double now = value.applyAsDouble(sim.steps());
            sim.set(parameter, now);
            sim.advanceUnchecked(1);
            integral += now * sim.timeStep();
        }
        return integral;
    }

    static int compilations(Simulation sim) {
        return Simulations.motions(sim).compilations();
    }

    private static Model.Builder ring(Backend backend) {
        return model("par D=0.1, k=0\nu'=D*laplacian(u)-k*u\nu(0)=cos(pi*x/8)\n@ total=20", RING)
                .backend(backend);
    }

    @ParameterizedTest
    @CsvSource({"CPU, true", "CPU, false", "GPU, true"})
    void aRampOfDiffusionFollowsItsClosedFormAndCompilesFourTimes(Backend backend, boolean named) {
        Simulation sim = start(gpu, named ? ring(backend).timeStep(0.05).method(Model.Method.RK4) : ring(backend));
        double integral = drive(sim, "D", 100, step -> step / 50.0);
        assertThat(sim.field("u").get(0))
                .isCloseTo(Math.cos(Math.PI / 16) * Math.exp(-DAMPING * integral), within(2e-5));
        assertThat(compilations(sim)).isBetween(4, 5); // Under error control, one more program undoes a step.
    }

    @Test
    void feedbackOnAnAdaptiveCellFollowsItsRecurrenceAndThenRests() {
        Simulation sim = start(gpu, model("par drive=0\nx'=drive-x\n@ total=10").backend(Backend.CPU));
        double kept = Math.exp(-sim.timeStep());
        double factor = kept - 3 * (1 - kept);
        drive(sim, "drive", 50, step -> 3 * (1 - sim.field("x").get(0)));
        assertThat(sim.field("x").get(0)).isCloseTo(0.75 * (1 - Math.pow(factor, 50)), within(1e-6));
        assertThat(compilations(sim)).isEqualTo(4);
        sim.advance(Motion.STEPS_TO_REST - 1);
        assertThat(compilations(sim)).isEqualTo(4);
        sim.advance(1);
        assertThat(compilations(sim)).isEqualTo(5);
        assertThat(sim.field("x").get(0)).isCloseTo(3 * (1 - 0.75 * (1 - Math.pow(factor, 49))), within(1e-5));
    }

    @Test
    void aRampIsRefusedJustWhereItsStepBecomesUnstable() {
        Simulation sim = start(gpu, ring(Backend.CPU).timeStep(0.1));
        assertThatThrownBy(() -> drive(sim, "D", 200, step -> step / 20.0))
                .hasMessageContaining("unstable for diffusion at 5.05");
        assertThat(sim.steps()).isEqualTo(101);
        drive(sim, "D", 20, step -> 5 - (step - 101) / 20.0);
        assertThat(compilations(sim)).isEqualTo(4);
    }

    @ParameterizedTest
    @EnumSource
    void aTermVanishesAtZeroAndASwitchChoosesItsEquation(Backend backend) {
        String text = "par k=0\nu'=laplacian(u)+k*(k-1)*ln(w)+if(k==1)then(5)else(1)\nw'=0\n@ dt=0.125, meth=euler";
        Simulation sim = start(gpu, model(text, Grid.of(4)).backend(backend));
        drive(sim, "k", 20, step -> step % 2);
        assertThat(sim.field("u").get(0)).isEqualTo(10 * (5 + 1) * 0.125);
        assertThat(compilations(sim)).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"q", "laplacian(q)+q"})
    void aPulseActsAtTheTimeThatAMovingParameterGives(String other) {
        String text = "par at=9\np'=1e4*heav(t-at)*heav(at+1e-4-t)\nq'=" + other + "\n@ total=10";
        Simulation sim = start(gpu, model(text, Grid.of(4)).backend(Backend.CPU));
        drive(sim, "at", 10, step -> 9 + step / 1000.0);
        sim.set("at", 12.3 * sim.timeStep());
        sim.advance(5);
        assertThat(sim.field("p").get(0)).isCloseTo(1, within(1e-5));
    }

    @Test
    void diffusionByRegionStaysCompiledInAndKeepsItsTotal() {
        Model.Builder varying = model(
                        "par a=1\nu'=a*laplacian(u)\nu(0)=x\n@ dt=0.05",
                        Grid.of(16).withRegions((x, y, z) -> x / 8))
                .set("a", 3, 1)
                .backend(Backend.CPU);
        Simulation sim = start(gpu, varying);
        drive(sim, "a", 8, step -> 1 + step / 10.0);
        assertThat(compilations(sim)).isEqualTo(8);
        assertThat(sim.field("u").mean()).isCloseTo(8, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"CPU, 0.05", "CPU, 0", "GPU, 0.05"})
    void aRunResumesAndRestartsBitForBit(Backend backend, double dt) throws IOException {
        Model.Builder builder = dt > 0 ? ring(backend).timeStep(dt) : ring(backend);
        LongToDoubleFunction wave = step -> 0.3 + 0.2 * Math.sin(step / 7.0);
        Path file = folder.resolve("run.ckpt");
        Simulation sim = start(gpu, builder);
        drive(sim, "k", 20, wave);
        Checkpoint.save(sim, file);
        drive(sim, "k", 20, wave);
        double[] unbroken = sim.field("u").readDoubles();

        Model model = builder.build();
        Checkpoint checkpoint = Checkpoint.read(file);
        Simulation resumed = Simulation.start(gpu, model, checkpoint.settingsFor(model));
        checkpoint.restore(resumed);
        drive(resumed, "k", 20, wave);
        assertThat(resumed.field("u").readDoubles()).isEqualTo(unbroken);
        assertThat(compilations(resumed)).isBetween(1, 2);

        sim.reset();
        drive(sim, "k", 40, wave);
        assertThat(sim.field("u").readDoubles()).isEqualTo(unbroken);
    }
}
