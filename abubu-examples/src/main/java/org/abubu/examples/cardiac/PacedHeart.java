package org.abubu.examples.cardiac;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
 * Puts a cell model in every voxel of a heart, paces the heart once at its highest x, and maps the wave's arrival.
 *
 * <pre>
 * ∂V/∂t = D ∇²V − I(V, s) / C + stimulus          ds/dt = f(V, s)
 * </pre>
 *
 * The current I and the rates f of the other states s come from the model file. Units are cm, ms and mV.
 */
public final class PacedHeart {
    private static final double D = 0.003; // cm²/ms: high, so that coarse voxels conduct
    private static final double PACED = 0.5; // cm from the apex
    private static final double QUIET = 10; // ms without a new activation, after which the run ends

    private PacedHeart() {}

    /** Writes activation.png, .npy and .vti. With no files given, it runs ten Tusscher's cell in a simple ventricle. */
    public static void main(String[] args) throws IOException {
        boolean limited = args.length > 1 && args[0].equals("--steps") && args[1].matches("\\d+");
        long steps = limited ? Long.parseLong(args[1]) : Long.MAX_VALUE;
        List<String> given = List.of(args).subList(limited ? 2 : 0, args.length);
        if (!given.isEmpty() && given.size() != 3) {
            throw new IllegalArgumentException(
                    "usage: PacedHeart [--steps N] [MODEL_FILE GEOMETRY_FILE VOXEL_SIZE_IN_CM]");
        }
        Equations cell = given.isEmpty()
                ? Equations.resource(PacedHeart.class, "ten-tusscher-2006.ode")
                : Equations.read(Path.of(given.get(0)));
        Grid heart = given.isEmpty() ? ventricle() : Grid.read(Path.of(given.get(1)), Double.parseDouble(given.get(2)));
        System.out.println(heart.describe());

        Stimulus apex = Stimulus.where((x, y, z) -> (heart.width() - x) * heart.spacing() < PACED);
        Model beat = Model.builder(cell, heart)
                .diffuse("V", D)
                .stimulate("V", apex.during(0, 2))
                .build();

        try (Gpu gpu = Gpu.headless();
                Simulation sim = Simulation.start(gpu, beat, Map.of())) {
            System.out.printf(
                    "these voxels change a wave's speed by %+.0f%%%n",
                    100 * sim.summary().getOrDefault("speed_error", Double.NaN));
            sim.observe(ActivationMaps.of("V"));
            Field activation = sim.field("activation"); // NaN until the wave arrives

            // Stop when the wave reaches no new voxel. Waiting for all voxels would never end if one were cut off.
            double latest = 0;
            while (sim.steps() < Math.min(steps, sim.stepAt(latest + QUIET))) {
                sim.advance(Math.min(steps, sim.stepAt(latest + QUIET)) - sim.steps());
                latest = activation.finiteRange().map(range -> range[1]).orElse(0.0);
            }
            System.out.printf("last activation at %.1f ms%n", latest);

            Figure.of(sim, "activation").title(cell.name()).render(600, 540).savePng(Path.of("activation.png"));
            activation.saveNpy(Path.of("activation.npy"));
            activation.saveVti(Path.of("activation.vti"), "activation");
        }
    }

    /** Half of a hollow ellipsoid, 2.4 cm long and 2.1 cm wide, with its apex at high x. */
    private static Grid ventricle() {
        return Grid.of(32, 28, 28).withSpacing(0.075).withMask((x, y, z) -> {
            double radius = Math.hypot((x + 0.5) / 32, Math.hypot(y - 13.5, z - 13.5) / 14);
            return radius > 0.65 && radius < 1;
        });
    }
}
