package org.abubu.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Sampling;
import org.abubu.Solver;
import org.abubu.internal.spi.grid.Cells;
import org.joml.Vector3f;

/**
 * The tissue as a smooth body, at which scene.glsl casts rays. Lengths are in cells. Its slices are
 * tiles of one texture, whose first channel is about the distance from the surface, negative inside, and whose second
 * is a wider blur that gives normals without the voxels' steps.
 */
public final class TissueShape {
    /** A larger box is sampled more coarsely, which bounds the memory and the length of a ray's loop. */
    private static final int MOST_SAMPLES = 1 << 23;

    private static final int LONGEST_SIDE = 1024;
    private static final int PADDING = 4;
    private static final int LONGEST_STRIDE = 12;
    private static final int ROUNDS = 4;
    private static final double SURFACE_BLUR = 1.6;
    private static final double NORMAL_BLUR = 2.5;

    /** The distance that smoothing tries to keep between a sample and the surface. */
    private static final float CLEARANCE = 0.08f;

    /** Tissue that smoothing leaves this far outside, such as a lone voxel, is put back as a small body. */
    private static final float LOST = 0.35f;

    /** Makes a slope of about 1 at the surface. */
    private static final float SLOPE = 2;

    public final Cells cells;
    final Vector3f centre = new Vector3f();
    final float radius;
    final Vector3f up;
    public final Float32Texture texture;

    /** The number of cells along each side of a sample. */
    final int coarseness;

    private final SampleBox box;

    public TissueShape(Gpu gpu, Cells cells) {
        this.cells = cells;
        int factor = 1;
        while (!fits(sides(factor), gpu.maxTextureSize())) {
            factor++;
        }
        coarseness = factor;
        box = new SampleBox(sides(factor));
        boolean[] tissue = new boolean[box.count()];
        cells.forEach(
                (rank, i) -> tissue[box.index(sample(cells.x(i)), sample(cells.y(i)), sample(cells.z(i)))] = true);
        radius = measure();
        up = Upright.of(box, tissue);
        int across = tilesAcross(box.size());
        texture = Float32Texture.create(gpu, across * box.size()[0], ceiling(box.size()[2], across) * box.size()[1], 2);
        if (cells.isWhole()) {
            texture.clear(-SLOPE, 0, 0, 0); // Rays are clipped to the box, which keeps its edges sharp.
        } else {
            texture.write(texels(tissue));
        }
    }

    /** Gives a solver the uniforms that scene.glsl has for the shape. */
    Solver describeTo(Solver solver) {
        return solver.set("shape", texture, Sampling.LINEAR)
                .set("box", cells.nx, cells.ny, cells.nz)
                .set("lattice", box.size())
                .set("tilesAcross", tilesAcross(box.size()))
                .set("padding", PADDING)
                .set("coarseness", coarseness)
                .set("radius", radius);
    }

    private int sample(int cell) {
        return cell / coarseness + PADDING;
    }

    private int[] sides(int factor) {
        int[] sides = new int[3];
        Arrays.setAll(sides, axis -> ceiling(cells.side(axis), factor) + 2 * PADDING);
        return sides;
    }

    private static boolean fits(int[] sides, int textureSize) {
        int across = tilesAcross(sides);
        return Arrays.stream(sides).allMatch(side -> side <= LONGEST_SIDE)
                && (long) sides[0] * sides[1] * sides[2] <= MOST_SAMPLES
                && across * sides[0] <= textureSize
                && ceiling(sides[2], across) * sides[1] <= textureSize;
    }

    private static int tilesAcross(int[] sides) {
        return (int) Math.min(sides[2], Math.ceil(Math.sqrt((double) sides[2] * sides[1] / sides[0])));
    }

    private static int ceiling(int count, int divisor) {
        return (count + divisor - 1) / divisor;
    }

    /** Finds nearly the smallest sphere round the tissue, after Bădoiu and Clarkson, and returns its radius. */
    private float measure() {
        List<Vector3f> rim = new ArrayList<>();
        cells.forEach((rank, index) -> {
            int x = cells.x(index);
            if (x == 0 || x == cells.nx - 1 || cells.rank(index - 1) < 0 || cells.rank(index + 1) < 0) {
                rim.add(new Vector3f(x + 0.5f, cells.y(index) + 0.5f, cells.z(index) + 0.5f));
            }
        });
        centre.set(cells.nx, cells.ny, cells.nz).div(2);
        for (int round = 1; round <= 200 && !cells.isWhole(); round++) {
            centre.lerp(farthest(rim), 1f / round);
        }
        return centre.distance(farthest(rim)) + 0.9f * coarseness;
    }

    private Vector3f farthest(List<Vector3f> points) {
        Vector3f best = centre;
        float greatest = -1;
        for (Vector3f point : points) {
            if (centre.distanceSquared(point) > greatest) {
                greatest = centre.distanceSquared(point);
                best = point;
            }
        }
        return best;
    }

    /**
     * Returns a blur of -1 in the tissue and 1 outside. Blurring alone would erase thin walls and fill narrow gaps, so
     * samples that end up on the wrong side push the surface back, smoothly.
     */
    private float[] smoothed(boolean[] tissue) {
        float[] near = new float[tissue.length];
        for (int i = 0; i < near.length; i++) {
            near[i] = tissue[i] ? -1 : 1;
        }
        box.blur(near, SURFACE_BLUR);
        float[] push = new float[tissue.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < near.length; i++) {
                push[i] = tissue[i] ? -Math.max(0, near[i] + 2 * CLEARANCE) : Math.max(0, CLEARANCE - near[i]);
            }
            box.blur(push, 1);
            for (int i = 0; i < near.length; i++) {
                near[i] += 2 * push[i];
            }
        }
        for (int i = 0; i < near.length; i++) {
            if (tissue[i] && near[i] > LOST) {
                near[i] = -LOST;
            }
        }
        return near;
    }

    private float[] texels(boolean[] tissue) {
        float[] near = smoothed(tissue);
        float[] wide = near.clone();
        box.blur(wide, NORMAL_BLUR);
        float[] squares = box.squaredDistances(tissue, LONGEST_STRIDE);
        float[] texels = new float[2 * texture.width() * texture.height()];
        int[] size = box.size();
        int across = tilesAcross(size);
        for (int z = 0, i = 0; z < size[2]; z++) {
            for (int y = 0; y < size[1]; y++) {
                int at = 2 * ((z / across * size[1] + y) * texture.width() + z % across * size[0]);
                for (int x = 0; x < size[0]; x++, i++) {
                    float far = (float) Math.sqrt(squares[i]) - 1.5f;
                    texels[at++] = far > SLOPE ? far : SLOPE * near[i];
                    texels[at++] = wide[i];
                }
            }
        }
        return texels;
    }
}
