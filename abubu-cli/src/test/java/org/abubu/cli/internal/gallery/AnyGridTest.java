package org.abubu.cli.internal.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.sim.Pointer;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reaction-diffusion examples have in common. */
class AnyGridTest extends GpuTest {
    static List<String> examples() {
        return List.of(
                "barkley", "liu-liaw-maini", "gierer-meinhardt", "vasiev", "fhn-ring", "fk-ring", "diffusion-decay");
    }

    private Simulation start(String name, Settings settings) {
        return Simulation.start(gpu, Gallery.named(name).scenario(), settings);
    }

    private static Settings sized(int... size) {
        return Settings.defaults().withGrid(grid -> grid.withSize(size));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aStartThatVariesOnlyAlongXGivesTheCablesAnswerOnEveryGrid(String name) {
        double[] cable = {};
        for (int[] size : new int[][] {{24}, {24, 3}, {24, 3, 2}}) {
            Settings settings = sized(size).withTimeStep(name.equals("diffusion-decay") ? 5e-5 : 0.004);
            try (Simulation sim = start(name, settings.withInitial("u", u -> u.fill(0.9, (x, y) -> x < 6)))) {
                sim.advance(100);
                double[] u = sim.field("u").readDoubles();
                double[] lastRow = Arrays.copyOfRange(u, u.length - 24, u.length);
                cable = size.length == 1 ? lastRow : cable;
                assertThat(lastRow).containsExactly(cable, within(1e-5));
                assertThat(lastRow[5]).isNotEqualTo((double) 0.9f);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theMouseTouchesTheCellUnderIt(String name) {
        Settings settings = sized(20, 20, 20).withTimeStep(5e-5);
        try (Simulation sim = start(name, settings)) {
            Field u = sim.field("u");
            double far = u.get(15, 4, 2);
            double before = u.get(15, 4, 12);
            sim.pointer(Pointer.press(15.5 / 20, 4.5 / 20, 12.5 / 20));
            assertThat(u.get(15, 4, 12)).isGreaterThan(before + 0.5);
            assertThat(u.get(15, 4, 2)).isEqualTo(far);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fenton-karma", "gray-scott"})
    void aCompiledExampleTakesAnotherTimeStepAsItsShaderDoes(String name) {
        Settings settings = sized(32, 32).withTimeStep(0.04);
        Simulation compiled = start(name, settings);
        Simulation shader = start(name, settings.with("code", "hand-written"));
        compiled.advance(100);
        shader.advance(100);
        assertThat(compiled.time()).isEqualTo(4);
        assertThat(compiled.field("u").readDoubles())
                .containsExactly(shader.field("u").readDoubles(), within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aStepBeyondTheDiffusionLimitIsRefused(String name) {
        assertThatThrownBy(() -> start(name, Settings.defaults().withTimeStep(1)))
                .hasMessageContaining("the largest dt that would do");
    }
}
