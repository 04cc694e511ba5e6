package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A variable that does nothing else counts the charge. */
class StimulusTest extends GpuTest {
    private static final String PACED = "Istim=if(t<1)then(-5)else(0)\nV'=-Istim\nV(0)=-80\n@ meth=euler";

    private static Model.Builder counter(Grid grid, Stimulus stimulus) {
        return model("q'=0", grid).timeStep(0.3).stimulate("q", stimulus);
    }

    @ParameterizedTest
    @EnumSource
    void pulsesDeliverTheirChargeWhateverTheStep(Backend backend) {
        Stimulus train =
                Stimulus.everywhere().during(1, 1.5).rate(2).every(10, 3).then(4);
        Simulation sim = start(gpu, counter(Grid.of(1), train).backend(backend));
        double[][] expected = {{0.9, 0}, {1.2, 0.4}, {9, 1}, {24, 3}, {27, 4}, {99, 4}};
        for (double[] moment : expected) {
            sim.advanceTo(moment[0]);
            assertThat(sim.field("q").get(0)).isCloseTo(moment[1], within(1e-6));
        }
    }

    @Test
    void regionsHoldTheCellsWhoseCentresTheyHold() {
        Grid grid = Grid.of(4, 2).withSpacing(0.5).withOrigin(10, 0, 0);
        Model.Builder two = counter(grid, Stimulus.ball(10.25, 0.25, 7, 0.5).value(1))
                .stimulate(
                        "q", Stimulus.box(11.5, 0.5, 0, 12, 1, 0).during(0, 3).rate(1));
        assertThat(start(gpu, two).field("q").readDoubles()).containsExactly(1, 1, 0, 0, 1, 0, 0, 0);
        assertThat(until(gpu, two, 6).field("q").get(3, 1)).isCloseTo(3, within(1e-6));
        assertThatThrownBy(() -> start(gpu, counter(grid, Stimulus.ball(1, 0, 0, 0.5))))
                .hasMessageContaining("misses the tissue")
                .hasMessageContaining("x from 10 to 12");
    }

    @Test
    void aCrossFieldIsAnEdgeAndThenAQuarter() {
        Simulation sim = until(gpu, counter(Grid.of(4, 2), Stimulus.crossField(9)), 9);
        assertThat(sim.field("q").readDoubles()).containsExactly(new double[] {1, 0, 0, 0, 1, 0, 0, 0}, within(1e-6));
        sim.advanceTo(12);
        assertThat(sim.field("q").readDoubles()).containsExactly(new double[] {2, 1, 0, 0, 1, 0, 0, 0}, within(1e-6));
    }

    @Test
    void aValueIsHeldThroughItsPulse() {
        Stimulus clamp = Stimulus.everywhere().value(7).during(1, 3).every(10);
        Simulation sim = until(gpu, model("q'=1").timeStep(0.5).stimulate("q", clamp), 2.5);
        assertThat(sim.field("q").get(0)).isEqualTo(7);
        sim.advanceTo(4);
        assertThat(sim.field("q").get(0)).isEqualTo(8.5);
        sim.advanceTo(11);
        assertThat(sim.field("q").get(0)).isEqualTo(7);
    }

    @Test
    void tissueReplacesTheFilesStimulusWithTheDefault() {
        Model.Builder cell = model(PACED).diffuse("V", 0).timeStep(0.5);
        assertThat(until(gpu, cell, 3).field("V").get(0)).isEqualTo(-75);
        Model.Builder cable = model(PACED, Grid.of(40)).diffuse("V", 0).timeStep(0.5);
        Simulation sim = until(gpu, cable, 3);
        assertThat(sim.field("V").get(0)).isCloseTo(20, within(1e-5));
        assertThat(sim.field("V").get(39)).isEqualTo(-80);
        assertThat(until(gpu, cable.withoutStimulus(), 3).field("V").max()).isEqualTo(-80);
    }

    @Test
    void aSuppliedStartEndsTheStimuliUnlessTheyAreKept() {
        Settings supplied = Settings.defaults().withInitial("q", q -> q.fill(5));
        Model.Builder model = counter(Grid.of(2), Stimulus.everywhere());
        for (double expected : new double[] {5, 6}) {
            Simulation sim = Simulation.start(gpu, model.build(), supplied);
            sim.advanceTo(3);
            assertThat(sim.field("q").get(0)).isCloseTo(expected, within(1e-5));
            model.keepStimuli();
        }
    }

    @Test
    void impossibleTimingsAreRefused() {
        Stimulus all = Stimulus.everywhere();
        assertThatThrownBy(() -> all.during(10, 2)).hasMessageContaining("and then its end");
        assertThatThrownBy(() -> all.every(5).then(1)).hasMessageContaining("give a count");
        assertThatThrownBy(() -> start(gpu, counter(Grid.of(1), all.every(1)))).hasMessageContaining("its period");
        assertThatThrownBy(() -> start(gpu, counter(Grid.of(1), all.value(1).every(0.1))))
                .hasMessageContaining("less than the time step");
    }
}
