package org.abubu.internal.geometry.fibres;

import java.util.function.IntPredicate;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.spi.grid.Cells;

/** The six neighbours of each voxel of a volume, by rank. */
final class VoxelNeighbours {
    final int count;

    private final int[] table;

    VoxelNeighbours(Cells cells) {
        count = cells.count();
        table = new int[Math.multiplyExact(6, count)];
        cells.forEach((rank, index) -> {
            for (int side = 0; side < 6; side++) {
                int step = 2 * (side % 2) - 1;
                table[6 * rank + side] = cells.rank(
                        cells.x(index) + (side / 2 == 0 ? step : 0),
                        cells.y(index) + (side / 2 == 1 ? step : 0),
                        cells.z(index) + (side / 2 == 2 ? step : 0));
            }
        });
    }

    /** Returns a negative number where there is no tissue. A side is twice the axis, plus 1 for the upper one. */
    int at(int rank, int side) {
        return table[6 * rank + side];
    }

    /** Returns the steps through tissue from each voxel to the nearest one outside a layer, or -1 if there is none. */
    int[] depths(IntPredicate inLayer) {
        int[] depth = new int[count];
        IntColumn queue = new IntColumn();
        for (int rank = 0; rank < count; rank++) {
            if (inLayer.test(rank)) {
                depth[rank] = -1;
            } else {
                queue.add(rank);
            }
        }
        for (int next = 0; next < queue.size(); next++) {
            int rank = queue.get(next);
            for (int side = 0; side < 6; side++) {
                int other = at(rank, side);
                if (other >= 0 && depth[other] < 0) {
                    depth[other] = depth[rank] + 1;
                    queue.add(other);
                }
            }
        }
        return depth;
    }
}
