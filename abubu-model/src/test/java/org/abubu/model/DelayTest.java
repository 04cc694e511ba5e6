package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from the method of steps, or from solutions that are known in closed form. */
class DelayTest extends GpuTest {
    /** With tau = 1, u is 1 - t, then 1 - t + (t - 1)² / 2, and so on. */
    private static final String LINEAR = "u'=-delay(u,tau)\nu(0)=1\npar tau=1\naux late=delay(u,1.5)\n@ total=3\n";

    /** The solution of u' = -u(t - tau) that is 1 before the start. */
    private static double linear(double tau, double time) {
        double sum = 0;
        double factorial = 1;
        for (int k = 0; time - (k - 1) * tau > 0 && k < 60; k++) {
            factorial *= Math.max(1, k);
            sum += Math.pow((k - 1) * tau - time, k) / factorial;
        }
        return sum;
    }

    private static Model.Builder model(String lines, String stepping) {
        Model.Builder model = Runs.model(lines.replace('~', '\n'));
        return switch (stepping) {
            case "given" -> model.timeStep(0.01);
            case "checked" -> model.method(Model.Method.RK4);
            default -> model;
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "given", "checked"})
    void aDelayReadsTheSolutionInRatesAndOutputs(String stepping) {
        Simulation sim = Runs.until(gpu, model(LINEAR, stepping), 3);
        // With shared steps, one interval beside the kink at t = 1 is interpolated with an error of dt³ / 48.
        double error = stepping.equals("given") ? 1e-6 / 40 : 1e-9;
        assertThat(sim.field("u").get(0)).isCloseTo(-1.0 / 6, within(error));
        assertThat(sim.field("late").get(0)).isCloseTo(linear(1, 1.5), within(1e-9));
        sim.reset();
        sim.advanceTo(2);
        assertThat(sim.field("u").get(0)).isCloseTo(-0.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            u'=-delay(u,1)~init u=1 § 3 § -0.5
            u'=-delay(u,1)~u(0)=1~init u=2 § 2 § -0.5
            u'=-delay(u,pi/2)~u(0)=sin(t) § 20 § 0.9129452507276277
            u'=-delay(u,pi/2)~u(0)=sin(t)~@ t0=5 § 15 § 0.9129452507276277
            u'=-delay(u,0)~u(0)=1 § 1 § 0.36787944117144233
            u'=-exp(-0.001)*delay(u,0.001)~u(0)=exp(-t) § 2 § 0.1353352832366127
            u'=delay(u,t/2+1)~u(0)=1~@ delay=5 § 4 § 6
            u'=delay(c,u)~c'=1~c(0)=t~u(0)=1~@ delay=9 § 2 § 1.2706705664732254
            u'=delay(c,delay(c,1))~c'=1~c(0)=t~init c=0~@ delay=9 § 3 § 2.5
            u'=del_shft(u,1,1)~c'=1~c(0)=t § 3 § 1.5
            u'=f(c)~f(a)=delay(a,1)~c'=1~c(0)=t § 3 § 1.5
            """)
    void eachKindOfDelayGivesItsKnownSolution(String lines, double time, double expected) {
        for (String stepping : List.of("adaptive", "given")) {
            assertThat(Runs.until(gpu, model(lines, stepping), time).field("u").get(0))
                    .as(stepping)
                    .isCloseTo(expected, within(1e-5));
        }
    }

    /** The pulse and the jump are far shorter than the steps that the quiet receiver would take. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            s'=heav(t-1)*heav(1.001-t)*1000-heav(t-1.001)*heav(1.002-t)*1000~u'=1000*delay(s,50) § 1
            s'=0~global 1 t-1 {s=1}~global 1 t-1.001 {s=0}~u'=1000*delay(s,50) § 1
            s'=0~global 1 t-1 {s=1}~global 1 t-1.001 {s=0}~u'=1000*delay(s,25+t/2-0.5)~@ delay=99 § 2
            s'=0~u'=0~global 1 t-1 {s=1}~global 1 delay(s,50)-0.5 {u=t} § 51
            s'=1~u'=heav(delay(s,50)-2) § 48
            """)
    void aBriefSignalArrivesOneDelayLater(String lines, double expected) {
        Simulation sim = Runs.until(gpu, model(lines + "~@ total=100", "adaptive"), 100);
        assertThat(sim.field("u").get(0)).isCloseTo(expected, within(1e-6));
    }

    @Test
    void aMapReadsItsEarlierValues() {
        Simulation sim = Runs.until(gpu, Runs.model("u(t+1)=u+delay(u,1)\ninit u=1"), 10);
        assertThat(sim.field("u").get(0)).isEqualTo(89);
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "given"})
    void eachPointOfASweepHasItsOwnDelay(String stepping, @TempDir Path folder) throws IOException {
        List<Double> lags = List.of(0.25, 0.5, 1.0, 2.5);
        SweepFolder done = Sweep.builder(model(LINEAR, stepping).build())
                .report(line -> {})
                .vary("tau", lags)
                .build()
                .run(folder);
        Runs.assertClose(
                done.column("u_max"),
                lags.stream().mapToDouble(tau -> linear(tau, 3)).toArray(),
                1e-6,
                stepping);
    }

