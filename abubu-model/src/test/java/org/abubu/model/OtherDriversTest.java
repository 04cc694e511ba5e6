package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's functions at the edges of their range, and under arithmetic that OpenGL allows but llvmpipe lacks. */
class OtherDriversTest extends GpuTest {
    /** Rows of n, x and SciPy's jv(n, x). */
    private static final double[][] J = {
        {0, 0, 1},
        {1, 0, 0},
        {2, 0.001, 1.249999895833e-07},
        {0, 2.5, -0.0483837764682},
        {3, -7, 0.1675555879953},
        {-3, 7, 0.1675555879953},
        {-3, -7, -0.1675555879953},
        {31, 32, 0.1807553926347},
        {32, 31, 0.1016569894449},
        {50, 50, 0.1214090218976},
        {0, 150, -0.0007740903753943},
        {0, 2500, 0.001237009256968},
        {1, -3000, -0.01230698066476},
        {2500, 2400, 6.856849467433e-11},
        {2500, 2500, 0.0329578722421},
        {2500, 2510, 0.0494804438234},
        {-2501, 4000, 0.006073463974183},
        {200000, 200100, 0.002744279663486}
    };

    /** Rows of n, x and SciPy's iv(n, x). */
    private static final double[][] I = {
        {0, 0, 1},
        {2, 0.001, 1.250000104167e-07},
        {0, 9, 1093.588354511},
        {-3, -7, -85.17548684284},
        {30, 20, 0.08213246249733},
        {60, 40, 0.07185641968453},
        {0, 90, 5.139238345509e+37},
        {2500, 1650, 2.90450555488e-08},
        {2500, 1700, 2.988264759139e+31}
    };

    /** Evaluates a formula of the variables a and b, with a cell for each row. */
    private double[] evaluate(Model.Backend backend, String formula, double[][] rows) {
        Model model = Model.builder(Equations.parse("f.ode", "a'=0\nb'=0\naux f=" + formula), Grid.of(rows.length))
                .initial("a", field -> field.fill((x, y) -> rows[x][0]))
                .initial("b", field -> field.fill((x, y) -> rows[x][1]))
                .backend(backend)
                .timeStep(1)
                .report(line -> {})
                .build();
        return Simulation.start(gpu, model, Settings.defaults()).field("f").readDoubles();
    }

    /** Evaluates GLSL of a and b, after replacing a part of model.glsl and of the formula. */
    private float[] evaluateWith(String part, String replacement, String formula, double[][] rows) throws IOException {
        String library = Files.readString(Outside.root().resolve("src-shaders/model/elementary.glsl"))
                + Files.readString(Outside.root().resolve("src-shaders/model/model.glsl"))
                        .replaceAll("#include <abubu/elementary.*", "");
        String code = library + """
                uniform sampler2D rows;
                out float value;
                void main() {
                  vec2 row = texelFetch(rows, ivec2(gl_FragCoord.xy), 0).xy;
                  float a = row.x, b = row.y;
                  value = %s;
                }
                """.formatted(formula);
        float[] numbers = new float[2 * rows.length];
        IntStream.range(0, numbers.length).forEach(i -> numbers[i] = (float) rows[i / 2][i % 2]);
        Float32Texture values = Float32Texture.create(gpu, rows.length, 1, 1);
        Solver.builder(gpu, Shader.of("changed.frag", code.replaceAll(part, replacement)))
                .target("value", values)
                .build()
                .set("rows", Float32Texture.create(gpu, rows.length, 1, 2).write(numbers))
                .render();
        return values.read();
    }

    private static double[][] pairs(IntToDoubleFunction a, IntToDoubleFunction b) {
        return IntStream.rangeClosed(1, 1000)
                .mapToObj(n -> new double[] {a.applyAsDouble(n), b.applyAsDouble(n)})
                .toArray(double[][]::new);
    }

    @Test
    void aRoundedReciprocalSpoilsAPlainQuotient() throws IOException {
        float[] floors = evaluateWith("/ b\\b", "* (dither.y / b)", "floor(a / b)", pairs(n -> n, n -> n));
        assertThat(IntStream.rangeClosed(1, 60).filter(n -> floors[n - 1] == 0)).containsExactly(41, 47, 55);
    }

    /** The reciprocal is rounded, or is two units in the last place too small or too large. */
    @ParameterizedTest
    @ValueSource(ints = {0, -2, 2})
    void wholeQuotientsAndRemaindersAreExactWithAnInexactDivision(int ulps) throws IOException {
        String reciprocal = "* intBitsToFloat(floatBitsToInt(dither.y / b) + " + ulps + ")";
        List<double[][]> cases = List.of(
                pairs(n -> n, n -> n),
                pairs(n -> -7 * n, n -> n),
                pairs(n -> 8000 * n - n % 3, n -> n % 2 == 0 ? n : -n),
                pairs(n -> 8_388_607 - n, n -> 1 + n % 7),
                pairs(n -> 8_000_000 + n, n -> 8_000_500));
        List<String> formulas =
                List.of("floor(quotient(a, b))", "ceil(quotient(a, b))", "remainder(a, b)", "modulus(a, abs(b))");
        List<DoubleBinaryOperator> right = List.of(
                (a, b) -> Math.floor(a / b),
                (a, b) -> Math.ceil(a / b),
                (a, b) -> a % b,
                (a, b) -> Math.floorMod((long) a, (long) Math.abs(b)));
        for (int f = 0; f < formulas.size(); f++) {
            for (double[][] rows : cases) {
                float[] values = evaluateWith("/ b\\b", reciprocal, formulas.get(f), rows);
                for (int i = 0; i < rows.length; i++) {
                    assertThat((double) values[i])
                            .as("%s of %s and %s", formulas.get(f), rows[i][0], rows[i][1])
                            .isCloseTo(right.get(f).applyAsDouble(rows[i][0], rows[i][1]), within(0.0));
                }
            }
        }
    }

