package org.abubu.internal.spi.grid;

import java.util.Arrays;

/**
 * The weights of ∇·(M ∇u) with M = f fᵀ, as a sum over a cell's neighbours of weight × (their u - its u) / dx².
 *
 * <p>They come from an energy: ½ gᵀ M g in each octant of each cell, where g is the one-sided gradient into that
 * octant, and is 0 through a wall. The operator is minus the energy's derivative. So each weight is the same from both
 * of its ends, which conserves the total, and no mode grows, whatever the mask and the fibres. Away from walls this is
 * the usual stencil of 9 or 19 points.
 *
 * <p>The table has up to three layers, one above the other, each of the grid's texture size. A word holds two weights
 * of 16 bits, for an offset and its opposite:
 *
 * <pre>
 * layer 0   x          y           x + y      y - x
 * layer 1   z          x + z       z - x      the weight of fixed walls, as a float
 * layer 2   y + z      z - y       the ranks at y ± 1, less that at y, for z + 1 and then for z - 1
 * </pre>
 */
public record FibreWeights(Lattice lattice, Fibres fibres) implements GridTable {
    /** No weight reaches 2. */
    private static final double SCALE = 1 << 14;

    /** The steps along each axis in the 3 x 3 x 3 block about a cell. */
    private static final int[] STRIDE = {1, 3, 9};

    private static final int OWN = 13;

    @Override
    public void writeTo(Destination destination) {
        Packing packing = Packing.of(lattice.cells());
        int layers = packing.isCompact() ? 3 : lattice.fixed() != 0 ? 2 : 1;
        Rows rows = destination.open(packing.width(), layers * packing.height(), 4);
        int[][] words = new int[layers][4 * packing.width()];
        Block block = new Block();
        for (int row = 0; row < packing.height(); row++) {
            Arrays.stream(words).forEach(layer -> Arrays.fill(layer, 0));
            packing.forEach(row, 1, (slot, index) -> {
                if (block.moveTo(index)) {
                    int[] all = block.words();
                    for (int layer = 0; layer < layers; layer++) {
                        System.arraycopy(all, 4 * layer, words[layer], 4 * (slot % packing.width()), 4);
                    }
                }
            });
            for (int layer = 0; layer < layers; layer++) {
                rows.put(layer * packing.height() + row, words[layer]);
            }
        }
    }

