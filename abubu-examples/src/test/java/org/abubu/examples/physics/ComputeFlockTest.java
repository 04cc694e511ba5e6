package org.abubu.examples.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipFile;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComputeFlockTest extends ComputeGpuTest {
    private static final int WIDTH = 16;
    private static final int HEIGHT = 8;
    private static final int BIRDS = 2 * WIDTH * HEIGHT;

    @TempDir
    Path folder;

    private Simulation start(double noise) {
        Simulation sim =
                Simulation.start(gpu, new Flock(), Settings.defaults().withGrid(grid -> grid.withSize(WIDTH, HEIGHT)));
        sim.set("noise", noise);
        return sim;
    }

    /** Each bird's x, y, cos θ and sin θ, from the end of its array in a checkpoint. */
    private float[][] birds(Simulation sim) throws IOException {
        Checkpoint.save(sim, folder.resolve("flock"));
        try (ZipFile zip = new ZipFile(folder.resolve("flock").toFile())) {
            byte[] bytes =
                    zip.getInputStream(zip.getEntry("state/textures/birds.npy")).readAllBytes();
            FloatBuffer values = ByteBuffer.wrap(bytes, bytes.length - 16 * BIRDS, 16 * BIRDS)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            float[][] birds = new float[BIRDS][4];
            Arrays.stream(birds).forEach(values::get);
            return birds;
        }
    }

    @Test
    void theNeighbourGridFindsWhatComparingAllPairsFinds() throws IOException {
        Simulation sim = start(0);
        sim.advance(3);
        float[][] before = birds(sim);
        sim.advance(1);
        float[][] after = birds(sim);
        for (int i = 0; i < BIRDS; i++) {
            double x = 0;
            double y = 0;
            for (float[] other : before) {
                if (Math.hypot(
                                Math.IEEEremainder(other[0] - before[i][0], WIDTH),
                                Math.IEEEremainder(other[1] - before[i][1], HEIGHT))
                        < 1) {
                    x += other[2];
                    y += other[3];
                }
            }
            // Headings are summed in units of 2^-16.
            double length = Math.hypot(x, y);
            assertThat(Math.hypot(after[i][2] - x / length, after[i][3] - y / length))
                    .isLessThan(1e-4 / length);
            assertThat(Math.IEEEremainder(after[i][0] - before[i][0], WIDTH))
                    .isCloseTo(0.5 * after[i][2], within(1e-5));
            assertThat(Math.IEEEremainder(after[i][1] - before[i][1], HEIGHT))
                    .isCloseTo(0.5 * after[i][3], within(1e-5));
        }
        assertThat(sim.field("density").mean()).isEqualTo(2);
    }

    @Test
    void birdsAlignUnderWeakNoiseAndHeadAnywhereUnderFullNoise() {
        Simulation calm = start(0.05);
        calm.advance(300);
        assertThat(calm.summary().get("order")).isGreaterThan(0.95);
        Simulation wild = start(1);
        double squares = 0;
        for (int step = 0; step < 400; step++) {
            wild.advance(1);
            squares += Math.pow(wild.summary().get("order"), 2);
        }
        // The mean of N independent unit vectors has a mean square of 1 / N. The mean of 400 has an error of 5%.
        assertThat(squares / 400).isCloseTo(1.0 / BIRDS, withinPercentage(15));
    }

    @Test
    void aFlockResumesBitForBit() throws IOException {
        Simulation whole = start(0.4);
        whole.advance(5);
        Checkpoint.save(whole, folder.resolve("part"));
        whole.advance(20);
        Simulation resumed = start(0.4);
        Checkpoint.read(folder.resolve("part")).restore(resumed);
        resumed.advance(20);
        assertThat(birds(resumed)).isDeepEqualTo(birds(whole));
    }
}
