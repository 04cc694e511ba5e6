package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.GpuTest;

/** Checks the manual's tolerances under default options, on models with known solutions and random time scales. */
class AccuracyPropertyTest {
    private static final double CELLS = 1e-4;
    private static final double GRIDS = 5e-3;

    enum Kind {
        OSCILLATOR,
        STIFF_DECAY,
        LATE_PULSE,
        CHAIN,
        DIFFUSION_MODE
    }

    /**
     * A model in which u has a range of about 1, and whose parameter p runs from 0 to 1 from an easy case to a hard case.
     *
     * @param length of the run, which the file does not know
     */
    record Case(Kind kind, double length, double p) {
        String text(boolean coupled) {
            String spread = coupled ? "+laplacian(u)/T" : "";
            return "par p=" + p + "\nnumber T=" + length + "\n"
                    + switch (kind) {
                        case OSCILLATOR -> "w=100^p/T\nu'=w*v" + spread + "\nv'=-w*u\nu(0)=1";
                        case STIFF_DECAY -> "u'=-1e8^p/T*(u-sin(5*t/T))+5/T*cos(5*t/T)" + spread + "\nu(0)=1";
                        case LATE_PULSE -> "d=0.1*T/1e6^p\nu'=heav(t-0.7*T)*heav(0.7*T+d-t)/d-u/T" + spread;
                        case CHAIN -> "k=(2+1000^p)/T\na'=-k*a\nu'=k*a-u/T" + spread + "\nc'=u/T\na(0)=1";
                        case DIFFUSION_MODE -> "u'=30^p/T*laplacian(u)\nu(0)=cos(pi*x/8)";
                    };
        }

        /** At the end of the run, in the first cell. */
        double solution(double q) {
            double width = 0.1 / Math.pow(1e6, q);
            double rate = 2 + Math.pow(1000, q);
            return switch (kind) {
                case OSCILLATOR -> Math.cos(Math.pow(100, q));
                case STIFF_DECAY -> Math.sin(5) + Math.exp(-Math.pow(1e8, q));
                case LATE_PULSE -> Math.expm1(width) / width * Math.exp(-0.3);
                case CHAIN -> rate / (rate - 1) * (Math.exp(-1) - Math.exp(-rate));
                case DIFFUSION_MODE ->
                    Math.cos(Math.PI / 16) * Math.exp(-Math.pow(30, q) * 4 * Math.pow(Math.sin(Math.PI / 16), 2));
            };
        }

        Model.Builder model(Grid grid) {
            return Runs.model(text(grid.cells() > 1), grid).landOn(length);
        }
    }

    @Provide
    Arbitrary<Case> grids() {
        return Combinators.combine(
                        Arbitraries.of(Kind.class),
                        Arbitraries.integers().between(-300, 300),
                        Arbitraries.integers().between(0, 100))
                .as((kind, scale, p) -> new Case(kind, Math.pow(10, scale / 100.0), p / 100.0));
    }

    @Provide
    Arbitrary<Case> cells() {
        return grids().filter(each -> each.kind != Kind.DIFFUSION_MODE);
    }

    private static double run(Case drawn, Model.Builder model) {
        try (Gpu gpu = GpuTest.sharedGpu().scope()) {
            return Runs.until(gpu, model, drawn.length).field("u").get(0);
        }
    }

    @Property(tries = 120, seed = "15")
    void aCellIsWithinItsTolerance(@ForAll("cells") Case drawn) {
        assertThat(run(drawn, drawn.model(Grid.of(1)))).isCloseTo(drawn.solution(drawn.p), within(CELLS));
    }

    @Property(tries = 20, seed = "16", shrinking = ShrinkingMode.OFF)
    void everyPointOfASweepIsWithinACellsTolerance(@ForAll("cells") Case drawn) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "sweeps")), "accuracy");
        SweepFolder done = Sweep.builder(drawn.model(Grid.of(1)).build())
                .vary("p", 0, 1, 6)
                .duration(drawn.length)
                .report(line -> {})
                .build()
                .run(folder);
        assertThat(done.column("u_mean"))
                .containsExactly(
                        IntStream.range(0, 6)
                                .mapToDouble(i -> drawn.solution(i / 5.0))
                                .toArray(),
                        within(CELLS));
    }

    @Property(tries = 100, seed = "17")
    void aGridOnTheHostIsWithinItsTolerance(@ForAll("grids") Case drawn) {
        assertThat(run(drawn, drawn.model(Grid.of(8)).backend(Model.Backend.CPU)))
                .isCloseTo(drawn.solution(drawn.p), within(GRIDS));
    }

    @Property(tries = 25, seed = "18", shrinking = ShrinkingMode.OFF)
    void aGridOnTheDeviceIsWithinItsTolerance(@ForAll("grids") Case drawn) {
        // Steps are slow here, and a default duration of half the run keeps them few.
        assertThat(run(drawn, drawn.model(Grid.of(8)).duration(drawn.length / 2)))
                .isCloseTo(drawn.solution(drawn.p), within(GRIDS));
    }
}
