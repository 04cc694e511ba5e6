package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.abubu.testing.Outside.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest extends GpuTest {
    @TempDir
    Path folder;

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    private static double cell(String row, int column) {
        return Double.parseDouble(row.split(",")[column]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run flock", "run niederer --target compute"})
    void whatNeedsComputeShadersIsRefusedOnAnOlderDevice(String line) {
        assumeFalse(GpuTest.sharedGpu().hasCompute(), "needs a driver that can be held to OpenGL 3.3");
        assertThat(Abubu.run(line + " --steps 1").err()).contains("needs the compute shaders", "OpenGL 4.3");
    }

    @Test
    void listsEveryExampleOfTheGallery() {
        JsonArray all = JsonParser.parseString(Abubu.ok("list --json")).getAsJsonArray();
        JsonObject grayScott = all.asList().stream()
                .map(entry -> entry.getAsJsonObject())
                .filter(entry -> entry.get("name").getAsString().equals("gray-scott"))
                .findFirst()
                .orElseThrow();
        assertThat(grayScott.getAsJsonArray("presets")).hasSize(6);
        assertThat(grayScott.get("parameters").toString()).contains("\"feed\"", "\"kill\"");
        assertThat(grayScott.get("fields").toString()).isEqualTo("[\"v\",\"u\"]");
        assertThat(Abubu.ok("list").lines()).hasSize(all.size());
        assertThat(Abubu.ok("list Wave")).contains("sigma = 8", "leapfrog|printed");
    }

    @Test
    void infoNamesTheDevice() {
        assertThat(Abubu.ok("info")).contains(gpu.renderer(), "texels a side");
    }

    @Test
    void checkReportsEachFile() throws IOException {
        Path good = Files.writeString(folder.resolve("good.frag"), "out vec4 o; void main() { o = vec4(1); }");
        Path bad = Files.writeString(folder.resolve("bad.frag"), "out vec4 o;\nvoid main() { o = fed; }");
        Result result = Abubu.run("check", bad, folder.resolve("absent.frag"), good);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out().lines()).containsExactly("ok " + good);
        assertThat(result.err()).contains("bad.frag:2: 'fed' is not declared", "absent.frag: no such file");
    }

    @Test
    void withNoOutputItWritesAPictureAndSaysSo() {
        Result result = Outside.run(Outside.java(Main.class, "run", "gray-scott", "--size", "32x32", "--steps", "10")
                .directory(folder.toFile()));
        assertThat(result.err()).matches("gray-scott: euler, dt = 1, float32 on the .*\\Rwrote gray-scott.png\\R");
        assertThat(result.out()).contains("10 steps", "ODEs per second, on ");
        assertThat(folder.resolve("gray-scott.png")).isNotEmptyFile();
    }

    /** With no v, u relaxes as 1 - (1 - u0)(1 - feed dt)^n. */
    @Test
    void startsFromAFileAndTracesAtADivisorOfTheInterval() throws IOException {
        Field.of(gpu, Grid.of(3), new double[] {0.5, 0.5, 0.5}).saveNpy(folder.resolve("u.npy"));
        JsonObject summary = json(Abubu.ok(
                "run gray-scott --size 3 --preset beta-waves --set FEED=0.1 --time 3 --every 1.5 --json --field u",
                "--init=u=" + folder.resolve("u.npy"),
                "--trace=" + folder.resolve("t.csv"),
                "--out=" + folder.resolve("end.npy")));
        assertThat(summary.get("steps").getAsLong()).isEqualTo(4);
        assertThat(summary.get("odesPerSecond").getAsDouble())
                .isCloseTo(2 * 3 * 4 / summary.get("seconds").getAsDouble(), withinPercentage(1e-6));
        List<String> rows = Files.readAllLines(folder.resolve("t.csv"));
        assertThat(rows).hasSize(4).startsWith("t,v,u", "0,0,0.5");
        double expected = 1 - 0.5 * Math.pow(1 - 0.075, 4);
        assertThat(cell(rows.get(3), 2)).isCloseTo(expected, within(1e-6));
        assertThat(Field.of(gpu, Grid.of(3), new double[3])
                        .load(folder.resolve("end.npy"))
                        .get(1))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void measurementsReachTheSummaryAndTheirFiles() throws IOException {
        JsonObject numbers = json(Abubu.ok(
                        "run fenton-karma --preset set9 --size 400 --dx 0.025 --time 320 --probe 280 --json",
                        "--electrode=12",
                        "--measure=beats=" + folder.resolve("beats.csv"),
                        "--measure=activation=" + folder.resolve("times.npy")))
                .getAsJsonObject("measurements");
        assertThat(numbers.get("beat_apd").getAsDouble()).isCloseTo(130.99, withinPercentage(1));
        assertThat(numbers.get("beat_period").isJsonNull()).isTrue();
        assertThat(numbers.get("ecg_e1_max").getAsDouble()).isPositive();
        assertThat(Files.readAllLines(folder.resolve("beats.csv")))
                .hasSize(2)
                .startsWith("t,period,apd,di,alternans,peak,apd30,apd50,apd90,rest,amplitude,upstroke,"
                        + "ca_amplitude,ca_duration,eads,failed");
        Field times = Field.of(gpu, Grid.of(400), new double[400]).load(folder.resolve("times.npy"));
        assertThat(4000 / (times.get(280) - times.get(120))).isCloseTo(42.18, withinPercentage(1));
    }

    @Test
    void restitutionRisesWithTheRest() throws IOException {
        Abubu.ok(
                "restitution fenton-karma --preset set9 --s1 400 --beats 1 --intervals 400:200:2 --out",
                folder.resolve("curve.csv"));
        List<String> rows = Files.readAllLines(folder.resolve("curve.csv"));
        assertThat(rows).hasSize(3).startsWith("interval,di,apd,block");
        assertThat(cell(rows.get(1), 1) - cell(rows.get(2), 1)).isCloseTo(200, within(0.01));
        assertThat(cell(rows.get(1), 2)).isGreaterThan(cell(rows.get(2), 2) + 10);
    }

    @Test
    void aRunThatBlowsUpFailsButKeepsItsTrace() {
        Result result = Abubu.run(
                "run gray-scott --size 8x8 --set Du=0 --set Dv=0 --dt 200 --steps 500 --trace",
                folder.resolve("t.csv"));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("non-finite: field '", "at cell (", "at step", "smaller dt than 200");
        assertThat(folder.resolve("t.csv")).isNotEmptyFile();
    }

    @Test
    void benchReportsARateThatFitsItsTime() {
        JsonObject row = JsonParser.parseString(Abubu.ok("bench wave --size 32x16 --seconds 0.05 --json"))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(row.keySet()).contains("name", "width", "height", "renderer");
        assertThat(row.get("odesPerSecond").getAsDouble() * row.get("msPerStep").getAsDouble() / 1000)
                .isCloseTo(2 * 32 * 16, withinPercentage(1e-6));
    }

    @Test
    void summariesNameTheDevice() {
        String renderer = GpuTest.sharedGpu().renderer();
        assertThat(Abubu.ok("run wave --size 8 --steps 1 --json --out", folder.resolve("u.npy")))
                .contains("\"device\": \"" + renderer + "\"");
        assertThat(Abubu.run("sweep barkley --size 8 --steps 1 --vary a=0.7,0.8 --out", folder.resolve("scan"))
                        .err())
                .containsOnlyOnce("results from " + renderer);
    }

    @Test
    void aRunOnTheCpuIsNamedWithoutOpenGl() throws IOException {
        Path model = Files.writeString(folder.resolve("decay.ode"), "x'=-x\ninit x=1\n");
        ProcessBuilder child = Outside.java(Main.class, "run", model.toString(), "--out", folder + "/x.npy");
        child.command().add(1, "-Dorg.lwjgl.egl.libname=libAbsent.so");
        child.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
        Outside.Result result = Outside.run(child);
        assertThat(result.out()).as(result.err()).contains("per second, on the CPU");
    }

    @Test
    void optionsThatWouldHaveNoEffectAreRefused() {
        assertThat(Abubu.run("bench wave --size 32 --sizes 32").err()).contains("--size or --sizes");
        assertThat(Abubu.run("bench ovvr --print-glsl").err()).contains("are for 'abubu run'");
        assertThat(Abubu.run("restitution ovvr --intervals 300 --compare").err())
                .contains("are for 'abubu run'");
    }

    @Test
    void levelsInTheWrongUnitGetAWarning() {
        String run = "run fenton-karma --size 32 --time 5 --measure activation --out";
        assertThat(Abubu.run(run, folder.resolve("u.npy"), "--levels=-40,-70").err())
                .contains("check --levels");
        assertThat(Abubu.run(run, folder.resolve("u.npy"), "--levels=0.4").err())
                .doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "rnu wave | did you mean 'run'?",
                "run gray-scot | did you mean 'gray-scott'?",
                "run wave --stpes 3 | did you mean '--steps'?",
                "run gray-scott --preset soap | did you mean 'soap-bubbles'?",
                "run gray-scott --set fed=1 | did you mean 'feed'?",
                "run gray-scott --set feed=0,03 | decimal point",
                "run gray-scott --set feed | NAME=VALUE",
                "run gray-scott --field w | unknown field 'w'",
                "run gray-scott --size 12by12 | 512x512",
                "run gray-scott --size 0 | at least 1 cell",
                "run gray-scott --time 1 --steps 1 | not both",
                "run gray-scott --time NaN | not a finite number",
                "run gray-scott --dt 2 | the largest dt that would do is 1.192",
                "run gray-scott --out a.jpg | must end in",
                "run gray-scott --out no/such/a.png | its folder does not exist",
                "run gray-scott --init u=absent.npy | absent.npy: no such file",
                "run gray-scott --trace t.csv --probe 300,1 | is not on the 256x256 grid",
                "run gray-scott --measure tip | did you mean 'tips'?",
                "run gray-scott --measure ecg | needs an electrode",
                "run gray-scott --view tips | add --measure tips",
                "run gray-scott --levels 0.2 | need a measurement",
                "run step.frag | a target is an example",
                "run Absent --classpath . | no class Absent"
            })
    void badInputHasStatusTwoAndNoStackTrace(String line, String message) {
        Result result = Abubu.run(line);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message).doesNotContain("\tat ");
        assertThat(result.out()).isEmpty();
    }
}
