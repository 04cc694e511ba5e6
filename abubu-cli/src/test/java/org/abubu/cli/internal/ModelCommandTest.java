package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCommandTest extends GpuTest {
    private static final String COUNTER = "par k=0\nq'=k\nother'=0\ntwice=2*q\n@ dt=0.5";

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.ode"), text);
    }

    private double[] finalField(String options, int cells, Object... rest) throws IOException {
        Path out = folder.resolve("out.npy");
        Object[] all = Arrays.copyOf(rest, rest.length + 3);
        System.arraycopy(new Object[] {model(COUNTER), "--out", out}, 0, all, rest.length, 3);
        Abubu.ok("run --size " + cells + " " + options, all);
        return Field.of(gpu, Grid.of(cells), new double[cells]).load(out).readDoubles();
    }

    @Test
    void aFileIsOneCellOnTheCpuAndSaysWhatWasChosen() throws IOException {
        Path trace = folder.resolve("trace.csv");
        Result result = Abubu.run("run --time 1 --every 0.25", model("x'=-x\nx(0)=1"), "--trace", trace);
        assertThat(result.err())
                .containsOnlyOnce("model: adaptive, tolerance 1e-6, ")
                .contains("float64 on the cpu");
        List<String> rows = Files.readAllLines(trace);
        assertThat(rows).hasSize(6).startsWith("t,x");
        assertThat(Double.parseDouble(rows.get(5).split(",", -1)[1])).isCloseTo(Math.exp(-1), within(1e-7));
    }

    @Test
    void stimuliGradientsFieldsAndQuantitiesReachTheModel() throws IOException {
        assertThat(finalField("--time 30 --stimulus on=q:box=1,3:during=1,2:rate=3:every=5,2:then=9", 4))
                .containsExactly(new double[] {0, 9, 9, 0}, within(1e-5));
        assertThat(finalField("--time 2 --gradient k=1:3 --quantity twice --field twice --backend cpu", 3))
                .containsExactly(4, 8, 12);
        Path k = folder.resolve("k.npy");
        Field.of(gpu, Grid.of(2), new double[] {5, 7}).saveNpy(k);
        assertThat(finalField("--time 1 --backend cpu --parameter-field", 2, "k=" + k))
                .containsExactly(5, 7);
        assertThat(finalField("--time 3 --backend cpu --stimulus on=q:ball=0,1 --init", 2, "q=" + k))
                .containsExactly(6, 7);
    }

    @Test
    void diffusionSpreadsTheNamedPotential() throws IOException {
        String options = "--potential q --diffusion 0.1 --dx 1 --dt 1 --steps 1 --stimulus ball=1.5,0.1:value=10";
        assertThat(finalField(options + " --method euler", 3)).containsExactly(new double[] {1, 8, 1}, within(1e-5));
    }

    @Test
    void anUnstableStepIsToldTheLimitOfTheFastestDiffusion() throws IOException {
        Path file = model("u'=laplacian(u)\nv'=8*laplacian(v)\n@ size=8x8, dx=1");
        Result result = Abubu.run("run --backend cpu --steps 1 --dt 0.5", file, "--out", folder.resolve("u.npy"));
        assertThat(result.err()).contains("diffusion at 8 ", "would do is 0.03125"); // dx² / (4 D)
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--size 4 | are not coupled",
                "--diffusion 0.1 | is one cell, and nothing diffuses",
                "--size 4x4 --diffusion 0.1 --fibres 1,1 | --fibres has no effect"
            })
    void halfMadeTissueGetsANote(String options, String note) throws IOException {
        String command = "run --backend cpu --steps 0 --potential q " + options;
        assertThat(Abubu.run(command, model(COUNTER), "--out", folder.resolve("q.npy"))
                        .err())
                .containsOnlyOnce("note: ")
                .contains(note);
    }

    @Test
    void aMisspeltMapIsSuggested() {
        Result result =
                Abubu.run("run fenton-karma --size 8 --steps 0 --field activaton --out", folder.resolve("a.npy"));
        assertThat(result.err()).contains("did you mean 'activation'");
    }

    @Test
    void printedShadersPassTheCheck() throws IOException {
        Path file = model("u'=laplacian(u)-u^3");
        String[] passes = Abubu.ok("run --print-glsl", file).split("(?m)(?=^// Pass \\d)", -1);
        assertThat(passes).hasSize(4);
        for (String pass : passes) {
            Path shader = Files.writeString(folder.resolve("step.frag"), pass);
            assertThat(Abubu.ok("check", file, shader).lines()).containsExactly("ok " + file, "ok " + shader);
        }
    }

    @Test
    void aMistakeInAFileIsReportedWithItsLine() throws IOException {
        Result result = Abubu.run("check", model("par rate=1\nx'=-rtae*x"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("model.ode:2:5", "did you mean 'rate'");
    }

    @Test
    void compareListsEachVariable() throws IOException {
        assertThat(Abubu.ok("run --compare --set k=0.1 --time 5", model(COUNTER))
                        .lines())
                .hasSize(3)
                .anyMatch(line -> line.matches("q +\\d\\.\\d\\de-0[789] .*"));
    }

    @Test
    void theNiedererSlabKeepsItsSizeAtAnotherSpacing() {
        assertThat(Abubu.ok("run niederer --dx 0.1 --steps 0 --backend cpu --out", folder.resolve("v.npy")))
                .contains("20x7x3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--diffusion 0.001 --size 9 | --potential",
                "--potential q --diffusion 0,001 | decimal point",
                "--potential q --diffusion 1 --size 9 --dx 1 --dt 0.6 | largest dt that would do is 0.5",
                "--method rk5 | rk4",
                "--stimulus on=q:bal=1,1 | did you mean 'ball'",
                "--stimulus on=q:rate=1:value=2 | only one of",
                "--stimulus on=q:ball=9,1 | misses the tissue",
                "--gradient k=1 | NAME=FROM:TO",
                "--gradient kk=1:2 | did you mean 'k'"
            })
    void badOptionsAreRefused(String options, String message) throws IOException {
        Result result = Abubu.run("run " + options, model(COUNTER), "--out", folder.resolve("out.npy"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void aHandWrittenExampleHasNoOtherBackEnd() {
        Result result = Abubu.run("run barkley --backend cpu");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("are for compiled models", "barkley has shaders of its own");
    }
}
