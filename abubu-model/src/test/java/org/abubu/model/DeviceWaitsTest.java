package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.Faults;
import org.junit.jupiter.api.Test;

/** Counts the calls of OpenGL that leave the device with nothing to do, and the draws, in a run that measures everything. */
class DeviceWaitsTest {
    private static final int STEPS = 2560;
    private static final String BARKLEY = """
            u' = laplacian(u) + 50*u*(1 - u)*(u - (v + 0.02)/0.75)
            v' = u - v
            init u=0, v=0
            """;

    @Test
    void aRunThatMeasuresEverythingDrainsTheQueueOnlyAtItsEndAndGivesTheSameResults() {
        System.out.print(Faults.inChild(DeviceWaitsTest.class));
    }

    private record Run(Simulation sim, Series trace) {
        List<double[]> results() {
            List<double[]> all = new ArrayList<>();
            sim.fieldNames().forEach(name -> all.add(sim.field(name).readDoubles()));
            Stream.concat(Stream.of(trace), sim.series().values().stream())
                    .forEach(table -> table.columns().forEach(name -> all.add(table.column(name))));
            return all;
        }
    }

    /** A spiral, with one corner held at rest throughout and pulses in another. */
    private static Run start(Gpu gpu, Model.Layout layout) {
        Model model = Model.builder(
                        Equations.parse("barkley", BARKLEY), Grid.of(40, 36).withSpacing(0.4))
                .backend(Model.Backend.GPU)
                .layout(layout)
                .method(Model.Method.EULER)
                .timeStep(0.01)
                .initial("u", u -> u.fill(1, (x, y) -> y > 18))
                .initial("v", v -> v.fill(0.4, (x, y) -> x < 20))
                .stimulate(
                        "u", Stimulus.where((x, y) -> x > 34 && y < 3).value(0).during(0, 100))
                .stimulate(
                        "u",
                        Stimulus.where((x, y) -> x + y < 4)
                                .rate(2)
                                .during(1.003, 1.5)
                                .every(3))
                .extend((scope, sim) -> sim.levels("u", 0.5, 0.1))
                .build();
        Simulation sim = Simulation.start(gpu, model, Settings.defaults());
        Series trace = sim.probe(0.01, 30, 30).series();
        sim.observe(ActivationMaps.of("u"));
        sim.observe(BiomarkerMaps.of("u"));
        sim.observe(SpiralTips.of("u"));
        sim.observe(PseudoEcg.of("u").electrode(20, 8, 2));
        sim.observe(Beats.of("u", 30, 30));
        return new Run(sim, trace);
    }

    public static void main(String[] arguments) {
        Faults.slowDevice();
        try (Gpu gpu = Gpu.headless()) {
            for (Model.Layout layout : Model.Layout.values()) {
                Run late = start(gpu, layout);
                late.sim.advance(256); // Compiles the programs, and tests the device for them.
                long drains = Faults.drains();
                long draws = Faults.draws();
                late.sim.advance(STEPS);
                drains = Faults.drains() - drains;
                draws = Faults.draws() - draws;
                System.out.println(layout + ": " + drains + " drains and " + draws + " draws in " + STEPS + " steps");
                assertThat(drains).as("one wait for the last check").isEqualTo(1);

                Run prompt = start(gpu, layout);
                while (prompt.sim.steps() < late.sim.steps()) {
                    prompt.sim.advanceUnchecked(1);
                    prompt.trace.size();
                    prompt.sim.series().values().forEach(Series::size);
                }
                assertThat(Faults.drains()).as("reads are counted").isGreaterThan(STEPS);
                assertThat(late.sim.series("tips").size()).isGreaterThan(100);
                assertThat(late.sim.series("beats").size()).isGreaterThan(3);
                assertThat(late.sim.field("u").get(39, 0)).isZero();
                assertThat(Arrays.deepEquals(
                                late.results().toArray(), prompt.results().toArray()))
                        .isTrue();
            }
        }
    }
}
