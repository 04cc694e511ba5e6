package org.abubu.model;

import static org.abubu.model.Runs.assertClose;
import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Method;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parameters, diffusion and stimuli that differ between the regions of a grid. */
class RegionsTest extends GpuTest {
    private static final String NOISE = "u'=0\nu(0)=ran(1)";
    private static final Grid HALVES = Grid.of(40).withSpacing(0.025).withRegions((x, y, z) -> x < 20 ? 1 : 2);

    /** Returns a grid with holes, turning fibres and three scattered regions. */
    static Grid rough(Boundary boundary, int... size) {
        return Grid.of(size)
                .withBoundary(boundary)
                .withMask((x, y, z) -> size.length == 1 || (3 * x + 5 * y * y + z) % 7 != 0)
                .withFibres((x, y, z) -> new double[] {Math.cos(x + 2 * z), Math.sin(y - x), Math.cos(3 * y + z)})
                .withRegions((x, y, z) -> (x / 2 + y * y + 2 * z) % 5 % 3);
    }

    /** Region 1 is slow and has another anisotropy, and region 2 insulates. */
    static Model.Builder unlike(Grid grid) {
        return model(NOISE, grid)
                .diffuse("u", 1, 0.2)
                .set("D_u", 0.05, 1)
                .set("D_u_across", 0.1, 1)
                .set("D_u", 0, 2)
                .set("D_u_across", 0, 2)
                .method(Method.EULER)
                .timeStep(0.1);
    }

    static double[] values(Simulation sim) {
        return Arrays.stream(sim.field("u").readDoubles())
                .filter(u -> !Double.isNaN(u))
                .toArray();
    }

    private double[] result(Model.Builder model, double time) {
        try (Simulation sim = until(gpu, model, time)) {
            return values(sim);
        }
    }

    @Test
    void aFrontCrossesACableOfTwoConductivitiesAsInAnIndependentSolution() {
        double[] u = new double[40];
        Arrays.fill(u, 0, 8, 1);
        for (int step = 0; step < 1000; step++) {
            double[] flux = new double[41];
            for (int face = 1; face < 40; face++) {
                double resistance = 0.0125 / (face <= 20 ? 0.002 : 0.0005) + 0.0125 / (face < 20 ? 0.002 : 0.0005);
                flux[face] = (u[face - 1] - u[face]) / resistance;
            }
            Arrays.setAll(
                    u, i -> u[i] + 0.02 * ((flux[i] - flux[i + 1]) / 0.025 + 2 * u[i] * (1 - u[i]) * (u[i] - 0.1)));
        }
        assertThat(u[22]).as("the front has passed the joint").isGreaterThan(0.5);
        assertThat(u[39]).isLessThan(0.1);
        String front = "+2*u*(1-u)*(u-0.1)\nu(0)=heav(0.2-cell_x)\n@ meth=euler, dt=0.02";
        Model.Builder added =
                model("u'=0" + front, HALVES).timeStep(0.02).diffuse("u", 0.002).set("D_u", 0.0005, 2);
        assertClose(result(added.backend(Backend.CPU), 20), u, 1e-12, "float64");
        assertClose(result(added.backend(Backend.GPU), 20), u, 1e-3, "shaders");
        for (String term : List.of("D*laplacian(u)", "diffuse(u,D)")) {
            Model.Builder written =
                    model("par D=0.002\nu'=" + term + front, HALVES).set("D", 0.0005, 2);
            assertClose(result(written.backend(Backend.CPU), 20), u, 1e-12, term);
        }
        Model.Builder field = model("u'=0" + front, HALVES)
                .timeStep(0.02)
                .diffuse("u", 0.002)
                .field("D_u", f -> f.fill(0.0005, (x, y) -> x >= 20));
        assertClose(result(field.backend(Backend.CPU), 20), u, 1e-12, "a field");
    }

