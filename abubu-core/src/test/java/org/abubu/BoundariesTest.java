package org.abubu;

import static org.abubu.Side.BACK;
import static org.abubu.Side.BOTTOM;
import static org.abubu.Side.EDGES;
import static org.abubu.Side.FRONT;
import static org.abubu.Side.LEFT;
import static org.abubu.Side.RIGHT;
import static org.abubu.Side.TOP;
import static org.abubu.Side.WALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundariesTest extends GpuTest {
    /** u = exp(-t) sin(k·x + 0.4) solves the heat equation with D = 1/k², and is flat on no side. */
    private static final Shader HEAT = Shader.of("heat.frag", """
            #include <abubu/stencil.glsl>
            uniform sampler2D u; uniform float dt, D; uniform vec3 k; out float next;
            float exact(float x, float y, float z, float t) { return exp(-t) * sin(dot(k, vec3(x, y, z)) + 0.4); }
            vec3 slope(float x, float y, float z, float t) { return exp(-t) * cos(dot(k, vec3(x, y, z)) + 0.4) * k; }
            void main() { next = here(u).r + dt * RATE.r; }""");

    private static final String EXACT = "exact(x, y, z, t)";
    private static final String INFLOW = "D * dot(normal, slope(x, y, z, t))";
    private static final Map<String, String> FORMULAS = Map.of(
            "flux", INFLOW,
            "robin", INFLOW + " + 2.0 * (" + EXACT + " - u)",
            "radiation", INFLOW + " + pow(" + EXACT + " + 1.2, 4.0) - pow(u + 1.2, 4.0)");

    private static Boundaries with(Boundaries boundaries, String kind, Side side) {
        return kind.equals("value")
                ? boundaries.value("u", side, EXACT)
                : boundaries.flux("u", side, Objects.requireNonNull(FORMULAS.get(kind)));
    }

    /** Returns the greatest error at t = 0.5. */
    private double heatError(Grid grid, Boundaries boundaries, String rate) {
        double[] k = Arrays.copyOf(Arrays.copyOf(new double[] {2, 1.5, -1}, grid.dimensions()), 3);
        double diffusion = 1 / (k[0] * k[0] + k[1] * k[1] + k[2] * k[2]);
        double dx = grid.spacing();
        VoxelFunction start =
                (x, y, z) -> Math.sin(dx * (k[0] * (x + 0.5) + k[1] * (y + 0.5) + k[2] * (z + 0.5)) + 0.4);
        int steps = (int) Math.round(1 / (dx * dx));
        PingPong u = PingPong.of(Float32Texture.create(gpu, grid, 1));
        Field field = u.field(Channel.R).fill(start);
        Solver solver = Solver.builder(gpu, HEAT.define("RATE", rate))
                .target("next", u)
                .boundaries(boundaries.coefficient("u", "D"))
                .build()
                .set("u", u)
                .set("dt", 0.5 / steps)
                .set("D", diffusion)
                .set("k", k);
        for (int step = 0; step < steps; step++) {
            solver.set("t", 0.5 * step / steps).render();
        }
        return greatestError(field, (x, y, z) -> Math.exp(-0.5) * start.at(x, y, z));
    }

    static double greatestError(Field field, VoxelFunction exact) {
        Grid grid = field.grid();
        float[] values = field.read();
        double greatest = 0;
        for (int i = 0; i < values.length; i++) {
            int x = i % grid.width();
            int y = i / grid.width() % grid.height();
            int z = i / grid.width() / grid.height();
            greatest = grid.contains(x, y, z) ? Math.max(greatest, Math.abs(values[i] - exact.at(x, y, z))) : greatest;
        }
        return greatest;
    }

    static Grid unitBox(int dimensions, int cells) {
        int[] size = new int[dimensions];
        Arrays.fill(size, cells);
        return Grid.of(size).withSpacing(1.0 / cells);
    }

    static void assertSecondOrder(double coarse, double fine) {
        assertThat(Math.log(coarse / fine) / Math.log(2))
                .as("the order, from errors of %s and %s", coarse, fine)
                .isBetween(1.8, 2.3);
    }

    @ParameterizedTest
    @CsvSource({"1,value", "1,flux", "1,robin", "1,radiation", "2,value", "2,flux", "2,robin"})
    void eachKindOfConditionIsOfSecondOrder(int dimensions, String kind) {
        Boundaries all = with(Boundaries.none(), kind, EDGES);
        assertSecondOrder(
                heatError(unitBox(dimensions, 16), all, "D * laplacian(u)"),
                heatError(unitBox(dimensions, 32), all, "D * laplacian(u)"));
    }

    @Test
    void aVolumeWithAllKindsOfSideIsOfSecondOrder() {
        Boundaries mixed = Boundaries.none();
        for (Side side : List.of(LEFT, RIGHT, BOTTOM, TOP, BACK, FRONT)) {
            mixed = with(mixed, List.of("value", "flux", "robin").get(side.ordinal() % 3), side);
        }
        assertSecondOrder(
                heatError(unitBox(3, 10), mixed, "diffuse(u, D, D)"),
                heatError(unitBox(3, 20), mixed, "diffuse(u, D, D)"));
    }

    @ParameterizedTest
    @CsvSource({"2,value", "3,robin"})
    void theStraightWallsOfAMaskAreOfSecondOrder(int dimensions, String kind) {
        Boundaries walled = with(with(Boundaries.none(), kind, WALL), "flux", EDGES);
        IntToDoubleFunction error = n -> heatError(
                unitBox(dimensions, n).withMask((x, y) -> x >= n / 4 && y < 3 * n / 4), walled, "D * laplacian(u)");
        assertSecondOrder(error.applyAsDouble(8), error.applyAsDouble(16));
    }

    @Test
    void nearbyGivesAStencilOfOnesOwnTheSameConditions() {
        Boundaries sides = with(with(Boundaries.none(), "robin", EDGES), "value", TOP);
        String wide = "(D * (16.0 * RING(1) - RING(2) - 60.0 * here(u)) / (12.0 * GRID_DX * GRID_DX))";
        for (String reach : List.of("1", "2")) {
            wide = wide.replace(
                    "RING(" + reach + ")",
                    "(nearby(u, ivec2(N, 0)) + nearby(u, ivec2(-N, 0)) + nearby(u, ivec2(0, N)) + nearby(u, ivec2(0, -N)))"
                            .replace("N", reach));
        }
        assertSecondOrder(heatError(unitBox(2, 12), sides, wide), heatError(unitBox(2, 24), sides, wide));
    }

    private PingPong settle(Grid grid, Boundaries boundaries, int steps) {
        PingPong state = PingPong.of(Float32Texture.create(gpu, grid, 4));
        Solver.builder(gpu, Shader.of("pair.frag", """
                        #include <abubu/stencil.glsl>
                        uniform sampler2D state; out vec4 next;
                        void main() { next = here(state) + 0.1 * GRID_DX * GRID_DX * vec4(1, 2, 1, 1) * laplacian(state); }"""))
                .target("next", state)
                .boundaries(boundaries)
                .build()
                .set("state", state)
                .render(steps);
        return state;
    }

    /** With u(0) = 1 and u'(1) = -h u(1), the steady state is 1 - h x / (1 + h). */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e6})
    void aRobinSideReachesItsSteadyStateHoweverStrongItIs(double h) {
        Boundaries rod = Boundaries.none()
                .value("state.r", LEFT, 1)
                .flux("state.r", RIGHT, -h + " * state.r")
                .coefficient("state.r", 1);
        PingPong state = settle(unitBox(1, 8), rod, 3000);
        assertThat(greatestError(state.field(Channel.R), (x, y, z) -> 1 - h / (1 + h) * (x + 0.5) / 8))
                .isLessThan(1e-5);
        assertThat(state.field(Channel.G).finiteRange().orElseThrow()).containsOnly(0);
    }

    /** r turns into g on the right at the rate r - g, so J = 1 - J - J/2 flows. The other channels keep the grid's sides. */
    @Test
    void channelsThatExchangeAtASideReachTheirSteadyState() {
        Boundaries exchange = Boundaries.none()
                .value("state.r", LEFT, 1)
                .flux("state.r", RIGHT, "state.g - state.r")
                .flux("state.g", RIGHT, "state.r - state.g")
                .value("state.b", RIGHT, 3)
                .coefficient("state.r", 1)
                .coefficient("state.g", 2);
        PingPong state = settle(unitBox(1, 10).withBoundary(Grid.Boundary.FIXED), exchange, 4000);
        assertThat(greatestError(state.field(Channel.R), (x, y, z) -> 1 - 0.4 * (x + 0.5) / 10))
                .isLessThan(1e-4);
        assertThat(greatestError(state.field(Channel.G), (x, y, z) -> 0.2 * (x + 0.5) / 10))
                .isLessThan(1e-4);
        assertThat(greatestError(state.field(Channel.B), (x, y, z) -> 3 * (x + 0.5) / 10))
                .isLessThan(1e-4);
    }

    @Test
    void theTotalGrowsByJustWhatFlowsIn() {
        Grid holed = Grid.of(12, 9).withMask((x, y) -> x < 4 || x > 6 || y < 3 || y > 4);
        Boundaries fed = Boundaries.none()
                .flux("state.g", WALL, 0.5)
                .flux("state.g", TOP, "x")
                .coefficient("state.g", 2);
        double total = settle(holed, fed, 50).field(Channel.G).mean() * holed.cells();
        assertThat(total).isCloseTo(5 * (0.5 * 10 + 72), within(1e-3));
    }

    /** Returns what flows into a grid at rest, for each unit of time. */
    private double inflow(Grid grid, String flux) {
        PingPong u = PingPong.of(Float32Texture.create(gpu, grid, 1));
        Solver.builder(gpu, HEAT.define("RATE", "diffuse(u, D, 0.5)"))
                .target("next", u)
                .boundaries(Boundaries.none().flux("u", WALL, flux).coefficient("u", "normal.x != 0.0 ? D : 0.5"))
                .build()
                .set("u", u)
                .set("dt", 1)
                .set("D", 2)
                .render();
        return u.field(Channel.R).mean() * grid.cells() * Math.pow(grid.spacing(), grid.dimensions());
    }

    private static Grid ball(int dimensions, int n) {
        double middle = n / 2.0 - 0.5;
        return unitBox(dimensions, n)
                .withMask((x, y, z) ->
                        Math.hypot(Math.hypot(x - middle, y - middle), dimensions == 3 ? z - middle : 0) < 0.4 * n);
    }

    @Test
    void aFluxCountsTheAreaOfACurvedWallAndNotOfItsSteps() {
        assertThat(inflow(ball(2, 50), "1.0")).isCloseTo(2 * Math.PI * 0.4, withinPercentage(0.5));
        assertThat(inflow(ball(3, 30), "1.0")).isCloseTo(4 * Math.PI * 0.16, withinPercentage(1));
    }

    /** By Gauss's theorem, a field whose divergence is 6 sends out six times the volume. */
    @Test
    void theNormalOnACurvedWallIsTheWallsOwn() {
        assertThat(inflow(ball(3, 30), "dot(normal, vec3(x, 2.0 * y, 3.0 * z))"))
                .isCloseTo(6 * 4 * Math.PI / 3 * 0.064, withinPercentage(1));
    }

    @Test
    void aConditionOnAChannelThatTheTextureLacksIsRefused() {
        Float32Texture narrow = Float32Texture.create(gpu, Grid.of(4), 1);
        Solver solver = Solver.builder(gpu, HEAT.define("RATE", "laplacian(u)"))
                .target("next", Float32Texture.create(gpu, Grid.of(4), 1))
                .boundaries(Boundaries.none().value("u.g", LEFT, "t"))
                .build();
        assertThatThrownBy(() -> solver.set("u", narrow)).hasMessageContainingAll("u.g(left)", "only the channel r");
        solver.set("u", Float32Texture.create(gpu, Grid.of(4), 2));
        assertThatThrownBy(solver::render).hasMessageContaining("call set(\"t\", time)");
    }

    @Test
    void aSimulationSetsTheTimeAndItsStepMayReplaceIt() {
        for (boolean own : new boolean[] {false, true}) {
            Scenario fed = (scope, sim) -> {
                PingPong u = PingPong.of(Float32Texture.create(scope, sim.grid(), 1));
                Solver solver = Solver.builder(scope, HEAT.define("RATE", "laplacian(u)"))
                        .target("next", u)
                        .boundaries(Boundaries.none().flux("u", LEFT, "t").coefficient("u", 1))
                        .build()
                        .set("u", u);
                sim.field("u", u.field(Channel.R))
                        .timeStep(0.25)
                        .step(step -> (own ? solver.set("t", 0.25 * (step + 0.5)) : solver).render());
            };
            try (Simulation run = Simulation.start(gpu, fed, Settings.defaults().withGrid(Grid.of(4)))) {
                run.advanceTo(2);
                assertThat(4 * run.field("u").mean()).isCloseTo(own ? 2 : 1.75, within(1e-6));
            }
        }
    }

    private void assertRefused(Grid grid, String rate, Boundaries boundaries, String... words) {
        Solver.Builder builder = Solver.builder(gpu, HEAT.define("RATE", rate))
                .target("next", Float32Texture.create(gpu, grid, 1))
                .boundaries(boundaries);
        assertThatThrownBy(builder::build).hasMessageContainingAll(words);
    }

    @Test
    void conditionsThatTheGridCannotHaveAreRefused() {
        Boundaries left = Boundaries.none().value("u", LEFT, 1);
        Grid ring = Grid.of(8).withBoundary(Grid.Boundary.PERIODIC);
        String rate = "laplacian(u)";
        assertRefused(Grid.of(8), rate, left.value("u", TOP, 0), "heat.frag: u(top)", "its sides are left, right");
        assertRefused(Grid.of(8), rate, left.value("u", WALL, 0), "u(wall)", "no mask");
        assertRefused(ring, rate, left, "u(left)", "periodic along x", "Grid.withBoundary");
        assertRefused(ring, rate, Boundaries.none().value("u", EDGES, 0), "no edges");
        assertRefused(Grid.of(8, 8).withStencil(Grid.Stencil.NINE_POINT), rate, left, "five-point");
        assertRefused(Grid.of(8, 8).withFibres(1, 1, 0), "diffuse(u, 2.0, 1.0)", left, "fibres");
        assertRefused(Grid.of(8).withMask((x, y) -> x < 5), "nearby(u, ivec2(1))", left.value("u", WALL, 0), "nearby");
    }

    @Test
    void conditionsThatTheShaderWouldMissAreRefused() {
        Boundaries left = Boundaries.none().value("u", LEFT, 1);
        Grid cable = Grid.of(8);
        assertRefused(cable, "laplacian(u)", left.value("uu", LEFT, 0), "unknown sampler 'uu'", "'u'");
        assertRefused(cable, "laplacian(u)", left.value("u.x", RIGHT, 0), "r, g, b or a");
        assertRefused(cable, "laplacian(u)", left.flux("u", RIGHT, 1), "flux(u,right)", ".coefficient(\"u\"");
        assertRefused(cable, "here(u)", left, "no effect");
        assertRefused(
                cable, "advect(u, k)", left.flux("u", RIGHT, 1).coefficient("u", 1), "flux(u,right)", "no effect");
        assertRefused(cable, "laplacian(u)", left.value("u", RIGHT, "1e-3/2 + pow(x, 1/3)"), "write 1.0/3.0");
        assertRefused(cable, "laplacian((u))", left, "cannot tell");
        assertRefused(cable, "laplacian(u)", left.value("u", RIGHT, "2.0 * Dd"), "u(right):", "| 2.0 * Dd", "'Dd'");
    }

    @Test
    void aSideTakesOneConditionAndAConditionOneFormula() {
        Boundaries left = Boundaries.none().value("u", LEFT, 1);
        assertThatThrownBy(() -> left.flux("u.r", LEFT, 0)).hasMessageContainingAll("flux(u.r,left)", "u(left)");
        assertThatThrownBy(() -> left.value("u", RIGHT, "1.0); } //")).hasMessageContaining("one formula");
        assertThatThrownBy(() -> left.value("u", RIGHT, "1.0) + (2.0")).hasMessageContaining("brackets");
        assertThatThrownBy(() -> left.value("u", RIGHT, Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> left.value("u v", RIGHT, 0)).hasMessageContaining("cannot name");
    }

    @Test
    void errorsShowTheUsersFormulaAloneAndTheFormsOfAnOperator() {
        Float32Texture next = Float32Texture.create(gpu, Grid.of(4), 1);
        String text =
                "#include <abubu/stencil.glsl>\nuniform sampler2D u; out float next;\nvoid main() { next = %s.r; }";
        assertThatThrownBy(() -> Solver.builder(gpu, Shader.of("s", text.formatted("laplacian(u)")))
                        .target("next", next)
                        .boundaries(Boundaries.none().value("u", Side.LEFT, "sin(pi * x)"))
                        .build())
                .hasMessageContaining("'pi' is not declared")
                .hasMessageNotContaining("abubu_");
        assertThatThrownBy(() -> Solver.builder(gpu, Shader.of("s", text.formatted("diffuse(u, 1.0)")))
                        .target("next", next)
                        .build())
                .hasMessageContaining("vec4 diffuse(sampler2D, float, float)");
    }
}
