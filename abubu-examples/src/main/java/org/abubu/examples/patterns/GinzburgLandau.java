package org.abubu.examples.patterns;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * The complex Ginzburg-Landau equation.
 *
 * <pre>
 * ∂A/∂t = A + (1 + ib) ∇²A − (1 + ic) |A|² A
 * </pre>
 *
 * Noise grows into spirals. Where 1 + bc is negative no plane wave is stable, and the spirals give way to turbulence.
 */
public final class GinzburgLandau implements Scenario {
    private static final Parameter B = Parameter.real("b", 0).range(-2, 2).description("linear dispersion");
    private static final Parameter C = Parameter.real("c", 1).range(-2, 2).description("nonlinear dispersion");

    @Override
    public List<Parameter> parameters() {
        return List.of(B, C);
    }

    @Override
    public Grid grid() {
        return Grid.of(128, 128).withBoundary(Grid.Boundary.PERIODIC);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        PingPong state = PingPong.of(Float32Texture.create(gpu, sim.grid(), 2));
        Field re = state.field(Channel.R);
        Field im = state.field(Channel.G);
        Solver step = Solver.builder(gpu, Shader.resource(GinzburgLandau.class, "ginzburg-landau.frag"))
                .target("next", state)
                .build()
                .set("state", state);

        // |A| is not part of the state, so it is computed only when it is drawn or read.
        Float32Texture amplitude = Float32Texture.create(gpu, sim.grid(), 1);
        Solver measure = Solver.builder(gpu, Shader.resource(GinzburgLandau.class, "amplitude.frag"))
                .target("amplitude", amplitude)
                .build()
                .set("state", state);

        sim.state("state", state)
                .field("re", re, -1, 1)
                .field("im", im, -1, 1)
                .field("amplitude", amplitude.field(Channel.R).computedBy(measure::render), 0, 1)
                .bind(B, step)
                .bind(C, step)
                // Under forward Euler, the coefficient 1 + ib limits the step as a real coefficient of 1 + b² does.
                .diffusion(() -> 1 + run.get(B) * run.get(B))
                .init(() -> {
                    Random noise = new Random(run.seed());
                    re.fill((x, y) -> 0.01 * noise.nextGaussian());
                    im.fill((x, y) -> 0.01 * noise.nextGaussian());
                })
                .step(n -> step.render())
                .timeStep(0.04)
                .duration(200);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("ginzburg-landau", new GinzburgLandau(), args);
    }
}
