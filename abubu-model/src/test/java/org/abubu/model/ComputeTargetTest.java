package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Layout;
import org.abubu.model.Model.Method;
import org.abubu.model.Model.Target;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Probe;
import org.abubu.sim.Simulation;
import org.abubu.testing.ComputeGpuTest;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lwjgl.opengl.ARBPipelineStatisticsQuery;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.opengl.GL43C;

/** The compute target against the fragment target and the host, and its tiles against its own single steps. */
class ComputeTargetTest extends ComputeGpuTest {
    private static final String BRUSSELATOR = """
            u' = 0.11*laplacian(u) + 1 - (b + 1)*u + u^2*v
            v' = 0.83*laplacian(v) + b*u - u^2*v
            par b=2.9
            u(0)=1+0.3*ran(1)
            v(0)=2+0.2*ran(1)
            @ meth=euler, dt=0.02
            """;

    private static Model.Builder compute(String equations, Grid grid) {
        return Runs.model(equations, grid).target(Target.COMPUTE);
    }

    /** Asks the driver how many invocations of compute shaders some work takes. */
    private static long invocations(Runnable work) {
        int kind = ARBPipelineStatisticsQuery.GL_COMPUTE_SHADER_INVOCATIONS_ARB;
        int query = GL33C.glGenQueries();
        GL33C.glBeginQuery(kind, query);
        work.run();
        GL33C.glEndQuery(kind);
        long count = GL33C.glGetQueryObjecti64(query, GL33C.GL_QUERY_RESULT);
        GL33C.glDeleteQueries(query);
        return count;
    }

    private float[] after(Model.Builder model, Consumer<Simulation> run) {
        try (Simulation sim = Runs.start(gpu, model)) {
            run.accept(sim);
            float[] values = sim.field("u").read();
            for (int i = 0; i < values.length; i++) {
                values[i] = Float.isNaN(values[i]) ? -99 : values[i];
            }
            return values;
        }
    }

    static Stream<Arguments> gridsOfSeveralTiles() {
        Grid sheet = Grid.of(53, 35);
        Grid holed = sheet.withStencil(Stencil.NINE_POINT).withMask((x, y) -> (3 * x + 5 * y * y) % 7 != 0);
        return Stream.of(
                Arguments.of(sheet.withBoundary(Boundary.PERIODIC, Boundary.FIXED), Layout.CHANNELS),
                Arguments.of(holed.withBoundary(Boundary.NO_FLUX, Boundary.PERIODIC), Layout.CHANNELS),
                Arguments.of(Grid.of(3, 2).withBoundary(Boundary.PERIODIC), Layout.CHANNELS),
                Arguments.of(Grid.of(600).withBoundary(Boundary.PERIODIC), Layout.CHANNELS),
                Arguments.of(
                        Grid.of(132, 27).withBoundary(Boundary.PERIODIC).withStencil(Stencil.NINE_POINT),
                        Layout.PACKED),
                Arguments.of(Grid.of(101, 5).withBoundary(Boundary.PERIODIC, Boundary.NO_FLUX), Layout.PACKED),
                Arguments.of(holed.withBoundary(Boundary.FIXED), Layout.PACKED));
    }

    @ParameterizedTest
    @MethodSource("gridsOfSeveralTiles")
    void tilesGiveTheBitsOfSingleStepsAndTheValuesOfTheHost(Grid grid, Layout layout) {
        Model.Builder model = compute(BRUSSELATOR, grid)
                .layout(layout)
                .stimulate("u", Stimulus.ball(1, 0, 0, 2).during(0.21, 0.27).rate(3));
        float[] tiled = after(model, sim -> sim.advance(31));
        assertThat(tiled).isEqualTo(after(model, sim -> IntStream.range(0, 31).forEach(step -> sim.advance(1))));
        assertThat(tiled).containsExactly(after(model.backend(Backend.CPU), sim -> sim.advance(31)), within(2e-6f));
    }

    @Test
    void fibresOnSheetsAndInHeartsGiveTheValuesOfFragments() {
        Grid sheet =
                Grid.of(40, 30).withBoundary(Boundary.PERIODIC, Boundary.FIXED).withFibres(2, 1, 0);
        Grid heart = Grid.of(6, 5, 4)
                .withMask((x, y, z) -> (x + 2 * y + 3 * z) % 7 != 0)
                .withFibres((x, y, z) -> new double[] {Math.cos(x + z), Math.sin(x + z), 0.3 * y});
        for (Grid grid : List.of(sheet, heart)) {
            Model.Builder model =
                    compute("u'=-u^2\nu(0)=ran(1)\n@ meth=euler, dt=0.05", grid).diffuse("u", 1, 0.25);
            assertThat(after(model, sim -> sim.advance(9)))
                    .containsExactly(after(model.target(Target.FRAGMENT), sim -> sim.advance(9)), within(1e-6f));
        }
    }

    @Test
    void derivativesAdvectionAndSidesGiveTheValuesOfTheHost() {
        Model.Builder model = compute("""
                u'=diffuse(u,1+u^2)-advect(u,0.5,-0.3)-0.05*laplacian(laplacian(u))+0.1*d_xy(u)
                u(0)=ran(1)
                u(left)=1
                @ meth=euler, dt=0.02
                """, Grid.of(9, 7));
        assertThat(after(model, sim -> sim.advance(9)))
                .containsExactly(after(model.backend(Backend.CPU), sim -> sim.advance(9)), within(2e-6f));
    }

