package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.ShaderException;
import org.abubu.Solver;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest extends GpuTest {
    private static final Parameter RATE = Parameter.real("rate", 2).range(-10, 10);
    private static final Parameter START = Parameter.real("start", 0).resets();
    private static final Parameter EXTRA = Parameter.text("extra", "0.0").rebuilds();

    /** u' = rate + extra, and a counter v that an event at t = 1000 sets to -1. */
    private static class Ramp implements Scenario {
        @Override
        public List<Parameter> parameters() {
            return List.of(RATE, START, EXTRA);
        }

        @Override
        public List<Preset> presets() {
            return List.of(Preset.named("fast")
                    .with(RATE, 8)
                    .with(START, 1)
                    .withGrid(Grid.of(3))
                    .withDuration(2));
        }

        @Override
        public Grid grid() {
            return Grid.of(40, 20);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            Simulation run = sim.simulation();
            PingPong state = PingPong.of(Float32Texture.create(gpu, sim.grid(), 2));
            Shader shader = Shader.of("ramp.frag", """
                    #include <abubu/stencil.glsl>
                    uniform sampler2D state; uniform float rate, dt; out vec2 next;
                    void main() { next = here(state).rg + vec2(dt * (rate + EXTRA), 1); }""");
            Solver step = Solver.builder(gpu, shader.define("EXTRA", run.text(EXTRA)))
                    .target("next", state)
                    .build()
                    .set("state", state);
            Field u = state.field(Channel.R);
            sim.state("state", state)
                    .field("u", u)
                    .field("v", state.field(Channel.G))
                    .bind(RATE, step)
                    .rest(() -> state.clear(0, 0, 0, 0))
                    .init(() -> u.fill(run.get(START)))
                    .at(1000, () -> state.field(Channel.G).fill(-1))
                    .step(n -> step.render())
                    .timeStep(0.25)
                    .duration(10)
                    .onPointer(p -> u.paint(p.x(), p.y(), 0, 99))
                    .onScroll(p -> run.set(START, p.scroll()));
        }
    }

    private Simulation start(Settings settings) {
        return Simulation.start(gpu, new Ramp(), settings);
    }

    @Test
    void timeIsStepsTimesDt() {
        Simulation sim = start(Settings.defaults().withTimeStep(0.1));
        sim.advanceTo(0.3);
        assertThat(sim.steps()).isEqualTo(3);
        sim.advanceTo(0.71);
        assertThat(sim.time()).isEqualTo(8 * 0.1);
        assertThat(sim.field("U").mean()).isCloseTo(1.6, within(1e-6));
        assertThat(sim.odesPerStep()).isEqualTo(1600);
        assertThat(sim.plannedSteps()).hasValue(100);
        assertThatThrownBy(() -> sim.advanceTo(0.1)).hasMessageContaining("cannot go back");
    }

    @Test
    void explicitValuesWinOverThePreset() {
        Simulation sim = start(Settings.defaults().with("rate", "4").withPreset("fast"));
        sim.advance(sim.plannedSteps().orElseThrow());
        assertThat(sim.field("u").read()).containsExactly(9, 9, 9);
    }

    @Test
    void theMessageForABadSettingSaysWhatIsWrong() {
        assertThatThrownBy(() -> Simulation.start(gpu, new Ramp(), Map.of("rat", 1)))
                .hasMessageContaining("did you mean 'rate'?");
        assertThatThrownBy(() -> start(Settings.defaults().with("rate", 11))).hasMessageContaining("from -10 to 10");
        assertThatThrownBy(() -> start(Settings.defaults().with("rate", "0,5"))).hasMessageContaining("decimal point");
        assertThatThrownBy(() -> start(Settings.defaults().with("rate", "1f"))).hasMessageContaining("finite number");
        assertThatThrownBy(() -> start(Settings.defaults().withPreset("fsat"))).hasMessageContaining("'fast'?");
    }

    @Test
    void eachKindOfParameterHasItsEffect() {
        Simulation sim = start(Settings.defaults());
        sim.advance(4);
        sim.set(RATE, -1);
        sim.advance(4);
        assertThat(sim.field("u").read()).containsOnly(1);
        sim.pointer(Pointer.scroll(0, 0, 5));
        assertThat(sim.steps()).isZero();
        assertThat(sim.field("u").read()).containsOnly(5);
        sim.set(EXTRA, "3.0");
        sim.advance(4);
        sim.pointer(Pointer.press(0.26, 0.51));
        assertThat(sim.field("u").get(0, 0)).isEqualTo(7);
        assertThat(sim.field("u").get(10, 10)).isEqualTo(99);
    }

    @Test
    void aRebuildThatFailsLosesNothing() {
        Simulation sim = start(Settings.defaults());
        sim.advance(4);
        assertThatThrownBy(() -> sim.set(EXTRA, "nonsense")).isInstanceOf(ShaderException.class);
        sim.advance(4);
        assertThat(sim.text(EXTRA)).isEqualTo("0.0");
        assertThat(sim.field("u").read()).containsOnly(4);
    }

    @Test
    void aReloadKeepsTheStateAndTheTime() {
        Simulation sim = start(Settings.defaults().with("rate", 1));
        sim.advance(4);
        sim.reload(new Ramp() {
            @Override
            public List<Parameter> parameters() {
                return List.of(RATE, START, Parameter.text("extra", "10.0"));
            }
        });
        sim.advance(4);
        assertThat(sim.time()).isEqualTo(2);
        assertThat(sim.field("u").read()).containsOnly(12);
    }

    @Test
    void initialValuesReplaceTheStartAndItsEvents() {
        Simulation plain = start(Settings.defaults().withPreset("fast").withTimeStep(100));
        plain.advance(12);
        assertThat(plain.field("v").read()).containsOnly(1);
        Simulation given =
                start(Settings.defaults().withPreset("fast").withTimeStep(100).withInitial("v", v -> v.fill(50)));
        assertThat(given.field("u").read()).containsOnly(0);
        given.advance(12);
        assertThat(given.field("v").read()).containsOnly(62);
    }

    @Test
    void aBlowUpNamesTheFieldTheCellAndTheStep() {
        Simulation sim = start(Settings.defaults()
                .with("extra", "(cell().xy == ivec2(33, 17) && here(state).g == 299.0 ? exp(here(state).g) : 0.0)"));
        assertThatThrownBy(() -> sim.advance(1000))
                .isInstanceOf(AbubuException.class)
                .hasMessageContainingAll(
                        "'u' is Infinity", "cell (33, 17)", "step 300 (t = 75)", "smaller dt than 0.25");
        assertThat(sim.steps()).isEqualTo(300);
        assertThatThrownBy(() -> sim.advance(1)).hasMessageContaining("Reset");
        sim.reset();
        sim.advance(2);
        assertThat(sim.field("u").max()).isEqualTo(1);
    }

    @Test
    void aRateThatIsNotFiniteAtTheStartIsNotBlamedOnTheTimeStep() {
        Simulation sim = start(Settings.defaults().with("extra", "1.0 / here(state).g"));
        assertThatThrownBy(() -> sim.advance(10))
                .hasMessageContainingAll("at step 1 ", "division by zero")
                .hasMessageNotContaining("dt");
    }

    @Test
    void aProbeRecordsPastItsBufferAndOutlivesTheGpu() {
        Simulation sim = start(Settings.defaults().withPreset("fast"));
        Series series = sim.probe(0.25, 1).series();
        sim.advance(2500);
        gpu.close();
        assertThat(series.columns()).containsExactly("t", "u", "v");
        double[] u = series.column("u");
        assertThat(u).hasSize(2501);
        for (int i = 0; i < u.length; i++) {
            assertThat(u[i]).isEqualTo(1 + 2 * i);
        }
        assertThatThrownBy(sim::steps).hasMessageContaining("closed");
    }

    @Test
    void aProbeInterpolatesUnlessTheTimeStepCanBeMadeToDivide(@TempDir Path folder) throws IOException {
        Simulation given = start(Settings.defaults().withTimeStep(0.25).withSampleInterval(0.1));
        Probe probe = given.probe(List.of("v"), 0.1, 39, 19);
        given.advanceTo(0.5);
        probe.series().saveCsv(folder.resolve("a.csv"));
        assertThat(folder.resolve("a.csv")).hasContent("t,v\n0,0\n0.1,0.4\n0.2,0.8\n0.3,1.2\n0.4,1.6\n0.5,2\n");
        Probe sparse = given.probe(List.of("v"), 0.6, 0, 0);
        given.advanceTo(2);
        assertThat(sparse.series().column("v")).containsExactly(new double[] {2.4, 4.8, 7.2}, within(1e-9));
        assertThat(start(Settings.defaults().withSampleInterval(0.6)).timeStep())
                .isCloseTo(0.2, within(1e-15));
    }

    @Test
    void aProbeFollowsResetsAndRebuildsUntilItIsClosed() {
        Simulation sim = start(Settings.defaults());
        Probe probe = sim.probe(0.5, 0, 0);
        sim.advance(10);
        sim.set(EXTRA, "2.0");
        sim.advance(4);
        probe.close();
        sim.advance(4);
        assertThat(probe.series().column("u")).containsExactly(0, 2, 4);
        assertThatThrownBy(() -> sim.probe(1, 40, 0)).hasMessageContaining("not on the 40x20 grid");
    }

    @Test
    void aProbeRecordsInTheUsersOwnLoop() {
        Field field = Float32Texture.create(gpu, 4, 4).field(Channel.B);
        Probe probe = Probe.create(gpu, Map.of("b", field), 2, 3);
        for (int i = 0; i < 3; i++) {
            field.paint(0.6, 0.9, 0, 10 + i);
            probe.record(i / 2.0);
        }
        assertThat(probe.series().curve("t", "b").points()).isEqualTo(new double[][] {{0, 0.5, 1}, {10, 11, 12}});
    }

    @Test
    void plotsAndProbesFindAFieldWithoutItsComponent() {
        Scenario volume = (scope, builder) -> builder.field(
                        "calcium.Cai",
                        Field.of(scope, builder.grid(), new double[8]).fill(3))
                .step(n -> {});
        Simulation sim = Simulation.start(gpu, volume, Settings.defaults().withGrid(Grid.of(2, 2, 2)));
        assertThat(sim.plot3D("Cai").field()).isSameAs(sim.field("Cai"));
        assertThat(sim.probe(List.of("Cai"), 1, 0, 0, 0).series().column("calcium.Cai"))
                .containsExactly(3);
    }

    @Test
    void anObserverPublishesFieldsAndSeries() {
        Simulation sim = start(Settings.defaults().withPreset("fast"));
        sim.observe(observation -> {
            double[] total = new double[3];
            Series marks = Series.of("step");
            observation
                    .field("total", Field.of(observation.gpu(), sim.grid(), total), "")
                    .series("marks", marks)
                    .afterStep(step -> {
                        total[0] += sim.field("v").get(0);
                        marks.add(step);
                    });
        });
        sim.advance(3);
        assertThat(sim.field("total").read()).containsExactly(6, 0, 0);
        assertThat(sim.series("marks").column("step")).containsExactly(1, 2, 3);
    }

    @Test
    void theBoundaryAndTheMaskCanChangeInMidRun() {
        Simulation sim = start(Settings.defaults()
                .withGrid(Grid.of(4))
                .with("rate", 0)
                .with("extra", "laplacian(state).r")
                .withInitial("u", u -> u.write(new float[] {16, 0, 0, 0})));
        sim.advance(1);
        assertThat(sim.field("u").read()).containsExactly(12, 4, 0, 0);
        sim.setGrid(sim.grid().withBoundary(Grid.Boundary.PERIODIC).withMask((x, y) -> x != 1));
        sim.advance(1);
        assertThat(sim.field("u").read()).containsExactly(9, Float.NaN, 0, 3);
        assertThat(sim.field("u").mean()).isEqualTo(4);
        sim.reset();
        sim.advance(1);
        assertThat(sim.field("u").read()).containsExactly(12, 4, 0, 0);
    }

    @Test
    void aHostScenarioCanFinishAndRefusesATimeStepThatItWouldIgnore() {
        Scenario counter = (scope, sim) -> {
            double[] count = {0};
            sim.state("count", count)
                    .field("count", Field.of(scope, Grid.of(1), count))
                    .step(n -> count[0]++)
                    .timeStep(1)
                    .finishedWhen(() -> count[0] == 7);
        };
        Simulation sim = Simulation.start(gpu, counter, Map.of());
        sim.advance(100);
        assertThat(sim.steps()).isEqualTo(7);
        sim.reset();
        assertThat(sim.field("count").get(0)).isZero();
        assertThatThrownBy(
                        () -> Simulation.start(gpu, counter, Settings.defaults().withTimeStep(0.5)))
                .hasMessageContaining("time step is fixed");
    }

    @Test
    void aProbeOfMoreFieldsThanOneDrawCopiesKeepsItsRowsWholeAndInOrder() {
        Map<String, Field> fields = new LinkedHashMap<>();
        double[] onHost = new double[1];
        for (int i = 0; i < 35; i++) {
            Field onDevice = Float32Texture.create(gpu, 1, 1, 1).field(Channel.R);
            fields.put("f" + i, i == 20 ? Field.of(gpu, Grid.of(1, 1), onHost) : onDevice.fill(i));
        }
        Probe probe = Probe.create(gpu, fields, 0, 0);
        for (int row = 0; row < 700; row++) {
            onHost[0] = row + 0.1;
            fields.get("f34").paint(0.5, 0.5, 1, -row);
            probe.record(row);
        }
        probe.close();
        assertThat(probe.series().size()).isEqualTo(700);
        for (int row = 0; row < 700; row++) {
            double[] expected = IntStream.range(-1, 35).asDoubleStream().toArray();
            expected[0] = row;
            expected[21] = row + 0.1;
            expected[35] = -row;
            assertThat(probe.series().row(row)).isEqualTo(expected);
        }
    }
}