    @Test
    void twoLayersBetweenHeldEndsPassTheFluxOfResistancesInSeries() {
        double[] u = result(
                model("par D=1\nu'=diffuse(u,D)\nu(left)=1\nu(right)=0\n@ meth=euler, dt=0.00025", HALVES)
                        .set("D", 0.25, 2)
                        .backend(Backend.CPU),
                5);
        double flux = 1 / (0.5 / 1 + 0.5 / 0.25);
        double[] exact = new double[40];
        Arrays.setAll(exact, i -> i < 20 ? 1 - flux * (i + 0.5) / 40 : flux / 0.25 * (39.5 - i) / 40);
        assertClose(u, exact, 1e-7, "the steady state");
    }

    @Test
    void unlikeCellsWithFibresAndMasksKeepTheTotalOnBothBackEnds() {
        keepsTheTotal(rough(Boundary.NO_FLUX, 7, 6, 5));
    }

    @Test
    @Tag("slow")
    void theTotalIsKeptOnEveryKindOfGrid() {
        for (Boundary boundary : Boundary.values()) {
            keepsTheTotal(rough(boundary, 17));
            keepsTheTotal(rough(boundary, 11, 8));
            keepsTheTotal(rough(boundary, 11, 8).withStencil(Stencil.NINE_POINT));
            keepsTheTotal(rough(boundary, 7, 6, 5));
            keepsTheTotal(rough(boundary, 7, 6, 5).withMask((x, y, z) -> true));
        }
    }

    private void keepsTheTotal(Grid grid) {
        List<double[]> ends = new ArrayList<>();
        for (Backend backend : Backend.values()) {
            try (Simulation sim = start(gpu, unlike(grid).backend(backend))) {
                double[] before = values(sim);
                double[] tags = Arrays.stream(sim.field("region").readDoubles())
                        .filter(tag -> !Double.isNaN(tag))
                        .toArray();
                sim.advanceTo(5);
                double[] after = values(sim);
                ends.add(after);
                if (grid.boundary(0) != Boundary.FIXED) {
                    assertThat(Arrays.stream(after).sum()
                                    / Arrays.stream(before).sum())
                            .isCloseTo(1, within(backend == Backend.CPU ? 1e-14 : 3e-7));
                }
                for (int i = 0; i < tags.length; i++) {
                    assertThat(after[i] == before[i] || tags[i] != 2)
                            .as("an insulator keeps its value")
                            .isTrue();
                }
                assertThat(Arrays.stream(after).map(v -> v * v).sum())
                        .isLessThan(0.97 * Arrays.stream(before).map(v -> v * v).sum());
            }
        }
        assertClose(ends.get(0), ends.get(1), 2e-4, grid + " " + grid.boundary(0));
    }

