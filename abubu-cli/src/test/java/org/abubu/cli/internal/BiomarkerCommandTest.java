package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.abubu.model.BiomarkerMaps;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected biomarkers are from Myokit 1.39.2, with CVODES at tolerances of 1e-10 and the upstroke logged every µs. */
@Tag("slow")
class BiomarkerCommandTest extends GpuTest {
    @TempDir
    Path folder;

    private static Path oharaRudy() {
        return Outside.shared("data/cellml/ohara_rudy_2011_endo.cellml");
    }

    private static Path tenTusscher() {
        return Outside.shared("data/cellml/ten_tusscher_model_2006_epi.cellml");
    }

    private static double number(String summary, String name) {
        return Double.parseDouble(summary.replaceFirst("(?s).*\\b" + name + " = (\\S+).*", "$1"));
    }

    private static void assertBiomarkers(String summary, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            String name = BiomarkerMaps.NAMES.get(i);
            assertThat(number(summary, name)).as(name).isCloseTo(expected[i], withinPercentage(0.02));
        }
    }

    @Test
    void theThirdBeatsAreMyokitsHoweverSeldomTheCellIsSeen() {
        for (String run : List.of(
                "run --time 3000 --measure beats", "run --time 3000 --measure beats --method adaptive --dt 5")) {
            assertBiomarkers(
                    Abubu.ok(run, oharaRudy()),
                    168.743,
                    208.996,
                    267.625,
                    -88.0411,
                    128.065,
                    260.272,
                    1.15712e-4,
                    698.074,
                    0,
                    0);
            assertBiomarkers(
                    Abubu.ok(run, tenTusscher()),
                    238.829,
                    278.997,
                    308.096,
                    -85.4864,
                    124.26,
                    386.91,
                    8.27013e-4,
                    379.568,
                    0,
                    0);
        }
    }

    @Test
    void blockOfIkrGivesAnAfterdepolarisationAndThenAFailure() {
        String slow =
                Abubu.ok("run --time 2000 --set GKr_b=0.0046 --set i_Stim_Period=4000 --measure beats", oharaRudy());
        assertBiomarkers(slow, 353.009, 1053.98, 1290.19, -87, 131.673, 329.007, 9.7241e-5, 1305.11, 1, 0);
        // Myokit's cell is still at -11 mV after 1000 ms.
        assertThat(Abubu.ok("run --time 1000 --set GKr_b=0 --measure beats", oharaRudy()))
                .contains("apd90 = none", "eads = 1", "failed = 1");
    }

    @Test
    void aResumedTableEqualsAnUnbrokenOne() throws IOException {
        Path checkpoint = folder.resolve("run.ckpt");
        Path resumed = folder.resolve("resumed.csv");
        Path whole = folder.resolve("whole.csv");
        Abubu.ok("run --time 1011 --measure beats", tenTusscher(), "--checkpoint=" + checkpoint);
        Abubu.ok("run --time 2000", tenTusscher(), "--resume=" + checkpoint, "--measure=beats=" + resumed);
        Abubu.ok("run --time 2000", tenTusscher(), "--measure=beats=" + whole);
        assertThat(Files.readAllLines(resumed)).hasSize(3).isEqualTo(Files.readAllLines(whole));
    }

    private double secondPoint(String measure, String column) throws IOException {
        Path out = folder.resolve(measure + column);
        Outside.Result result =
                Abubu.run("sweep --vary GKr_b=0,0.046 --time 1000 --measure " + measure, oharaRudy(), "--out=" + out);
        assertThat(result.err().contains("run as an ensemble")).isEqualTo(!measure.equals("beats"));
        List<String> lines = Files.readAllLines(out.resolve("results.csv"));
        return Double.parseDouble(
                lines.get(2).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf(column)]);
    }

    @Test
    void sweepsAndEnsemblesHaveThem() throws IOException {
        assertThat(secondPoint("beats", "upstroke")).isCloseTo(329.006, withinPercentage(0.02));
        assertThat(secondPoint("upstroke", "upstroke_mean")).isCloseTo(329.006, withinPercentage(0.02));
        assertThat(secondPoint("ca_duration", "ca_duration_mean")).isCloseTo(532.386, withinPercentage(0.02));
    }

    @Test
    void qrsAndQtOfACableAreItsTimesOfActivationAndRepolarisation() throws IOException {
        Path table = folder.resolve("qt.csv");
        String summary = Abubu.ok(
                "run --size 60 --dx 0.02 --diffusion 0.001 --backend cpu --time 400 --electrode 3,0,0 --measure activation --measure apd",
                tenTusscher(),
                "--measure=qt=" + table);
        double activated = number(summary, "activation_max");
        assertThat(number(summary, "qrs")).isCloseTo(activated, within(3.0));
        assertThat(number(summary, "qt")).isCloseTo(activated + number(summary, "apd_min"), withinPercentage(3));
        assertThat(Series.read(table).column("qt")).containsExactly(new double[] {number(summary, "qt")}, within(1e-3));
    }

    @Test
    void aPrematureBeatIsSlowerThanAWaveInRestedTissue() throws IOException {
        String cable = " fenton-karma --preset set4 --size 160 --dx 0.025";
        Path table = folder.resolve("curve.csv");
        Abubu.ok("restitution" + cable + " --s1 1000 --beats 1 --intervals 1000,310", "--out=" + table);
        double[] speeds = Series.read(table).column("velocity");
        double rested = number(
                Abubu.ok("run" + cable + " --time 200 --measure velocity", "--out=" + folder.resolve("u.npy")),
                "velocity_median");
        assertThat(speeds).as(Arrays.toString(speeds)).hasSize(2);
        assertThat(speeds[0]).isCloseTo(rested, withinPercentage(0.5));
        assertThat(speeds[1]).isLessThan(0.99 * speeds[0]);
    }
}
