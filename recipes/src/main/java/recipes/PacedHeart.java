package recipes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.Stimulus;
import org.abubu.plot.Figure;
import org.abubu.sim.Simulation;

/**
 * A CellML cell in every voxel of a heart, paced once at the end of its x axis, and the map of the wave's arrival.
 *
 * <pre>
 * ∂V/∂t = D ∇²V − I(V, s) / C + stimulus          ds/dt = f(V, s)
 * </pre>
 *
 * The current I and the rates f of the other states s come from the file. Units are cm, ms and mV.
 */
public final class PacedHeart {
    private static final double D = 0.003; // cm²/ms: high, so that coarse voxels conduct
    private static final double PACED = 0.5; // cm
    private static final double QUIET = 10; // ms

    private PacedHeart() {}

    /** Takes a model file, a geometry file and a voxel's size. Writes activation.png, .npy and .vti. */
    public static void main(String[] args) throws IOException {
        if (args.length != 3) {
            System.err.println("usage: PacedHeart CELL.cellml GEOMETRY VOXEL_SIZE_IN_CM");
            System.exit(2);
        }
        Equations cell = Equations.read(Path.of(args[0]));
        Grid heart = Grid.read(Path.of(args[1]), Double.parseDouble(args[2]));
        System.out.println(heart.describe());

        Stimulus apex = Stimulus.where((x, y, z) -> (heart.width() - x) * heart.spacing() < PACED);
        Model beat = Model.builder(cell, heart)
                .diffuse("V", D)
                .stimulate("V", apex.during(0, 2))
                .build();

        try (Gpu gpu = Gpu.headless();
                Simulation sim = Simulation.start(gpu, beat, Map.of())) {
            sim.observe(ActivationMaps.of("V"));
            Field activation = sim.field("activation"); // NaN until the wave arrives

            // Stop when the wave finds no new voxel: waiting for all of them would never end if one is cut off.
            double latest = 0;
            while (sim.steps() < sim.stepAt(latest + QUIET)) {
                sim.advanceTo(latest + QUIET);
                latest = activation.finiteRange().map(range -> range[1]).orElse(0.0);
            }
            System.out.printf("last activation at %.1f ms%n", latest);

            Figure.of(sim, "activation").title(cell.name()).render(600, 540).savePng(Path.of("activation.png"));
            activation.saveNpy(Path.of("activation.npy"));
            activation.saveVti(Path.of("activation.vti"), "activation");
        }
    }
}
