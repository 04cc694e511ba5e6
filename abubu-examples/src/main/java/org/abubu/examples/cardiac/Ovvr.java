package org.abubu.examples.cardiac;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.Stimulus;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/**
 * The 41-variable human ventricular cell of O'Hara, Virág, Varró and Rudy, compiled from ovvr.ode, and its early
 * afterdepolarizations (EADs) in a spiral: Kaboudian, Cherry and Fenton 2019, Fig 15.
 *
 * <p>The paper says that it doubles the sodium current and blocks 55% of the L-type calcium current. That shortens the
 * beat and gives no EAD, as the "printed" presets show. EADs appear if the block is of the rapid potassium current
 * instead, in the mid-wall cell.
 */
public final class Ovvr implements Scenario {
    private static final Parameter START = Parameter.choice("start", "spiral", "edge")
            .description("a ready-made spiral, or a plane wave from the left edge; a cable always has the plane wave")
            .rebuilds();

    /** In ms, the period of the paced cell that the spiral is made from. */
    static final int PERIOD = 300;

    /** The states, in the file's order, after 49 beats of {@link #paced} from rest. */
    static final String AFTER_49_BEATS = """
            20.00000 0.08206215 0.007716211 0.6808148 0.6802244 0.5593594 0.4124159 0.4744649 0.0002066850 0.1432777
            0.06029858 0.001034938 0.9994797 0.08610913 0.0005273377 0.9994977 0.09454707 2.630067e-09 0.9999785
            0.5522293 0.9999999 0.8407349 0.8202951 0.9864935 0.9989120 0.02139243 0.2250347 0.9183419 0.6608072
            0.03382917 0.9969856 6.464929e-08 8.013446e-08 7.183903 7.184137 144.4031 144.4030 0.0001274624
            0.0001383222 1.822407 1.119610
            """;

    private final Equations cell;

    private Ovvr(Equations cell) {
        this.cell = cell;
    }

    public static Model model() {
        Equations cell = Equations.resource(Ovvr.class, "ovvr.ode");
        return Model.builder(cell, Grid.of(512, 512).withSpacing(0.02))
                .diffuse("V", 0.001)
                .method(Model.Method.RUSH_LARSEN)
                .timeStep(0.02)
                .duration(160)
                .initial("V", Ovvr::excite)
                .extend(new Ovvr(cell))
                .build();
    }

    /** Excites the left edge of tissue. A single cell is paced by the file's own stimulus instead. */
    private static void excite(Field v) {
        v.fill(20, (x, y) -> x < 10 && v.grid().cells() > 1);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(START);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                sheet(scaled("fig15", 2, 2, 1, 0.45)),
                sheet(scaled("fig15-printed", 2, 2, 0.45, 1)),
                sheet(scaled("fig15-strong", 2, 2, 2, 0.45)),
                cell(scaled("cell", 0, 1, 1, 1), 500),
                cell(scaled("cell-ead", 2, 2, 1, 0.45), 1200),
                cell(scaled("cell-printed", 2, 2, 0.45, 1), 500),
                Preset.named("cable").withGrid(Grid.of(200).withSpacing(0.02)).withDuration(450));
    }

    private static Preset scaled(String name, int type, double sodium, double calcium, double potassium) {
        return Preset.named(name)
                .with(Parameter.real("celltype", 0), type)
                .with(Parameter.real("GNa_scale", 1), sodium)
                .with(Parameter.real("PCa_scale", 1), calcium)
                .with(Parameter.real("GKr_scale", 1), potassium);
    }

    /** A wave crosses this coarse grid only if the sodium current is doubled. */
    private static Preset sheet(Preset preset) {
        return preset.withGrid(Grid.of(200, 200).withSpacing(0.04)).withDuration(460);
    }

    private static Preset cell(Preset preset, double duration) {
        return preset.with(Parameter.real("stim_bcl", 1000), 4000)
                .withGrid(Grid.of(1))
                .withDuration(duration);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        double longest = grid.cells() == 1 ? 0.01 : grid.height() == 1 ? 0.02 : grid.spacing() < 0.04 ? 0.05 : 0.1;
        sim.timeStep(Math.min(longest, grid.diffusionLimit(0.001, 0.001) / 2));
        if (grid.cells() == 1) {
            sim.duration(1000);
        }
        if (grid.height() > 1 && run.text(START).equals("spiral")) {
            sim.init(() -> writeSpiral(run));
        }
    }

    /** Returns a fast-paced mid-wall cell, with sodium doubled and L-type calcium at 45%. */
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

    /** Winds one beat of the paced cell round the centre, 9 cm to a turn, since a cut wave does not curl up on a small sheet. */
    private void writeSpiral(Simulation sheet) {
        List<String> states = cell.states();
        String[] start = AFTER_49_BEATS.split("\\s+", -1);
        Model.Builder builder = paced(cell);
        for (String state : states) {
            builder.initial(state, field -> field.fill(Double.parseDouble(start[states.indexOf(state)])));
        }
        Grid grid = sheet.grid();
        int[] sample = new int[grid.width() * grid.height()];
        Arrays.setAll(sample, i -> {
            int row = i / grid.width();
            double x = (i % grid.width() + 0.5 - grid.width() / 2.0) * grid.spacing();
            double y = (row + 0.5 - grid.height() / 2.0) * grid.spacing();
            double phase = Math.atan2(y, x) / (2 * Math.PI) - Math.hypot(x, y) / 9;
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

    public static void main(String[] args) throws IOException {
        Runner.run("ovvr", model(), args);
    }
}
