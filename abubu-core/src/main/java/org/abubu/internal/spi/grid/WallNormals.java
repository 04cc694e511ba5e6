package org.abubu.internal.spi.grid;

import java.util.Arrays;

/**
 * The normals of the smooth wall that a mask's steps stand for. The steps of a slanting wall have more area than the wall,
 * however fine they are. A face counts with the normal's component across it, and the sum of those is the wall's area.
 *
 * <p>The table has a word for each face: left, right, bottom and top in one layer and, in a volume, back and front in a
 * layer above it. A word's halves hold the normal's components along the next axis and the one after, so that 0 stands for
 * the face's own normal.
 */
public record WallNormals(Lattice lattice) implements GridTable {
    /** Returns the share of a cell's faces across an axis that counts as wall. It is 1 if neither face is on the wall. */
    public double share(int x, int y, int z, int axis) {
        int[] cell = {x, y, z};
        double sum = 0;
        int faces = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            if (WallOutline.isWall(lattice, cell, axis, sign)) {
                sum += Math.abs(normal(cell, axis, sign)[axis]);
                faces++;
            }
        }
        return faces == 0 ? 1 : sum / faces;
    }

    /** Returns the outward unit normal at a face on the wall. */
    private double[] normal(int[] cell, int axis, int sign) {
        double[] normal = new double[3];
        for (int along = 0; along < lattice.cells().dimensions(); along++) {
            normal[along] = along == axis ? sign : -new WallOutline(lattice, cell, axis, sign, along).slope();
        }
        double length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
        Arrays.setAll(normal, i -> normal[i] / length);
        return normal;
    }

    @Override
    public void writeTo(Destination destination) {
        Cells cells = lattice.cells();
        Packing packing = Packing.of(cells);
        int[][] words = new int[packing.isCompact() ? 2 : 1][4 * packing.width()];
        Rows rows = destination.open(packing.width(), words.length * packing.height(), 4);
        for (int row = 0; row < packing.height(); row++) {
            Arrays.stream(words).forEach(layer -> Arrays.fill(layer, 0));
            packing.forEach(row, 1, (slot, index) -> {
                int[] cell = {cells.x(index), cells.y(index), cells.z(index)};
                int faces = cells.rank(index) < 0 ? 0 : 2 * cells.dimensions();
                for (int face = 0; face < faces; face++) {
                    words[face / 4][4 * (slot % packing.width()) + face % 4] = word(cell, face / 2, face % 2 * 2 - 1);
                }
            });
            for (int layer = 0; layer < words.length; layer++) {
                rows.put(layer * packing.height() + row, words[layer]);
            }
        }
    }

    private int word(int[] cell, int axis, int sign) {
        if (!WallOutline.isWall(lattice, cell, axis, sign)) {
            return 0;
        }
        double[] normal = normal(cell, axis, sign);
        int low = (int) Math.rint(normal[(axis + 1) % 3] * Short.MAX_VALUE);
        int high = (int) Math.rint(normal[(axis + 2) % 3] * Short.MAX_VALUE);
        return (low & 0xffff) | high << 16;
    }
}
