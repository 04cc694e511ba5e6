package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TunedLayoutTest extends GpuTest {
    private static final Equations HEAT =
            Equations.parse("heat.ode", "u'=0.2*laplacian(u)\nu(0)=sin(x*x+3*y)\n@ dt=1, meth=euler");

    private float[] diffused(Grid grid, Model.Layout layout) {
        Model model =
                Model.builder(HEAT, grid).layout(layout).report(line -> {}).build();
        Simulation sim = Simulation.start(gpu, model, Map.of());
        sim.advance(5);
        return sim.field("u").read();
    }

    @ParameterizedTest
    @EnumSource
    void texelsHandedBetweenFragmentsAreThoseThatWouldBeFetched(Grid.Boundary boundary) {
        for (Grid size : List.of(Grid.of(19, 7), Grid.of(16, 6), Grid.of(3, 1))) {
            for (Grid.Stencil stencil : Grid.Stencil.values()) {
                Grid grid = size.withBoundary(boundary).withStencil(stencil);
                assertSameWithPlainFetches(grid, Model.Layout.PACKED);
                assertSameWithPlainFetches(grid, Model.Layout.CHANNELS);
            }
        }
    }

    private void assertSameWithPlainFetches(Grid grid, Model.Layout layout) {
        float[] handed = diffused(grid, layout);
        System.setProperty("abubu.plainFetches", "true");
        try {
            assertThat(handed).containsExactly(diffused(grid, layout));
        } finally {
            System.clearProperty("abubu.plainFetches");
        }
    }

    @Test
    void aLargeGridKeepsTheLayoutThatWonAndAPinnedOneIsObeyed() {
        List<String> reports = new ArrayList<>();
        Model.Builder builder = Model.builder(HEAT, Grid.of(512, 256)).report(reports::add);
        for (int run = 0; run < 3; run++) {
            Simulation.start(gpu, builder.build(), Map.of()).close();
        }
        assertThat(reports).hasSize(3).containsOnly(reports.get(0));
        Simulation.start(gpu, builder.layout(Model.Layout.CHANNELS).build(), Map.of());
        Simulation.start(gpu, builder.layout(Model.Layout.PACKED).build(), Map.of());
        assertThat(reports.get(3)).doesNotContain("four cells");
        assertThat(reports.get(4)).contains("four cells");
    }
}
