package org.abubu.examples.physics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.plot.Figure;
import org.abubu.sim.Probe;
import org.abubu.view.Colormap;
import org.abubu.view.Plot2D;

/**
 * Lattice-Boltzmann flow past a cylinder, stepped by a plain loop with four render targets.
 *
 * <pre>
 * fᵢ(x + eᵢ, t + 1) = fᵢ + (gᵢ − fᵢ) / τ              ρ = Σ fᵢ,  u = Σ fᵢ eᵢ
 * gᵢ = wᵢ (ρ + 3 eᵢ·u + 9/2 (eᵢ·u)² − 3/2 u²)         viscosity = (τ − ½) / 3
 * </pre>
 *
 * The channel is case 2D-2 of Schäfer and Turek 1996, cut from 22 diameters to 12. Results are in units of the diameter
 * and of the mean inflow.
 */
public final class CylinderFlow {
    private static final double REYNOLDS = 100;
    private static final double SPEED = 0.05; // cells a step, well below the lattice's speed of sound, 0.577
    private static final double DURATION = 50;

    private CylinderFlow() {}

    /** Writes vorticity.png, wake.csv and u.npy. The diameter is in cells, and 20 by default. */
    public static void main(String[] args) throws IOException {
        if (!String.join(" ", args).matches("(--steps \\d+( |$))?([1-9]\\d*)?")) {
            throw new IllegalArgumentException("usage: CylinderFlow [--steps N] [DIAMETER_IN_CELLS]");
        }
        int diameter = args.length % 2 == 1 ? Integer.parseInt(args[args.length - 1]) : 20;
        long steps = args.length > 1 ? Long.parseLong(args[1]) : Long.MAX_VALUE;
        double dx = 1.0 / diameter;
        double dt = SPEED * dx;
        Grid channel = Grid.of(12 * diameter, (int) Math.round(4.1 * diameter))
                .withSpacing(dx)
                .withMask((x, y) -> Math.hypot((x + 0.5) * dx - 2, (y + 0.5) * dx - 2) > 0.5);

        try (Gpu gpu = Gpu.headless()) {
            PingPong axial = atRest(gpu, channel, 4, 1.0 / 9);
            PingPong diagonal = atRest(gpu, channel, 4, 1.0 / 36);
            PingPong still = atRest(gpu, channel, 1, 4.0 / 9);
            Float32Texture velocity = Float32Texture.create(gpu, channel, 2);
            Solver step = Solver.builder(gpu, Shader.resource(CylinderFlow.class, "lattice-boltzmann.frag"))
                    .target("nextAxial", axial)
                    .target("nextDiagonal", diagonal)
                    .target("nextStill", still)
                    .target("velocity", velocity)
                    .build()
                    .set("axial", axial)
                    .set("diagonal", diagonal)
                    .set("still", still)
                    .setConstant("tau", 0.5 + 3 * SPEED * diameter / REYNOLDS)
                    .setConstant("speed", SPEED);

            Probe wake = Probe.create(gpu, Map.of("v", velocity.field(Channel.G)), 4 * diameter, 2 * diameter);
            for (long n = 0; n < steps && n * dt < DURATION; n += 10) {
                wake.record(n * dt);
                // A sudden start would fill the channel with sound waves.
                step.set("inflow", SPEED * Math.tanh(Math.pow(n * dt / 4, 2))).render((int) Math.min(10, steps - n));
            }
            wake.series().saveCsv(Path.of("wake.csv"));
            velocity.field(Channel.R).saveNpy(Path.of("u.npy"));

            Float32Texture vorticity = Float32Texture.create(gpu, channel, 1);
            Solver.builder(gpu, Shader.resource(CylinderFlow.class, "vorticity.frag"))
                    .target("vorticity", vorticity)
                    .build()
                    .set("velocity", velocity)
                    .render();
            Plot2D plot = Plot2D.create(gpu, vorticity.field(Channel.R))
                    .colormap(Colormap.COOLWARM)
                    .range(-4, 4)
                    .maskedColor(0x404040);
            Figure.of(plot).valueLabel("vorticity").savePng(Path.of("vorticity.png"));
            System.out.println("wrote vorticity.png, wake.csv and u.npy");
        }
    }

    private static PingPong atRest(Gpu gpu, Grid grid, int populations, double weight) {
        PingPong texture = PingPong.of(Float32Texture.create(gpu, grid, populations));
        texture.clear(weight, weight, weight, weight);
        return texture;
    }
}
