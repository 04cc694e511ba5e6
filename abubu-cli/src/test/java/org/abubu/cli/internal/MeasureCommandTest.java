package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasureCommandTest extends GpuTest {
    @TempDir
    Path folder;

    @Test
    void theMedianVelocityIsThatOfTheWave() throws IOException {
        Path times = folder.resolve("times.csv");
        Outside.Result result = Abubu.run(
                "run fenton-karma --preset set4 --size 80 --dx 0.025 --time 80 --measure velocity --measure",
                "activation=" + times);
        String[] at = Files.readString(times).strip().split(",");
        double speed = 20 * 0.025 / (Double.parseDouble(at[65]) - Double.parseDouble(at[45]));
        String median = result.out().replaceFirst("(?s).*velocity_median = (\\S+).*", "$1");
        assertThat(Double.parseDouble(median)).isCloseTo(speed, within(0.02 * speed));
    }

    private static Path tenTusscher() {
        return Outside.shared("data/cellml/ten_tusscher_model_2006_epi.cellml");
    }

    private static double number(String summary, String name) {
        return Double.parseDouble(summary.replaceFirst("(?s).*\\b" + name + " = (\\S+).*", "$1"));
    }

    /** Returns the time that a trace spends above a level, in the beat that lies between two times. */
    private static double timeAbove(Series trace, double level, double from, double to) {
        double total = 0;
        for (int i = 1; i < trace.size(); i++) {
            double[] before = trace.row(i - 1);
            double[] now = trace.row(i);
            if (now[0] > from && now[0] < to && before[1] < level != now[1] < level) {
                double crossing = before[0] + (now[0] - before[0]) * (level - before[1]) / (now[1] - before[1]);
                total += now[1] < level ? crossing : -crossing;
            }
        }
        return total;
    }

    @Test
    void aDurationInMillivoltsIsApd90UnlessLevelsAreGiven() throws IOException {
        String run = "run --time 400 --measure beats --measure apd";
        String own = Abubu.ok(run, tenTusscher());
        assertThat(number(own, "beat_apd")).isCloseTo(292.14, withinPercentage(0.2));
        assertThat(number(own, "apd_mean")).isEqualTo(number(own, "beat_apd"));
        Series myokit = Series.read(Outside.shared("data/reference/ten_tusscher_model_2006_epi.csv"));
        assertThat(number(Abubu.ok(run + " --levels=-40,-70", tenTusscher()), "beat_apd"))
                .isCloseTo(timeAbove(myokit, -70, 0, 400), withinPercentage(0.2));
    }

    @Test
    void aCellInRaisedPotassiumHasBothItsBeats() throws IOException {
        Path table = folder.resolve("beats.csv");
        Path file = folder.resolve("trace.csv");
        Abubu.ok(
                "run --set K_o=10 --time 2000 --every 0.1",
                tenTusscher(),
                "--measure=beats=" + table,
                "--trace=" + file);
        Series beats = Series.read(table);
        assertThat(beats.size()).isEqualTo(2);
        Series trace = Series.read(file);
        for (int beat = 0; beat < 2; beat++) {
            // The rest has moved from -85 to about -70 mV before the first beat ends.
            double rest = trace.row(beat == 0 ? 4000 : 10_000)[1];
            double level = rest + (beats.column("peak")[beat] - rest) / 10;
            assertThat(beats.column("apd")[beat])
                    .isCloseTo(timeAbove(trace, level, 1000 * beat, 1000 * beat + 900), withinPercentage(0.3));
        }
    }

    @Test
    void theVelocitiesOfASweepAreThoseOfTheWave() throws IOException {
        String cable = " --size 100 --dx 0.02 --dt 0.02 --diffusion 0.001 --time 60 --measure velocity";
        Path out = folder.resolve("sweep");
        Abubu.ok(
                "sweep --vary D_V=0.0005,0.002 --no-pictures --measure activation" + cable,
                tenTusscher(),
                "--out=" + out);
        List<String> lines = Files.readAllLines(out.resolve("results.csv"));
        List<String> header = List.of(lines.get(0).split(","));
        for (String line : lines.subList(1, 3)) {
            String[] cells = line.split(",", -1);
            ToDoubleFunction<String> column = name -> Double.parseDouble(cells[header.indexOf(name)]);
            Path map = folder.resolve("times.csv");
            String summary = Abubu.ok(
                    "run --set D_V=" + cells[1] + cable,
                    tenTusscher(),
                    "--measure=activation=" + map,
                    "--out=" + folder.resolve("cable.png"));
            double[] times = Arrays.stream(Files.readString(map).strip().split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double speed = 40 * 0.02 / (times[70] - times[30]);
            assertThat(column.applyAsDouble("velocity_median")).isCloseTo(speed, withinPercentage(0.5));
            assertThat(column.applyAsDouble("velocity_mean")).isCloseTo(speed, withinPercentage(2));
            assertThat(column.applyAsDouble("velocity_max")).isLessThan(2 * speed);
            assertThat(number(summary, "velocity_mean")).isCloseTo(speed, withinPercentage(2));
            double fired = Arrays.stream(times).filter(Double::isFinite).count() / 100.0;
            assertThat(column.applyAsDouble("activation_share")).isEqualTo(fired);
            assertThat(number(summary, "activation_share")).isEqualTo(fired);
        }
    }

    @Test
    void restitutionMarksACellThatFollowsOnlyEachSecondStimulus() throws IOException {
        Path file = folder.resolve("curve.csv");
        String table = Abubu.ok("restitution --beats 4 --intervals 600,200", tenTusscher(), "--out=" + file);
        assertThat(table).containsPattern("interval +di +apd +block");
        Series curve = Series.read(file);
        assertThat(curve.column("interval")).containsExactly(600, 600, 200);
        assertThat(curve.column("block")).containsExactly(0, 0, 1);
    }

    @Test
    void restitutionSaysOnceHowItRuns() {
        Outside.Result result = Abubu.run("restitution fenton-karma --beats 3 --intervals 400");
        assertThat(result.status()).isZero();
        assertThat(result.err()).containsOnlyOnce("dt = ");
    }

    @Test
    void aMapFileOfUnknownFormatIsRefusedWithItsOptionsName() {
        Outside.Result result = Abubu.run("run gray-scott --size 8x8 --measure", "apd=" + folder.resolve("apd.txt"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("--measure ", "apd.txt: the name must end in");
    }
}