    @Test
    void anInsulatingRegionActsAsAHoleInTheMask() {
        for (Boundary boundary : List.of(Boundary.NO_FLUX, Boundary.FIXED)) {
            Grid grid = rough(boundary, 7, 6, 5);
            Grid holed = grid.withMask((x, y, z) -> grid.contains(x, y, z) && grid.region(x, y, z) != 2);
            Model.Builder masked = model(NOISE, holed).diffuse("u", 1, 0.2);
            Model.Builder tagged =
                    model(NOISE, grid).diffuse("u", 1, 0.2).set("D_u", 0, 2).set("D_u_across", 0, 2);
            try (Simulation a = until(gpu, masked.timeStep(0.1).backend(Backend.CPU), 2);
                    Simulation b = until(gpu, tagged.timeStep(0.1).backend(Backend.CPU), 2)) {
                double[] expected = a.field("u").readDoubles();
                double[] found = b.field("u").readDoubles();
                for (int i = 0; i < found.length; i++) {
                    assertThat(Double.isNaN(expected[i]) || Math.abs(found[i] - expected[i]) < 1e-13)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void theLongestStepThatIsAllowedIsStableAndFollowsTheFastestRegion() {
        Grid grid = Grid.of(12, 12).withFibres(1, 1, 0).withRegions((x, y, z) -> (x * x + 3 * y) % 5 / 3);
        double limit = grid.diffusionLimit(4, 0.1);
        Model.Builder model =
                model(NOISE, grid).diffuse("u", 1, 0.1).set("D_u", 4, 0).method(Method.EULER);
        assertThat(Arrays.stream(result(model.timeStep(limit).backend(Backend.CPU), 2000 * limit)))
                .allMatch(u -> Math.abs(u - 0.5) < 0.1);
        assertThatThrownBy(() -> start(gpu, model.timeStep(1.05 * limit)))
                .hasMessageContaining("unstable for diffusion at 4");
    }

    @Test
    void aValueInARegionIsAParameterThatChangesInARunAndSurvivesACheckpoint(@TempDir Path folder) throws IOException {
        Model.Builder decay = model("par k=1, type=0\nu'=if(type==1)then(-2*k*u)else(-k*u)\nu(0)=1", HALVES);
        try (Simulation sim = until(gpu, decay.set("type", 1, 2).set("k", 3, 2), 0.5)) {
            Checkpoint.save(sim, folder.resolve("a.ckpt"));
            sim.set("k@2", 0.5);
            sim.advanceTo(1);
            assertThat(sim.field("u").get(0)).isCloseTo(Math.exp(-1), within(1e-5));
            assertThat(sim.field("u").get(39)).isCloseTo(Math.exp(-3.5), within(1e-5));
            Checkpoint.read(folder.resolve("a.ckpt")).restore(sim);
            assertThat(sim.grid()).isEqualTo(HALVES);
            sim.advanceTo(1);
            assertThat(sim.field("u").get(39)).isCloseTo(Math.exp(-6), within(1e-5));
        }
        try (Simulation other = start(gpu, decay.set("k", 2, 1))) {
            Checkpoint.read(folder.resolve("a.ckpt")).restore(other);
            other.advanceTo(1);
            assertThat(other.field("u").get(0)).as("a region that is new").isCloseTo(Math.exp(-1.5), within(1e-5));
        }
    }

    @Test
    void theEdgeOfAnInsulatingRegionIsNoSourceOfTheEcg() {
        Grid holed = HALVES.withMask((x, y) -> x < 20);
        for (Backend backend : Backend.values()) {
            double[] signals = Stream.of(holed, HALVES)
                    .mapToDouble(grid -> {
                        Model.Builder model = model("u'=0\nu(0)=heav(0.5-cell_x)*cell_x", grid)
                                .diffuse("u", 0.001);
                        model = grid.equals(holed) ? model : model.set("D_u", 0, 2);
                        try (Simulation sim = start(gpu, model.timeStep(0.1).backend(backend))) {
                            sim.observe(PseudoEcg.of("u").electrode(2, 0, 0));
                            return sim.series("ecg").column("e1")[0];
                        }
                    })
                    .toArray();
            assertThat(signals[0]).isNegative();
            assertThat(signals[1] / signals[0]).isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void aStimulusReachesOnlyItsRegion() {
        double[] u = result(
                model("u'=0", HALVES)
                        .stimulate("u", Stimulus.region(2).during(0, 1).rate(3)),
                2);
        double[] expected = new double[40];
        Arrays.fill(expected, 20, 40, 3);
        assertClose(u, expected, 1e-9, "u");
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        String text = "par k=1, idle=0\nu'=-k*u";
        assertThatThrownBy(() -> start(gpu, model(text, HALVES).set("k", 2, 7)))
                .hasMessageContainingAll("k@7", "The tags are 1, 2");
        assertThatThrownBy(() -> start(gpu, model(text, HALVES).stimulate("u", Stimulus.region(7))))
                .hasMessageContaining("The tags are 1, 2");
        assertThatThrownBy(() -> start(gpu, model(text, Grid.of(4)).set("k", 2, 7)))
                .hasMessageContaining("no regions");
        assertThatThrownBy(() -> start(gpu, model(text, HALVES).set("idle", 2, 1)))
                .hasMessageContaining("no effect");
        assertThatThrownBy(() ->
                        start(gpu, model(text, HALVES).diffuse("u", 1).field("D_u", f -> f.fill(-1, (x, y) -> x == 3))))
                .hasMessageContaining("falls to -1");
        try (Simulation sim = start(gpu, model(text, HALVES).set("k", 2, 1))) {
            assertThatThrownBy(() -> {
                        sim.setGrid(HALVES.withRegions((x, y, z) -> 1));
                        sim.advance(1);
                    })
                    .hasMessageContaining("cannot change in a run");
        }
    }
}
