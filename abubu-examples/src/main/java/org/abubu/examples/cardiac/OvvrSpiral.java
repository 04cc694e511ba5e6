package org.abubu.examples.cardiac;

import java.util.Arrays;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.Stimulus;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/**
 * A ready-made spiral, since a cut wave does not curl up on a small sheet: one beat of a fast-paced cell, wound round
 * the centre. The cell is a mid-wall one with sodium doubled and L-type calcium at 45%.
 */
final class OvvrSpiral {
    static final int PERIOD = 300;

    /** In cm, from one turn to the next. */
    private static final double PITCH = 9;

    /** The states, in the file's order, after 49 beats of {@link #paced} from rest. A test repeats the pacing. */
    static final double[] AFTER_49_BEATS = {
        20.00000,
        0.08206215,
        0.007716211,
        0.6808148,
        0.6802244,
        0.5593594,
        0.4124159,
        0.4744649,
        0.0002066850,
        0.1432777,
        0.06029858,
        0.001034938,
        0.9994797,
        0.08610913,
        0.0005273377,
        0.9994977,
        0.09454707,
        2.630067e-09,
        0.9999785,
        0.5522293,
        0.9999999,
        0.8407349,
        0.8202951,
        0.9864935,
        0.9989120,
        0.02139243,
        0.2250347,
        0.9183419,
        0.6608072,
        0.03382917,
        0.9969856,
        6.464929e-08,
        8.013446e-08,
        7.183903,
        7.184137,
        144.4031,
        144.4030,
        0.0001274624,
        0.0001383222,
        1.822407,
        1.119610
    };

    private OvvrSpiral() {}

    static Model.Builder paced(Equations cell) {
        return Model.builder(cell)
                .set("celltype", 2)
                .set("GNa_scale", 2)
                .set("PCa_scale", 0.45)
                .stimulate("V", Stimulus.everywhere().value(20).every(PERIOD))
                .method(Model.Method.RUSH_LARSEN)
                .timeStep(0.1)
                .report(line -> {});
    }

    static void write(Simulation sheet, Equations cell) {
        List<String> states = cell.states();
        Model.Builder builder = paced(cell);
        for (String state : states) {
            builder.initial(state, field -> field.fill(AFTER_49_BEATS[states.indexOf(state)]));
        }
        Grid grid = sheet.grid();
        int[] sample = new int[grid.width() * grid.height()];
        Arrays.setAll(sample, i -> {
            int row = i / grid.width();
            double x = (i % grid.width() + 0.5 - grid.width() / 2.0) * grid.spacing();
            double y = (row + 0.5 - grid.height() / 2.0) * grid.spacing();
            double phase = Math.atan2(y, x) / (2 * Math.PI) - Math.hypot(x, y) / PITCH;
            return Math.floorMod((int) Math.floor(PERIOD * phase), PERIOD);
        });
        try (Gpu host = Gpu.builder().headlessOnDemand();
                Simulation one = Simulation.start(host, builder.build(), Settings.defaults())) {
            Series beat = one.probe(states, 1, 0).series();
            one.advanceTo(PERIOD);
            for (String state : states) {
                double[] values = beat.column(state);
                sheet.field(state).fill((x, y) -> values[sample[y * grid.width() + x]]);
            }
        }
    }
}