    /** The mode cos(x) of u' = laplacian(u) + r u - u(t - 1) is a cell's solution if r makes up for its diffusion. */
    @Test
    void aDelayStandsBesideDiffusionOnAGrid() {
        String text = "u'=laplacian(u)+(2-2*cos(pi/8))*u-delay(u,1)\nu(0)=cos(pi*x/8)\n@ total=3";
        double[] expected = IntStream.range(0, 8)
                .mapToDouble(i -> -Math.cos(Math.PI * (i + 0.5) / 8) / 6)
                .toArray();
        Model.Builder model = Runs.model(text, Grid.of(8).withSpacing(1));
        Runs.assertClose(Runs.until(gpu, model, 3).field("u").readDoubles(), expected, 1e-6, "the mode");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "given", "checked"})
    void aResumedRunGoesOnBitForBitFromACheckpointThatDoesNotGrow(String stepping, @TempDir Path folder)
            throws IOException {
        Model model = model("u'=2*delay(u,2)/(1+delay(u,2)^10)-u~u(0)=0.5~@ total=100", stepping)
                .build();
        Simulation unbroken = Simulation.start(gpu, model, Map.of());
        unbroken.advanceTo(10);
        Checkpoint.save(unbroken, folder.resolve("early.ckpt"));
        unbroken.advanceTo(100);
        Checkpoint.save(unbroken, folder.resolve("late.ckpt"));
        Simulation resumed = Simulation.start(gpu, model, Map.of());
        Checkpoint.read(folder.resolve("early.ckpt")).restore(resumed);
        resumed.advanceTo(100);
        assertThat(resumed.field("u").readDoubles())
                .isEqualTo(unbroken.field("u").readDoubles());
        assertThat(Files.size(folder.resolve("late.ckpt"))).isLessThan(2 * Files.size(folder.resolve("early.ckpt")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "given"})
    void aDelayThatOutgrowsTheHistoryStopsTheRun(String stepping) {
        assertThatThrownBy(() -> Runs.until(gpu, model("u'=sin(9*t)-delay(u,t/2)~@ delay=1", stepping), 20))
                .hasMessageContaining("a delay has grown")
                .hasMessageContaining("@ delay=");
    }

    @Test
    void whatCannotKeepAHistoryIsRefused() {
        assertThatThrownBy(() -> Runs.start(gpu, Runs.model(LINEAR).backend(Model.Backend.GPU)))
                .hasMessageContaining("only on the cpu");
        assertThatThrownBy(() -> Runs.start(gpu, Runs.model(LINEAR).precision(Model.Precision.SINGLE)))
                .hasMessageContaining("double precision");
        assertThatThrownBy(() -> Runs.start(gpu, Runs.model(LINEAR).prepace(Prepacing.beats(2))))
                .hasMessageContaining("cannot be pre-paced");
        assertThatThrownBy(() ->
                        Runs.start(gpu, Runs.model("v'=-delay(v,1)", Grid.of(9)).diffuse("v", 1)))
                .hasMessageContaining("write laplacian(v)");
    }

    /** Either pulse of v has an area of 1. The first is square and the second a triangle. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0~global 1 t-0.5 {v=1000}~global 1 t-0.501 {v=0}",
                "1e10*(heav(t-0.5)-2*heav(t-0.50001)+heav(t-0.50002))"
            })
    void aShortPulseOfANoisyVariableComesBackWhole(String pulse) {
        String text = "wiener w~u'=delay(v,1.013)~v(0)=0~v'=0.001*w+" + pulse + "~@ delay=2, total=2";
        Simulation sim = Runs.until(gpu, Runs.model(text.replace('~', '\n'), Grid.of(8)), 2);
        assertThat(sim.field("u").mean()).isCloseTo(1, within(5e-3));
    }

    /** In each cell, u and q are the same integral along the same path. */
    @Test
    void theResetsOfANoisyVariableComeBackAtTheirTimes() {
        String text = """
                wiener w
                v'=5+0.5*w
                v(0)=0
                global 1 v-1 {v=0}
                u'=delay(v,1.013)^2
                q'=v^2*heav(1.987-t)
                @ delay=2, total=5
                """;
        Simulation sim = Runs.until(gpu, Runs.model(text, Grid.of(8)), 3);
        assertThat(sim.field("u").mean() / sim.field("q").mean()).isCloseTo(1, within(3e-3));
    }

    /** The pulse of v has an area of 1, and is far shorter than the steps before it and before its return. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "1e-6*w"})
    void aShortPulseComesBackWholeOnAGrid(String noise) {
        String text = """
                u'=laplacian(u)+delay(v,1.013)+%s
                v'=0
                v(0)=0
                wiener w
                global 1 t-0.5 {v=1000}
                global 1 t-0.501 {v=0}
                @ delay=2
                """.formatted(noise);
        Simulation sim = Runs.until(gpu, Runs.model(text, Grid.of(4)), 2);
        assertThat(sim.field("u").get(0)).isCloseTo(1, within(2e-3));
    }
}
