package org.abubu.internal.geometry.voxels;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshValues;
import org.abubu.internal.spi.grid.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Fills solid elements, or a sheet's flat ones. A voxel belongs to the element that holds its centre. Two elements meet
 * a ray at exactly the same place on the face that they share, so no voxel falls between them.
 */
public final class ElementFill {
    /** In voxels. An element that comes this near to a centre is tested exactly. */
    private static final double MARGIN = 1e-3;

    /** Voxels counted once for each element that holds them. It bounds the work on elements that overlap. */
    private static final long MOST_COVERED = 2L * Voxels.MOST_TISSUE;

    private final VoxelBox box;
    private final Mesh mesh;
    private final Rays rays;
    private final Rays.Crossing collect = this::collect;
    private final Mesh.Triangles cross = this::cross;

    /** The start and the end of each run of voxels in the present element. */
    private int[] ends = new int[1 << 8];

    private int endCount;

    public ElementFill(VoxelBox box) {
        this.box = box;
        mesh = box.mesh;
        rays = new Rays(box, 0);
    }

    /** Returns the voxels of some elements. Where elements overlap, the last one gives the tag and the fibre. */
    public Voxels fill(BitSet elements, MeshValues.@Nullable TagValues tags, MeshValues.@Nullable FibreValues fibres)
            throws IOException {
        BitSet tissue = new BitSet();
        BitSet owners = new BitSet();
        long covered = 0;
        for (int element = elements.nextSetBit(0); element >= 0; element = elements.nextSetBit(element + 1)) {
            findRuns(element);
            for (int i = 0; i < endCount; i += 2) {
                if (ends[i] < ends[i + 1]) {
                    tissue.set(ends[i], ends[i + 1]);
                    owners.set(element);
                    covered += ends[i + 1] - ends[i];
                }
            }
            if (covered > MOST_COVERED) {
                throw mesh.mistake("the elements hold more than the limit of " + Mesh.count(Voxels.MOST_TISSUE)
                        + " voxels of tissue" + box.coarser());
            }
        }
        Cells cells = box.cells(tissue);
        if (tags == null && fibres == null) {
            return new Voxels(cells, null, box.origin());
        }
        int[] owner = new int[cells.count()];
        for (int element = owners.nextSetBit(0); element >= 0; element = owners.nextSetBit(element + 1)) {
            findRuns(element);
            for (int i = 0; i < endCount; i += 2) {
                if (ends[i] < ends[i + 1]) {
                    int rank = cells.rank(ends[i]);
                    Arrays.fill(owner, rank, rank + ends[i + 1] - ends[i], element);
                }
            }
        }
        return new VoxelValues(box, cells, owner).voxels(tags, fibres);
    }

    private void findRuns(int element) {
        endCount = 0;
        if (!spansCentre(element, 0) || !spansCentre(element, 1) || !(box.isSheet || spansCentre(element, 2))) {
            return;
        }
        if (box.isSheet) {
            for (int i = 0, count = mesh.cornerCount(element); i < count; i++) {
                rays.cross(mesh.corner(element, i), mesh.corner(element, (i + 1) % count), collect);
            }
        } else {
            mesh.triangles(element, cross);
        }
        // Each row has an even number of crossings, so in order they pair up.
        Arrays.sort(ends, 0, endCount);
    }

    /** Most elements of a fine mesh hold no centre, and this finds many of them cheaply. */
    private boolean spansCentre(int element, int axis) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0, count = mesh.cornerCount(element); i < count; i++) {
            double place = box.place(mesh.corner(element, i), axis);
            low = Math.min(low, place);
            high = Math.max(high, place);
        }
        return (int) (low + 0.5 - MARGIN) < (int) (high + 0.5 + MARGIN);
    }

    private void cross(int a, int b, int c) {
        rays.cross(a, b, c, collect);
    }

    private void collect(int cell, double unused) {
        ends = endCount < ends.length ? ends : Arrays.copyOf(ends, 2 * endCount);
        ends[endCount++] = cell;
    }
}
