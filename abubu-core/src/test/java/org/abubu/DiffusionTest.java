package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The seven-point Laplacian and diffusion along fibres, against analysis. */
class DiffusionTest extends GpuTest {
    private static final double TAU = 2 * Math.PI;
    private static final Shader DIFFUSE = Shader.of("diffuse.frag", """
            #include <abubu/stencil.glsl>
            uniform sampler2D u; uniform float along, across, wall, keep, dt; out float o;
            void main() { o = keep * here(u).r + dt * diffuse(u, along, across, vec4(wall)).r; }""");

    /** The operator on one grid: u becomes keep·u + dt·diffuse(u). */
    private final class Operator {
        final Field u;
        final Solver solver;

        Operator(Grid grid, double along, double across) {
            PingPong state = PingPong.of(Float32Texture.create(gpu, grid, 1));
            u = state.field(Channel.R);
            solver = Solver.builder(gpu, DIFFUSE).target("o", state).build().set("u", state);
            solver.set("along", along)
                    .set("across", across)
                    .set("wall", 0)
                    .set("keep", 0)
                    .set("dt", 1);
        }

        double[] of(VoxelFunction values) {
            u.fill(values);
            solver.render();
            return u.readDoubles();
        }
    }

    private static double worst(Grid grid, double[] found, VoxelFunction expected) {
        double[] worst = {0};
        grid.data.cells.forEach((rank, i) -> worst[0] = Math.max(
                worst[0],
                Math.abs(found[i] - expected.at(grid.data.cells.x(i), grid.data.cells.y(i), grid.data.cells.z(i)))));
        return worst[0];
    }

    private static double mode(Boundary boundary, double k, int i) {
        return switch (boundary) {
            case NO_FLUX -> Math.cos(k * (i + 0.5));
            case FIXED -> Math.sin(k * (i + 0.5));
            case PERIODIC -> Math.sin(k * i + 0.3);
        };
    }

    @ParameterizedTest
    @CsvSource({"NO_FLUX,PERIODIC,FIXED", "FIXED,NO_FLUX,PERIODIC", "PERIODIC,FIXED,NO_FLUX"})
    void modesOfABoxHaveTheirAnalyticEigenvaluesWithFibresAlongX(Boundary bx, Boundary by, Boundary bz) {
        double[] k = {2 * TAU / 11, TAU / 6, TAU / 7};
        double eigenvalue = (3 * (2 * Math.cos(k[0]) - 2) + 2 * Math.cos(k[1]) + 2 * Math.cos(k[2]) - 4) / 0.25;
        VoxelFunction mode = (x, y, z) -> mode(bx, k[0], x) * mode(by, k[1], y) * mode(bz, k[2], z);
        Grid box = Grid.of(11, 6, 7).withSpacing(0.5).withBoundary(bx, by, bz);
        for (Grid grid : new Grid[] {box, box.withFibres(-2, 0, 0)}) {
            Operator operator = new Operator(grid, 3, 1);
            operator.solver.set("wall", 2);
            double[] found = operator.of((x, y, z) -> 2 + mode.at(x, y, z));
            assertThat(worst(grid, found, (x, y, z) -> eigenvalue * mode.at(x, y, z)))
                    .isLessThan(5e-5);
        }
    }

    private static Grid unitCube(int dimensions, int n) {
        return Grid.of(IntStream.range(0, dimensions).map(axis -> n).toArray())
                .withSpacing(1.0 / n)
                .withBoundary(Boundary.PERIODIC);
    }

    private static void assertSecondOrder(IntFunction<Double> error) {
        assertThat(Math.log(error.apply(16) / error.apply(32)) / Math.log(2)).isCloseTo(2, within(0.12));
    }

    @ParameterizedTest
    @CsvSource({"1,FIVE_POINT", "2,FIVE_POINT", "2,NINE_POINT", "3,FIVE_POINT"})
    void everyLaplacianIsOfSecondOrder(int dimensions, Stencil stencil) {
        assertSecondOrder(n -> {
            Grid grid = unitCube(dimensions, n).withStencil(stencil);
            VoxelFunction wave = (x, y, z) -> Math.sin(TAU * (x + y - z) / n);
            double[] found = new Operator(grid, 1, 1).of(wave);
            return worst(grid, found, (x, y, z) -> -dimensions * TAU * TAU * wave.at(x, y, z));
        });
    }

    /** With u and f functions of s = k·x alone, the operator is d/ds ((across k² + (along - across) (f·k)²) du/ds). */
    @ParameterizedTest
    @CsvSource({"2,0", "2,0.5", "3,0", "3,0.5"})
    void diffusionAlongTurningFibresIsOfSecondOrder(int dimensions, double turn) {
        double tilt = dimensions == 3 ? 0.6 : 0;
        assertSecondOrder(n -> {
            VoxelFunction s = (x, y, z) -> TAU * (x + y + z) / n;
            Grid grid = unitCube(dimensions, n).withFibres((x, y, z) -> {
                double angle = 0.4 + turn * Math.sin(s.at(x, y, z));
                return new double[] {Math.cos(angle) * Math.cos(tilt), Math.sin(angle) * Math.cos(tilt), Math.sin(tilt)
                };
            });
            double[] found = new Operator(grid, 5, 1).of((x, y, z) -> Math.sin(s.at(x, y, z)));
            return worst(grid, found, (x, y, z) -> {
                double at = s.at(x, y, z);
                double angle = 0.4 + turn * Math.sin(at);
                double dot = (Math.cos(angle) + Math.sin(angle)) * Math.cos(tilt) + Math.sin(tilt);
                double slope = (Math.cos(angle) - Math.sin(angle)) * Math.cos(tilt) * turn * Math.cos(at);
                return TAU * TAU * (8 * dot * slope * Math.cos(at) - (dimensions + 4 * dot * dot) * Math.sin(at));
            });
        });
    }