    /**
     * Returns a cell's unrounded weights for the 3 x 3 x 3 block about it, x fastest. The middle one is the weight of
     * fixed walls.
     */
    public double[] about(int index) {
        Block block = new Block();
        double[] weights = new double[27];
        if (block.moveTo(index)) {
            weights[OWN] = block.wall();
            for (int a = 0; a < 3; a++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    int face = OWN + sign * STRIDE[a];
                    weights[face] = block.face(a, sign);
                    for (int b = a + 1; b < 3; b++) {
                        weights[face + STRIDE[b]] = block.edge(a, sign, b, 1);
                        weights[face - STRIDE[b]] = block.edge(a, sign, b, -1);
                    }
                }
            }
        }
        return weights;
    }

    /** The cells about one cell. A place is one of the 27. */
    private final class Block {
        private final Cells cells = lattice.cells();
        private final int[] ranks = new int[27];
        private final int[] words = new int[12];

        /** For each axis, 1 if a fixed wall lies just above, or just below. */
        private final int[] wallAbove = new int[3];

        private final int[] wallBelow = new int[3];

        boolean moveTo(int index) {
            int[] at = {cells.x(index), cells.y(index), cells.z(index)};
            for (int place = 0; place < 27; place++) {
                int i = place % 3 - 1;
                int j = place / 3 % 3 - 1;
                int k = place / 9 - 1;
                ranks[place] = i * j * k != 0 ? -1 : lattice.rank(at[0] + i, at[1] + j, at[2] + k);
            }
            for (int a = 0; a < 3; a++) {
                wallAbove[a] = lattice.isFixed(a) && at[a] == cells.side(a) - 1 ? 1 : 0;
                wallBelow[a] = lattice.isFixed(a) && at[a] == 0 ? 1 : 0;
            }
            return ranks[OWN] >= 0;
        }

        int[] words() {
            words[0] = pair(face(0, 1), face(0, -1));
            words[1] = pair(face(1, 1), face(1, -1));
            words[2] = pair(edge(0, 1, 1, 1), edge(0, -1, 1, -1));
            words[3] = pair(edge(0, -1, 1, 1), edge(0, 1, 1, -1));
            words[4] = pair(face(2, 1), face(2, -1));
            words[5] = pair(edge(0, 1, 2, 1), edge(0, -1, 2, -1));
            words[6] = pair(edge(0, -1, 2, 1), edge(0, 1, 2, -1));
            words[7] = lattice.fixed() == 0 ? 0 : Float.floatToIntBits((float) wall());
            words[8] = pair(edge(1, 1, 2, 1), edge(1, -1, 2, -1));
            words[9] = pair(edge(1, -1, 2, 1), edge(1, 1, 2, -1));
            words[10] = rowsAbout(OWN + STRIDE[2]);
            words[11] = rowsAbout(OWN - STRIDE[2]);
            return words;
        }

        private int pair(double low, double high) {
            return halves((int) Math.rint(low * SCALE), (int) Math.rint(high * SCALE));
        }

        private int halves(int low, int high) {
            return (low & 0xffff) | high << 16;
        }

        private int rowsAbout(int place) {
            int middle = Math.max(ranks[place], ~ranks[place]);
            return halves(ranks[place + STRIDE[1]] - middle, ranks[place - STRIDE[1]] - middle);
        }

        private int has(int place) {
            return ranks[place] >= 0 ? 1 : 0;
        }

        /** Returns an entry of M. A cell with no fibre has the mean over all directions, and a missing one 0. */
        private double tensor(int place, int a, int b) {
            int rank = ranks[place];
            if (rank < 0) {
                return 0;
            }
            if (!fibres.isUsable(rank)) {
                return a == b ? 1.0 / cells.dimensions() : 0;
            }
            return (double) fibres.component(rank, a) * fibres.component(rank, b);
        }

        /** Returns the share of a cell's own u in its central difference along an axis: 0 away from walls. */
        private double ownShare(int place, int a) {
            return 0.5 * (has(place - STRIDE[a]) - has(place + STRIDE[a])) + wallBelow[a] - wallAbove[a];
        }

        private double face(int a, int sign) {
            int other = OWN + sign * STRIDE[a];
            return has(other) == 0 ? 0 : halfFace(OWN, a, sign) + halfFace(other, a, -sign);
        }

        private double halfFace(int place, int a, int sign) {
            double cross = 0;
            for (int b = 0; b < 3; b++) {
                cross += b == a ? 0 : tensor(place, a, b) * ownShare(place, b);
            }
            return 0.5 * (tensor(place, a, a) - sign * cross);
        }

        /** Cells that touch at an edge are coupled only through the two that share a face with both. */
        private double edge(int a, int signA, int b, int signB) {
            int viaA = OWN + signA * STRIDE[a];
            int viaB = OWN + signB * STRIDE[b];
            return has(viaA + viaB - OWN) * signA * signB * 0.25 * (tensor(viaA, a, b) + tensor(viaB, a, b));
        }

        private double wall() {
            double weight = 0;
            for (int b = 0; b < 3; b++) {
                weight += 2 * tensor(OWN, b, b) * (wallAbove[b] + wallBelow[b]);
                for (int a = 0; a < 3; a++) {
                    double around = 0.5 * (tensor(OWN + STRIDE[a], a, b) - tensor(OWN - STRIDE[a], a, b));
                    double cross = around - tensor(OWN, a, b) * ownShare(OWN, a);
                    weight += a == b ? 0 : cross * (wallAbove[b] - wallBelow[b]);
                }
            }
            return weight;
        }
    }
}
