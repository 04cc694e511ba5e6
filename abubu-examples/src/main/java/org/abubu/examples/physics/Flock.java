package org.abubu.examples.physics;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.StorageBuffer;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * The flock of Vicsek, Czirók, Ben-Jacob, Cohen and Shochet 1995, in compute shaders. Each bird takes the mean heading of
 * the birds within one cell's length, with an error, and finds them through a grid of chains. It needs OpenGL 4.3.
 *
 * <pre>
 * θᵢ ← arg Σⱼ exp(iθⱼ) + 2π η ξ       j: |xⱼ − xᵢ| &lt; 1,  ξ uniform in ±½
 * xᵢ ← xᵢ + v (cos θᵢ, sin θᵢ)
 * </pre>
 */
public final class Flock implements Scenario {
    private static final Parameter NOISE =
            Parameter.real("noise", 0.4).range(0, 1).description("the spread of the error, in turns");
    private static final Parameter SPEED =
            Parameter.real("speed", 0.5).range(0, 1).description("cells a step");
    private static final int BIRDS_A_CELL = 2;

    @Override
    public List<Parameter> parameters() {
        return List.of(NOISE, SPEED);
    }

    @Override
    public Grid grid() {
        return Grid.of(64, 64).withBoundary(Grid.Boundary.PERIODIC);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Grid grid = sim.grid();
        if (grid.dimensions() != 2
                || grid.cells() != grid.width() * grid.height()
                || grid.boundary(0) != Grid.Boundary.PERIODIC
                || grid.boundary(1) != Grid.Boundary.PERIODIC) {
            throw new IllegalArgumentException("flock needs a periodic sheet with no mask");
        }
        Simulation run = sim.simulation();
        int count = BIRDS_A_CELL * grid.cells();
        StorageBuffer birds = StorageBuffer.create(gpu, Math.multiplyExact(4, count));
        StorageBuffer heads = StorageBuffer.create(gpu, grid.cells());
        StorageBuffer links = StorageBuffer.create(gpu, count);
        StorageBuffer turned = StorageBuffer.create(gpu, 2 * count);
        Float32Texture density = Float32Texture.create(gpu, grid, 1);

        Shader shader = Shader.resource(Flock.class, "flock.comp");
        Solver chain = Solver.builder(gpu, shader.define("PASS", 0)).build().setWorkSize(count);
        Solver turn = Solver.builder(gpu, shader.define("PASS", 1)).build().setWorkSize(count);
        Solver move = Solver.builder(gpu, shader.define("PASS", 2)).build().setWorkSize(count);
        Solver census = Solver.builder(gpu, shader.define("PASS", 3))
                .target("density", density)
                .build();
        for (Solver pass : List.of(chain, turn, move, census)) {
            pass.set("Birds", birds)
                    .set("Heads", heads)
                    .set("Links", links)
                    .set("Turned", turned)
                    .set("size", grid.width(), grid.height());
        }
        Consumer<Solver> withChains = pass -> {
            heads.clear();
            chain.render();
            pass.render();
        };

        sim.state("birds", birds)
                .field("density", density.field(Channel.R).computedBy(() -> withChains.accept(census)), 0, 12)
                .bind(NOISE, turn)
                .bind(SPEED, move)
                .rest(() -> birds.write(scattered(count, grid, new Random(run.seed()))))
                .step(n -> {
                    withChains.accept(turn);
                    move.render();
                })
                .summary("order", () -> order(birds.readFloats()))
                .work("birds", () -> (double) count * run.steps())
                .timeStep(1)
                .duration(1000);
    }

    private static float[] scattered(int count, Grid grid, Random random) {
        float[] birds = new float[4 * count];
        for (int i = 0; i < birds.length; i += 4) {
            double angle = random.nextDouble(2 * Math.PI);
            birds[i] = random.nextFloat(grid.width());
            birds[i + 1] = random.nextFloat(grid.height());
            birds[i + 2] = (float) Math.cos(angle);
            birds[i + 3] = (float) Math.sin(angle);
        }
        return birds;
    }

    /** The length of the mean heading: 1 if all birds fly one way, and near 0 in disorder. */
    private static double order(float[] birds) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < birds.length; i += 4) {
            x += birds[i + 2];
            y += birds[i + 3];
        }
        return Math.hypot(x, y) * 4 / birds.length;
    }

    public static void main(String[] args) throws IOException {
        Runner.run("flock", new Flock(), args);
    }
}