    /** A masked box finds its neighbours in tables, and a whole box finds them by arithmetic. */
    @ParameterizedTest
    @EnumSource
    void aMaskedBoxDiffusesLikeASmallerWholeBox(Boundary alongZ) {
        FibreFunction fibre = (x, y, z) -> new double[] {Math.sin(x + y), Math.cos(y * z), Math.sin(3 * x - z)};
        VoxelFunction values = (x, y, z) -> Math.sin(x * x + 3 * y + 5 * z);
        Grid small = Grid.of(6, 5, 4)
                .withBoundary(Boundary.NO_FLUX, Boundary.NO_FLUX, alongZ)
                .withFibres(1, 0, 0);
        Grid large = small.withSize(40, 12, 4)
                .withMask((x, y, z) -> x >= 29 && x < 35 && y >= 7)
                .withFibres((x, y, z) -> fibre.at(x - 29, y - 7, z));
        double[] expected = new Operator(small.withFibres(fibre), 4, 1).of(values);
        double[] found = new Operator(large, 4, 1).of((x, y, z) -> values.at(x - 29, y - 7, z));
        assertThat(worst(large, found, (x, y, z) -> expected[small.indexOf(x - 29, y - 7, z)]))
                .isLessThan(1e-5);
    }

    static Stream<Grid> sponges() {
        Random random = new Random(1);
        return Stream.of(Grid.of(31, 17), Grid.of(31, 17).withStencil(Stencil.NINE_POINT), Grid.of(13, 9, 10))
                .flatMap(grid -> Arrays.stream(Boundary.values()).map(grid::withBoundary))
                .map(grid -> grid.withMask((x, y, z) -> random.nextDouble() < 0.75)
                        .withFibres((x, y, z) -> random.nextInt(10) == 0
                                ? new double[3]
                                : random.doubles(grid.dimensions(), -1, 1).toArray()));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] * b[i])
                .filter(product -> !Double.isNaN(product))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("sponges")
    void anyTissueIsSymmetricConservativeAndStableAtTheLimit(Grid grid) {
        Random random = new Random(2);
        Operator operator = new Operator(grid, 10, 0.1);
        double[] a = operator.u.fill((x, y, z) -> random.nextGaussian()).readDoubles();
        double[] b = operator.u.fill((x, y, z) -> random.nextGaussian()).readDoubles();
        double[] ofA = operator.of((x, y, z) -> a[grid.indexOf(x, y, z)]);
        double total = operator.u.mean() * grid.cells();
        double[] ofB = operator.of((x, y, z) -> b[grid.indexOf(x, y, z)]);
        assertThat(dot(a, ofB)).isCloseTo(dot(b, ofA), within(1e-3));
        if (grid.boundary(0) != Boundary.FIXED) {
            assertThat(total).isCloseTo(0, within(3e-4));
        }
        operator.solver.set("keep", 1).set("dt", grid.diffusionLimit(10, 0.1));
        double before = dot(a, a);
        operator.u.write(a);
        for (int i = 0; i < 4; i++) {
            operator.solver.render(100);
            double[] now = operator.u.readDoubles();
            assertThat(dot(now, now)).isPositive().isLessThan(before * (1 + 1e-5));
            before = dot(now, now);
        }
    }

    /** Where it vanishes on the walls, a linear function times the fibres' tensor has no divergence. */
    @Test
    void obliqueFibresKeepALinearProfileBetweenFixedWalls() {
        Grid grid =
                Grid.of(6, 9).withBoundary(Boundary.PERIODIC, Boundary.FIXED).withFibres(2, 1, 0);
        double[] found = new Operator(grid, 6, 1).of((x, y, z) -> y + 0.5);
        assertThat(Arrays.copyOf(found, 6 * 8)).containsOnly(new double[] {0}, within(1e-3));
        // D_yy = 1 + 5 / 5; the upper wall is at 0 where the profile would reach 9.
        assertThat(found[6 * 8]).isCloseTo(2 * 2 * -9, within(1e-3));
    }

    @Test
    void theDiffusionLimitIsExactInABox() {
        Grid grid = Grid.of(6, 6, 6)
                .withSpacing(0.5)
                .withBoundary(Boundary.PERIODIC)
                .withFibres(1, 2, 3);
        Operator operator = new Operator(grid, 4, 1);
        operator.solver.set("keep", 1).set("dt", grid.diffusionLimit(4, 1));
        VoxelFunction chequers = (x, y, z) -> (x + y + z) % 2 * 2 - 1;
        assertThat(worst(grid, operator.of(chequers), (x, y, z) -> -chequers.at(x, y, z)))
                .isLessThan(2e-4);
    }

    @Test
    void cellsWithNoFibreTakeTheMeanCoefficientInAllDirections() {
        Grid grid = Grid.of(5, 5, 5).withFibres((x, y, z) -> new double[] {Double.NaN, 0, 0});
        VoxelFunction values = (x, y, z) -> Math.sin(x * x + 3 * y + 5 * z);
        double[] expected = new Operator(Grid.of(5, 5, 5), 2, 2).of(values);
        assertThat(new Operator(grid, 4, 1).of(values)).containsExactly(expected, within(1e-3));
    }

    @Test
    void nothingLeaksBetweenCellsThatTouchOnlyAtAnEdge() {
        Grid grid = Grid.of(7, 7, 7).withMask((x, y, z) -> x + y != z).withFibres(1, 1, -1);
        double[] found = new Operator(grid, 9, 1).of((x, y, z) -> x + y > z ? 1 : 0);
        assertThat(worst(grid, found, (x, y, z) -> 0)).isZero();
    }
}
