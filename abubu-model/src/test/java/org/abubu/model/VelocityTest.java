package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Waves have the speeds that were asked for, as measured from their times of arrival on a sheet. */
class VelocityTest extends GpuTest {
    /** Mitchell and Schaeffer 2003. */
    private static final String SMALL_TEXT = """
                    par tau_in=0.3
                    v'=h*v*v*(1-v)/tau_in-v/6
                    h'=if(v<0.13)then((1-h)/120)else(-h/150)
                    init v=0, h=1
                    """;

    private static final Equations SMALL =
            Equations.parse("small.ode", SMALL_TEXT).withPotential("v");

    /** Returns a strip along an axis, with the tag 1 in its first ten cells and 2 in its second half. */
    private static Grid strip(int axis) {
        return (axis == 0 ? Grid.of(120, 3) : Grid.of(3, 120))
                .withSpacing(0.02)
                .withRegions((x, y, z) -> (axis == 0 ? x : y) < 10 ? 1 : (axis == 0 ? x : y) < 60 ? 0 : 2);
    }

    private static Model.Builder paced(Equations cell, Grid grid) {
        return Model.builder(cell, grid)
                .report(line -> {})
                .backend(Backend.CPU)
                .stimulate(cell.potential().orElseThrow(), Stimulus.region(1));
    }

    /** Returns the speeds in the two halves of a strip. */
    private double[] speeds(Model.Builder model, double level, double time) {
        try (Simulation sim = Runs.start(gpu, model)) {
            String potential = model.build().equations().potential().orElseThrow();
            sim.observe(ActivationMaps.of(potential).levels(level, level - 0.4).every(sim.timeStep()));
            sim.advanceTo(time);
            Field map = sim.field("activation");
            IntToDoubleFunction at = i -> sim.grid().width() > 3 ? map.get(i, 1) : map.get(1, i);
            return new double[] {
                0.3 / (at.applyAsDouble(48) - at.applyAsDouble(33)),
                0.4 / (at.applyAsDouble(105) - at.applyAsDouble(85))
            };
        }
    }

    private static void assertSpeeds(double[] found, double first, double second) {
        assertThat(found[0]).isCloseTo(first, withinPercentage(1));
        assertThat(found[1]).isCloseTo(second, withinPercentage(1));
    }

    @Test
    void eachRegionHasItsSpeedsAlongAndAcrossEvenWithOtherCells() {
        for (int axis = 0; axis < 2; axis++) {
            Model.Builder model = paced(SMALL, strip(axis))
                    .velocity(0.03, 0.015)
                    .set("velocity", 0.02, 2)
                    .set("velocity_across", 0.01, 2)
                    .set("tau_in", 0.4, 2)
                    .timeStep(0.05);
            assertSpeeds(speeds(model, 0.5, 190), axis == 0 ? 0.03 : 0.015, axis == 0 ? 0.02 : 0.01);
        }
    }

    @Test
    @Tag("slow")
    void publishedCellsHaveTheirSpeedsAtTheStepThatTheRunChooses() throws IOException {
        for (String name : new String[] {"ten_tusscher_model_2006_epi", "ohara_rudy_2011_endo"}) {
            Equations cell = Equations.read(Outside.shared("data/cellml/" + name + ".cellml"));
            for (int axis = 0; axis < 2; axis++) {
                Model.Builder model = paced(cell, strip(axis))
                        .prepace(Prepacing.beats(3).every(1000))
                        .velocity(0.06, 0.03)
                        .set("velocity", 0.03, 2)
                        .set("velocity_across", 0.02, 2);
                assertSpeeds(speeds(model, -40, 100), axis == 0 ? 0.06 : 0.03, axis == 0 ? 0.03 : 0.02);
            }
        }
    }

