package org.abubu.internal.volume;

import java.util.Optional;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.joml.Vector3f;

/** Finds the cell under a point of a picture, by casting the same ray that drew the point. */
public final class CellPicker {
    private final Float32Texture hit;
    private final Solver cast;

    public CellPicker(Gpu gpu) {
        hit = Float32Texture.create(gpu, 1, 1);
        cast = Solver.builder(gpu, Core.libraryShader("pick.frag"))
                .target("hit", hit)
                .build();
    }

    public Optional<int[]> pick(Viewpoint viewpoint, double x, double y) {
        viewpoint.describeTo(cast).set("point", x, y).render();
        float[] place = hit.read();
        return place[3] == 0 ? Optional.empty() : nearest(viewpoint.shape(), new Vector3f(place));
    }

    /** The smooth surface may pass just outside the voxels. */
    private static Optional<int[]> nearest(TissueShape shape, Vector3f place) {
        int reach = 2 * shape.coarseness;
        int[] best = null;
        float least = Float.POSITIVE_INFINITY;
        for (int z = (int) place.z - reach; z <= place.z + reach; z++) {
            for (int y = (int) place.y - reach; y <= place.y + reach; y++) {
                for (int x = (int) place.x - reach; x <= place.x + reach; x++) {
                    float square = place.distanceSquared(x + 0.5f, y + 0.5f, z + 0.5f);
                    if (square < least && shape.cells.rank(x, y, z) >= 0) {
                        least = square;
                        best = new int[] {x, y, z};
                    }
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
