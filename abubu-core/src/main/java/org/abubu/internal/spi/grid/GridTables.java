package org.abubu.internal.spi.grid;

import java.util.Arrays;

/** The tables that tell a shader which cells exist and where their texels are. */
public final class GridTables {
    private GridTables() {}

    /** For each cell of a sheet, bit 3 (y + 1) + (x + 1) tells whether the cell at offset (x, y) is inside. */
    public record Mask(Lattice lattice) implements GridTable {
        @Override
        public void writeTo(Destination destination) {
            Cells cells = lattice.cells();
            Rows rows = destination.open(cells.nx, cells.ny, 1);
            int[] bits = new int[cells.nx];
            for (int y = 0; y < cells.ny; y++) {
                Arrays.fill(bits, 0);
                for (int x = 0; x < cells.nx; x++) {
                    for (int bit = 0; bit < 9; bit++) {
                        int rank = lattice.rank(along(0, x + bit % 3 - 1), along(1, y + bit / 3 - 1), 0);
                        bits[x] |= rank >= 0 ? 1 << bit : 0;
                    }
                }
                rows.put(y, bits);
            }
        }

        private int along(int axis, int at) {
            return lattice.isPeriodic(axis)
                    ? at
                    : Math.max(0, Math.min(lattice.cells().side(axis) - 1, at));
        }
    }

    /** The index of each texel's cell in a volume. Padding gets the first index beyond the box. */
    public record Indices(Cells cells) implements GridTable {
        @Override
        public void writeTo(Destination destination) {
            Packing packing = Packing.of(cells);
            Rows rows = destination.open(packing.width(), packing.height(), 1);
            int[] words = new int[packing.width()];
            for (int row = 0; row < packing.height(); row++) {
                Arrays.fill(words, cells.box());
                packing.forEach(row, 1, (rank, index) -> words[rank % words.length] = index);
                rows.put(row, words);
            }
        }
    }

    /**
     * All six neighbours of a cell in one texel. The words are for y + 1, y - 1, z + 1 and z - 1. Each holds 4 times
     * the rank that the cell there has or would have, plus 1 if it exists. The neighbours along x have the next and the
     * previous rank, and bit 1 of the first two words tells whether they exist.
     */
    public record Links(Cells cells) implements GridTable {
        @Override
        public void writeTo(Destination destination) {
            Packing packing = Packing.of(cells);
            Rows rows = destination.open(packing.width(), packing.height(), 4);
            int[] words = new int[4 * packing.width()];
            for (int row = 0; row < packing.height(); row++) {
                Arrays.fill(words, 0);
                packing.forEach(row, 1, (rank, index) -> {
                    int x = cells.x(index);
                    int y = cells.y(index);
                    int z = cells.z(index);
                    int at = 4 * (rank % packing.width());
                    words[at] = link(cells.rank(x, y + 1, z)) | (cells.rank(x + 1, y, z) >= 0 ? 2 : 0);
                    words[at + 1] = link(cells.rank(x, y - 1, z)) | (cells.rank(x - 1, y, z) >= 0 ? 2 : 0);
                    words[at + 2] = link(cells.rank(x, y, z + 1));
                    words[at + 3] = link(cells.rank(x, y, z - 1));
                });
                rows.put(row, words);
            }
        }

        private static int link(int rank) {
            return rank >= 0 ? rank << 2 | 1 : ~rank << 2;
        }
    }

    /**
     * The rank of any cell of a volume, as find.glsl reads it. The box is cut into bricks of 32 x 8 x 8 cells. The
     * table starts with the place of each brick's page; bricks without tissue share one. A page has an entry for each
     * of its 64 rows: a bit for each cell, and the rank of the first that exists.
     */
    public record Directory(Cells cells) implements GridTable {
        private static final int WIDTH = 1024;
        private static final int PAGE = 64;

        @Override
        public void writeTo(Destination destination) {
            int bricks = (cells.nx + 31) / 32 * ((cells.ny + 7) / 8) * ((cells.nz + 7) / 8);
            int[] pages = new int[bricks];
            cells.forEach((rank, index) -> pages[brick(index)] = 1);
            long end = bricks + (long) PAGE;
            for (int i = 0; i < bricks; i++) {
                boolean used = pages[i] != 0;
                pages[i] = used ? (int) end : bricks;
                end += used ? PAGE : 0;
            }
            int height = (int) ((end + WIDTH - 1) / WIDTH);
            Rows rows = destination.open(WIDTH, height, 2);
            int[] words = new int[2 * WIDTH * height];
            for (int i = 0; i < bricks; i++) {
                words[2 * i] = pages[i];
            }
            cells.forEach((rank, index) -> {
                int at = 2 * (pages[brick(index)] + cells.y(index) % 8 + cells.z(index) % 8 * 8);
                words[at + 1] = words[at] == 0 ? rank : words[at + 1];
                words[at] |= 1 << cells.x(index) % 32;
            });
            for (int row = 0; row < height; row++) {
                rows.put(row, Arrays.copyOfRange(words, 2 * WIDTH * row, 2 * WIDTH * (row + 1)));
            }
        }

        private int brick(int index) {
            int layer = cells.y(index) / 8 + (cells.ny + 7) / 8 * (cells.z(index) / 8);
            return cells.x(index) / 32 + (cells.nx + 31) / 32 * layer;
        }
    }
}
