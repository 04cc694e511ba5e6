package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.plot.internal.figure.RenderContext.Written;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.view.Colormap;
import org.abubu.view.Plot2D;
import org.abubu.view.SpaceTimePlot;
import org.junit.jupiter.api.Test;

class SimulationFiguresTest extends GpuTest {
    private static final int UNRECORDED = 0xd9d9d9;

    /** A front, at 1 behind and 0.2 ahead, that leaves x = 0 at 1 cm a millisecond in the upper half of the grid. */
    private static final Scenario FRONT = (gpu, sim) -> {
        Field u = Float32Texture.create(gpu, sim.grid(), 1).field(Channel.R);
        int middle = sim.grid().height() / 2;
        sim.field("tau_d", u, 0, 1)
                .unit("tau_d", "mV")
                .units("ms", "cm")
                .colormap(Colormap.GREY)
                .init(() -> u.fill(0.2))
                .step(n -> u.fill((x, y) -> x <= n && y >= middle ? 1 : 0.2))
                .timeStep(0.1);
    };

    private static final int AHEAD = 0x333333;

    private Simulation start(Scenario scenario) {
        return Simulation.start(
                gpu,
                scenario,
                Settings.defaults().withGrid(any -> Grid.of(80, 40).withSpacing(0.1)));
    }

    @Test
    void theDefaultFigureIsLiveAndHasTheUnitsAndTheTime() {
        Simulation sim = start(FRONT);
        Figure figure = Figure.of(sim);
        sim.advance(33);
        Rendering seen = new Rendering(figure, 900, 500);
        assertThat(seen.texts()).contains("t = 3.3 ms", "x (cm)", "y (cm)", "τ_{d} (mV)");
        assertThat(seen.pixel(seen.xOf("3"), seen.yOf("3.0"))).isEqualTo(Rendering.WHITE);
        assertThat(seen.pixel(seen.xOf("4"), seen.yOf("3.0"))).isEqualTo(AHEAD);
        assertThatThrownBy(() -> Figure.of(sim, "tau_e")).hasMessageContaining("tau_d");
        sim.reload(FRONT);
        assertThatThrownBy(() -> figure.render(99, 99)).hasMessageContaining("rebuilt");
    }

    @Test
    void tipPathsLieOverTheFieldAndAreNotJoinedToEachOther() {
        Simulation sim = start(FRONT);
        Series tips = Series.of("t", "x", "y", "path")
                .add(0, 1, 1, 0)
                .add(0, 5, 3, 1)
                .add(1, 3, 1, 0)
                .add(1, 7, 3, 1);
        sim.observe(observation -> observation.series("tips", tips));
        Rendering seen = new Rendering(Figure.of(sim).fontSize(30), 1200, 700);
        assertThat(seen.hasNear(seen.area.x(2 / 8.0), seen.area.y(0.25), Rendering.WHITE))
                .isTrue();
        assertThat(seen.hasNear(seen.area.x(6 / 8.0), seen.area.y(0.75), Rendering.WHITE))
                .isTrue();
        assertThat(seen.at(0.5, 0.5)).isEqualTo(AHEAD);
    }

    @Test
    void closingTheFigureOfAViewLeavesTheViewOpen() {
        Simulation sim = start((gpu, builder) -> {
            FRONT.define(gpu, builder);
            builder.view("own", Figure.create(gpu).title("mine"));
        });
        Figure.of(sim).close();
        assertThat(new Rendering(Figure.of(sim), 400, 300).texts()).contains("mine");
        assertThat(new Rendering(Figure.of(sim, "tau_d"), 400, 300).texts()).contains("t = 0 ms");
    }

    @Test
    void aTraceRisesWhenTheFrontPassesItsCell() {
        Simulation sim = start(FRONT);
        Figure figure = Figure.traces(sim, sim.probe(0.1, 40, 30).series());
        sim.advanceTo(8);
        Rendering seen = new Rendering(figure, 900, 600);
        assertThat(seen.texts()).contains("t (ms)", "τ_{d} (mV)");
        assertThat(seen.hasNear(seen.xOf("3"), seen.yOf("0.2"), 0x0072b2)).isTrue();
        assertThat(seen.hasNear(seen.xOf("5"), seen.yOf("1.0"), 0x0072b2)).isTrue();
    }

    @Test
    void spaceTimeShowsTheFrontsSpeedThenScrollsAndStartsAfreshAtAReset() {
        Simulation sim = start(FRONT);
        Figure figure = Figure.spaceTime(sim, "tau_d", 30, 4);
        sim.advanceTo(3);
        Rendering seen = new Rendering(figure, 900, 600);
        assertThat(seen.pixel(seen.xOf("2") - 15, seen.yOf("2.0"))).isEqualTo(Rendering.WHITE);
        assertThat(seen.pixel(seen.xOf("2") + 15, seen.yOf("2.0"))).isEqualTo(AHEAD);
        assertThat(seen.pixel(seen.xOf("2"), seen.yOf("3.5"))).isEqualTo(UNRECORDED);

        sim.advanceTo(7);
        seen = new Rendering(figure, 900, 600);
        assertThat(seen.left()).extracting(Written::text).startsWith("3.0").endsWith("7.0", "t (ms)");
        for (int t = 4; t <= 6; t++) {
            assertThat(seen.pixel(seen.xOf("" + t) - 15, seen.yOf(t + ".0"))).isEqualTo(Rendering.WHITE);
            assertThat(seen.pixel(seen.xOf("" + t) + 15, seen.yOf(t + ".0"))).isEqualTo(AHEAD);
        }

        sim.reset();
        assertThat(new Rendering(figure, 400, 300).at(0.5, 0.1)).isEqualTo(UNRECORDED);
        figure.close();
        sim.advance(2);
    }

    @Test
    void aRecordKeepsMaskedAndNonFiniteCellsApartAndSkipsStepsBetweenItsRows() {
        double[] values = {0, Double.NaN, 0};
        Field host = Field.of(gpu, Grid.of(3).withMask((x, y) -> x > 0), values);
        SpaceTimePlot plot = SpaceTimePlot.create(Plot2D.create(gpu, host), 0, 4096);
        for (int t = 0; t <= 4096; t++) {
            values[2] = t;
            plot.record(t);
        }
        Rendering seen = new Rendering(Figure.of(plot), 400, 300);
        assertThat(seen.at(0.2, 0.5)).isEqualTo(UNRECORDED);
        assertThat(seen.at(0.5, 0.5)).isEqualTo(0xff00ff);
        // Row 100 covers t = 400 to 404.
        assertThat(plot.history().field().get(2, 100)).isCloseTo(402, within(0.5));
        assertThatThrownBy(() -> SpaceTimePlot.create(Plot2D.create(gpu, host), 1, 1))
                .hasMessageContaining("no row 1");
    }

    @Test
    void aScenarioWithoutTimeHasNoTitle() {
        Scenario still = (gpu, sim) -> sim.field("count", Field.of(gpu, sim.grid(), new double[256 * 256]))
                .step(n -> {});
        assertThat(new Rendering(Figure.of(Simulation.start(gpu, still, Map.of())), 500, 400).texts())
                .contains("count")
                .noneMatch(text -> text.startsWith("t ="));
    }
}
