package org.abubu.model;

import static org.abubu.model.Runs.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Precision;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CpuBackendTest extends GpuTest {
    private static final String WAVES = """
            u' = u*(1-u)*(u-v) + 0.01*exp(-v)
            v' = 0.05*(u-v)
            init u=ran(1), v=0.3*ran(1)
            """;

    private static Model.Builder waves(Grid grid) {
        return Runs.model(WAVES, grid)
                .diffuse("u", 1, grid.hasFibres() ? 0.3 : 1)
                .method(Model.Method.EULER)
                .timeStep(0.125);
    }

    private double[] after(Model.Builder model, int calls, int steps) {
        Simulation sim = Runs.start(gpu, model);
        for (int call = 0; call < calls; call++) {
            sim.advance(steps);
        }
        return sim.field("u").readDoubles();
    }

    /** Each seed draws a shape, edges, a stencil, a mask and fibres. The shaders' stencils are written independently. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23})
    void everyKindOfGridDiffusesAsTheShadersDo(int seed) {
        Random random = new Random(1000L * seed + 7);
        int dimensions = 1 + seed % 3;
        Grid grid = Grid.of(random.ints(dimensions, 3, dimensions == 3 ? 8 : 20).toArray());
        Boundary[] edges = Boundary.values();
        grid = dimensions == 3
                ? grid.withBoundary(edges[random.nextInt(3)], edges[random.nextInt(3)], edges[random.nextInt(3)])
                : grid.withBoundary(edges[random.nextInt(3)], edges[random.nextInt(3)]);
        grid = dimensions == 2 && random.nextBoolean() ? grid.withStencil(Grid.Stencil.NINE_POINT) : grid;
        grid = seed / 3 % 2 == 0 ? grid : grid.withMask((x, y, z) -> (x * x + 3 * y + 5 * z + x * y) % 7 != 3);
        grid = dimensions == 1 || seed / 6 % 2 == 0
                ? grid
                : grid.withFibres(
                        (x, y, z) -> new double[] {Math.cos(x + y), Math.sin(x + y), dimensions == 3 ? z - 2 : 0});

        double[] shaders = after(waves(grid).backend(Backend.GPU), 1, 6);
        for (Precision precision : Precision.values()) {
            // The shaders keep the fibres' weights in 16 bits.
            assertClose(after(waves(grid).precision(precision), 1, 6), shaders, grid.hasFibres() ? 1e-4 : 2e-6, grid);
        }
    }

    @ParameterizedTest
    @EnumSource(Boundary.class)
    void neitherThreadsNorStepsTakenTogetherChangeABit(Boundary edge) {
        Grid sheet = Grid.of(90, 131).withStencil(Grid.Stencil.NINE_POINT);
        for (Grid grid : List.of(
                sheet,
                sheet.withMask((x, y) -> x + y > 30),
                Grid.of(21, 9, 67),
                Grid.of(20_001),
                Grid.of(30, 30, 30).withMask((x, y, z) -> x + z > 9))) {
            Model.Builder model = waves(grid.withBoundary(edge)).precision(Precision.SINGLE);
            double[] plain = after(model.threads(1), 70, 1);
            for (int threads : new int[] {1, 2, 3}) {
                assertThat(Arrays.mismatch(after(model.threads(threads), 1, 70), plain))
                        .as("%s on %d", grid, threads)
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void aMaskCanChangeInARun() {
        List<double[]> results = new ArrayList<>();
        for (Backend backend : Backend.values()) {
            Grid whole = Grid.of(20, 12);
            Simulation sim = Runs.start(gpu, waves(whole).backend(backend));
            for (Grid grid : List.of(
                    whole.withMask((x, y) -> x != 7),
                    whole.withBoundary(Boundary.PERIODIC),
                    whole.withMask((x, y) -> y != 3))) {
                sim.advance(3);
                sim.setGrid(grid);
            }
            sim.advance(3);
            results.add(sim.field("u").readDoubles());
        }
        assertClose(results.get(1), results.get(0), 2e-6, "the sheet");
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void aCheckpointResumesBitForBitAndOnTheGpu(Precision precision, @TempDir Path folder) throws IOException {
        Grid grid = Grid.of(40, 30);
        Model checked = Runs.model(WAVES, grid)
                .diffuse("u", 1)
                .method(Model.Method.EULER)
                .build();
        Simulation whole =
                Runs.start(gpu, checked.toBuilder().precision(precision).threads(1));
        whole.advance(61);
        Checkpoint.save(whole, folder.resolve("a.ckpt"));
        whole.advance(10);
        Checkpoint saved = Checkpoint.read(folder.resolve("a.ckpt"));

        Simulation same = Runs.start(gpu, checked.toBuilder().threads(3));
        Simulation other = Runs.start(gpu, checked.toBuilder().backend(Backend.GPU));
        saved.restore(same);
        saved.restore(other);
        same.advance(10);
        other.advance(10);

        assertThat(same.field("u").readDoubles())
                .containsExactly(whole.field("u").readDoubles());
        assertThat(other.field("u").isOnHost()).isFalse();
        assertClose(other.field("u").readDoubles(), whole.field("u").readDoubles(), 2e-6, grid);
    }

    @Test
    void aSlowVariableDoesNotStallInSinglePrecision() {
        Model.Builder model = Runs.model("u'=1e-6\ninit u=140\n@ meth=euler, dt=0.1", Grid.of(16))
                .precision(Precision.SINGLE);
        assertThat(after(model, 1, 20_000)[5]).isCloseTo(140.002, within(5e-5));
    }

    @Test
    void aVariableThatDecaysEndsAtZeroAndNotAtASubnormal() {
        Model.Builder model =
                Runs.model("u'=-u\ninit u=1\n@ meth=euler, dt=0.1", Grid.of(16)).precision(Precision.SINGLE);
        assertThat(after(model, 1, 1024)).containsOnly(0.0);
    }

    @Test
    void aSoftwareRendererThatNobodyNamedGivesWayToTheCpu() {
        List<String> lines = new ArrayList<>();
        Model.Builder model = waves(Grid.of(20, 20)).report(lines::add);
        boolean software;
        try (Gpu any = Gpu.builder().headlessOnDemand()) {
            Runs.start(any, model);
            Runs.start(gpu, model);
            Runs.start(any, model.backend(Backend.CPU));
            Runs.start(any, model.backend(Backend.GPU));
            software = any.isSoftware();
        }
        assertThat(lines.stream().map(line -> line.replaceFirst(".*(float\\d\\d on the .pu).*", "$1")))
                .containsExactly(
                        software ? "float32 on the cpu" : "float32 on the gpu",
                        "float32 on the gpu",
                        "float64 on the cpu",
                        "float32 on the gpu");
    }

    @Test
    void aLargeModelsShortRunIsLeftToTheSoftwareRenderer() {
        String terms = IntStream.range(2, 300).mapToObj(k -> "u/" + k + ".5").collect(Collectors.joining("+"));
        Model large = Runs.model("u'=laplacian(u)-1e-3*(" + terms + ")", Grid.of(10, 10))
                .timeStep(0.1)
                .build();
        try (Gpu any = Gpu.headless()) {
            for (long steps : new long[] {100, 1_000_000, 100_000_000}) {
                Settings settings = BackendSettings.create().expectSteps(steps).applyTo(Settings.defaults());
                assertThat(Simulation.start(any, large, settings).field("u").isOnHost())
                        .as("%d steps", steps)
                        .isEqualTo(any.isSoftware() && steps != 1_000_000);
            }
        }
    }

    @Test
    void impossibleRequestsAreRefused() {
        assertThatThrownBy(() -> waves(Grid.of(8)).threads(0)).hasMessageContaining("from 1 to 1024, not 0");
        assertThatThrownBy(() ->
                        Runs.start(gpu, waves(Grid.of(8)).backend(Backend.GPU).precision(Precision.DOUBLE)))
                .hasMessageContaining("double precision needs the cpu");
        assertThatThrownBy(() -> Runs.start(
                        gpu, Runs.model("u'=-u").precision(Precision.SINGLE).tolerance(1e-8)))
                .hasMessageContaining("this run is in single precision");
    }
}
