package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.Grid;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A potential that is counted from its rest, in either direction, is measured as the absolute potential would be. */
class RestAtZeroTest extends GpuTest {
    @TempDir
    Path folder;

    /** The squid axon of Hodgkin and Huxley (1952), whose own potential is U. V moves by {@code sign} from {@code rest}. */
    private Model.Builder axon(int sign, double rest) throws IOException {
        String text = """
                par iapp=0
                U=-(SIGN)*(V-(REST))
                V'=(SIGN)*(120*m^3*h*(U+115)+36*n^4*(U-12)+0.3*(U+10.613)+iapp)
                m'=0.1*(U+25)/(exp((U+25)/10)-1)*(1-m)-4*exp(U/18)*m
                h'=0.07*exp(U/20)*(1-h)-h/(exp((U+30)/10)+1)
                n'=0.01*(U+10)/(exp((U+10)/10)-1)*(1-n)-0.125*exp(U/80)*n
                init V=REST,m=0.0529,h=0.596,n=0.3177
                """;
        return model("axon.ode", text.replace("SIGN", "" + sign).replace("REST", "" + rest));
    }

    private Model.Builder model(String name, String text) throws IOException {
        return Model.builder(Equations.read(Files.writeString(folder.resolve(name), text)))
                .report(line -> {});
    }

    private Simulation cell(String rate, double start) throws IOException {
        String text = """
                [[model]]
                c.V = START
                c.w = 0
                [c]
                t = 0 in [ms] bind time
                dot(V) = RATE
                    in [mV]
                    label membrane_potential
                dot(w) = 0
                """;
        Model model = model("cell.mmt", text.replace("START", "" + start).replace("RATE", rate))
                .build();
        return Simulation.start(gpu, model, Settings.defaults());
    }

    private static void assertSameBeats(Simulation found, Simulation absolute, int sign) {
        Series beats = found.series("beats");
        Series expected = absolute.series("beats");
        assertThat(beats.size()).isPositive().isEqualTo(expected.size());
        for (String name : List.of("t", "apd", "apd30", "amplitude", "upstroke")) {
            assertThat(beats.column(name)[0]).as(name).isCloseTo(expected.column(name)[0], withinPercentage(0.1));
        }
        for (String name : List.of("rest", "peak")) {
            assertThat(beats.column(name)[0]).as(name).isCloseTo(sign * (expected.column(name)[0] + 70), within(0.05));
        }
    }

    private Simulation firing(int sign, double rest) throws IOException {
        Model model = axon(sign, rest).method(Model.Method.ADAPTIVE).build();
        Simulation sim = Simulation.start(gpu, model, Settings.defaults().with("iapp", 10));
        sim.observe(Beats.of("V", 0));
        sim.observe(Beats.of("V", 0).levels(rest + sign * 50, rest + sign * 20).named("given"));
        sim.advanceTo(50);
        return sim;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aCellHasTheBeatsOfItsAbsoluteForm(int sign) throws IOException {
        Simulation absolute = firing(1, -70);
        Simulation sim = firing(sign, 0);
        assertSameBeats(sim, absolute, sign);
        assertThat(sim.series("given").column("apd"))
                .containsExactly(absolute.series("given").column("apd"), within(1e-3));
        assertThat(sim.levels("V").orElseThrow()).containsExactly(sign * 30, sign * 10);
    }

    private Simulation cable(Model.Builder axon, Model.Backend backend) {
        // The paper's axon has a radius of 238 µm, 35.4 Ω cm and 1 µF/cm², so D = a / (2 R C) is 0.336 cm²/ms.
        Model model = axon.diffuse("V", 0.336).backend(backend).build();
        Simulation sim = Simulation.start(
                gpu, model, Settings.defaults().withGrid(Grid.of(100).withSpacing(0.1)));
        sim.observe(Beats.of("V", 50));
        sim.observe(ActivationMaps.of("V"));
        sim.observe(BiomarkerMaps.of("V"));
        sim.observe(PseudoEcg.of("V").electrode(12, 0, 0));
        sim.advanceTo(9);
        return sim;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1, GPU", "-1, GPU", "-1, CPU"})
    void theDefaultStimulusStartsAWaveThatIsMappedAsInTheAbsoluteForm(int sign, Model.Backend backend)
            throws IOException {
        Simulation absolute = cable(axon(1, -70), backend);
        Simulation sim = cable(axon(sign, 0), backend);
        assertSameBeats(sim, absolute, sign);
        for (String map : List.of("activation", "apd", "velocity", "apd50", "upstroke")) {
            assertThat(sim.field(map).get(50))
                    .as(map)
                    .isCloseTo(absolute.field(map).get(50), withinPercentage(0.1));
        }
        assertThat(sim.field("rest").get(50)).isCloseTo(0, within(0.05));
        assertThat(sim.series("ecg").column("e1")[3])
                .isPositive()
                .isCloseTo(absolute.series("ecg").column("e1")[3], withinPercentage(0.1));
    }

    @Test
    void aCellThatStartsAtZeroAndFallsToItsRestIsAbsolute() throws IOException {
        assertThat(cell("-(V + 85) / 100", 0).levels("V").orElseThrow()).containsExactly(-40, -70);
    }

    @Test
    void aCellThatStaysAtZeroAndHasNoBeatNeedsLevels() throws IOException {
        Simulation sim = cell("-V / 10", 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sim.observe(Beats.of("V", 0)))
                .withMessageContainingAll("stays near 0 mV", "--levels");
        sim.observe(Beats.of("V", 0).levels(5, 1));
    }
}
