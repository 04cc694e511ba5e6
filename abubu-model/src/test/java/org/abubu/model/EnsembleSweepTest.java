package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnsembleSweepTest extends GpuTest {
    /** u = 1 / (1 - k t), which blows up before t = 1 if k > 1. */
    private static final String RICCATI = "par k=0.1\nu'=k*u^2\ninit u=1\naux twice=2*u\n@ dt=0.01, total=1\n";

    @TempDir
    Path folder;

    private final List<String> said = new ArrayList<>();

    private static Model.Builder model(String text) {
        return Model.builder(Equations.parse("m.ode", text)).report(line -> {});
    }

    private Sweep.Builder sweep(Model.Builder model) {
        return Sweep.builder(model.build()).report(said::add);
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name).resolve("results.csv"));
    }

    private boolean wasPacked() {
        boolean packed = said.stream().anyMatch(line -> line.contains("run as an ensemble"));
        said.clear();
        return packed;
    }

    @Test
    void aCellsResultDoesNotDependOnTheOtherCellsEvenIfTheyBlowUp() throws IOException {
        List<Double> rates = List.of(-2.0, -1.0, 5.0, 0.25, 0.5, 0.0, -0.5);
        Sweep sweep = sweep(model(RICCATI)).vary("k", rates).build();
        SweepFolder done = sweep.run(folder.resolve("whole"));
        assertThat(wasPacked()).isTrue();
        assertThat(done.failures()).containsOnlyKeys(3);
        assertThat(done.failures().get(3)).contains("non-finite", "'u'");
        for (int i : new int[] {0, 1, 3, 4, 5, 6}) {
            assertThat(done.column("twice_max")[i]).isCloseTo(2 / (1 - rates.get(i)), within(1e-5));
        }
        for (int shard = 5; shard > 0; shard--) {
            sweep.run(folder.resolve("shards"), shard, 5, List.of());
        }
        assertThat(lines("shards")).isEqualTo(lines("whole"));
        assertThat(wasPacked()).isTrue();

        sweep(model(RICCATI)).vary("k", rates).ensemble(false).build().run(folder.resolve("alone"));
        assertThat(wasPacked()).isFalse();
        assertThat(lines("alone").get(0)).isEqualTo(lines("whole").get(0));
    }

    /** A stimulus lifts u at a rate of 1000 a unit, after which it stays above a level for ln(peak / level) / k. */
    @Test
    void eachCellIsStimulatedAndHasItsOwnDuration() throws IOException {
        Model.Builder model = model("par k=1\nu'=-k*u\n@ dt=0.005, total=4\n")
                .stimulate("u", Stimulus.edge().during(0.5, 0.51).rate(1000));
        Sweep.Builder sweep = sweep(model)
                .vary("k", 1, 3, 21)
                .onStart(sim -> sim.observe(ActivationMaps.of("u").levels(5, 1)));
        SweepFolder done = sweep.build().run(folder.resolve("packed"));
        assertThat(wasPacked()).isTrue();
        for (int i = 0; i < 21; i++) {
            double k = 1 + 0.1 * i;
            double peak = 1000 / k * -Math.expm1(-0.01 * k);
            assertThat(done.column("apd_mean")[i]).isCloseTo(0.009 + Math.log(peak) / k, within(1e-4));
        }
        assertThat(sweep.ensemble(false)
                        .build()
                        .run(folder.resolve("alone"), 1, 21, List.of())
                        .columns())
                .isEqualTo(done.columns());
    }

    @Test
    void anEnsembleSaysWhichCellsFired() throws IOException {
        SweepFolder done = sweep(model("par k=1\nu'=k\n@ dt=0.1, total=1\n"))
                .vary("k", List.of(0.2, 2.0))
                .onStart(sim -> sim.observe(ActivationMaps.of("u").levels(1, 1)))
                .build()
                .run(folder);
        assertThat(wasPacked()).isTrue();
        assertThat(done.column("activation_share")).containsExactly(0, 1);
    }

    @Test
    void aStartThatIsNotFiniteFailsOnlyItsPoint() throws IOException {
        SweepFolder done = sweep(model("par k=1\nu'=0\nu(0)=1/k\n@ dt=0.5, total=1\n"))
                .vary("k", List.of(2, 0, 4))
                .build()
                .run(folder);
        assertThat(done.failures()).containsOnlyKeys(2);
        assertThat(done.column("u_mean")).containsExactly(0.5, Double.NaN, 0.25);
    }

    @Test
    void cellsThatAnEnsembleWouldChangeRunAlone() throws IOException {
        sweep(model("par k=1\nwiener w\nu'=k*w\n@ dt=0.1, total=1\n"))
                .vary("k", 1, 2, 2)
                .build()
                .run(folder.resolve("a"));
        assertThat(wasPacked()).isFalse();
        Model.Builder cut = model(RICCATI)
                .extend((gpu, sim) ->
                        sim.at(0.5, () -> sim.simulation().field("u").fill(0)));
        assertThat(sweep(cut)
                        .vary("k", 0, 0.5, 2)
                        .build()
                        .run(folder.resolve("b"))
                        .column("u_max"))
                .containsOnly(0);
        Model.Builder moved = model(RICCATI).initial("u", u -> u.fill(7));
        assertThat(sweep(moved)
                        .vary("k", 0, 0, 1)
                        .build()
                        .run(folder.resolve("c"))
                        .column("u_max"))
                .containsOnly(7);
    }

    @Test
    void anEditedModelIsRefused() throws IOException {
        sweep(model(RICCATI)).vary("k", 0, 0.5, 2).build().run(folder);
        Sweep edited =
                sweep(model(RICCATI.replace("u^2", "u^3"))).vary("k", 0, 0.5, 2).build();
        assertThatThrownBy(() -> edited.run(folder)).hasMessageContaining("other settings: the model's text was");
    }
}
