package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshValues;
import org.abubu.internal.spi.grid.Cells;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Gives a curved surface a thickness. A voxel is tissue if its centre is near a face, and belongs to the nearest. */
public final class ShellFill {
    /** In voxels. A thinner wall that lies askew would fall into pieces that share no face. */
    public static final double THINNEST = 2;

    /** Receives a voxel that may be near the present triangle. */
    private interface Visitor {
        void see(int face, int cell);
    }

    private final VoxelBox box;
    private final Mesh mesh;
    private final double reach;
    private final Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
    private final Vector3d normal = new Vector3d();
    private final Vector3d centre = new Vector3d();
    private final Vector3d nearest = new Vector3d();

    /** The thickness is in voxels, and the box must have room for it. */
    public ShellFill(VoxelBox box, double thickness) {
        this.box = box;
        mesh = box.mesh;
        reach = thickness / 2;
    }

    public Voxels fill(BitSet faces, MeshValues.@Nullable TagValues tags, MeshValues.@Nullable FibreValues fibres)
            throws IOException {
        double[] area = {0};
        faces.stream().forEach(face -> mesh.triangles(face, (a, b, c) -> area[0] += load(a, b, c)));
        if (Math.max(area[0], reach * reach) * 2 * reach > Voxels.MOST_TISSUE) {
            throw mesh.mistake("the shell holds more than the limit of " + Mesh.count(Voxels.MOST_TISSUE)
                    + " voxels of tissue" + box.coarser());
        }
        BitSet tissue = new BitSet();
        visit(faces, (face, cell) -> {
            if (!tissue.get(cell) && distance() <= reach) {
                tissue.set(cell);
            }
        });
        Cells cells = box.cells(tissue);
        int[] owner = new int[cells.count()];
        float[] least = new float[owner.length];
        Arrays.fill(least, Float.POSITIVE_INFINITY);
        visit(faces, (face, cell) -> {
            int rank = tags == null && fibres == null ? -1 : cells.rank(cell);
            float distance = rank < 0 ? Float.NaN : (float) distance();
            if (rank >= 0 && distance < least[rank]) {
                least[rank] = distance;
                owner[rank] = face;
            }
        });
        return new VoxelValues(box, cells, owner).voxels(tags, fibres);
    }

    /** Makes a triangle the present one, and returns its area. */
    private double load(int... points) {
        for (int i = 0; i < 3; i++) {
            corners[i].set(box.place(points[i], 0), box.place(points[i], 1), box.place(points[i], 2));
        }
        corners[1].sub(corners[0], normal).cross(corners[2].sub(corners[0], nearest));
        double twice = normal.length();
        normal.div(twice);
        return twice / 2;
    }

    private void visit(BitSet faces, Visitor visitor) {
        faces.stream()
                .forEach(face -> mesh.triangles(face, (a, b, c) -> {
                    if (load(a, b, c) > 0) {
                        visitSlab(face, visitor);
                    }
                }));
    }

    /** Visits the voxels round the triangle that are near its plane, in columns along the axis that it faces most. */
    private void visitSlab(int face, Visitor visitor) {
        int w = normal.maxComponent();
        int u = (w + 1) % 3;
        int v = (w + 2) % 3;
        double depth = reach / Math.abs(normal.get(w));
        int bottom = first(w);
        int top = last(w);
        for (int i = first(u), lastI = last(u); i <= lastI; i++) {
            for (int j = first(v), lastJ = last(v); j <= lastJ; j++) {
                centre.setComponent(u, i + 0.5).setComponent(v, j + 0.5).setComponent(w, 0.5);
                double middle = (normal.dot(corners[0]) - normal.dot(centre)) / normal.get(w);
                for (int k = Math.max(bottom, (int) Math.ceil(middle - depth));
                        k <= Math.min(top, middle + depth);
                        k++) {
                    centre.setComponent(w, k + 0.5);
                    visitor.see(face, (int) centre.x + box.side(0) * ((int) centre.y + box.side(1) * (int) centre.z));
                }
            }
        }
    }

    private int first(int axis) {
        return (int) Math.ceil(
                Math.min(corners[0].get(axis), Math.min(corners[1].get(axis), corners[2].get(axis))) - reach - 0.5);
    }

    private int last(int axis) {
        return (int)
                (Math.max(corners[0].get(axis), Math.max(corners[1].get(axis), corners[2].get(axis))) + reach - 0.5);
    }

    /** Returns the distance from the present voxel's centre to the present triangle. */
    private double distance() {
        Vector3d a = corners[0];
        Vector3d b = corners[1];
        Vector3d c = corners[2];
        Intersectiond.findClosestPointOnTriangle(
                a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z, centre.x, centre.y, centre.z, nearest);
        return nearest.distance(centre);
    }
}
