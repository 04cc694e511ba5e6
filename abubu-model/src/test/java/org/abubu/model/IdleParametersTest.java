package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweep;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class IdleParametersTest extends GpuTest {
    private final Model model = Runs.model("""
                    u'=rate
                    u(0)=start
                    global 1 u-level {u=jump}
                    aux shown=scale*u
                    spare=2*idle
                    par rate=1, start=0, level=9, jump=0, scale=1, idle=0
                    set other {idle=5}
                    @ dt=0.5, total=1
                    """).build();

    @Test
    void aParameterThatNothingDependsOnIsRefusedAtTheStartAndLater() {
        assertThatThrownBy(() -> Simulation.start(gpu, model, Map.of("idle", 1)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("'idle'", "no effect");
        Simulation sim = Simulation.start(gpu, model, Map.of("idle", 0));
        assertThatThrownBy(() -> sim.set("idle", 1)).hasMessageContaining("'idle'");
        assertThat(sim.describe()).contains("idle = 0");
    }

    @Test
    void parametersOfRatesStartsEventsAndOutputsAreAccepted() {
        Simulation sim =
                Simulation.start(gpu, model, Map.of("rate", 2, "start", 1, "level", 20, "jump", 1, "scale", 10));
        sim.advanceTo(1);
        assertThat(sim.field("shown").get(0)).isEqualTo(30);
    }

    @Test
    void aSweepMayUseAPresetThatSetsAnIdleParameterButMayNotVaryIt() throws IOException {
        Sweep.Builder sweep = Sweep.builder(model).settings(Settings.defaults().withPreset("other"));
        assertThat(sweep.vary("rate", List.of(1, 2)).build().compute(gpu, 1, 2)).isNotEmpty();
        Sweep idle = Sweep.builder(model).vary("idle", List.of(1, 2)).build();
        assertThatThrownBy(() -> idle.compute(gpu, 1, 2)).hasMessageContaining("'idle'");
    }
}
