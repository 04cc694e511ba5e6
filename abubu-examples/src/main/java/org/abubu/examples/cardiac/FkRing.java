package org.abubu.examples.cardiac;

import java.util.List;
import java.util.stream.Stream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.internal.CommonViews;
import org.abubu.examples.internal.Length;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** Beats that alternate once a Fenton-Karma ring is short enough: Kaboudian, Cherry and Fenton 2019, Fig 8. */
public final class FkRing implements Scenario {
    private static final Parameter L = Length.parameter(12);
    private static final Parameter JOIN = Ring.join(250);
    private static final Parameter WINDOW = CommonViews.window(2000);

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(L, JOIN, WINDOW), FentonKarmaSets.parameters(4).stream())
                .toList();
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig8a"),
                // At 7.5 cm the alternation dies away, so this stops while it still shows.
                Preset.named("fig8b").withGrid(Ring.of(7.5)).withDuration(3000),
                Preset.named("fig8c").withGrid(Ring.of(6)),
                Preset.named("mild-alternans").withGrid(Ring.of(6.5)));
    }

    @Override
    public Grid grid() {
        return Ring.of(8);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Field u = FentonKarmaShader.define(gpu, sim, 1).field(Channel.R);
        sim.timeStep(0.05).duration(10_000);
        Ring.launch(sim, u, 26, JOIN, L);
        CommonViews.ofCable(sim, sim.simulation().get(WINDOW), -0.05, 1.3);
    }
}
