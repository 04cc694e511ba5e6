package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

/** A parameter that a starting value reads cannot be ramped, and the run says so. */
class RestartingParameterTest extends GpuTest {
    private Simulation start(String text) {
        Model model =
                Model.builder(Equations.parse("m.ode", text)).report(line -> {}).build();
        return Simulation.start(gpu, model, Map.of());
    }

    private static void doubleTheRateAtOne(Simulation sim) {
        sim.observe(run -> run.afterStep(steps -> sim.set("k", steps < sim.stepAt(1) ? 1 : 2)));
    }

    @Test
    void aRunThatWasSentBackDoesNotSeemToArrive() {
        Simulation sim = start("par k=1\nu'=k\nu(0)=k");
        doubleTheRateAtOne(sim);
        assertThatIllegalStateException()
                .isThrownBy(() -> sim.advanceTo(2))
                .withMessageContainingAll("'k'", "back to t = 0", "t = 2", "a parameter of its own");
    }

    @Test
    void aParameterOfItsOwnForTheStartLetsTheOtherMove() {
        Simulation sim = start("par k=1, k0=1\nu'=k\nu(0)=k0");
        doubleTheRateAtOne(sim);
        sim.advanceTo(2);
        assertThat(sim.field("u").mean()).isCloseTo(4, within(1e-9));
    }

    @Test
    void aLoopThatNeverGetsGoingIsReportedOnce() {
        Simulation sim = start("par k=1\nu'=k\nu(0)=k");
        List<String> logged = new ArrayList<>();
        Logger log = Logger.getLogger("org.abubu");
        log.setFilter(record -> !logged.add(record.getMessage()));
        try {
            for (int turn = 0; turn < 50; turn++) {
                sim.set("k", 1 + turn);
                sim.advanceUnchecked(1);
            }
        } finally {
            log.setFilter(null);
        }
        assertThat(logged).singleElement().asString().contains("'k'", "no progress");
    }
}
