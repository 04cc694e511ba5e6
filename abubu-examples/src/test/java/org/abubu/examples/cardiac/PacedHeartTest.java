package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.examples.ExampleMain;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacedHeartTest extends GpuTest {
    @TempDir
    Path folder;

    @Test
    void aRunOfTwoStepsWritesAPicture() {
        assertThat(ExampleMain.attempt(folder, PacedHeart.class, "--steps", "2").out())
                .containsPattern("change a wave's speed by -\\d\\d%");
        assertThat(folder.resolve("activation.png")).isNotEmptyFile();
    }

    @Test
    void anUnknownArgumentIsRefusedWithTheUsage() {
        Outside.Result result = ExampleMain.attempt(folder, PacedHeart.class, "--steps", "many");
        assertThat(result.status()).isNotZero();
        assertThat(result.err()).contains("usage: PacedHeart");
    }

    @Test
    void theWaveReachesEveryVoxelOfTheHeartInOrderOfDistance() throws IOException {
        Path geometry = Outside.shared("data/geometry/rabbit3.bbg");
        Path cell = Outside.shared("data/cellml/beeler_reuter_model_1977.cellml");
        ExampleMain.run(folder, PacedHeart.class, cell.toString(), geometry.toString(), "0.075");
        assertThat(folder.resolve("activation.png")).isNotEmptyFile();
        assertThat(folder.resolve("activation.vti")).isNotEmptyFile();

        Grid heart = Grid.read(geometry, 0.075);
        double[] time = ExampleMain.load(gpu, folder.resolve("activation.npy"), heart);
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
