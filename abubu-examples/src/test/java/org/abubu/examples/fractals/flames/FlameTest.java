package org.abubu.examples.fractals.flames;

import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.moments;
import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Float32Texture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.Flame;
import org.abubu.examples.fractals.Fractals;
import org.abubu.sim.Parameter;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlameTest extends GpuTest {
    private static final Parameter A1 = FlameParameters.at(0, 1);

    @TempDir
    Path folder;

    private Simulation finished(Settings settings) {
        return Fractals.finished(gpu, new Flame(), settings);
    }

    private static List<Double> numbers(Simulation sim) {
        return FlameParameters.ALL.stream().map(sim::get).toList();
    }

    /** Values from a float64 reference run. */
    @Test
    void theBubblesEquationsMapAPoint() throws IOException {
        String source =
                Files.readString(Outside.root().resolve("src-shaders/examples/fractals/flames/flame-equations.glsl"))
                        + "out vec2 image;\nvoid main() {"
                        + " image = equation(vec4(equal(ivec4(gl_FragCoord.x), ivec4(0, 1, 2, 3))), vec2(0.3, -0.4)); }";
        Float32Texture images = Float32Texture.create(gpu, 4, 1, 2);
        Solver solver = Solver.builder(gpu, Shader.of("images.frag", source))
                .target("image", images)
                .build();
        for (int column = 1; column < FlameParameters.FIRST_COLOR; column++) {
            solver.set(FlameParameters.COLUMNS.get(column), FlameParameters.column(column, p ->
                    (Double) p.defaultValue()));
        }
        solver.render();
        float[] wanted = {0.496788f, -0.126632f, -0.564642f, 0.01f, 0.280712f, -0.348993f, 0.067637f, 0.500095f};
        assertThat(images.read()).containsExactly(wanted, within(1e-5f));
    }

    @Test
    void sierpinskisTriangleHasItsMomentsAndItsHole() {
        float[] density = finished(settings(500, 500).withPreset("sierpinski"))
                .field("density")
                .read();
        double[] moments = moments(density, 500, 2);
        assertThat(moments[0]).isEqualTo(500_000);
        assertThat(Arrays.copyOfRange(moments, 1, 5))
                .containsExactly(new double[] {0, -1.0 / 3, 0.47140, 0.54433}, within(0.005));
        // The hole has its corners at (0, -1) and (±1/2, 0).
        assertThat(IntStream.range(0, density.length)
                        .filter(i -> i / 500 < 249 && Math.abs(i % 500 - 249.5) < i / 500 / 2.0 - 2 && density[i] > 0))
                .isEmpty();
    }

    /** Values from a float64 reference run. A view of width 4 holds the window and the circle through its corners. */
    @Test
    void theBubblesDensityMatchesFloat64() {
        float[] wide = finished(settings(1000, 1000, "mode", "density", "particles", 1, "span", 4))
                .field("density")
                .read();
        float[] window = new float[500 * 500];
        for (int row = 0; row < 500; row++) {
            System.arraycopy(wide, (row + 250) * 1000 + 250, window, row * 500, 500);
        }
        double[] moments = moments(window, 500, 2);
        assertThat(moments[0] / 1e4).isCloseTo(97.1, within(0.3));
        assertThat(new double[] {moments[1], moments[2]}).containsExactly(new double[] {-0.095, 0.088}, within(0.004));
        assertThat(100 - inCircle(wide, 1000, 0) / 1e4).isCloseTo(1.8, within(0.1));
    }

    private static double inCircle(float[] density, int side, double slack) {
        return IntStream.range(0, density.length)
                .filter(i -> Math.hypot(i % side + 0.5 - side / 2.0, i / side + 0.5 - side / 2.0)
                        <= Math.sqrt(2) * side / 4 + slack)
                .mapToDouble(i -> density[i])
                .sum();
    }

    @Test
    void inversionKeepsEveryParticleInsideTheCircle() {
        Simulation sim = finished(settings(100, 100, "inversion", 1, "span", 4));
        assertThat(inCircle(sim.field("density").read(), 100, 1)).isEqualTo(20_000);
    }

    /** The last step of Sierpinski's triangle chooses a third of it, and the step before chooses a ninth. */
    @ParameterizedTest
    @CsvSource({"1, 3", "2, 6"})
    void aParticleIsColouredByItsLastSteps(int steps, int colours) {
        int[] pixels = picture(finished(
                settings(64, 64, "color_iterations", steps, "opacity", 1).withPreset("sierpinski")));
        assertThat(Arrays.stream(pixels).filter(pixel -> pixel != 0xff000000).distinct())
                .hasSize(colours);
        assertThat(pixels[0] >> 16 & 0xff).isEqualTo(255);
    }

    @Test
    void blendingAndTheLogDensityFollowTheirFormulas() {
        Settings white = settings(60, 40, "opacity", 0.25, "brightness", 1, "particles", 1);
        for (int equation = 1; equation <= 4; equation++) {
            white = white.with("red" + equation, 1);
        }
        Simulation blended = finished(white);
        Simulation summed = finished(white.with("mode", "density"));
        float[] hits = blended.field("density").read();
        assertThat(summed.field("density").read()).isEqualTo(hits);
        int[] over = picture(blended);
        int[] toned = picture(summed);
        for (int i = 0; i < hits.length; i++) {
            assertThat((over[i] >> 16 & 0xff) / 255.0).isCloseTo(1 - Math.pow(0.75, hits[i]), within(0.012));
            assertThat((toned[i] >> 16 & 0xff) / 255.0)
                    .isCloseTo(Math.min(1, Math.sqrt(Math.log1p(hits[i]) / Math.log(101))), within(0.004));
        }
    }

    @Test
    void theSameSeedGivesTheSamePictureAndAnEditRedrawsIt() {
        Simulation sim = finished(settings(32, 32));
        int[] first = picture(sim);
        assertThat(picture(finished(settings(32, 32)))).isEqualTo(first);
        assertThat(picture(finished(settings(32, 32).withSeed(1L << 40)))).isNotEqualTo(first);
        sim.set(A1, 0.1);
        assertThat(sim.isFinished()).isFalse();
        assertThat(picture(finish(sim))).isNotEqualTo(first);
        List.of("p1", "p2", "p3").forEach(name -> sim.set(name, 0));
        assertThatThrownBy(() -> sim.set("p4", 0)).hasMessageContaining("at least one of p1");
    }

    @Test
    void savedFlamesLoadAgainAndServeAsGoalsOfAMorph() {
        String file = folder.resolve("my flames.json").toString();
        Simulation sim = finished(settings(8, 8, "file", file, "save", true).withPreset("sierpinski"));
        List<Double> triangle = numbers(sim);
        sim.set(A1, 0.123456789012);
        assertThat(sim.get(FlameGallery.ENTRY)).isZero();
        sim.set("mode", "density");
        sim.set("save", true);
        sim.set("save", true);
        assertThat(sim.get(FlameGallery.ENTRY)).isEqualTo(2);

        Simulation later = finished(settings(8, 8, "file", file));
        assertThat(numbers(later)).isEqualTo(triangle);
        later.set("entry", 2);
        assertThat(later.get(A1)).isEqualTo(0.123456789012);
        assertThatThrownBy(() -> later.set("entry", 3)).hasMessageContaining("no entry 3");
        assertThatThrownBy(() -> later.set("file", "missing.json")).hasMessageContaining("no such file");
        assertThat(numbers(later)).isEqualTo(numbers(sim));

        Simulation morphing = Simulation.start(
                gpu, new Flame(), settings(8, 8, "file", file, "entry", 0, "morph", true, "morph_frames", 5));
        morphing.advance(4);
        assertThat(morphing.get(A1)).isNotIn(0.7, 0.5);
        assertThat(Arrays.stream(FlameParameters.column(0, morphing::get)).sum())
                .isCloseTo(1, within(1e-12));
        morphing.advance(7);
        assertThat(numbers(morphing))
                .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-12 ? 0 : 1)
                .isEqualTo(triangle);
        assertThat(morphing.isFinished()).isFalse();
        assertThat(morphing.plannedSteps()).hasValue(11);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1  | "version": 2   | has version 2
            "version": 1, |                | missing version
            "a1": 0.7,    |                | flame 1 has no 'a1'
            "a1": 0.7     | "a1": 7        | 'a1' must be from -2 to 2
            "a1": 0.7     | "a1": null     | 'a1' must be a number
            "a1": 0.7     | "b1": 0.7      | 'b1' twice
            "linear1"     | "liner1"       | did you mean 'linear1'
            "a1": 0.7,    | "a1": 0,7,     | not valid JSON
            "flames": [   | "flames": [[[[ | must be an object
            """)
    void aDamagedGalleryIsExplainedAndNotOverwritten(String good, String bad, String message) throws IOException {
        Path file = folder.resolve("flames.json");
        finished(settings(4, 4, "file", file, "save", true));
        String damaged = Files.readString(file).replace(good, bad == null ? "" : bad);
        Files.writeString(file, damaged);
        for (boolean save : new boolean[] {false, true}) {
            assertThatThrownBy(() -> finished(settings(4, 4, "file", file, "save", save)))
                    .hasMessageContaining(message)
                    .hasMessageFindingMatch("flames.json:\\d+:\\d+");
        }
        assertThat(file).hasContent(damaged);
    }
}
