package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pulses that come at a time of their own in each cell. Each has an area of 1, and the cells are hardly coupled. */
class LocalPulsesTest extends GpuTest {
    private static Model.Builder driven(String pulse, Grid grid) {
        return model("u'=1e-9*laplacian(u)+" + pulse.replace('~', '\n') + "\n@ total=1", grid);
    }

    private static void assertOneEverywhere(Field field) {
        assertThat(field.min()).isCloseTo(1, within(5e-3));
        assertThat(field.max()).isCloseTo(1, within(5e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aPulseThatIsFarShorterInOneCellIsSeen(Backend backend) {
        String pulse = "heav(t-0.003*x)*heav(0.003*x+w-t)/w~w=0.05-0.0499*heav(x-137)*heav(138-x)";
        assertOneEverywhere(
                until(gpu, driven(pulse, Grid.of(300)).backend(backend), 1).field("u"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(-(s/1e-4)^2)/1e-4/sqrt(pi)",
                "max(s,0)/1e-8*exp(-max(s,0)/1e-4)",
                "1e4*(tanh(5e4*s)-tanh(5e4*s-5))/2",
                "1e4*(abs(t-onset)<5e-5)~onset'=0~onset(0)=0.1+0.8*ran(1)",
                "1e4*(abs(clock-0.0931*x)<5e-5)~clock'=1",
                "1e4*(abs(clock-0.9)<5e-5)~clock'=1~clock(0)=0.8*ran(1)"
            })
    void shortPulsesOfAnyFormAreSeen(String pulse) {
        Grid holed = Grid.of(4, 3).withMask((x, y) -> x != 1 || y != 1);
        assertOneEverywhere(until(gpu, driven(pulse + "~s=t-0.1-0.0931*x-0.0713*y", holed), 1)
                .field("u"));
    }

    @Test
    void aVeryShortPulseIsWholeAndDoesNotShortenTheStepsFarFromIt() {
        Simulation sim = until(gpu, driven("1e5*heav(t-0.00931*x)*heav(0.00931*x+1e-5-t)", Grid.of(3)), 1);
        assertOneEverywhere(sim.field("u"));
        assertThat(sim.work().get("ODEs") / 3).as("steps").isLessThan(1000);
    }

    @Test
    void aResumedRunStopsAtTheSameTimes(@TempDir Path folder) throws IOException {
        Model model = driven("1e4*(abs(t-0.3137*x)<5e-5)", Grid.of(8)).build();
        Simulation unbroken = Simulation.start(gpu, model, Map.of());
        unbroken.advanceTo(0.6);
        Checkpoint.save(unbroken, folder.resolve("early.ckpt"));
        unbroken.advanceTo(3);
        Simulation resumed = Simulation.start(gpu, model, Map.of());
        Checkpoint.read(folder.resolve("early.ckpt")).restore(resumed);
        resumed.advanceTo(3);
        assertOneEverywhere(resumed.field("u"));
        assertThat(resumed.field("u").readDoubles())
                .isEqualTo(unbroken.field("u").readDoubles());
    }

    @Test
    @Tag("slow")
    void pulsesFollowAParameterThatMoves() {
        String pulse = "1e4*(abs(t-late-0.0931*x)<5e-5)~par late=0.9";
        Simulation sim = Runs.start(gpu, driven(pulse, Grid.of(4)));
        for (int i = 1; i <= 20; i++) {
            sim.set("late", 0.9 - 0.0301 * i);
            sim.advance(1);
        }
        sim.advanceTo(1);
        assertOneEverywhere(sim.field("u"));
    }
}
