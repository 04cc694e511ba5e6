package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Beats;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.Stimulus;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cardiac grids with no step given. The durations are those of Myokit's CVODES. */
class CheckedBeatsTest extends GpuTest {
    /** The hERG channel of Li et al. 2017 with no drug, and the start of the CiPA model (Dutta et al. 2017). */
    private static final String HERG = """
            k(base,slope,q)=base*exp(slope*V)*q^1.7
            closed=k(0.0264,4.631e-5,4.843)*C1-k(4.986e-6,-0.004226,4.23)*C2
            opens=k(0.005509,7.771e-9,4.22)*C2-k(0.001416,-0.02877,1.459)*O
            iclosed=k(0.0007868,1.535e-8,4.942)*IC1-k(5.455e-6,-0.1688,4.156)*IC2
            iopens=k(0.001214,0.008516,4.962)*IC2-k(1.854e-5,-0.04641,3.769)*IO
            in1=k(0.4492,0.008595,5)*C1-k(0.01241,0.1725,5.568)*IC1
            in2=k(0.3181,3.613e-8,4.663)*C2-k(0.3226,-6.575e-4,5)*IC2
            in3=k(0.149,0.004668,2.412)*O-k(0.008978,-0.02215,5.682)*IO
            C1'=-closed-in1
            C2'=closed-opens-in2
            O'=opens-in3
            IC1'=in1-iclosed
            IC2'=iclosed-iopens+in2
            IO'=iopens+in3
            IKr=0.04658545*sqrt(Ko/5.4)*O*(V-EK)
            init V=-88.0019, CaMKt=0.01258404, Nai=7.268004, Nass=7.26809, Ki=144.6556, Kss=144.6556
            init Cass=8.49e-5, Cansr=1.619575, Cajsr=1.571234, Cai=8.6e-5, m=0.007344121, hf=0.6981072, hs=0.6980896
            init j=0.6979908, hsp=0.4549486, jp=0.6979246, mL=0.0001882617, hL=0.5008549, hLp=0.2693065, a=0.001001098
            init ifast=0.9995542, islow=0.5865062, ap=0.0005100863, ifastp=0.9995542, islowp=0.6393399, fs=0.9102413
            init fcas=0.9998047, jca=0.9999738, nca=0.002749414, xs1=0.2707758, xs2=0.0001928503, xk1=0.9967598
            init IC1=0.999637, IC2=6.83208e-5, C1=1.80145e-8, C2=8.26619e-5, O=0.00015551, IO=5.67623e-5
            """;

    @TempDir
    Path folder;

    private static String resource(String name) throws IOException {
        try (InputStream in = Ovvr.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Equations cipa() throws IOException {
        String rescaled = resource("ovvr.ode")
                .replaceAll("(?m)^(IKr=|xr[fs]'=|done).*$", "")
                .replace("INaL=0.0075", "INaL=0.0199575")
                .replace("PCaL=0.0001", "PCaL=0.0001007")
                .replace("IKs=0.0034", "IKs=0.006358")
                .replace("IK1=0.1908", "IK1=0.3239784");
        return Equations.parse("cipa.ode", rescaled + HERG);
    }

    @ParameterizedTest
    @CsvSource({"CPU, 0.2", "GPU, 1.5"})
    void theCipaModelHasItsDurationAndItsChannelsStatesAddUpToOne(Model.Backend backend, double percent)
            throws IOException {
        Model model = Model.builder(cipa(), Grid.of(2))
                .backend(backend)
                .report(line -> {})
                .build();
        Simulation sim = Simulation.start(gpu, model, Map.of());
        sim.observe(ActivationMaps.of("V"));
        sim.advanceTo(290);
        assertThat(sim.field("apd").get(1)).isCloseTo(269.2, withinPercentage(percent));
        assertThat(Stream.of("C1", "C2", "O", "IC1", "IC2", "IO")
                        .mapToDouble(state -> sim.field(state).get(1))
                        .sum())
                .isCloseTo(1, within(1e-4));
    }

    /** Adds an exchange that a parameter makes too fast for the step that was chosen. */
    private static Model.Builder withExchange(Grid grid) throws IOException {
        String text = resource("ten-tusscher-2006.ode")
                .replaceFirst("(?m)^V'=", "par gap=0.01\nW'=gap*tanh(V-W)\nW(0)=-85.23\nV'=gap*tanh(W-V)/10+");
        return Model.builder(Equations.parse("exchange.ode", text), grid).report(line -> {});
    }

    @Test
    void aStepIsSplitWhenANewParameterNeedsItAndTheRunStillResumesExactly() throws IOException {
        Model tissue = withExchange(Grid.of(2).withSpacing(0.02))
                .diffuse("V", 0.001)
                .stimulate("V", Stimulus.everywhere().during(10, 11).rate(52))
                .backend(Model.Backend.CPU)
                .build();
        Simulation sim = Simulation.start(gpu, tissue, Map.of());
        Simulation cell = Simulation.start(gpu, withExchange(Grid.of(1)).build(), Map.of());
        for (Simulation each : List.of(sim, cell)) {
            each.observe(Beats.of("V", 0));
            each.advanceTo(5);
            each.set("gap", 400);
            each.advanceTo(100);
        }
        Checkpoint.save(sim, folder.resolve("half.ckpt"));
        sim.advanceTo(520);
        cell.advanceTo(520);
        assertThat(sim.series("beats").column("apd")[0])
                .isCloseTo(cell.series("beats").column("apd")[0], withinPercentage(1));
        assertThat(sim.field("W").get(0)).isCloseTo(cell.field("W").get(0), within(0.01));

        Simulation resumed = Simulation.start(gpu, tissue, Map.of());
        Checkpoint.read(folder.resolve("half.ckpt")).restore(resumed);
        resumed.advanceTo(520);
        assertThat(resumed.field("V").readDoubles())
                .containsExactly(sim.field("V").readDoubles());
    }

    @Test
    void slowGatesAreNotUsedWhereTheyChangeTheBeat() {
        // Four gates of 0.6 ms end a spike of 3 ms, whose duration steps of 0.4 ms would change.
        String spike = "V'=8*(40-V)/(1+exp(-(V+50)/3))*(1-g1)*(1-g2)*(1-g3)*(1-g4)-(V+80)*(0.3+g1)\n"
                + "g[1..4]'=(1/(1+exp(-(V+60)/3))-g[j])/(0.6+[j]/2)\nV(0)=-80";
        List<String> lines = new ArrayList<>();
        for (Equations cell :
                List.of(Equations.parse("spike.ode", spike), Equations.resource(Ovvr.class, "ovvr.ode"))) {
            Simulation.start(
                    gpu,
                    Model.builder(cell, Grid.of(8).withSpacing(0.02))
                            .diffuse("V", 0.001)
                            .timeStep(0.05)
                            .report(lines::add)
                            .build(),
                    Map.of());
        }
        assertThat(lines.get(0)).doesNotContain("slow gates");
        assertThat(lines.get(1)).contains("25 slow gates every 8 steps");
    }
}
