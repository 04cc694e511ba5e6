package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.sim.Series;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in a JVM that has none of LWJGL's native libraries, without which no OpenGL library can be loaded. */
class WithoutOpenGlTest {
    private static final String SHEET = "--backend cpu --size 12x10 --dx 0.02 --diffusion 0.001 --electrode 1,0,0.5";
    private static final String DRAWING_STARTS = "the sweep's last point, and then its contact sheet";

    @Test
    void aSheetIsMeasuredResumedAndSweptOnTheCpu(@TempDir Path folder) throws IOException {
        Path model = Outside.shared("data/cellml/luo_rudy_1991.cellml");
        ProcessBuilder child = Outside.java(Child.class, model.toString()).directory(folder.toFile());
        child.command()
                .replaceAll(word -> Stream.of(word.split(File.pathSeparator, -1))
                        .filter(jar -> !jar.contains("-natives-"))
                        .collect(Collectors.joining(File.pathSeparator)));
        child.command().add(1, "-verbose:class");
        Outside.Result result = Outside.run(child);
        assertThat(result.status()).as(result.err()).isZero();

        String[] phases = result.out().split(DRAWING_STARTS, -1);
        assertThat(phases[0].lines().filter(line -> line.contains("org.lwjgl.system.Library ")))
                .isEmpty();
        assertThat(phases[1]).contains("org.lwjgl.system.Library ");
        assertThat(result.err()).contains("there is no device here to draw the contact sheet");

        assertThat(result.out().lines().filter(line -> !line.startsWith("[")))
                .contains("activation_share = 1", "tips_final = 0", "beats = 0");
        double[] times = Series.read(folder.resolve("a.npy")).row(5);
        assertThat(Arrays.copyOfRange(times, 4, 12)).isSorted().doesNotHaveDuplicates();
        double[] ecg = Series.read(folder.resolve("ecg.csv")).column("e1");
        assertThat(ecg).hasSize(13);
        assertThat(ecg[3]).as("a wave that comes towards the electrode").isPositive();
        List<String> table = Files.readAllLines(folder.resolve("sweep/results.csv"));
        int share = List.of(table.get(0).split(",", -1)).indexOf("activation_share");
        assertThat(table.get(0)).contains("tips_mean", "beat_apd", "ecg_e1_max");
        assertThat(table.stream().skip(1).map(row -> Double.valueOf(row.split(",", -1)[share])))
                .containsExactly(1.0, 1.0);
    }

    static final class Child {
        public static void main(String[] args) {
            String files = " --checkpoint run.ckpt --trace trace.csv --measure activation=a.npy --measure velocity"
                    + " --measure tips=tips.csv --measure beats --measure ecg=ecg.csv";
            Abubu.ok("run " + SHEET + " --time 3" + files, args[0]);
            System.out.print(Abubu.ok("run --resume run.ckpt --time 12" + files, args[0]));
            String sweep = "sweep " + SHEET + " --time 12 --no-pictures --out sweep --vary g_Na=20,23"
                    + " --measure activation,tips,beats";
            Abubu.ok(sweep + " --shard 1/2", args[0]);
            System.out.println(DRAWING_STARTS);
            System.err.print(Abubu.run(sweep, args[0]).err());
        }
    }
}
