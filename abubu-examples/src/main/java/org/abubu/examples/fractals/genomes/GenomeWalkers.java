package org.abubu.examples.fractals.genomes;

import java.util.List;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.examples.fractals.genomes.Genome.Xform;
import org.abubu.examples.fractals.particles.ParticleUniforms;

/** The chaos game of a genome: many points walk at once, and each place that they reach adds its colour to a pixel. */
final class GenomeWalkers {
    private static final int WIDTH = 128;
    /** The steps that bring a fresh point to the attractor, and that are not drawn. */
    private static final int SETTLING = 100;
    /** The steps after which flam3 starts a point afresh. It matters where a system lets points drift away. */
    private static final int LIFE = 10_000;

    /** Each point's x and y, its place in the palette, and its last transform. */
    final PingPong points;

    final Solver plot;
    private final Solver walk;

    GenomeWalkers(Gpu gpu, Genome genome, Palette palette, Texture sums) {
        // A small picture gets fewer points, so that each of them still takes thousands of steps.
        int rows = (int) Math.max(16, Math.min(512, (long) sums.width() * sums.height() / 4096));
        points = PingPong.of(Float32Texture.create(gpu, WIDTH, rows));
        XformTable table = new XformTable(genome);
        Float32Texture xforms = table.upload(gpu);
        walk = Solver.builder(gpu, table.compile(Shader.resource(GenomeWalkers.class, "genome-walk.frag")))
                .target("next", points)
                .build()
                .set("points", points)
                .set("xforms", xforms)
                .set("chances", chances(gpu, genome.xforms()));
        Shader vertex = table.compileLast(Shader.resource(GenomeWalkers.class, "genome-point.vert"));
        plot = Solver.builder(gpu, Shader.resource(GenomeWalkers.class, "genome-point.frag"))
                .vertexShader(vertex)
                .primitive(Solver.Primitive.POINTS)
                .blend(Solver.Blend.ADD)
                .target("sum", sums)
                .build()
                .set("points", points)
                .set("xforms", xforms)
                .set("palette", Float32Texture.create(gpu, Palette.SIZE, 1).write(XformTable.floats(palette.rgba())))
                .set("blended", palette.smooth())
                .setVertexCount(count());
    }

    /** Row i holds the cumulative chances of the transforms after transform i. The last row is for a fresh point. */
    private static Float32Texture chances(Gpu gpu, List<Xform> xforms) {
        int count = xforms.size();
        float[] chances = new float[count * (count + 1)];
        for (int from = 0; from <= count; from++) {
            double[] sums = new double[count + 1];
            for (int to = 0; to < count; to++) {
                double factor = from == count ? 1 : xforms.get(from).factorOf(to);
                sums[to + 1] = sums[to] + factor * xforms.get(to).weight();
            }
            for (int to = 0; to < count; to++) {
                chances[from * count + to] = sums[count] > 0 ? (float) (sums[to + 1] / sums[count]) : 1;
            }
        }
        return Float32Texture.create(gpu, count, count + 1, 1).write(chances);
    }

    int count() {
        return points.width() * points.height();
    }

    /** Moves each point on, and draws it. {@code round} counts the calls from 0. */
    void advance(long seed, long round) {
        boolean fresh = round % LIFE == 0;
        ParticleUniforms.setSeed(walk, seed, round)
                .set("fresh", fresh)
                .set("steps", fresh ? SETTLING : 1)
                .render();
        ParticleUniforms.setSeed(plot, seed, round).render();
    }
}
