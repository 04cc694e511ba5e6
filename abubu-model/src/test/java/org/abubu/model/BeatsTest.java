package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class BeatsTest extends GpuTest {
    private static final Settings CELL = Settings.defaults().withGrid(Grid.of(1));

    /** A cell that, once set above 0.5, stays there for apd(di), and that would fire by itself at t = 30. */
    private static final Scenario MAP = (gpu, sim) -> {
        double[] u = new double[1];
        double[] ends = new double[1];
        sim.field("u", Field.of(gpu, sim.grid(), u))
                .levels("u", 0.5, 0.1)
                .timeStep(0.01)
                .rest(() -> {
                    u[0] = 0;
                    ends[0] = -1e9;
                })
                .at(30, () -> u[0] = 1)
                .step(n -> {
                    double t = n * 0.01;
                    if (u[0] > 0.5 && t > ends[0] + 0.02) {
                        ends[0] = t + apd(t - ends[0]);
                    }
                    u[0] = t < ends[0] ? 1 : 0;
                });
    };

    private static double apd(double di) {
        return 20 - 12 * Math.exp(-di / 15);
    }

    @Test
    void longAndShortBeatsInTurnShowAlternans() {
        Simulation sim = KnownWave.start(
                gpu, Grid.of(3, 2), 0.07, "y * pulse(mod(t, 50.0) * (mod(t, 100.0) < 50.0 ? 1.0 : 2.0)) / 1.5");
        sim.observe(Beats.of("u", 2, 1));
        sim.advanceTo(210);
        Series beats = sim.series("beats");
        double none = Double.NaN;
        assertThat(beats.columns()).startsWith("t", "period", "apd", "di", "alternans", "peak");
        assertThat(beats.size()).isEqualTo(4);
        double[][] expected = {{2, none, 24, none, none, 1}, {51, 49, 12, 25.5, -12, 1}, {102, 51, 24, 38.5, 12, 1}};
        for (int row = 0; row < expected.length; row++) {
            for (int i = 0; i < 6; i++) {
                assertThat(beats.row(row)[i]).isCloseTo(expected[row][i], within(1e-4));
            }
        }
        sim.reset();
        assertThat(beats.size()).isZero();
    }

    @Test
    void s1s2TracesTheCellsCurve() {
        Series curve = Restitution.s1s2(200, 2, 60, 40, 25, 15).measure(gpu, MAP, CELL, "u", 0);
        assertThat(curve.column("interval")).containsExactly(60, 40, 25); // At 15 the cell is still excited.
        assertThat(curve.column("di")).containsExactly(new double[] {40, 20, 5}, within(0.03));
        assertThat(curve.column("apd")).containsExactly(new double[] {apd(40), apd(20), apd(5)}, within(0.03));
    }

    @Test
    void dynamicPacingReachesTheFixedPointOfEachPeriod() {
        Series curve = Restitution.dynamic(12, 60, 35).measure(gpu, MAP, CELL, "u", 0);
        assertThat(curve.column("interval")).containsExactly(60, 60, 35, 35);
        for (int row = 0; row < 4; row++) {
            double period = curve.row(row)[0];
            double steady = 20;
            for (int i = 0; i < 100; i++) {
                steady = apd(period - steady);
            }
            assertThat(curve.row(row)).containsExactly(new double[] {period, period - steady, steady, 0}, within(0.03));
        }
    }

    @Test
    void dynamicPacingMarksTwoToOneBlock() {
        // Even the shortest beat lasts 8, so at a period of 7 each second stimulus meets an excited cell.
        Series curve = Restitution.dynamic(12, 60, 7).measure(gpu, MAP, CELL, "u", 0);
        assertThat(curve.column("interval")).containsExactly(60, 60, 7);
        assertThat(curve.column("block")).containsExactly(0, 0, 1);
        assertThat(curve.row(2)[2]).isCloseTo(apd(curve.row(2)[1]), within(0.03));
    }

    @Test
    void anS2AfterABlockedS1IsMarked() {
        Series curve = Restitution.s1s2(15, 2, 25).measure(gpu, MAP, CELL, "u", 0);
        assertThat(curve.size()).isOne();
        assertThat(curve.row(0)).containsExactly(new double[] {25, 20, apd(20), 1}, within(0.03));
    }

    @Test
    void onACableEachBeatHasItsSpeed() {
        // Each stimulus sends off a pulse, at 2 cells of 0.5 for each unit of time if 40 have passed since the last,
        // else at 1.
        Scenario cable = (scope, sim) -> {
            double[] u = new double[40];
            double[] pulse = new double[2]; // Its start and its speed.
            sim.field("u", Field.of(scope, sim.grid(), u))
                    .levels("u", 0.5, 0.1)
                    .timeStep(0.125)
                    .rest(() -> {
                        Arrays.fill(u, 0);
                        pulse[0] = -1e3;
                        pulse[1] = 1;
                    })
                    .step(n -> {
                        double t = (n + 1) * 0.125;
                        if (u[0] == 7) {
                            pulse[1] = t - pulse[0] > 40 ? 2 : 1;
                            pulse[0] = t;
                        }
                        Arrays.setAll(u, x -> Math.max(0, 1 - Math.abs(t - pulse[0] - x / pulse[1] - 2) / 2));
                    });
        };
        Settings settings = Settings.defaults().withGrid(Grid.of(40).withSpacing(0.5));
        Series curve = Restitution.s1s2(100, 2, 60, 30).stimulus(7).measure(gpu, cable, settings, "u", 20);
        assertThat(curve.column("velocity")).containsExactly(new double[] {1, 0.5}, within(1e-9));
    }

    @Test
    void aStimulusThatFailsIsReported() {
        assertThatThrownBy(() -> Restitution.s1s2(50, 2, 40).stimulus(0.2).measure(gpu, MAP, CELL, "u", 0))
                .hasMessageContaining("only 0 of 2 S1 stimuli");
    }
}
