package org.abubu.model;

import static org.abubu.model.KnownWave.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For a unit step down along x, φ is the integral of ∂(1/r)/∂x over the front. */
class PseudoEcgTest extends GpuTest {
    @Test
    void aFrontOnACableIsADipole() {
        Simulation sim = KnownWave.start(gpu, Grid.of(400).withSpacing(0.01), 0.5, "float(x < 1.0 + t)");
        PseudoEcg ecg = PseudoEcg.of("u");
        double[] places = {5, 6, 1000, -1, -2};
        for (double x : places) {
            ecg = ecg.electrode(x, 0, 0);
        }
        sim.observe(ecg);
        sim.advanceTo(2);
        assertThat(column(sim, "ecg", "t")).containsExactly(0, 1, 2);
        for (int e = 0; e < places.length; e++) {
            for (int t = 0; t <= 2; t++) {
                double away = places[e] - (1 + t);
                assertThat(column(sim, "ecg", "e" + (e + 1))[t])
                        .isCloseTo(Math.signum(away) / (away * away), withinPercentage(0.01));
            }
        }
    }

    @Test
    void aFrontOnASheetIsALineOfDipoles() {
        Simulation sim = KnownWave.start(gpu, Grid.of(100, 100).withSpacing(0.02), 1, "float(x < 1.0)");
        sim.observe(PseudoEcg.of("u").electrode(2.5, 1, 0.5));
        double squared = 1.5 * 1.5 + 0.5 * 0.5;
        assertThat(column(sim, "ecg", "e1")[0])
                .isCloseTo(2 * 1.5 / (squared * Math.sqrt(squared + 1)), withinPercentage(0.01));
    }

    /** Starts tissue and returns its ECG at (3, 1.5, 2). */
    private double lead(Model.Builder tissue, Grid grid) {
        Model model = tissue.report(line -> {}).build();
        try (Simulation sim = Simulation.start(gpu, model, Settings.defaults().withGrid(grid))) {
            sim.observe(PseudoEcg.of("u").electrode(3, 1.5, 2));
            return column(sim, "ecg", "e1")[0];
        }
    }

    /** The potential is flat at the walls, so the sum converges to the integral with the square of the spacing. */
    private static Model.Builder bump(String rate) {
        String start = "(sin(pi*x/1.6)*sin(pi*y/1.2)*if(z>0)then(sin(pi*z/0.8))else(1))^2";
        return Model.builder(Equations.parse("bump", "u'=" + rate + "\nu(0)=" + start + "\n@ dt=1e-4, meth=euler"));
    }

    /** The values are NumPy's Gauss-Legendre integrals of the exact gradients, with fibres that turn by 90° along x. */
    @ParameterizedTest
    @CsvSource({"2, CPU, -0.0298383", "2, GPU, -0.0298383", "3, CPU, -0.0123328", "3, GPU, -0.0123328"})
    void fibresWeightTheSource(int dimensions, Model.Backend backend, double integral) {
        Model.Builder tissue = bump("diffuse(u, 0.4, 0.1)").backend(backend);
        double coarse = lead(tissue, turningFibres(dimensions, 16));
        double fine = lead(tissue, turningFibres(dimensions, 32));
        // Halving the spacing leaves a quarter of the error.
        assertThat(fine + (fine - coarse) / 3).isCloseTo(integral, withinPercentage(0.05));
    }

    private static Grid turningFibres(int dimensions, int width) {
        Grid box = dimensions == 2 ? Grid.of(width, width * 3 / 4) : Grid.of(width, width * 3 / 4, width / 2);
        return box.withSpacing(1.6 / width).withFibres((x, y, z) -> {
            double angle = Math.PI / 2 * (x + 0.5) / width;
            return new double[] {Math.cos(angle), -Math.sin(angle), dimensions == 2 ? 0 : 0.5};
        });
    }

    @Test
    void aCoefficientThatIsAFormulaOfThePlaceWeightsTheSource() {
        Grid sheet = Grid.of(32, 24).withSpacing(0.05);
        assertThat(lead(bump("diffuse(u, 0.2 + x)").backend(Model.Backend.CPU), sheet))
                .isCloseTo(0.0164254, withinPercentage(0.3));
    }

    @Test
    void aShaderThatDeclaresItsDiffusionIsWeightedByIt() {
        double[] across = {1};
        Scenario scenario = (scope, sim) -> {
            Field u = Float32Texture.create(scope, sim.grid(), 1).field(Channel.R);
            sim.field("u", u)
                    .timeStep(0.01)
                    .diffusion(() -> 1, () -> across[0])
                    .init(() -> u.fill((x, y) -> y))
                    .step(n -> {});
        };
        Simulation sim = Simulation.start(gpu, scenario, Settings.defaults().withGrid(Grid.of(8, 8)));
        sim.observe(PseudoEcg.of("u").electrode(4, 20, 0));
        across[0] = 0.25;
        sim.advance(10);
        double[] lead = column(sim, "ecg", "e1");
        assertThat(lead[1] / lead[0]).isCloseTo(0.25, withinPercentage(0.01));
    }

    @Test
    void aFrontInAVolumeGivesItsSolidAngle() {
        Simulation sim = KnownWave.start(gpu, Grid.of(20, 20, 20).withSpacing(0.1), 1, "float(x < 1.0)");
        sim.observe(PseudoEcg.of("u").electrode(4, 1, 1));
        assertThat(column(sim, "ecg", "e1")[0]).isCloseTo(4 * Math.asin(1 / 10.0), withinPercentage(0.1));
    }
}
