package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.SweepSupport;
import org.abubu.model.internal.spec.UserOptions;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release saved these checkpoints, and the expected values are those of its own unbroken runs. */
class StoredReadingTest extends GpuTest {
    private static Equations cell(String name) {
        return Equations.resource(StoredReadingTest.class, name + ".cellml");
    }

    private Simulation resumed(String name, Model.Builder builder) throws IOException {
        Path file = Outside.root().resolve("abubu-model/src/test/resources/org/abubu/model/format-1-" + name + ".ckpt");
        Checkpoint saved = Checkpoint.read(file);
        Model model = builder.report(line -> {}).build();
        Simulation sim = Simulation.start(gpu, model, saved.settingsFor(model));
        saved.restore(sim);
        return sim;
    }

    @Test
    void aStateBehindACopyKeepsItsNameAndItsPlace() throws IOException {
        assertThat(cell("copy").potential()).contains("V_ode");
        try (Simulation sim = resumed("copy", Model.builder(cell("copy")))) {
            assertThat(sim.fieldNames()).containsExactly("h", "V_ode");
            assertThat(sim.field("V_ode").get(0)).isCloseTo(9.950431, within(1e-5));
        }
    }

    @Test
    void noiseKeepsItsStrengthInEachCellOverTwoResumes(@TempDir Path folder) throws IOException {
        Equations noisy = Equations.parse("noise.ode", "wiener w\nu'=0.1*laplacian(u)+w\n@ dt=0.1, size=8, dx=0.25\n");
        Path file = folder.resolve("again.ckpt");
        try (Simulation sim = resumed("noise", Model.builder(noisy))) {
            Checkpoint.save(sim, file);
        }
        Model model = Model.builder(noisy).report(line -> {}).build();
        try (Simulation sim = Simulation.start(gpu, model, Settings.defaults())) {
            Checkpoint.read(file).restore(sim);
            sim.advanceTo(2);
            assertThat(sim.field("u").get(3)).isCloseTo(-0.17073725, within(1e-5));
        }
    }

    @Test
    void theEcgOfAHandWrittenScenarioKeepsItsSumOverTwoResumes(@TempDir Path folder) throws IOException {
        Scenario still = (scope, sim) -> {
            double[] v = new double[9];
            Arrays.setAll(v, i -> i * i);
            sim.name("still")
                    .timeStep(1)
                    .state("v", v)
                    .field("v", Field.of(scope, sim.grid(), v))
                    .diffusion(() -> 0.1, () -> 0.01)
                    .step(n -> {});
        };
        Path file = Outside.root().resolve("abubu-model/src/test/resources/org/abubu/model/format-1-ecg.ckpt");
        for (int rows = 3; rows <= 4; rows++) {
            try (Simulation sim = Simulation.start(
                    gpu, still, Settings.defaults().withGrid(Grid.of(3, 3).withFibres(1, 0, 0)))) {
                sim.observe(PseudoEcg.of("v").electrode(5, 7, 1).every(1));
                Checkpoint.read(file).restore(sim);
                sim.advance(1);
                double[] lead = sim.series("ecg").column("e1");
                assertThat(lead).hasSize(rows);
                assertThat(lead[rows - 1]).isCloseTo(lead[0], withinPercentage(1e-3));
                file = folder.resolve("again.ckpt");
                Checkpoint.save(sim, file);
            }
        }
    }

    @Test
    void aSweepOfSuchCellsIsKnownAsBefore() throws IOException {
        Map<String, String> identity =
                SweepSupport.identity(new ModelSpec(cell("copy").system(), null, new UserOptions(line -> {})));
        assertThat(identity).containsEntry("potential", "none").containsEntry("the model's text", "6bad4c296eb89754");
    }

    @Test
    void aPulseThatIsUnderWayKeepsItsStrength() throws IOException {
        Model.Builder cable =
                Model.builder(cell("norm"), Grid.of(20).withSpacing(0.02)).diffuse("V", 0.001);
        try (Simulation sim = resumed("norm", cable)) {
            sim.advanceTo(10);
            assertThat(sim.field("h").get(10)).isCloseTo(0.9459806, within(1e-4));
            assertThat(sim.levels("V").orElseThrow()).containsExactly(-40, -70);
        }
    }
}