    /** At h = 0.6 the cells are still recovering, and would conduct ever faster. */
    @Test
    void cellsThatDoNotStartAtRestSettleFirst() {
        Equations tired =
                Equations.parse("tired.ode", SMALL_TEXT.replace("h=1", "h=0.6")).withPotential("v");
        List<String> lines = new ArrayList<>();
        Model.Builder model =
                paced(tired, strip(0)).velocity(0.03).timeStep(0.05).report(lines::add);
        assertSpeeds(speeds(model, 0.5, 80), 0.03, 0.03);
        assertThat(lines.get(0)).contains("left to settle for 1000");
        try (Simulation sim = Runs.start(gpu, model.prepace(Prepacing.beats(0).every(1000)))) {
            assertThat(sim.field("h").get(50, 1)).isCloseTo(0.6, withinPercentage(0.001));
        }
    }

    @Test
    void aFieldsCellsHaveTheSpeedWhateverTheFilesValue() {
        Model.Builder model = paced(SMALL, strip(0))
                .velocity(0.03)
                .field("tau_in", tau -> tau.fill((x, y) -> x < 3 ? 0.3 : 0.45))
                .timeStep(0.05);
        assertSpeeds(speeds(model, 0.5, 80), 0.03, 0.03);
    }

    @Test
    @Tag("slow")
    void oHaraAndRudysFirstAndSecondWavesHaveTheSpeedWithNoPrepacing(@TempDir Path folder) throws IOException {
        Equations cell = Equations.read(Outside.shared("data/cellml/ohara_rudy_2011_endo.cellml"));
        Model.Builder model = Model.builder(cell, Grid.of(80).withSpacing(0.02))
                .report(line -> {})
                .backend(Backend.CPU)
                .velocity(0.06)
                .stimulate("v", Stimulus.edge().every(1000, 2));
        try (Simulation sim = Runs.start(gpu, model)) {
            sim.observe(ActivationMaps.of("v").latest().every(sim.timeStep()));
            for (int beat = 0; beat < 2; beat++) {
                sim.advanceTo(1000 * beat + 40);
                Field map = sim.field("activation");
                assertThat(0.6 / (map.get(65) - map.get(35))).isCloseTo(0.06, withinPercentage(1));
            }
            Checkpoint.save(sim, folder.resolve("run.ckpt"));
            Model again = model.build();
            Checkpoint saved = Checkpoint.read(folder.resolve("run.ckpt"));
            try (Simulation resumed = Simulation.start(gpu, again, saved.settingsFor(again))) {
                assertThat(resumed.summary().get("D_v")).isEqualTo(sim.summary().get("D_v"));
            }
        }
    }

    /** The true speed goes with the root of the coefficient, so a ninth of it gives a third, which a coarse grid misses. */
    @Test
    void withNoSpacingGivenASlowRegionIsMatchedToTheGridByItself() {
        Model.Builder matched = paced(SMALL, Core.withAssumedSpacing(strip(0), 0.02));
        double[] found =
                speeds(matched.diffuse("v", 0.0009).set("D_v", 0.0001, 2).timeStep(0.05), 0.5, 140);
        assertThat(found[0] / found[1]).isCloseTo(3, withinPercentage(1));

        Model.Builder given = paced(SMALL, strip(0))
                .diffuse("v", 0.0009)
                .set("D_v", 0.0001, 2)
                .timeStep(0.05);
        double[] plain = speeds(given, 0.5, 150);
        assertThat(plain[1] / found[1]).isLessThan(0.97);
        try (Simulation sim = Runs.start(gpu, given)) {
            assertThat(1 + sim.summary().get("speed_error@2")).isCloseTo(plain[1] / found[1], withinPercentage(1));
        }
    }

    @Test
    void aSpeedThatCannotBeHadIsRefusedWithTheRemedy() {
        assertThatThrownBy(() ->
                        Runs.start(gpu, paced(SMALL, strip(0)).velocity(0.03).set("velocity", 0.0005, 2)))
                .hasMessageContainingAll("too coarse", "0.0005 cm/ms in region 2", "--dx");
        assertThatThrownBy(() -> Runs.start(
                        gpu,
                        paced(SMALL, strip(0))
                                .velocity(0.03)
                                .set("velocity", 0.02, 2)
                                .set("tau_in", 9, 2)))
                .hasMessageContainingAll("no wave", "region 2");
        assertThatThrownBy(() -> paced(SMALL, strip(0)).velocity(60)).hasMessageContaining("0.06 cm/ms");
    }
}
