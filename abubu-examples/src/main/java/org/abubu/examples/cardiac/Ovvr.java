package org.abubu.examples.cardiac;

import java.util.List;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * The 41-variable human ventricular cell of O'Hara, Virág, Varró and Rudy, compiled from ovvr.ode, and its early
 * afterdepolarizations (EADs) in a spiral: Kaboudian, Cherry and Fenton 2019, Fig 15.
 *
 * <p>The paper prints sodium doubled and L-type calcium blocked by 55%, which shortens the beat and gives no EAD. They
 * come when that block goes to the rapid potassium current, in the mid-wall cell. The "printed" presets keep the former.
 */
public final class Ovvr implements Scenario {
    private static final Parameter START = Parameter.choice("start", "spiral", "edge")
            .description("a ready-made spiral, or a plane wave from the left edge; a cable always has the second")
            .rebuilds();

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

    /** One cell has the file's own stimulus instead. */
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
                sheet(recipe("fig15", 2, 2, 1, 0.45)),
                sheet(recipe("fig15-printed", 2, 2, 0.45, 1)),
                sheet(recipe("fig15-strong", 2, 2, 2, 0.45)),
                cell(recipe("cell", 0, 1, 1, 1), 500),
                cell(recipe("cell-ead", 2, 2, 1, 0.45), 1200),
                cell(recipe("cell-printed", 2, 2, 0.45, 1), 500),
                Preset.named("cable").withGrid(Grid.of(200).withSpacing(0.02)).withDuration(450));
    }

    private static Preset recipe(String name, int type, double sodium, double calcium, double potassium) {
        return Preset.named(name)
                .with(Parameter.real("celltype", 0), type)
                .with(Parameter.real("GNa_scale", 1), sodium)
                .with(Parameter.real("PCa_scale", 1), calcium)
                .with(Parameter.real("GKr_scale", 1), potassium);
    }

    /** So coarse a grid conducts only with the doubled sodium current. */
    private static Preset sheet(Preset recipe) {
        return recipe.withGrid(Grid.of(200, 200).withSpacing(0.04)).withDuration(460);
    }

    private static Preset cell(Preset recipe, double duration) {
        return recipe.with(Parameter.real("stim_bcl", 1000), 4000)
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
            sim.init(() -> OvvrSpiral.write(run, cell));
        }
    }
}
