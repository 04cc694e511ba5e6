package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.abubu.sim.Series;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command gives when it is told no method, step or spacing. */
class DefaultsCommandTest extends GpuTest {
    private static final String OSCILLATOR = "par w=1\ninit u=1, v=0\nu'=v\nv'=-w^2*u\n@ total=20\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Path tenTusscher() {
        return Outside.shared("data/cellml/ten_tusscher_model_2006_epi.cellml");
    }

    private static double number(String summary, String name) {
        return Double.parseDouble(summary.replaceFirst("(?s).*\\b" + name + " = (\\S+).*", "$1"));
    }

    /** Runs a model, and returns a field's value in the trace's last row. */
    private double last(String field, String options, Object... rest) throws IOException {
        Path trace = folder.resolve("trace.csv");
        Abubu.ok(
                "run " + options,
                Stream.concat(Stream.of(rest), Stream.of("--trace", trace)).toArray());
        double[] column = Series.read(trace).column(field);
        return column[column.length - 1];
    }

    private String summary(String options, Object... rest) {
        return Abubu.ok(
                "run " + options,
                Stream.concat(Stream.of(rest), Stream.of("--out", folder.resolve("v.npy")))
                        .toArray());
    }

    @Test
    void aResumedRunFollowsANewParameter() throws IOException {
        Path model = file("oscillator.ode", OSCILLATOR);
        Path saved = folder.resolve("half.ckpt");
        Abubu.ok("run --time 10 --checkpoint", saved, model);
        assertThat(last("u", "--set w=40 --time 20 --resume", saved, model))
                .isCloseTo(Math.cos(10) * Math.cos(400) - Math.sin(10) * Math.sin(400) / 40, within(1e-5));
    }

    /** The first release saved this at t = 10, with the fixed step that it had chosen. */
    @Test
    void aReleasedCheckpointGoesOnUnderErrorControl() throws IOException {
        Path saved = Outside.root().resolve("abubu-cli/src/test/resources/oscillator-format-1.ckpt");
        assertThat(last("u", "--set w=40 --time 20 --resume", saved, file("oscillator.ode", OSCILLATOR)))
                .isCloseTo(Math.cos(10) * Math.cos(400) - Math.sin(10) * Math.sin(400) / 40, within(1e-5));
    }

    @Test
    void aRunEndsAtTheTimeThatWasAskedFor() throws IOException {
        assertThat(last("u", "--time 3.14159", file("oscillator.ode", OSCILLATOR)))
                .isCloseTo(-1, within(1e-6));
    }

    @Test
    void aLatePulseOfACellmlFileIsGivenWhole() throws IOException {
        Path model = Outside.root().resolve("abubu-cli/src/test/resources/late-pulse.cellml");
        assertThat(last("q", "--time 3000", model)).isCloseTo(1, within(1e-9));
    }

    @Test
    void resumingAfterAnEditIsRefusedByWhatChanged() throws IOException {
        Path model = file("oscillator.ode", OSCILLATOR);
        Path saved = folder.resolve("half.ckpt");
        String field = "w=" + file("w.csv", "1,2\n");
        Abubu.ok("run --time 1 --checkpoint", saved, model);
        Map<String, String> edits = Map.of(
                OSCILLATOR.replace("*u\n", "*u-v\n"), "the equation of 'v' has changed",
                OSCILLATOR.replace("w=1", "w=2"), "'w' was 1 and is now 2");
        for (Map.Entry<String, String> edit : edits.entrySet()) {
            Outside.Result result = Abubu.run(
                    "run --time 2 --resume", saved, file("oscillator.ode", edit.getKey()), "--checkpoint", saved);
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.err()).contains(edit.getValue());
        }
        assertThat(last("u", "--time 2 --resume", saved, file("oscillator.ode", "# A remark.\n" + OSCILLATOR)))
                .isCloseTo(Math.cos(2), within(1e-6));

        Abubu.ok("run --time 1 --size 2 --overwrite --parameter-field", field, "--checkpoint", saved, model);
        assertThat(last("u", "--time 2 --resume", saved, model)).isCloseTo(Math.cos(4), within(1e-6));
        file("w.csv", "1,3\n");
        assertThat(Abubu.run("run --time 2 --resume", saved, model).err()).contains("w.csv has been edited");
    }

    /** The speeds are those of runs at dx = 0.0025 and 0.001. */
    @ParameterizedTest
    @CsvSource({"0.001, 30, 0.0625", "0.0001, 80, 0.0197"})
    void tissueWithNoSpacingConductsAtTheConvergedSpeed(double coefficient, int time, double speed) {
        Outside.Result result = Abubu.run(
                "run --size 80 --measure velocity --time " + time + " --diffusion " + coefficient,
                tenTusscher(),
                "--out",
                folder.resolve("v.npy"));
        assertThat(number(result.out(), "velocity_median")).isCloseTo(speed, withinPercentage(3));
        assertThat(result.err()).contains("dx = 0.02 cm", "matched to the converged speed");
    }

    /** Raised potassium moves the rest, and slows the wave. The speed is that of a run at dx = 0.004, less its error. */
    @Test
    void theSpeedIsMatchedInCellsAsTheStimulusFindsThem() {
        String out = summary(
                "--size 60 --diffusion 0.001 --set K_o=9 --stimulus at=1000 --time 1040 --measure velocity",
                tenTusscher());
        assertThat(number(out, "velocity_median")).isCloseTo(0.0359, withinPercentage(3));
    }

    @Test
    void theSpeedAcrossTheFibresIsMatchedToo() {
        String out = summary(
                "--size 4x60 --diffusion 0.001,0.0001 --stimulus box=0,0,1,0.1 --time 60 --measure velocity",
                tenTusscher());
        assertThat(number(out, "velocity_median")).isCloseTo(0.0197, withinPercentage(3));
    }

    @Test
    void aGivenSpacingIsObeyedAndItsErrorIsEstimated() {
        String out = summary("--size 80 --dx 0.02 --diffusion 0.001 --time 30 --measure velocity", tenTusscher());
        assertThat(number(out, "speed_error"))
                .isLessThan(-0.08)
                .isCloseTo(number(out, "velocity_median") / 0.0625 - 1, within(0.015));
    }

    @Test
    void aSweepsFolderDoesNotMixMatchedTissueWithAGivenSpacing() {
        String sweep = "sweep --size 20 --diffusion 0.001 --vary D_V=0.001,0.002 --steps 1 --no-pictures --out";
        Abubu.ok(sweep, folder.resolve("map"), tenTusscher());
        assertThat(Abubu.run(sweep, folder.resolve("map"), tenTusscher(), "--dx", 0.02)
                        .err())
                .contains("no spacing was given, and now one is");
    }

    @Test
    void aCoefficientTooSmallForTheSpacingIsRefusedWithOneThatWouldDo() {
        Outside.Result result = Abubu.run("run --size 80 --diffusion 0.000001", tenTusscher());
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("too coarse", "--dx 0.0002");
    }

    /** The value is Myokit's, for the file's own stimulus at this period. */
    @Test
    void potassiumCarriesTheChargeOfAStimulus() throws IOException {
        assertThat(last("K_i", "--stimulus every=500,20:during=10,11:rate=52 --time 10000 --every 1000", tenTusscher()))
                .isCloseTo(136.598, within(1e-3));
    }

    @Test
    void aCellIsStillPacedWhenItsSodiumIsSupplied() throws IOException {
        assertThat(number(
                        summary("--measure beats --init", "Na_i=" + file("sodium.csv", "9\n"), tenTusscher()), "beats"))
                .isOne();
    }

    @Test
    void theSummarySaysWhenTheFilesPacingEnded() throws IOException {
        Path model = file("paced.ode", "istim=(t<25)*(mod(t,10)<1)\nv'=istim-v\n");
        assertThat(number(summary("--time 100", model), "pacing_ended")).isEqualTo(20);
        assertThat(summary("--time 28", model)).doesNotContain("pacing_ended");
        assertThat(summary("--time 5500", tenTusscher())).doesNotContain("pacing_ended");
    }
}
