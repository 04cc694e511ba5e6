package org.abubu.cli.internal.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.abubu.examples.cardiac.FentonKarmaShader;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompiledOrHandWrittenTest extends GpuTest {
    private static final Settings SMALL = Settings.defaults().withGrid(grid -> grid.withSize(32, 32));

    private float[] after100Steps(Scenario scenario, Settings settings) {
        Simulation sim = Simulation.start(gpu, scenario, settings);
        sim.advance(100);
        return sim.field("u").read();
    }

    @Test
    void aParameterThatOnlyTheShaderHasChoosesTheShader() {
        Scenario both = Gallery.named("fenton-karma").scenario();
        Settings fibres = SMALL.with("across", 0.5).with("s2_time", 2);
        assertThat(after100Steps(both, fibres))
                .isEqualTo(after100Steps(new FentonKarmaShader(), fibres))
                .isNotEqualTo(after100Steps(both, fibres.with("across", 1)));
    }

    /** The two classes of an example repeat their parameters and starts, and so could drift apart. */
    @ParameterizedTest
    @CsvSource({
        "gray-scott, start, front",
        "gray-scott, start, patches",
        "fenton-karma, s2, cut",
        "fenton-karma, s2, quadrant"
    })
    void bothFormsHaveTheSameDefaultsPresetsAndStarts(String name, String choice, String value) {
        CompiledOrHandWritten both = (CompiledOrHandWritten) Gallery.named(name).scenario();
        assertThat(both.shader().presets().stream().map(Preset::values))
                .containsExactlyElementsOf(
                        both.compiled().presets().stream().map(Preset::values).toList());
        Settings settings = (name.equals("fenton-karma") ? SMALL.with("s2_time", 5) : SMALL).with(choice, value);
        assertThat(after100Steps(both.shader(), settings))
                .containsExactly(after100Steps(both.compiled(), settings), within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"gray-scott, GrayScott", "fenton-karma, FentonKarma"})
    void aSweepKnowsTheExampleByTheNameInReleasedFolders(String name, String stored) {
        assertThat(Gallery.named(name).program().getSimpleName()).isEqualTo(stored);
    }
}
