package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the project in {@code recipes}, which is no module of this build, and checks what its programs compute. */
class RecipesTest extends GpuTest {
    private static final Path SOURCES = Outside.root().resolve("recipes/src/main/java/recipes");
    private static final Path RESOURCES = Outside.root().resolve("recipes/src/main/resources");

    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileWithoutWarnings() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-Xlint:all", "-Werror", "-proc:none", "-encoding", "UTF-8"));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), "-d", classes.toString()));
        try (Stream<Path> sources = Files.list(SOURCES)) {
            sources.forEach(source -> arguments.add(source.toString()));
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString()).isZero();
    }

    private void run(String recipe, String... arguments) {
        ProcessBuilder java = Outside.java(RecipesTest.class).directory(folder.toFile());
        List<String> words = java.command();
        words.set(words.size() - 1, "recipes." + recipe);
        words.set(
                words.size() - 2,
                words.get(words.size() - 2) + File.pathSeparator + classes + File.pathSeparator + RESOURCES);
        words.add(1, "-XX:TieredStopAtLevel=1"); // The runs are too short to repay the optimising compiler.
        if (System.getProperty("abubu.dumpShaders") != null) {
            words.add(1, "-Dabubu.dumpShaders=" + System.getProperty("abubu.dumpShaders"));
        }
        words.addAll(List.of(arguments));
        Outside.Result result = Outside.run(java);
        assertThat(result.status()).as(result.err()).isZero();
    }

    /** Loading refuses a file that has a NaN inside the grid's mask. */
    private double[] load(String file, Grid grid) throws IOException {
        return Field.of(gpu, grid, new double[grid.width() * grid.height() * grid.depth()])
                .load(folder.resolve(file))
                .readDoubles();
    }

    @Test
    void ginzburgLandauWritesItsFigure() {
        run("GinzburgLandau");
        assertThat(folder.resolve("ginzburg-landau.png")).isNotEmptyFile();
    }

    /** A = R exp(i(kx − ωt)) solves the equation if R² = 1 − k² and ω = c R² + b k². */
    @Test
    void aGinzburgLandauPlaneWaveHasItsAmplitudeAndFrequency() throws Exception {
        double b = 1.5;
        double c = 0.5;
        double dx = 0.125;
        double k = 2 * Math.PI / (128 * dx);
        Settings wave = Settings.defaults()
                .with("b", b)
                .with("c", c)
                .withGrid(grid -> grid.withSize(128).withSpacing(dx))
                .withTimeStep(0.002)
                .withInitial("re", re -> re.fill((x, y) -> 0.5 * Math.cos(k * x * dx)))
                .withInitial("im", im -> im.fill((x, y) -> 0.5 * Math.sin(k * x * dx)));
        URL[] path = {classes.toUri().toURL(), RESOURCES.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, RecipesTest.class.getClassLoader())) {
            Object recipe =
                    loader.loadClass("recipes.GinzburgLandau").getConstructor().newInstance();
            Simulation sim = Simulation.start(gpu, (Scenario) recipe, wave);
            sim.advanceTo(7);
            double before = phase(sim);
            sim.advanceTo(8);
            // Forward Euler adds dt ω² / 2 = 0.0004 to R².
            assertThat(sim.field("amplitude").min()).isCloseTo(Math.sqrt(1 - k * k), within(5e-4));
            assertThat(sim.field("amplitude").max()).isCloseTo(Math.sqrt(1 - k * k), within(5e-4));
            assertThat(Math.IEEEremainder(before - phase(sim), 2 * Math.PI))
                    .isCloseTo(c * (1 - k * k) + b * k * k, within(5e-4));
        }
    }

    private static double phase(Simulation sim) {
        return Math.atan2(sim.field("im").get(0), sim.field("re").get(0));
    }

    @Test
    void theCylinderShedsVorticesAtTheBenchmarksRateAndKeepsItsFluid() throws IOException {
        run("CylinderFlow", "10");
        assertThat(folder.resolve("vorticity.png")).isNotEmptyFile();

        Series wake = Series.read(folder.resolve("wake.csv"));
        double[] t = wake.column("t");
        double[] v = wake.column("v");
        double[] rises = IntStream.range(1, t.length)
                .filter(i -> t[i] > 38 && v[i - 1] < 0 && v[i] >= 0)
                .mapToDouble(i -> t[i] - v[i] * (t[i] - t[i - 1]) / (v[i] - v[i - 1]))
                .toArray();
        assertThat(rises).hasSizeGreaterThan(2);
        // Schäfer and Turek 1996 give 0.295 to 0.305. A diameter of 10 square cells is uncertain by half of one.
        assertThat((rises.length - 1) / (rises[rises.length - 1] - rises[0])).isCloseTo(0.3, withinPercentage(5));

        // Each cross-section carries the inflow, to the order of the Mach number squared: 3 × 0.075² = 1.7%.
        Grid channel = Grid.of(120, 41).withMask((x, y) -> Math.hypot(x - 19.5, y - 19.5) > 5);
        double[] u = load("u.npy", channel);
        for (int x = 0; x < 120; x++) {
            double flux = 0;
            for (int y = 0; y < 41; y++) {
                flux += channel.contains(x, y) ? u[channel.indexOf(x, y)] : 0;
            }
            assertThat(flux / 41).as("column %d", x).isCloseTo(1, within(0.017));
        }
    }

    @Test
    void theWaveReachesEveryVoxelOfTheHeartInOrderOfDistance() throws IOException {
        Path geometry = Outside.shared("data/geometry/rabbit3.bbg");
        Path cell = Outside.shared("data/cellml/beeler_reuter_model_1977.cellml");
        run("PacedHeart", cell.toString(), geometry.toString(), "0.075");
        assertThat(folder.resolve("activation.png")).isNotEmptyFile();
        assertThat(folder.resolve("activation.vti")).isNotEmptyFile();

        Grid heart = Grid.read(geometry, 0.075);
        double[] time = load("activation.npy", heart);
        double[] distance = distancesFromApex(heart);
        int[] tissue = IntStream.range(0, time.length)
                .filter(i -> Double.isFinite(time[i]))
                .toArray();
        assertThat(tissue).hasSize(17_456);
        // A front of constant speed arrives at a time in proportion to the shortest path.
        assertThat(correlation(
                        Arrays.stream(tissue).mapToDouble(i -> time[i]).toArray(),
                        Arrays.stream(tissue).mapToDouble(i -> distance[i]).toArray()))
                .isGreaterThan(0.99);
    }

    private record Visit(int x, int y, int z, double distance) {}

    /** Dijkstra's shortest paths through the tissue, in voxels, from the six paced slices. */
    private static double[] distancesFromApex(Grid heart) {
        double[] distance = new double[heart.width() * heart.height() * heart.depth()];
        Arrays.fill(distance, Double.NaN);
        PriorityQueue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        for (int x = heart.width() - 6; x < heart.width(); x++) {
            for (int i = 0; i < heart.height() * heart.depth(); i++) {
                queue.add(new Visit(x, i % heart.height(), i / heart.height(), 0));
            }
        }
        while (!queue.isEmpty()) {
            Visit at = queue.remove();
            if (heart.contains(at.x, at.y, at.z) && Double.isNaN(distance[heart.indexOf(at.x, at.y, at.z)])) {
                distance[heart.indexOf(at.x, at.y, at.z)] = at.distance;
                for (int i = 0; i < 27; i++) {
                    int x = i % 3 - 1;
                    int y = i / 3 % 3 - 1;
                    int z = i / 9 - 1;
                    queue.add(new Visit(at.x + x, at.y + y, at.z + z, at.distance + Math.sqrt(x * x + y * y + z * z)));
                }
            }
        }
        return distance;
    }

    private static double correlation(double[] a, double[] b) {
        return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
    }

    private static double covariance(double[] a, double[] b) {
        double meanA = Arrays.stream(a).average().orElseThrow();
        double meanB = Arrays.stream(b).average().orElseThrow();
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB))
                .sum();
    }
}
