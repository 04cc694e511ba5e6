package org.abubu.examples.fractals.flames;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.sim.Simulation;

/**
 * The textures that a flame's particles are drawn into: sums for the log-density picture, or a blended frame.
 *
 * @param shown the last complete frame of a blended flame, or else the canvas itself
 * @param hits the number of particles in each pixel
 */
record FlameCanvas(Solver particles, Texture canvas, Texture shown, Texture hits, Field density) {
    static FlameCanvas create(Gpu gpu, Simulation.Builder sim, boolean summed) {
        Grid grid = Viewport.require2D(sim.grid());
        Solver.Builder particles = Solver.builder(gpu, Shader.resource(FlameCanvas.class, "flame.frag"))
                .vertexShader(Shader.resource(FlameCanvas.class, "flame.vert"))
                .primitive(Solver.Primitive.POINTS)
                .blend(summed ? Solver.Blend.ADD : Solver.Blend.ALPHA);
        if (summed) {
            Float32Texture sums = Float32Texture.create(gpu, grid);
            sim.state("sums", sums);
            return new FlameCanvas(particles.target("canvas", sums).build(), sums, sums, sums, sums.field(Channel.A));
        }
        Picture canvas = Picture.create(gpu, grid.width(), grid.height());
        Picture shown = Picture.create(gpu, grid.width(), grid.height());
        Float32Texture hits = Float32Texture.create(gpu, grid, 1);
        sim.state("canvas", canvas).state("shown", shown).state("hits", hits);
        particles.target("canvas", canvas).target("hits", hits);
        return new FlameCanvas(particles.build(), canvas, shown, hits, hits.field(Channel.R));
    }

    void clear() {
        canvas.clear(0, 0, 0, 0);
        hits.clear(0, 0, 0, 0);
    }

    void show() {
        shown.copyFrom(canvas);
    }
}
