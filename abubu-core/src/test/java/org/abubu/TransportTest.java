package org.abubu;

import static org.abubu.BoundariesTest.assertSecondOrder;
import static org.abubu.BoundariesTest.greatestError;
import static org.abubu.BoundariesTest.unitBox;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stencil include's gradient, divergence and advect. */
class TransportTest extends GpuTest {
    private static final double TURN = 2 * Math.PI;

    private static Shader shader(String result) {
        return Shader.of("transport.frag", """
                #include <abubu/stencil.glsl>
                uniform sampler2D u, v, old; uniform float dt, share; out float o;
                void main() { o = RESULT; }""".replace("RESULT", result));
    }

    private Float32Texture texture(Grid grid, VoxelFunction... channels) {
        Float32Texture texture = Float32Texture.create(gpu, grid, 4);
        for (int i = 0; i < channels.length; i++) {
            texture.field(Channel.values()[i]).fill(channels[i]);
        }
        return texture;
    }

    private Field evaluate(Grid grid, String result, Boundaries boundaries, Texture u, Texture v) {
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        Solver.builder(gpu, shader(result))
                .target("o", out)
                .boundaries(boundaries)
                .build()
                .set("u", u)
                .set("v", v)
                .render();
        return out.field(Channel.R);
    }

    /** Returns f(a·x), where a is (1, 2, -1) cut to the grid's axes. */
    private static VoxelFunction wave(Grid grid, DoubleUnaryOperator f) {
        int axes = grid.dimensions();
        return (x, y, z) ->
                f.applyAsDouble(grid.spacing() * (x + 0.5 + (axes > 1 ? 2 * y + 1 : 0) - (axes > 2 ? z + 0.5 : 0)));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,7", "3,2"})
    void theGradientIsOfSecondOrderUpToHeldSidesAndFluxes(int dimensions, double along) {
        String phase = List.of("x", "x + 2.0 * y", "x + 2.0 * y - z").get(dimensions - 1);
        Boundaries sides = Boundaries.none()
                .value("u.g", Side.EDGES, "sin(" + phase + ")")
                .flux("u.g", Side.RIGHT, "cos(" + phase + ")")
                .coefficient("u.g", 1);
        IntToDoubleFunction error = n -> {
            Grid grid = unitBox(dimensions, n);
            Texture u = texture(grid, (x, y, z) -> 5, wave(grid, Math::sin));
            Field found = evaluate(grid, "dot(gradient(u, 1), vec3(1, 3, 5))", sides, u, u);
            return greatestError(found, wave(grid, s -> along * Math.cos(s)));
        };
        assertSecondOrder(error.applyAsDouble(12), error.applyAsDouble(24));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,7", "3,2"})
    void theDivergenceIsOfSecondOrder(int dimensions, double along) {
        IntToDoubleFunction error = n -> {
            Grid grid = unitBox(dimensions, n).withBoundary(Grid.Boundary.PERIODIC);
            IntFunction<VoxelFunction> part = size -> wave(grid, s -> size * Math.sin(TURN * s));
            Texture v = texture(grid, (x, y, z) -> x, part.apply(1), part.apply(3), part.apply(5));
            Field found = evaluate(grid, "divergence(v, 1)", Boundaries.none(), v, v);
            return greatestError(found, wave(grid, s -> along * TURN * Math.cos(TURN * s)));
        };
        assertSecondOrder(error.applyAsDouble(16), error.applyAsDouble(32));
    }

    @Test
    void theDivergenceAddsUpToWhatHeldSidesLetOut() {
        Grid grid = unitBox(2, 6);
        Boundaries open = Boundaries.none().value("v.r", Side.RIGHT, "4.0 * y").value("v.g", Side.BOTTOM, 0.5);
        Texture v = texture(grid, wave(grid, Math::sin), wave(grid, Math::exp));
        assertThat(evaluate(grid, "divergence(v)", open, v, v).mean()).isCloseTo(1.5, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"2,NO_FLUX", "2,PERIODIC", "3,NO_FLUX", "3,PERIODIC"})
    void fluxFormsKeepTheirTotalsOnAnyMask(int dimensions, Grid.Boundary boundary) {
        Random random = new Random(1);
        Grid grid = unitBox(dimensions, 11)
                .withSpacing(1)
                .withBoundary(boundary)
                .withMask((x, y, z) -> random.nextDouble() < 0.7);
        VoxelFunction noise = (x, y, z) -> grid.contains(x, y, z) ? random.nextGaussian() : Double.NaN;
        Texture u = texture(grid, noise);
        Texture v = texture(grid, noise, noise, noise);
        for (String form : List.of("advect(u, v).r", "divergence(v)")) {
            Field rate = evaluate(grid, form, Boundaries.none(), u, v);
            assertThat(rate.max()).isGreaterThan(1);
            assertThat(rate.mean()).as(form).isCloseTo(0, within(1e-7));
        }
    }

    /** Takes steps of Heun's method, which is a mean of Euler steps and so keeps their bounds. */
    private Field carry(
            Grid grid, String rate, Boundaries sides, VoxelFunction start, Texture v, double time, int steps) {
        PingPong u = PingPong.of(Float32Texture.create(gpu, grid, 1));
        Float32Texture half = Float32Texture.create(gpu, grid, 1);
        Shader stage = shader("mix(here(old).r, here(u).r - dt * " + rate + ".r, share)");
        Solver first = Solver.builder(gpu, stage)
                .target("o", half)
                .boundaries(sides)
                .build()
                .set("u", u)
                .set("share", 1);
        Solver second = Solver.builder(gpu, stage)
                .target("o", u)
                .boundaries(sides)
                .build()
                .set("u", half)
                .set("share", 0.5);
        Field field = u.field(Channel.R).fill(start);
        boolean timed = sides.toString().contains(" t)");
        for (int step = 0; step < 2 * steps; step++) {
            Solver solver =
                    (step % 2 == 0 ? first : second).set("old", u).set("v", v).set("dt", time / steps);
            (timed ? solver.set("t", Math.ceil(step / 2.0) * time / steps) : solver).render();
        }
        return field;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aSquarePulseGoesRoundARingWithNoNewExtremes(int wind) {
        Grid ring = unitBox(1, 100).withBoundary(Grid.Boundary.PERIODIC);
        VoxelFunction pulse = (x, y, z) -> x >= 20 && x < 50 ? 1 : 0;
        Field u = carry(ring, "advect(u, vec3(" + wind + "))", Boundaries.none(), pulse, texture(ring), 1, 200);
        assertThat(u.min()).isGreaterThanOrEqualTo(0);
        assertThat(u.max()).isBetween(0.999, 1.0);
        assertThat(u.mean()).isCloseTo(0.3, within(1e-6));
        float[] end = u.read();
        double smear = IntStream.range(0, 100)
                .mapToDouble(x -> Math.abs(end[x] - pulse.at(x, 0, 0)))
                .sum();
        // A first-order scheme spreads each front to a deviation of 10 cells, which makes this sum 16.
        assertThat(smear).isLessThan(8);
    }

    /** The velocity (1 + x, -0.5, 0.5) carries u = (1 + x)² exp(y - z/2), which then only decays. */
    @ParameterizedTest
    @CsvSource({"1,-3", "2,-2.5", "3,-2.25"})
    void advectionThroughOpenSidesIsOfSecondOrder(int dimensions, double growth) {
        String across = List.of("0.0", "2.0 * y", "2.0 * y - z").get(dimensions - 1);
        Boundaries open = Boundaries.none()
                .value("u", Side.EDGES, "(1.0 + x) * (1.0 + x) * exp(0.5 * (" + across + ") + (" + growth + ") * t)");
        IntToDoubleFunction error = n -> {
            Grid grid = unitBox(dimensions, n);
            VoxelFunction phase = wave(grid, s -> s);
            VoxelFunction start =
                    (x, y, z) -> Math.pow(1 + (x + 0.5) / n, 2) * Math.exp(0.5 * (phase.at(x, y, z) - (x + 0.5) / n));
            Texture v = texture(grid, (x, y, z) -> 1 + (x + 0.5) / n, (x, y, z) -> -0.5, (x, y, z) -> 0.5);
            Field u = carry(grid, "advect(u, v)", open, start, v, 0.25, 2 * n);
            return greatestError(u, (x, y, z) -> start.at(x, y, z) * Math.exp(0.25 * growth));
        };
        assertSecondOrder(error.applyAsDouble(20), error.applyAsDouble(40));
    }

    @Test
    void aFrontEntersAndLeavesThroughHeldSidesWithNoNewExtremes() {
        Grid cable = unitBox(1, 10);
        Boundaries open = Boundaries.none().value("u", Side.LEFT, 2).value("u", Side.RIGHT, -5);
        for (int steps : new int[] {1, 3, 19, 22, 60}) {
            Field u = carry(cable, "advect(u, vec3(1))", open, (x, y, z) -> 1, texture(cable), 0.05 * steps, steps);
            assertThat(u.min()).isGreaterThanOrEqualTo(steps < 60 ? 1 : 1.9999);
            assertThat(u.max()).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aVelocitysOwnValueOnASideSetsTheInflow() {
        Grid cable = Grid.of(5);
        Boundaries inlet = Boundaries.none().value("u", Side.LEFT, 3).value("v.r", Side.LEFT, 2);
        Field rate = evaluate(cable, "advect(u, v).r", inlet, texture(cable), texture(cable));
        assertThat(rate.read()).containsExactly(-6, 0, 0, 0, 0);
    }

    @Test
    void aShaderKeepsItsOwnFunctionsAndVariablesOfTheSameNames() {
        Grid cable = Grid.of(3);
        Float32Texture out = Float32Texture.create(gpu, cable, 1);
        Shader own = Shader.of("own.frag", """
                #include <abubu/stencil.glsl>
                uniform sampler2D u; uniform float advect; out float o;
                vec2 gradient(sampler2D t) { return vec2(10.0); }
                void main() { o = gradient(u).x + advect + divergence(u); }""");
        own.check(gpu);
        Solver.builder(gpu, own)
                .target("o", out)
                .build()
                .set("u", texture(cable, (x, y, z) -> x))
                .set("advect", 100)
                .render();
        assertThat(out.read()).containsExactly(110.5f, 111, 108.5f);
    }

    @Test
    void aSamplingThatTheOperatorsWouldIgnoreIsRefused() {
        Solver solver = Solver.builder(gpu, shader("gradient(u).x"))
                .target("o", Float32Texture.create(gpu, 4, 4, 1))
                .build()
                .set("u", Float32Texture.create(gpu, 4, 4, 1), Sampling.REPEAT);
        assertThatThrownBy(solver::render).hasMessageContaining("Grid.withBoundary");
    }
}
