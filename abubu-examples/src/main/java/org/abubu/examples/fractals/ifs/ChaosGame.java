package org.abubu.examples.fractals.ifs;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.examples.fractals.particles.ParticleUniforms;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** Random iteration on the GPU: many points walk at once, and each pixel counts the points that land in it. */
final class ChaosGame {
    private static final int SIDE = 256;

    static final int WALKERS = SIDE * SIDE;

    /** The most steps in one pass, so that a pass stays short. */
    static final int LONGEST_WALK = 64;

    private static final int TEXELS_PER_MAP = 6;

    /** Each point's place relative to the system's anchor, so that an attractor far from 0 loses no precision. */
    final PingPong walkers;

    private final Float32Texture maps;
    private final Solver walk;
    private final Solver plot;

    ChaosGame(Gpu gpu, Texture density) {
        walkers = PingPong.of(Float32Texture.create(gpu, SIDE, SIDE));
        maps = Float32Texture.create(gpu, TEXELS_PER_MAP, IfsReader.MAX_MAPS);
        walk = Solver.builder(gpu, Shader.resource(ChaosGame.class, "ifs-walk.frag"))
                .target("next", walkers)
                .build()
                .set("walkers", walkers)
                .set("maps", maps);
        plot = Solver.builder(gpu, Shader.resource(ChaosGame.class, "ifs-point.frag"))
                .vertexShader(Shader.resource(ChaosGame.class, "ifs-point.vert"))
                .primitive(Solver.Primitive.POINTS)
                .blend(Solver.Blend.ADD)
                .target("hit", density)
                .build()
                .set("walkers", walkers);
    }

    /** Puts all points at the anchor. */
    void start(FunctionSystem system, ParallelProjection projection) {
        float[] texels = new float[4 * TEXELS_PER_MAP * IfsReader.MAX_MAPS];
        for (int i = 0; i < system.maps.size(); i++) {
            AffineMap map = system.maps.get(i);
            int at = 4 * TEXELS_PER_MAP * i;
            map.matrix().get(texels, at);
            Vector4dc shift = map.apply(system.anchor, new Vector4d()).sub(system.anchor);
            for (int axis = 0; axis < 4; axis++) {
                texels[at + 16 + axis] = (float) shift.get(axis);
            }
            texels[at + 20] = (float) system.cumulative[i];
        }
        maps.write(texels);
        walkers.clear(0, 0, 0, 0);
        walk.set("count", system.maps.size());
        Vector4dc across = projection.across();
        Vector4dc up = projection.up();
        ViewRegion view = projection.region();
        ViewRegion fromAnchor =
                new ViewRegion(view.x() - across.dot(system.anchor), view.y() - up.dot(system.anchor), view.span());
        ParticleUniforms.setView(plot, fromAnchor, projection.grid())
                .set("across", across.x(), across.y(), across.z(), across.w())
                .set("up", up.x(), up.y(), up.z(), up.w());
    }

    void walk(int steps, long seed, long stepNumber) {
        ParticleUniforms.setSeed(walk, seed, stepNumber).set("steps", steps).render();
    }

    void plot(int count) {
        plot.setVertexCount(count).render();
    }
}
