package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.sim.Settings;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release made these folders. Each lacks the record of its second point, whose values its results.csv has. */
class StoredSweepsTest extends GpuTest {
    private static final Settings CABLE = Settings.defaults().withGrid(grid -> grid.withSize(30));

    @TempDir
    Path folder;

    private List<String> released = List.of();

    private static Sweep.Builder cable(String file, String potential, double dt) {
        Model model = Model.builder(Equations.resource(StoredSweepsTest.class, file))
                .timeStep(dt)
                .diffuse(potential, 0.001)
                .report(line -> {})
                .build();
        return Sweep.builder(model)
                .settings(CABLE)
                .vary("tclose", List.of(30, 40))
                .duration(20)
                .report(line -> {});
    }

    private Path stored(String name) throws IOException {
        Path kept = Outside.root().resolve("abubu-model/src/test/resources/org/abubu/model/sweeps-format-1/" + name);
        Files.createDirectory(folder.resolve("points"));
        for (String file : List.of("sweep.json", "points/0000001.json")) {
            Files.copy(kept.resolve(file), folder.resolve(file));
        }
        released = Files.readAllLines(kept.resolve("results.csv"));
        return folder;
    }

    private void assertAsReleased(SweepFolder done) {
        assertThat(folder.resolve("earlier")).doesNotExist();
        String[] header = released.get(0).split(",", -1);
        for (int i = 2; i < header.length - 2; i++) {
            double[] column = done.column(header[i]);
            assertThat(column[0]).as(header[i]).isEqualTo(number(1, i));
            assertThat(column[1]).as(header[i]).isCloseTo(number(2, i), withinPercentage(0.01));
        }
    }

    private double number(int point, int column) {
        return Double.parseDouble(released.get(point).split(",", -1)[column]);
    }

    @Test
    void aPotentialFromZeroToOneKeepsTheStimulusOfOneInMillivolts() throws IOException {
        assertAsReleased(cable("norm.cellml", "V", 0.01).build().run(stored("norm")));
    }

    @Test
    void aStateBehindACopyKeepsTheFilesStimulusAndSpacing() throws IOException {
        assertAsReleased(cable("copy.cellml", "V_ode", 0.05).build().run(stored("copy")));
    }

    @Test
    void tissueKeepsItsLevelsItsCoefficientAndAStimulusWithNoCharge() throws IOException {
        assertAsReleased(cable("charge.ode", "v", 0.05)
                .duration(120)
                .onStart(sim -> sim.observe(ActivationMaps.of("v")))
                .fields("activation", "apd", "k")
                .build()
                .run(stored("charge")));
    }

    @Test
    void anyGivenStartStillSwitchesTheStimulusOffUnderAScheduler() throws IOException {
        Sweep sweep = cable("charge.ode", "v", 0.05)
                .settings(CABLE.withInitial("h", field -> field.fill((x, y, z) -> 0.9)))
                .build();
        SweepFolder opened = sweep.open(stored("started"));
        assertThatThrownBy(() -> opened.add(sweep.compute(gpu, 2))).hasMessageContaining("SweepFolder.missing");
        for (int[] batch : opened.missing(1)) {
            opened.add(sweep.compute(gpu, batch));
        }
        assertAsReleased(opened);
    }
}
