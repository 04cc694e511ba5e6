package org.abubu.internal.geometry.fibres;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.voxels.Rays;
import org.abubu.internal.geometry.voxels.VoxelBox;
import org.abubu.internal.spi.grid.Cells;

/** Where a surface cuts the lines from the centres of voxels to those of their six neighbours. */
final class WallSurface {
    /** In voxels. A nearer surface would only make the equations stiff. */
    private static final double NEAREST = 0.01;

    private final IntColumn ranks = new IntColumn();
    private final IntColumn sides = new IntColumn();
    private final IntColumn distances = new IntColumn();

    /** A side is twice the axis, plus 1 for the upper one. */
    void add(int rank, int side, double distance) {
        ranks.add(rank);
        sides.add(side);
        distances.add(Float.floatToIntBits((float) Math.max(NEAREST, distance)));
    }

    int size() {
        return ranks.size();
    }

    int rank(int cut) {
        return ranks.get(cut);
    }

    int side(int cut) {
        return sides.get(cut);
    }

    int axis(int cut) {
        return side(cut) / 2;
    }

    /** Returns 1 if the surface is above the centre, and -1 if below. */
    int sign(int cut) {
        return 2 * (side(cut) % 2) - 1;
    }

    double distance(int cut) {
        return Float.intBitsToFloat(distances.get(cut));
    }

    /** Returns the cuts of some of a mesh's faces, at their true distances. */
    static WallSurface ofFaces(VoxelBox box, Cells cells, BitSet faces) {
        WallSurface surface = new WallSurface();
        for (int axis = 0; axis < 3; axis++) {
            Rays rays = new Rays(box, axis);
            int lower = 2 * axis;
            int stride = axis == 0 ? 1 : axis == 1 ? cells.nx : cells.nx * cells.ny;
            Rays.Crossing crossing = (cell, before) -> {
                if (cells.rank(cell) >= 0) {
                    surface.add(cells.rank(cell), lower, before);
                }
                if (cells.rank(cell - stride) >= 0) {
                    surface.add(cells.rank(cell - stride), lower + 1, 1 - before);
                }
            };
            faces.stream()
                    .forEach(face -> box.mesh.triangles(face, (a, b, c) -> {
                        if (box.holds(a) && box.holds(b) && box.holds(c)) {
                            rays.cross(a, b, c, crossing);
                        }
                    }));
        }
        return surface;
    }

    /**
     * Returns the free faces of a layer of voxels. A thick layer also shows at the base, where the wall is cut across.
     * Those voxels are left out: they are no deeper in the layer than the ones behind them.
     */
    static WallSurface ofLayer(VoxelNeighbours neighbours, IntPredicate inLayer) {
        int[] depth = neighbours.depths(inLayer);
        WallSurface surface = new WallSurface();
        for (int rank = 0; rank < depth.length; rank++) {
            boolean outermost = false;
            for (int side = 0; side < 6 && depth[rank] > 0; side++) {
                int behind = neighbours.at(rank, side ^ 1);
                outermost |= neighbours.at(rank, side) < 0 && (behind < 0 || depth[behind] < depth[rank]);
            }
            for (int side = 0; side < 6 && outermost; side++) {
                if (neighbours.at(rank, side) < 0) {
                    surface.add(rank, side, 0.5);
                }
            }
        }
        return surface;
    }

    /**
     * Returns this surface as one, or as two if it lines two cavities: its second largest connected part, if that has a
     * tenth of the largest one's area, and all the rest.
     */
    List<WallSurface> cavities(Cells cells) {
        int[] part = new int[cells.count()];
        for (int cut = 0; cut < size(); cut++) {
            part[rank(cut)] = -1;
        }
        int[] largest = {0, 0};
        int[] areas = {0, 0};
        for (int cut = 0; cut < size(); cut++) {
            int area = part[rank(cut)] < 0 ? flood(cells, part, rank(cut), cut + 1) : 0;
            if (area > areas[0]) {
                largest = new int[] {cut + 1, largest[0]};
                areas = new int[] {area, areas[0]};
            } else if (area > areas[1]) {
                largest[1] = cut + 1;
                areas[1] = area;
            }
        }
        if (areas[1] < 0.1 * areas[0]) {
            return List.of(this);
        }
        List<WallSurface> two = List.of(new WallSurface(), new WallSurface());
        for (int cut = 0; cut < size(); cut++) {
            two.get(part[rank(cut)] == largest[1] ? 1 : 0).add(rank(cut), side(cut), distance(cut));
        }
        return two;
    }

    /** Labels the voxels at -1 that touch the seed's, at corners too, and returns their number. */
    private static int flood(Cells cells, int[] part, int seed, int label) {
        IntColumn queue = new IntColumn();
        queue.add(seed);
        part[seed] = label;
        for (int next = 0; next < queue.size(); next++) {
            int cell = cells.indexOfRank(queue.get(next));
            for (int i = 0; i < 27; i++) {
                int rank =
                        cells.rank(cells.x(cell) + i % 3 - 1, cells.y(cell) + i / 3 % 3 - 1, cells.z(cell) + i / 9 - 1);
                if (rank >= 0 && part[rank] < 0) {
                    part[rank] = label;
                    queue.add(rank);
                }
            }
        }
        return queue.size();
    }
}
