package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshBounds;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Numbers;

/** The box round a mesh. Its corner lies one voxel below the mesh's least coordinates. */
public final class VoxelBox {
    /** In voxels from the origin. Much farther out, a double cannot tell one voxel from the next. */
    private static final double FARTHEST = 1e12;

    public final Mesh mesh;
    public final boolean isSheet;

    private final double spacing;
    private final double[] corner = new double[3];
    private final int[] size;
    private final String scale;

    /** The mesh's axis for each of the box's. Only a sheet that does not lie across z has them in another order. */
    private final int[] axes;

    /** The spacing is in the mesh's unit. A sheet's mesh must be flat along an axis. */
    public VoxelBox(Mesh mesh, MeshBounds bounds, double spacing, boolean isSheet) throws IOException {
        this.mesh = mesh;
        this.spacing = spacing;
        this.isSheet = isSheet;
        int flat = isSheet ? bounds.flatAxis() : 2;
        axes = new int[] {flat == 0 ? 1 : 0, flat == 2 ? 1 : 2, flat};
        double[] sides = new double[isSheet ? 2 : 3];
        for (int axis = 0; axis < sides.length; axis++) {
            sides[axis] = Math.ceil(Numbers.tidy(bounds.extent(axes[axis]) / spacing)) + 2;
            corner[axis] = bounds.least(axes[axis]) - spacing;
        }
        corner[2] = isSheet ? (flat == 2 ? bounds.least(2) : 0) : corner[2];
        scale = "the mesh measures " + bounds.sides(1) + " and the spacing is " + Numbers.text(spacing)
                + " in its unit; ";
        size = Voxels.box(mesh.file, coarser(), sides);
        if (Arrays.stream(corner).anyMatch(place -> Math.abs(place) > FARTHEST * spacing)) {
            throw mesh.mistake("the mesh lies over the limit of 1e12 voxels from the origin" + coarser());
        }
    }

    /** Returns the advice for a job that is too large. */
    String coarser() {
        return ": " + scale + "choose a larger spacing, or check the unit";
    }

    public int side(int axis) {
        return axis < size.length ? size[axis] : 1;
    }

    int meshAxis(int axis) {
        return axes[axis];
    }

    /** Returns a point's coordinate in voxels from the box's corner. */
    double place(int point, int axis) {
        return isSheet && axis == 2 ? 0.5 : (mesh.coordinate(point, axes[axis]) - corner[axis]) / spacing;
    }

    /** Returns whether a point is farther in than the centres of the box's outermost voxels. */
    public boolean holds(int point) {
        return IntStream.range(0, size.length)
                .allMatch(axis -> place(point, axis) > 0.5 && place(point, axis) < size[axis] - 0.5);
    }

    /** Checks that there is some tissue, but not too much. */
    Cells cells(BitSet tissue) throws IOException {
        if (tissue.cardinality() > Voxels.MOST_TISSUE) {
            throw mesh.mistake(Voxels.tooMuchTissue(tissue.cardinality()) + coarser());
        }
        String rule = "no voxel's centre is inside: " + scale
                + "choose a smaller one, which is always given in cm, or check the unit";
        return Voxels.of(mesh.file, size, tissue, rule).cells();
    }

    double[] origin() {
        return corner.clone();
    }
}
