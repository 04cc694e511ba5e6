package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With no spacing given, fronts have their exact speed in every direction and in every cell. */
class ObliqueWavesTest extends GpuTest {
    /** Nagumo's front, whose speed is √(k D / 2) (1 − 2a). The second variable brings the trial beats to an end. */
    private static final Equations FRONT = Equations.parse("front.ode", """
                    par k=9
                    v'=k*v*(1-v)*(v-0.1)-if(w>0.5)then(k*v)else(0)
                    w'=v/40
                    init v=0, w=0
                    """).withPotential("v");

    private static final double DX = 0.02;

    private static double exact(double k, double coefficient) {
        return Math.sqrt(k * coefficient / 2) * 0.8;
    }

    private static Model.Builder on(Grid grid) {
        return Model.builder(FRONT, Core.withAssumedSpacing(grid.withBoundary(Grid.Boundary.PERIODIC), DX))
                .report(line -> {})
                .backend(Backend.CPU)
                .timeStep(0.02);
    }

    /** Starts a band that wraps round a periodic grid at right angles to a normal, and times its front along x. */
    private double speed(Model.Builder model, int... normal) {
        int side = model.build().grid().width();
        int[] n = {normal[0], normal[1], normal.length > 2 ? normal[2] : 0};
        model.initial("v", v -> v.fill((x, y, z) -> Math.floorMod(n[0] * x + n[1] * y + n[2] * z, side) < 5 ? 1 : 0));
        try (Simulation sim = Runs.start(gpu, model)) {
            sim.observe(ActivationMaps.of("v").levels(0.5, 0.1).every(0.02));
            sim.advanceTo(16);
            Field map = sim.field("activation");
            double time = normal.length > 2 ? map.get(17, 0, 0) - map.get(11, 0, 0) : map.get(17, 0) - map.get(11, 0);
            return 6 * DX / Math.sqrt(IntStream.of(n).map(part -> part * part).sum()) / time;
        }
    }

    @Test
    void aSheetConductsAlikeAlongAnAxisAndADiagonal() {
        for (int q = 0; q < 2; q++) {
            assertThat(speed(on(Grid.of(44, 44)).diffuse("v", 0.0002), 1, q))
                    .isCloseTo(exact(9, 0.0002), withinPercentage(2));
        }
    }

    @Test
    void aVolumeConductsAlongItsLongDiagonalAsAlongAnAxis() {
        assertThat(speed(on(Grid.of(40, 40, 40)).diffuse("v", 0.0002), 1, 1, 1))
                .isCloseTo(exact(9, 0.0002), withinPercentage(2));
    }

    @Test
    void obliqueFibresHaveTheirSpeedsAlongAcrossAndBetween() {
        for (int q = -1; q < 2; q++) {
            Model.Builder model = on(Grid.of(44, 44).withFibres(1, 1, 0)).diffuse("v", 0.0008, 0.0002);
            assertThat(speed(model, 1, q)).isCloseTo(exact(9, 0.0005 + q * 0.0003), withinPercentage(3));
        }
    }

    /** A few cells hold fibres of every angle, and the wave is timed far from them. */
    @Test
    void fibresThatVaryHaveTheirSpeedsAlongAndAcross() {
        Grid grid =
                Grid.of(44, 44).withFibres((x, y, z) -> y == 22 && x < 8 ? new double[] {8, x} : new double[] {1, 1});
        for (int q = -1; q < 2; q++) {
            assertThat(speed(on(grid).diffuse("v", 0.0008, 0.0002), 1, q))
                    .isCloseTo(exact(9, 0.0005 + q * 0.0003), withinPercentage(3));
        }
    }

    @Test
    @Tag("slow")
    void fibresThatTurnThroughAVolumeHaveTheirSpeedAcrossThem() {
        Grid grid = Grid.of(40, 40, 40)
                .withFibres((x, y, z) -> y == 20 && z == 20 ? new double[] {20, x, 0} : new double[] {1, 1, 1});
        assertThat(speed(on(grid).diffuse("v", 0.0005, 0.0002), 1, -1, 0))
                .isCloseTo(exact(9, 0.0002), withinPercentage(5));
    }

    @Test
    void anErrorBeyondTheToleranceIsRefused() {
        Grid grid = Grid.of(44, 44).withFibres(2, 1, 0);
        assertThatThrownBy(() -> Runs.start(gpu, on(grid).diffuse("v", 0.003, 0.0001)))
                .hasMessageContainingAll("% too", "5% is allowed", "--dx 0.02 runs the equations as written");
        assertThatThrownBy(() -> Runs.start(gpu, on(grid).diffuse("v", 0.001, 0)))
                .hasMessageContainingAll("one way only", "--dx 0.02");
        Grid named = Grid.of(44, 44).withFibres(1, 1, 0).withStencil(Grid.Stencil.FIVE_POINT);
        assertThatThrownBy(() -> Runs.start(gpu, on(named).diffuse("v", 0.0008, 0.0001)))
                .hasMessageContaining("5% is allowed");
    }

