package org.abubu.internal.geometry.voxels;

import java.util.Arrays;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshValues;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Gives each voxel the tag and the fibre that its element has at the voxel's centre. */
final class VoxelValues {
    private final VoxelBox box;
    private final Mesh mesh;
    private final Cells cells;
    private final int[] owner;
    private final CornerWeights corners;

    /** {@code owner} has the element of each voxel, by rank. */
    VoxelValues(VoxelBox box, Cells cells, int[] owner) {
        this.box = box;
        this.cells = cells;
        this.owner = owner;
        mesh = box.mesh;
        corners = new CornerWeights(box);
    }

    Voxels voxels(MeshValues.@Nullable TagValues tags, MeshValues.@Nullable FibreValues fibres) {
        return new Voxels(
                cells, fibres == null ? null : fibres(fibres), tags == null ? null : tags(tags), box.origin());
    }

    /** Tags on points cannot be averaged, so the corner of the greatest weight decides. Returns null if all are 0. */
    private @Nullable Tags tags(MeshValues.TagValues source) {
        int[] tags = new int[cells.count()];
        cells.forEach((rank, index) -> {
            int item = owner[rank];
            if (source.onPoints()) {
                double[] weights = weights(rank, index);
                int heaviest = 0;
                for (int i = 1; i < mesh.cornerCount(item); i++) {
                    heaviest = weights[i] > weights[heaviest] + 1e-9 ? i : heaviest;
                }
                item = mesh.corner(item, heaviest);
            }
            tags[rank] = source.values()[item];
        });
        return Arrays.stream(tags).allMatch(tag -> tag == 0) ? null : Tags.of(tags);
    }

    private Fibres fibres(MeshValues.FibreValues source) {
        float[] values = source.values();
        float[] fibres = new float[3 * cells.count()];
        MeanDirection mean = new MeanDirection();
        Vector3d fibre = new Vector3d();
        cells.forEach((rank, index) -> {
            int element = owner[rank];
            if (source.onPoints()) {
                double[] weights = weights(rank, index);
                for (int i = 0; i < mesh.cornerCount(element); i++) {
                    int at = 3 * mesh.corner(element, i);
                    mean.add(values[at], values[at + 1], values[at + 2], weights[i]);
                }
                fibre.set(mean.take());
            } else {
                fibre.set(values[3 * element], values[3 * element + 1], values[3 * element + 2]);
            }
            Fibres.store(
                    fibre.get(box.meshAxis(0)), fibre.get(box.meshAxis(1)), fibre.get(box.meshAxis(2)), fibres, rank);
        });
        return Fibres.of(fibres);
    }

    private double[] weights(int rank, int index) {
        return corners.at(owner[rank], cells.x(index), cells.y(index), cells.z(index));
    }
}
