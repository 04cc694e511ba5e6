package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.abubu.Grid;
import org.abubu.ModelException;
import org.abubu.Shader;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Method;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Parameter;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest extends GpuTest {
    private static final String RAMP = "par k=1, from=0\nu'=k\nu(0)=from\nflux=k*u\n@ dt=0.5";

    @ParameterizedTest
    @EnumSource
    void parametersChangeLiveOrRestart(Backend backend) {
        Simulation sim = until(gpu, model(RAMP).backend(backend).output("flux"), 2);
        sim.set("k", 3);
        sim.advanceTo(4);
        assertThat(sim.field("u").get(0)).isEqualTo(8);
        assertThat(sim.field("flux").get(0)).isEqualTo(24);
        sim.set("from", 5);
        assertThat(sim.steps()).isZero();
        assertThat(sim.field("u").get(0)).isEqualTo(5);
    }

    @ParameterizedTest
    @EnumSource
    void parametersMayBeFields(Backend backend) {
        Model.Builder ensemble = model(RAMP, Grid.of(3, 2))
                .backend(backend)
                .vary("k", 0, 0, 4)
                .field("from", from -> from.fill(10, (x, y) -> y == 1));
        assertThat(ensemble.build().parameters()).isEmpty();
        Simulation sim = until(gpu, ensemble, 1);
        assertThat(sim.field("u").readDoubles()).containsExactly(0, 2, 4, 10, 12, 14);
        assertThat(sim.odesPerStep()).isEqualTo(6);
        sim.field("k").fill(-1);
        sim.advanceTo(2);
        assertThat(sim.field("u").readDoubles()).containsExactly(-1, 1, 3, 9, 11, 13);
    }

    @ParameterizedTest
    @EnumSource
    void aResumedRunKeepsItsChoicesAndEqualsAnUnbrokenOne(Backend backend, @TempDir Path folder) throws IOException {
        Model.Builder noisy = model(
                        "par k=1, g=0\nwiener w\nu'=0.1*laplacian(u)-k*u+g*w\nslow'=1e-6\nslow(0)=99", Grid.of(6))
                .vary("g", 0, 0, 1)
                .stimulate("u", Stimulus.edge().during(0, 0.3).every(0.5));
        Model plain = noisy.build();
        Simulation unbroken = until(gpu, noisy.backend(backend), 0.6);
        unbroken.set("k", 10);
        Checkpoint.save(unbroken, folder.resolve("run.abubu"));
        Checkpoint saved = Checkpoint.read(folder.resolve("run.abubu"));
        Simulation resumed = Simulation.start(gpu, plain, saved.settingsFor(plain));
        saved.restore(resumed);
        unbroken.advance(50);
        resumed.advance(50);
        for (String field : unbroken.fieldNames()) {
            assertThat(resumed.field(field).readDoubles())
                    .isEqualTo(unbroken.field(field).readDoubles());
        }
        assertThatThrownBy(
                        () -> Simulation.start(gpu, noisy.method(Method.EULER).build(), saved.settingsFor(plain)))
                .hasMessageContaining("cannot be resumed by euler");
    }

    @Test
    void setsArePresets() {
        Model model = model("par k=1\nu'=k\nset fast {k=4,u=7,total=3}").build();
        Simulation sim = Simulation.start(gpu, model, Settings.defaults().withPreset("fast"));
        sim.advance(sim.plannedSteps().orElseThrow());
        assertThat(sim.field("u").get(0)).isCloseTo(19, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void aModelsNamesNeverClashWithTheShadersNames(Model.Layout layout) {
        List<String> names = List.of(
                "float",
                "main",
                "gl_FragCoord",
                "state0",
                "lane",
                "e1",
                "m_e1",
                "a__b",
                "a_b",
                "_",
                "α",
                "β",
                "dither");
        String text = names.stream()
                .map(name -> name + "'=" + names.indexOf(name) + "+texture*cell")
                .collect(Collectors.joining("\n", "texture=float*main\ncell=a__b*a_b\n", ""));
        Simulation sim = until(
                gpu, model(text, Grid.of(5)).layout(layout).method(Method.EULER).timeStep(1), 1);
        names.forEach(name -> assertThat(sim.field(name).get(4)).isEqualTo(names.indexOf(name)));
    }

    @Test
    void printedShadersCompileAndShareExponentials() {
        String gates = "par s=10\nv'=0\nalpha=exp((v+5)/s)\nm'=alpha-m*exp((v-20)/s)";
        List<String> shaders =
                model(gates).method(Method.EULER).timeStep(0.1).build().glsl(Settings.defaults());
        assertThat(shaders)
                .singleElement()
                .asString()
                .contains("float m_alpha = ")
                .containsOnlyOnce("exp(");
        assertThat(shaders.get(0)).doesNotContain(" / ");
        Shader.of("printed", shaders.get(0)).check(gpu);
    }

    @Test
    void theComparisonFindsWhatFloat32Loses() {
        Comparison comparison = model("a'=-a\nb'=a\nwhole'=1\na(0)=1")
                .method(Method.EULER)
                .timeStep(0.25)
                .initial("whole", whole -> whole.fill(1 + 1e-9))
                .build()
                .compare(gpu, Settings.defaults(), 0.5);
        assertThat(comparison.states()).containsExactly("a", "b", "whole");
        assertThat(comparison.difference("a")).isZero();
        assertThat(comparison.difference("whole")).isCloseTo(1e-9, within(1e-12));
        assertThat(comparison.relativeDifference("whole")).isCloseTo(1e-9 / 1.5, within(1e-12));
        assertThat(comparison.toString()).contains("whole", "1.00e-09");
    }

    @Test
    void aReloadedModelKeepsEachVariableThoughTheLayoutChanges() {
        Simulation sim = until(gpu, model("a'=1\nb'=2\n@ dt=1", Grid.of(2)), 1);
        sim.reload(model("a'=0\nb'=0.1*laplacian(b)\n@ dt=1", Grid.of(2)).build());
        assertThat(sim.field("a").get(0)).isEqualTo(1);
        assertThat(sim.field("b").get(0)).isEqualTo(2);
    }

    @Test
    void aWrongBuilderArgumentIsNamedInTheError() {
        assertThatThrownBy(() -> model(RAMP).diffuse("uu", 1)).hasMessageContaining("did you mean 'u'");
        assertThatThrownBy(() -> model(RAMP).diffuse("u", -1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> model("u'=laplacian(u)").diffuse("u", 1)).hasMessageContaining("already diffuses");
        assertThatThrownBy(() -> start(gpu, model(RAMP, Grid.of(4)).vary("k", 1, 0, 1)))
                .hasMessageContaining("axis 1");
        assertThatThrownBy(() -> start(gpu, model(RAMP).field("k", k -> k.fill(Double.NaN))))
                .hasMessageContaining("'k' is NaN");
        assertThatThrownBy(() -> start(gpu, model("u'=0\nu(0)=sqrt(1-cell_x)", Grid.of(3))))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("starting value of 'u'");
        assertThat(model("par D_u=1\nu'=D_u").diffuse("u", 1).build().parameters())
                .extracting(Parameter::name)
                .containsExactly("D_u_", "D_u");
    }
}
