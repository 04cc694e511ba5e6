package org.abubu.examples.fractals.genomes;

import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.finished;
import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.abubu.examples.fractals.Flam3;
import org.abubu.examples.fractals.Flame;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenomeRendererTest extends GpuTest {
    private static final int WIDTH = 24;
    private static final int HEIGHT = 16;
    private static final String MIXED = """
            <flame size="24 16" center="0.1 -0.2" scale="4" zoom="1" rotate="25">
              <xform weight="2" pre_blur="0.2" swirl="0.7" coefs="0.7 0.2 -0.3 0.6 0.1 0.4" chaos="0.2 3"/>
              <xform weight="1" julian="0.8" julian_power="3" coefs="1 0 0.4 1 0.5 0" post="1 0.3 0 0.8 0.2 0" opacity="0.5"/>
              <symmetry kind="-1"/>
              <finalxform eyefish="0.9" coefs="1 0 0 1.2 0.3 0"/>
              <color index="0" rgb="255 255 255"/>
            </flame>""";

    @TempDir
    Path folder;

    private Flam3 read(String text) throws IOException {
        return Flam3.read(Files.writeString(folder.resolve("a.flame"), text));
    }

    private static double[] affine(double[] c, double[] p) {
        return new double[] {c[0] * p[0] + c[2] * p[1] + c[4], c[1] * p[0] + c[3] * p[1] + c[5]};
    }

    private static double[] vary(String name, double weight, double[] p, SplittableRandom random) {
        Map<String, Double> numbers = Map.of(name, weight, "julian_power", 3.0, "julian_dist", 1.0);
        return new ReferenceVariations(p[0], p[1], new double[6], numbers::get, random::nextDouble).apply(name);
    }

    /** Plays the paper's chaos game for {@link #MIXED} in float64, and returns each pixel's share of the points. */
    private static double[] reference(int points) {
        SplittableRandom random = new SplittableRandom(3);
        double[][] weights = {{0.4, 3, 1}, {2, 1, 1}, {2, 1, 1}};
        double[] shares = new double[WIDTH * HEIGHT];
        double[] p = {0.5, 0.5};
        int last = 1;
        for (int i = -20; i < points; i++) {
            double[] w = weights[last];
            double drawn = random.nextDouble(w[0] + w[1] + w[2]);
            last = drawn < w[0] ? 0 : drawn < w[0] + w[1] ? 1 : 2;
            if (last == 0) {
                p = affine(new double[] {0.7, 0.2, -0.3, 0.6, 0.1, 0.4}, p);
                double[] blur = vary("pre_blur", 0.2, p, random);
                p = vary("swirl", 0.7, new double[] {p[0] + blur[0], p[1] + blur[1]}, random);
            } else if (last == 1) {
                p = vary("julian", 0.8, affine(new double[] {1, 0, 0.4, 1, 0.5, 0}, p), random);
                p = affine(new double[] {1, 0.3, 0, 0.8, 0.2, 0}, p);
            } else {
                p[0] = -p[0];
            }
            double[] shown = vary("eyefish", 0.9, affine(new double[] {1, 0, 0, 1.2, 0.3, 0}, p), random);
            double radius = 8 * Math.hypot(shown[0] - 0.1, shown[1] + 0.2);
            double angle = Math.atan2(shown[1] + 0.2, shown[0] - 0.1) + Math.toRadians(25);
            int column = (int) Math.floor(WIDTH / 2.0 + radius * Math.cos(angle));
            int row = (int) Math.floor(HEIGHT / 2.0 - radius * Math.sin(angle));
            if (i >= 0 && column >= 0 && column < WIDTH && row >= 0 && row < HEIGHT) {
                shares[row * WIDTH + column] += (last == 1 ? 0.1 : 1) / points;
            }
        }
        return shares;
    }

    @Test
    void theDensityMatchesFloat64() throws IOException {
        int points = 800 * WIDTH * HEIGHT;
        float[] density = finished(gpu, read(MIXED), Settings.defaults().with("quality", 800))
                .field("density")
                .read();
        double[] wanted = reference(points);
        double squares = 0;
        int cells = 0;
        for (int i = 0; i < wanted.length; i++) {
            double counts = density[i] + wanted[i] * points;
            if (counts > 0) {
                squares += Math.pow(density[i] - wanted[i] * points, 2) / counts;
                cells++;
            }
        }
        // For two samples of one distribution, chi-square is about 1 for each cell. A mirror repeats points, and adds a
        // little.
        assertThat(cells).isGreaterThan(WIDTH * HEIGHT / 3);
        assertThat(squares / cells).isLessThan(1.5);
    }

    /** The variation square fills a unit square evenly, so the density is 1 there and 0 around it. */
    @Test
    void anEvenDensityGetsItsColourByTheFormulas() throws IOException {
        Simulation sim = finished(gpu, read("""
                <flame size="16 16" scale="8" brightness="0.5" gamma="2" gamma_threshold="0.8" vibrancy="0.75"
                    background="0 0 0.6" estimator_radius="2">
                  <xform weight="1" square="1" color="0.25"/>
                  <color index="0" rgb="255 0 0"/><color index="128" rgb="255 204 0"/>
                </flame>"""), Settings.defaults().with("quality", 1000));
        double level = 0.5 * 268 / 256 * Math.log(2);
        double alpha = (1 - level / 0.8) * level / Math.sqrt(0.8) + level / 0.8 * Math.sqrt(level);
        int[] pixels = picture(sim);
        double[] wanted = {
            0.75 * alpha + 0.25 * Math.sqrt(level),
            0.75 * alpha * 0.4 + 0.25 * Math.sqrt(0.4 * level),
            (1 - alpha) * 0.6
        };
        for (int channel = 0; channel < 3; channel++) {
            assertThat(channel(pixels[8 * 16 + 8], channel) / 255.0).isCloseTo(wanted[channel], within(0.012));
        }
        assertThat(pixels[0]).isEqualTo(0xff000099);
    }

    private static int channel(int argb, int channel) {
        return argb >> (16 - 8 * channel) & 255;
    }

    @Test
    void aSavedFlameIsReadBackToTheSamePicture() throws IOException {
        Path file = folder.resolve("mine.flame");
        Settings ours =
                settings(WIDTH, HEIGHT, "mode", "density", "particles", 500, "color_iterations", 3, "x", 0.2, "y", 0.1);
        Simulation sim =
                finished(gpu, new Flame(), ours.with("file", file.toString()).with("save", true));
        Simulation back = finished(gpu, Flam3.read(file), Settings.defaults().with("quality", 500));
        int[] before = picture(sim);
        int[] after = picture(back);
        double error = IntStream.range(0, 3 * before.length)
                .map(i -> Math.abs(channel(before[i / 3], i % 3) - channel(after[i / 3], i % 3)))
                .average()
                .orElseThrow();
        assertThat(Arrays.stream(before).distinct().count()).isGreaterThan(100);
        assertThat(error).as("mean error, of 255").isLessThan(3);

        for (double a1 : new double[] {0.5, 0.5}) {
            sim.set("a1", a1);
            sim.set("file", file.toString());
            sim.set("save", true);
        }
        assertThat(Flam3.read(file).names()).containsExactly("flame-1", "flame-2");
        Files.writeString(file, MIXED);
        sim.set("file", file.toString());
        assertThatThrownBy(() -> sim.set("save", true)).hasMessageContaining("save to another file");
        assertThat(file).hasContent(MIXED);
        sim.set("inversion", 0.5);
        assertThatThrownBy(() -> sim.set("save", true)).hasMessageContaining("no 'inversion'");
    }

    @Test
    @Tag("slow")
    void aCheckpointGoesOnExactlyUnlessTheFlameWasEdited() throws IOException {
        Settings settings = Settings.defaults().with("quality", 200);
        Path file = folder.resolve("a.ckpt");
        Simulation sim = Simulation.start(gpu, read(MIXED), settings);
        sim.advance(1);
        Checkpoint.save(sim, file);
        Simulation resumed = Simulation.start(gpu, read("<!-- a comment -->" + MIXED), settings);
        Checkpoint.read(file).restore(resumed);
        assertThat(picture(finish(resumed))).isEqualTo(picture(finish(sim)));
        Simulation edited = Simulation.start(gpu, read(MIXED.replace("0.9", "0.8")), settings);
        assertThatThrownBy(() -> Checkpoint.read(file).restore(edited)).hasMessageContaining("fingerprint");
    }
}