    @Test
    void aStateTooLargeForTheBuffersIsLeftToFragmentsUnlessComputeWasNamed() {
        int bytes = GL43C.glGetInteger(GL43C.GL_MAX_SHADER_STORAGE_BLOCK_SIZE);
        assumeTrue(bytes > 0 && bytes <= 1 << 27, "needs a device whose buffers hold 128 MB at most");
        List<String> lines = new ArrayList<>();
        Model.Builder model = Runs.model("u'=1\nv'=2\nw'=3\n@ meth=euler, dt=1", Grid.of(2048, 2049))
                .backend(Backend.GPU)
                .report(lines::add);
        try (Simulation sim = Runs.until(gpu, model, 2)) {
            assertThat(sim.field("w").get(2047, 2048)).isEqualTo(6);
        }
        assertThat(lines).singleElement().asString().doesNotContain("compute");
        assertThatThrownBy(() -> Runs.start(gpu, model.target(Target.COMPUTE)))
                .hasMessageContaining("too large for the storage buffers");
    }

    @Test
    void aSmallModelTakesFourStepsInADispatch() {
        Simulation sim = Runs.start(gpu, compute(BRUSSELATOR, Grid.of(24, 24)).layout(Layout.CHANNELS));
        assertThat(invocations(() -> sim.advance(40))).isEqualTo(10 * 32 * 32);
    }

    @Test
    void aHundredAndFortyVariablesTakeOneDispatchAndAllSeeTheOldValues() {
        String chain = IntStream.range(0, 140)
                .mapToObj(i -> "c" + i + "'=c" + (i + 1) % 140 + "-c" + i + "\nc" + i + "(0)=" + i)
                .collect(Collectors.joining("\n"));
        Simulation sim = Runs.start(
                gpu, compute(chain, Grid.of(128)).method(Method.EULER).timeStep(1));
        assertThat(invocations(() -> sim.advance(3))).isEqualTo(3 * 128);
        for (int i = 0; i < 140; i++) {
            assertThat(sim.field("c" + i).get(1)).isEqualTo((i + 3) % 140);
        }
    }

    @ParameterizedTest
    @EnumSource
    void writesToFieldsReachTheBuffers(Layout layout) {
        Consumer<Simulation> run = sim -> {
            sim.advance(3);
            sim.field("u").paint(0.5, 0.5, 0.2, 2);
            sim.advance(2);
            sim.field("v").fill((x, y) -> 0.1 * x);
            sim.field("b").fill((x, y) -> 2 + 0.1 * y);
            sim.advance(1);
            sim.field("v").paint(0.2, 0.5, 0.2, 1);
            sim.field("u").fill(1.5, (x, y) -> x == 2);
            sim.advance(4);
        };
        Model.Builder model =
                compute(BRUSSELATOR, Grid.of(13, 9)).layout(layout).field("b", b -> {});
        assertThat(after(model, run)).containsExactly(after(model.backend(Backend.CPU), run), within(2e-6f));
    }

    @Test
    void plotsProbesAndMeasurementsSeeWhatTheySeeOfFragments() {
        List<List<Object>> seen = new ArrayList<>();
        for (Target target : Target.values()) {
            // A front that advances one cell a step is exact in both targets.
            Simulation sim = Runs.start(
                    gpu,
                    Runs.model(
                                    "u'=if(laplacian(u)>0)then(1)else(0)\nu(0)=x<1\naux w=2*u\n@ meth=euler, dt=1",
                                    Grid.of(12, 6))
                            .target(target));
            Probe probe = Probe.create(gpu, Map.of("u", sim.field("u")), 5, 2);
            ActivationMaps maps = ActivationMaps.of("u").levels(0.5, 0.1);
            sim.observe(maps);
            for (int step = 0; step < 8; step++) {
                sim.advance(1);
                probe.record(step);
            }
            assertThat(probe.series().column("u")).containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
            sim.advance(1);
            int[] pixels = Plot2D.create(gpu, sim.field("u")).render(12, 6).read();
            seen.add(List.of(
                    Arrays.toString(pixels),
                    sim.field("w").mean(),
                    Arrays.toString(sim.field("activation").read())));
        }
        assertThat(seen.get(1)).isEqualTo(seen.get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "COMPUTE, COMPUTE, EULER",
        "COMPUTE, FRAGMENT, EULER",
        "FRAGMENT, COMPUTE, EULER",
        "COMPUTE, FRAGMENT, RK4"
    })
    void checkpointsMoveBetweenTargetsAndResumeBitForBit(
            Target first, Target second, Method method, @TempDir Path folder) throws IOException {
        Model.Builder model = Runs.model(BRUSSELATOR, Grid.of(37, 9)).method(method);
        Simulation whole = Runs.start(gpu, model.target(first));
        whole.advance(21);
        Checkpoint.save(whole, folder.resolve("run.ckpt"));
        Simulation resumed = Runs.start(gpu, model.target(second));
        Checkpoint.read(folder.resolve("run.ckpt")).restore(resumed);
        for (int steps : new int[] {0, 50}) {
            whole.advance(steps);
            assertThat(invocations(() -> resumed.advance(steps)) > 0).isEqualTo(steps > 0 && second == Target.COMPUTE);
            assertThat(resumed.field("u").read()).isEqualTo(whole.field("u").read());
            assertThat(resumed.field("v").read()).isEqualTo(whole.field("v").read());
        }
    }
}
