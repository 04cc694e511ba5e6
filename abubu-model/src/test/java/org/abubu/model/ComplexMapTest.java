package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.ModelException;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexMapTest extends GpuTest {
    static final Complex64 C = new Complex64(-0.4f, 0.6f);
    static final double P = 2.5;
    static final List<String> FUNCTIONS = List.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "sqrt",
            "exp", "log", "abs");

    private static final Shader SHADER = Shader.of("formula.frag", """
            #include <abubu/complex.glsl>
            uniform sampler2D points;
            uniform vec2 c;
            uniform float p, q, r;
            out vec2 value;
            void main() {
              vec2 z = texelFetch(points, ivec2(gl_FragCoord.xy), 0).xy;
              value = FORMULA;
            }
            """);

    static List<Complex64> onGpu(Gpu parent, String formula, List<Complex64> points) {
        try (Gpu gpu = parent.scope()) {
            float[] numbers = new float[2 * points.size()];
            for (int i = 0; i < points.size(); i++) {
                numbers[2 * i] = (float) points.get(i).re();
                numbers[2 * i + 1] = (float) points.get(i).im();
            }
            Float32Texture values = Float32Texture.create(gpu, points.size(), 1, 2);
            Solver.builder(
                            gpu,
                            SHADER.define("FORMULA", ComplexMap.parse(formula).glsl()))
                    .target("value", values)
                    .build()
                    .set(
                            "points",
                            Float32Texture.create(gpu, points.size(), 1, 2).write(numbers))
                    .set("c", C.re(), C.im())
                    .set("p", P)
                    .set("q", 3)
                    .set("r", -2)
                    .render();
            values.read(numbers);
            List<Complex64> results = new ArrayList<>();
            for (int i = 0; i < points.size(); i++) {
                results.add(new Complex64(numbers[2 * i], numbers[2 * i + 1]));
            }
            return results;
        }
    }

    /** The first fourteen are from a float64 reference run at z = 0.5 + 0.75i, and the rest by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            z^2.5+c        | -0.997577 | 1.087809
            (z-c)^(1/2.5)  | 0.961897  | 0.063635
            z^z            | 0.416003  | 0.182557
            exp(z)/z+c     | 1.379754  | 0.178034
            sin(z)         | 0.620704  | 0.721651
            sinh(z)        | 0.381280  | 0.768634
            tan(z)         | 0.290893  | 0.736084
            log(z)         | -0.103820 | 0.982794
            asin(z)        | 0.398278  | 0.743320
            acos(z)        | 1.172518  | -0.743320
            atan(z)        | 0.692724  | 0.590214
            asinh(z)       | 0.606335  | 0.682204
            acosh(z)       | 0.743320  | 1.172518
            atanh(z)       | 0.310428  | 0.723221
            pow(z, p) + c  | -0.997577 | 1.087809
            2^3**2 - -2^2  | 516       | 0
            e^(I*pi) + q*r | -7        | 0
            0^0 + (z-z)^p  | 1         | 0
            r^q            | -8        | 0
            sqrt(-4)       | 0         | 2
            log(-(1))      | 0         | 3.141593
            2·Z − ln(e)×i  | 1         | 0.5
            """)
    void evaluates(String formula, double re, double im) {
        Complex64 value = onGpu(gpu, formula, List.of(new Complex64(0.5, 0.75))).get(0);
        assertThat(new double[] {value.re(), value.im()}).containsExactly(new double[] {re, im}, within(1e-4));
    }

    @Test
    void wholePowersMultiplyExactly() {
        assertThat(onGpu(gpu, "z^5 + z^q", List.of(new Complex64(-3, 0), new Complex64(1, 2))))
                .containsExactly(new Complex64(-270, 0), new Complex64(30, -40));
    }

    /** On the axes, which hold every branch cut, just beside them, and at very small and very large sizes. */
    @Test
    void everyFunctionMatchesPythonsCmath() {
        List<Complex64> points = new ArrayList<>();
        float[] parts = {-1e12f, -30, -2, -0.5f, -1e-6f, 0, 1e-6f, 0.5f, 2, 30, 1e12f};
        for (float re : parts) {
            for (float im : parts) {
                points.add(new Complex64(re, im));
            }
        }
        String script = """
                import cmath, sys
                for f in sys.argv[1].split():
                    for z in map(complex, sys.argv[2:]):
                        try: w = complex(getattr(cmath, f, abs)(z))
                        except (ValueError, OverflowError): w = 1e99
                        print(w.real, w.imag)
                """;
        List<String> command =
                new ArrayList<>(List.of(Outside.python("cmath"), "-c", script, String.join(" ", FUNCTIONS)));
        points.forEach(z -> command.add(String.format(Locale.ROOT, "%.17g%+.17gj", z.re(), z.im())));
        var lines = Outside.run(new ProcessBuilder(command)).out().lines().iterator();
        for (String function : FUNCTIONS) {
            List<Complex64> values = onGpu(gpu, function + "(z)", points);
            boolean periodic = function.matches("(sin|cos|tan)h?|exp");
            for (int i = 0; i < points.size(); i++) {
                String[] words = lines.next().split(" ", -1);
                Complex64 wanted = new Complex64(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
                if (wanted.abs() < 1e38 && !(periodic && points.get(i).abs() > 100)) {
                    assertThat(values.get(i).minus(wanted).abs())
                            .as("%s(%s) = %s, not %s", function, points.get(i), wanted, values.get(i))
                            .isLessThanOrEqualTo(1e-5 * wanted.abs());
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            z^2 +            | 6 | the formula ends here
            ""               | 1 | the formula ends here
            2z               | 2 | expected an operator
            (z + c           | 7 | expected ')'
            z + w            | 5 | unknown name 'w'
            z + cosj(z)      | 5 | did you mean 'cos'
            z(z + 1)         | 1 | write z*(...)
            sin + 1          | 1 | write sin(...)
            pow(z)           | 1 | takes 2 arguments, not 1
            z < c            | 3 | no conditions
            z + 1e39         | 5 | beyond float32
            z; } void main() | 2 | found ';'
            z + gl_FragCoord | 5 | unknown name
            z /* c */        | 4 | found '*'
            """)
    void marksAMistake(String formula, int column, String message) {
        assertThatThrownBy(() -> ComplexMap.parse(formula))
                .isInstanceOfSatisfying(
                        ModelException.class, e -> assertThat(e.column()).isEqualTo(column))
                .hasMessageContaining(message)
                .hasMessageEndingWith("^");
    }

    @Test
    void takesFormulasUpToItsLimits() {
        assertThat(onGpu(gpu, "z" + "+z".repeat(249), List.of(Complex64.ONE))).containsExactly(new Complex64(250, 0));
        assertThatThrownBy(() -> ComplexMap.parse("z" + "+z".repeat(250))).hasMessageContaining("at most 500");
        assertThatThrownBy(() -> ComplexMap.parse("(".repeat(400))).hasMessageContaining("nested");
    }
}
