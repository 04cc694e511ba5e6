package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowGatesTest extends GpuTest {
    /** Returns the time to cross 30 cells, the duration, and the variables that a step advances in a cell. */
    private double[] beat(Equations cell, double dt, boolean lessOften) {
        Model model = Model.builder(cell, Grid.of(60).withSpacing(0.02))
                .diffuse("V", 0.001)
                .timeStep(dt)
                .slowGates(lessOften)
                .report(line -> {})
                .build();
        Simulation sim = Simulation.start(gpu, model, Map.of());
        sim.observe(ActivationMaps.of("V").levels(-40, -70));
        sim.advanceTo(420);
        Field times = sim.field("activation");
        return new double[] {times.get(50) - times.get(20), sim.field("apd").get(40), sim.odesPerStep() / 60.0};
    }

    @ParameterizedTest
    @CsvSource({
        "ohara_rudy_2011_endo, 0.05",
        "ten_tusscher_model_2006_epi, 0.04",
        "courtemanche_ramirez_nattel_model_1998, 0.05"
    })
    void velocityAndDurationStayWithinHalfAPercentAndOnlyRealStepsCount(String name, double dt) throws IOException {
        Equations cell = Equations.read(Outside.shared("data/cellml/" + name + ".cellml"));
        double[] plain = beat(cell, dt, false);
        double[] tuned = beat(cell, dt, true);
        assertThat(tuned[0]).isCloseTo(plain[0], withinPercentage(0.5));
        assertThat(tuned[1]).isCloseTo(plain[1], withinPercentage(0.5));
        assertThat(plain[2]).isEqualTo(cell.states().size());
        assertThat(tuned[2]).isLessThanOrEqualTo(plain[2] - 3);
    }
}