    @Test
    void givenSpeedsAreRefusedOnlyIfNoSpacingIsNamed() {
        Grid grid = Grid.of(9, 9, 9).withFibres((x, y, z) -> new double[] {x + 1, y, z});
        assertThatThrownBy(() -> Runs.start(gpu, on(grid).velocity(0.06, 0.02)))
                .hasMessageContainingAll("% too", "--dx 0.02 runs on this grid");
        List<String> lines = new ArrayList<>();
        Model.Builder named = Model.builder(FRONT, grid.withSpacing(DX)).backend(Backend.CPU);
        Runs.start(gpu, named.timeStep(0.02).velocity(0.06, 0.02).report(lines::add))
                .close();
        assertThat(lines.get(0)).contains("too fast");
    }

    /** The stencil is chosen for the front, and stays when the reaction is switched off. */
    @Test
    @Tag("slow")
    void theWideStencilsKeepTheTotalAmongHolesRegionsAndTurningFibres() {
        for (Grid box : List.of(Grid.of(12, 9), Grid.of(9, 8, 8))) {
            Grid grid = box.withMask((x, y, z) -> (x + 2 * y + 3 * z) % 7 != 0)
                    .withFibres((x, y, z) -> new double[] {Math.cos(x + y), Math.sin(x + y), Math.sin(z)})
                    .withRegions((x, y, z) -> x / 4);
            List<double[]> ends = new ArrayList<>();
            for (Backend backend : List.of(Backend.CPU, Backend.GPU)) {
                List<String> lines = new ArrayList<>();
                Model.Builder model = on(grid).backend(backend)
                        .report(lines::add)
                        .diffuse("v", 0.0005, 0.0002)
                        .set("D_v", 0.0004, 1)
                        .initial("v", v -> v.fill((x, y, z) -> (x + y * y + z) % 3 / 2.0));
                try (Simulation sim = Runs.start(gpu, model)) {
                    assertThat(lines.get(0)).contains("9 points");
                    sim.set("k", 0);
                    double before = total(sim);
                    sim.advance(30);
                    assertThat(total(sim)).isCloseTo(before, withinPercentage(1e-4));
                    ends.add(values(sim));
                }
            }
            assertThat(ends.get(1)).containsExactly(ends.get(0), within(1e-4));
        }
    }

    private static double[] values(Simulation sim) {
        return DoubleStream.of(sim.field("v").readDoubles())
                .filter(Double::isFinite)
                .toArray();
    }

    private static double total(Simulation sim) {
        return DoubleStream.of(values(sim)).sum();
    }

    @Test
    void theMatchIsForTheValuesOfAFieldAndNotTheFiles() {
        Model.Builder model = on(Grid.of(44, 2)).diffuse("v", 0.0002).field("k", k -> k.fill((x, y) -> 22));
        assertThat(speed(model, 1, 0)).isCloseTo(exact(22, 0.0002), withinPercentage(2));
        assertThatThrownBy(() ->
                        Runs.start(gpu, on(Grid.of(44)).diffuse("v", 0.0001).vary("k", 0, 2, 22)))
                .hasMessageContainingAll("fields", "by region", "3% is allowed", "--dx 0.02 runs");
    }

    /** The coefficient changes in each step, which makes it a uniform. */
    @Test
    @Tag("slow")
    void theWideStencilsAreTheSameOnEachBackEndAndAfterResuming(@TempDir Path folder) throws IOException {
        Grid volume = Grid.of(9, 8, 8);
        for (Grid grid :
                List.of(Grid.of(9, 8).withFibres(2, 1, 0), volume.withFibres(2, 1, 0), volume.withFibres(2, 1, 1))) {
            Model.Builder model = on(grid).diffuse("v", 0.0006, 0.0002)
                    .initial("v", v -> v.fill((x, y, z) -> (x + 2 * y + 3 * z) % 5 / 4.0));
            Path file = folder.resolve(grid.hashCode() + ".ckpt");
            try (Simulation cpu = Runs.start(gpu, model);
                    Simulation shaders = Runs.start(gpu, model.backend(Backend.GPU))) {
                shaders.advance(10);
                Checkpoint.save(shaders, file);
                for (int step = 0; step < 10; step++) {
                    shaders.set("D_v", 0.0006 * (1 + 1e-6 * step));
                    shaders.advance(1);
                }
                cpu.advance(20);
                double[] expected = cpu.field("v").readDoubles();
                assertThat(shaders.field("v").readDoubles()).containsExactly(expected, within(1e-3));
                Checkpoint saved = Checkpoint.read(file);
                Model again = model.build();
                try (Simulation resumed = Simulation.start(gpu, again, saved.settingsFor(again))) {
                    saved.restore(resumed);
                    resumed.advance(10);
                    assertThat(resumed.field("v").readDoubles()).containsExactly(expected, within(1e-3));
                }
            }
        }
    }
}