    /** The last formula is a threshold of the kind that cell models have, which needs no correction. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flr(a/b)        | true
            ceil(1+2*(a/b)) | true
            mod(a/b,3)      | true
            heav(a/b-1)     | true
            (a/b)==1        | true
            exp(a/b)        | false
            heav(a/b-0.3)   | false
            """)
    void aModelCorrectsTheQuotientsThatAJumpFollows(String formula, boolean corrected) {
        Model model = Model.builder(Equations.parse("f.ode", "a'=" + formula + "\nb'=1\ninit b=1"), Grid.of(4))
                .method(Model.Method.EULER)
                .timeStep(1)
                .build();
        assertThat(String.join("", model.glsl(Settings.defaults())).contains("quotient("))
                .isEqualTo(corrected);
    }

    @ParameterizedTest
    @EnumSource(Model.Backend.class)
    void aConstantDivisorIsExactInsideASum(Model.Backend backend) {
        double[] values = evaluate(backend, "flr(a/41-b)+flr(a/49-b)", pairs(n -> 41 * 49 * n, n -> 1));
        assertThat(values)
                .containsExactly(IntStream.rangeClosed(1, 1000)
                        .mapToDouble(n -> 90 * n - 2)
                        .toArray());
    }

    /** OpenGL lets log be off by 2^-21 near 1, which would make the square of a Gaussian's radius negative. */
    @Test
    void aGaussiansRadiusIsRightWithAnInexactLogarithm() throws IOException {
        double[][] draws = pairs(n -> 1 - (n - 0.5) / 8388608, n -> 0);
        float[] radii = evaluateWith("\\blog\\(x_\\)", "log(x_) + 4.7e-7", "sqrt(-2.0 * logOf(a))", draws);
        for (int i = 0; i < draws.length; i++) {
            assertThat((double) radii[i]).isCloseTo(Math.sqrt(-2 * Math.log(draws[i][0])), withinPercentage(1e-4));
        }
        Model noisy = Model.builder(Equations.parse("f.ode", "a'=normal(0,1)"), Grid.of(4))
                .timeStep(1)
                .build();
        assertThat(String.join("", noisy.glsl(Settings.defaults()))).contains("logOf(");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            atan2(a,b) | 1e-6      | 1     | 1e-6
            atan2(a,b) | 1e-30     | 1     | 1e-30
            atan2(a,b) | -3e38     | -3e38 | -2.35619449
            atan2(a,b) | 0         | -1    | 3.14159265
            atan(a/b)  | 1e30      | 1e-30 | 1.57079633
            asin(a)    | 1e-9      | 0     | 1e-9
            acos(a)    | -1        | 0     | 3.14159265
            log(a)     | 1.0009765625 | 0  | 9.76085973e-4
            erfc(a)    | 4         | 0     | 1.54172579e-8
            """)
    void keepsItsDigitsAtTheEdgesOfItsRange(String formula, double a, double b, double right) {
        assertThat(evaluate(Model.Backend.GPU, formula, new double[][] {{a, b}})[0])
                .isCloseTo(right, withinPercentage(3e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            abs(z)   | 1e25  | 0      | 1e25        | 0
            abs(z)   | 3e-30 | 4e-30  | 5e-30       | 0
            abs(z)   | 2e38  | 2e38   | 2.828427e38 | 0
            z/z      | 1e25  | 0      | 1           | 0
            z/z      | 3e38  | -2e38  | 1           | 0
            1/z      | 3e-25 | 4e-25  | 1.2e24      | -1.6e24
            log(z)   | 1     | 1e-6   | 5e-13       | 1e-6
            log(z)   | 3e38  | 3e38   | 88.943419   | 0.78539816
            sqrt(z)  | 3e38  | 3e38   | 1.902977e19 | 7.882388e18
            atanh(z) | 1e25  | 0      | 1e-25       | 1.57079633
            atanh(z) | 1     | 1e-25  | 29.128887   | 0.78539816
            """)
    void complexFunctionsHaveTheWholeRangeOfFloats(String formula, double x, double y, double re, double im) {
        Complex64 value =
                ComplexMapTest.onGpu(gpu, formula, List.of(new Complex64(x, y))).get(0);
        assertThat(value.re()).isCloseTo(re, within(2e-6 * Math.abs(re)));
        assertThat(value.im()).isCloseTo(im, within(im == 0 ? 1e-7 : 2e-6 * Math.abs(im)));
    }

    /** Rounding x alone moves the phase or the exponent by about (n + x) 6e-8. */
    @ParameterizedTest
    @EnumSource(Model.Backend.class)
    void besselFunctionsAreRightAtEverySize(Model.Backend backend) {
        for (double[][] rows : List.of(J, I)) {
            double[] values = evaluate(backend, rows == J ? "besselj(a,b)" : "besseli(a,b)", rows);
            for (int i = 0; i < rows.length; i++) {
                double n = Math.abs(rows[i][0]);
                double x = Math.abs(rows[i][1]);
                double size = rows == J && x > n ? 1 / Math.sqrt(x) : Math.abs(rows[i][2]);
                double share = backend == Model.Backend.CPU ? 1e-10 : 5e-6 + 1.2e-7 * (n + x);
                assertThat(values[i])
                        .as("order %s at %s", rows[i][0], rows[i][1])
                        .isCloseTo(rows[i][2], within(share * size));
            }
        }
    }
}
