package org.abubu.internal.geometry.voxels;

import java.util.Arrays;
import org.abubu.internal.geometry.mesh.Mesh;
import org.joml.Matrix3d;
import org.joml.Vector3d;

/**
 * The weights of an element's corners at a place inside it. The element is cut into simplices that meet at its centre,
 * so the weights reproduce any linear function, and in a triangle or a tetrahedron they are the barycentric ones.
 */
final class CornerWeights {
    private final VoxelBox box;
    private final Mesh mesh;
    private final double[] weights = new double[Mesh.MOST_NODES_IN_ELEMENT];
    private final Vector3d centre = new Vector3d();
    private final Vector3d offset = new Vector3d();
    private final Vector3d normal = new Vector3d();
    private final Vector3d shares = new Vector3d();
    private final Vector3d bestShares = new Vector3d();
    private final int[] bestPoints = new int[3];
    private final Matrix3d simplex = new Matrix3d();
    private double bestMargin;

    CornerWeights(VoxelBox box) {
        this.box = box;
        mesh = box.mesh;
    }

    /** Returns a weight for each corner at a voxel's centre, in an array that the next call overwrites. */
    double[] at(int element, int x, int y, int z) {
        int count = mesh.cornerCount(element);
        centre.zero();
        for (int i = 0; i < count; i++) {
            int point = mesh.corner(element, i);
            centre.add(box.place(point, 0), box.place(point, 1), box.place(point, 2));
        }
        centre.div(count);
        offset.set(x + 0.5, y + 0.5, z + 0.5).sub(centre);
        bestMargin = Double.NEGATIVE_INFINITY;
        bestShares.zero();
        if (mesh.shape(element).dimension == 2) {
            for (int i = 0; i < count; i++) {
                consider(mesh.corner(element, i), mesh.corner(element, (i + 1) % count), -1);
            }
        } else {
            mesh.triangles(element, this::consider);
        }
        Arrays.fill(weights, 0, count, (1 - bestShares.x - bestShares.y - bestShares.z) / count);
        for (int k = 0; k < 3; k++) {
            for (int i = 0; i < count; i++) {
                if (mesh.corner(element, i) == bestPoints[k]) {
                    weights[i] += bestShares.get(k);
                    break;
                }
            }
        }
        return weights;
    }

    /** Keeps the simplex that the place is deepest in. In a flat element, the third point is -1. */
    private void consider(int a, int b, int c) {
        setEdge(0, a);
        setEdge(1, b);
        if (c < 0) {
            simplex.setColumn(2, simplex.getColumn(0, normal).cross(simplex.m10, simplex.m11, simplex.m12));
        } else {
            setEdge(2, c);
        }
        simplex.invert().transform(offset, shares);
        double margin = Math.min(Math.min(shares.x, shares.y), c < 0 ? 1 : shares.z);
        if (margin > bestMargin && shares.isFinite()) {
            bestMargin = margin;
            bestShares.set(shares.x, shares.y, c < 0 ? 0 : shares.z);
            bestPoints[0] = a;
            bestPoints[1] = b;
            bestPoints[2] = c;
        }
    }

    private void setEdge(int column, int point) {
        simplex.setColumn(
                column, box.place(point, 0) - centre.x, box.place(point, 1) - centre.y, box.place(point, 2) - centre.z);
    }
}
