package org.abubu.internal.spi.grid;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Works out the weights of {@link FibreWeights} or {@link MediumWeights} from the 3 x 3 x 3 block about one cell. A
 * place is one of those 27 cells.
 */
final class WeightBlock {
    /** The steps along each axis in the block. */
    private static final int[] STRIDE = {1, 3, 9};

    private static final int OWN = 13;

    private final Lattice lattice;
    private final Cells cells;
    private final Fibres fibres;

    /** Null for the fibres alone, which have the coefficients 1 and 0. */
    private final @Nullable MediumWeights medium;

    private final int[] ranks = new int[27];

    /** For each axis, 1 if a fixed wall lies just above, or just below. */
    private final int[] wallAbove = new int[3];

    private final int[] wallBelow = new int[3];

    /** The shifts of {@link Leaning} in the cell and in those that share a face with it. */
    private final double[][] shifts = new double[27][];

    WeightBlock(Lattice lattice, Fibres fibres, @Nullable MediumWeights medium) {
        this.lattice = lattice;
        this.fibres = fibres;
        this.medium = medium;
        cells = lattice.cells();
    }

    /** @param rounding turns a weight into 16 bits with a sign */
    void writeTo(GridTable.Destination destination, DoubleToIntFunction rounding) {
        Packing packing = Packing.of(cells);
        int layers = packing.isCompact() ? 3 : lattice.fixed() != 0 ? 2 : 1;
        GridTable.Rows rows = destination.open(packing.width(), layers * packing.height(), 4);
        int[][] words = new int[layers][4 * packing.width()];
        int[] all = new int[12];
        for (int row = 0; row < packing.height(); row++) {
            Arrays.stream(words).forEach(layer -> Arrays.fill(layer, 0));
            packing.forEach(row, 1, (slot, index) -> {
                if (moveTo(index)) {
                    fill(all, rounding);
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

    double[] about(int index) {
        double[] weights = new double[27];
        if (moveTo(index)) {
            weights[OWN] = lattice.fixed() == 0 ? 0 : wall();
            for (int a = 0; a < 3; a++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    int face = OWN + sign * STRIDE[a];
                    weights[face] = face(a, sign);
                    for (int b = a + 1; b < 3; b++) {
                        weights[face + STRIDE[b]] = edge(a, sign, b, 1);
                        weights[face - STRIDE[b]] = edge(a, sign, b, -1);
                    }
                }
            }
        }
        return weights;
    }

    private boolean moveTo(int index) {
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
        if (medium != null && medium.leaning) {
            lean(medium, OWN, at);
            for (int a = 0; a < 3; a++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    int[] next = at.clone();
                    next[a] += sign;
                    lean(medium, OWN + sign * STRIDE[a], next);
                }
            }
        }
        return ranks[OWN] >= 0;
    }

    /** A cell beside a fixed wall does not lean, since its second difference would read the wall. */
    private void lean(MediumWeights weights, int place, int[] at) {
        boolean leans = ranks[place] >= 0;
        for (int a = 0; a < cells.dimensions(); a++) {
            leans &= !lattice.isFixed(a) || (at[a] > 0 && at[a] < cells.side(a) - 1);
        }
        shifts[place] = leans
                ? Leaning.shifts((a, b) -> tensor(place, a, b), weights.isotropic(ranks[place]), cells.dimensions())
                : new double[3];
    }

    private double shift(int place, int a, int b) {
        return medium != null && medium.leaning && a != b ? shifts[place][a + b - 1] : 0;
    }

    private void fill(int[] words, DoubleToIntFunction rounding) {
        words[0] = pair(rounding, face(0, 1), face(0, -1));
        words[1] = pair(rounding, face(1, 1), face(1, -1));
        words[2] = pair(rounding, edge(0, 1, 1, 1), edge(0, -1, 1, -1));
        words[3] = pair(rounding, edge(0, -1, 1, 1), edge(0, 1, 1, -1));
        words[4] = pair(rounding, face(2, 1), face(2, -1));
        words[5] = pair(rounding, edge(0, 1, 2, 1), edge(0, -1, 2, -1));
        words[6] = pair(rounding, edge(0, -1, 2, 1), edge(0, 1, 2, -1));
        words[7] = lattice.fixed() == 0 ? 0 : Float.floatToIntBits((float) wall());
        words[8] = pair(rounding, edge(1, 1, 2, 1), edge(1, -1, 2, -1));
        words[9] = pair(rounding, edge(1, -1, 2, 1), edge(1, 1, 2, -1));
        words[10] = rowsAbout(OWN + STRIDE[2]);
        words[11] = rowsAbout(OWN - STRIDE[2]);
    }

    private static int pair(DoubleToIntFunction rounding, double low, double high) {
        return halves(rounding.applyAsInt(low), rounding.applyAsInt(high));
    }

    private static int halves(int low, int high) {
        return (low & 0xffff) | high << 16;
    }

    private int rowsAbout(int place) {
        int middle = Math.max(ranks[place], ~ranks[place]);
        return halves(ranks[place + STRIDE[1]] - middle, ranks[place - STRIDE[1]] - middle);
    }

    /** Returns an entry of f fᵀ. A cell with no fibre has the mean over all directions. */
    private double direction(int rank, int a, int b) {
        if (!fibres.isUsable(rank)) {
            return a == b ? 1.0 / cells.dimensions() : 0;
        }
        return (double) fibres.component(rank, a) * fibres.component(rank, b);
    }

    /** Returns an entry of the tensor, which is 0 in a missing cell. */
    private double tensor(int place, int a, int b) {
        int rank = ranks[place];
        if (rank < 0) {
            return 0;
        }
        return medium == null ? direction(rank, a, b) : medium.entry(rank, a == b, direction(rank, a, b));
    }

    /**
     * Returns a cell's own slope towards a face, over the mean slope between the two centres. It is 0 at a wall and 1
     * between like cells. Unlike cells share the drop as two resistances in series do.
     */
    private double slope(int place, int a, int sign) {
        int own = ranks[place];
        int other = ranks[place + sign * STRIDE[a]];
        if (own < 0 || other < 0) {
            return 0;
        }
        if (medium == null || medium.areAlike(own, other)) {
            return 1;
        }
        double squared = 0.5 * (direction(own, a, a) + direction(other, a, a));
        double here = medium.entry(own, true, squared);
        double there = medium.entry(other, true, squared);
        return there == 0 ? 0 : 2 * there / (here + there);
    }

    /** Returns the share of a cell's own u in its central difference along an axis: 0 away from walls. */
    private double ownShare(int place, int a) {
        return 0.5 * (slope(place, a, -1) - slope(place, a, 1)) + wallBelow[a] - wallAbove[a];
    }

    private double face(int a, int sign) {
        int other = OWN + sign * STRIDE[a];
        if (ranks[other] < 0) {
            return 0;
        }
        double lent = 0;
        for (int b = 0; b < cells.dimensions(); b++) {
            lent += b == a ? 0 : corner(a, sign, b, 1) + corner(a, sign, b, -1);
        }
        return halfFace(OWN, a, sign) + halfFace(other, a, -sign) - lent;
    }

    private double halfFace(int place, int a, int sign) {
        double cross = 0;
        double lent = 0;
        for (int b = 0; b < 3; b++) {
            cross += b == a ? 0 : tensor(place, a, b) * ownShare(place, b);
            double shift = shift(place, a, b);
            lent += shift == 0 ? 0 : shift * (slope(place, b, 1) + slope(place, b, -1));
        }
        double slope = slope(place, a, sign);
        return 0.5 * slope * (tensor(place, a, a) * slope - sign * cross - lent);
    }

    /** Cells that touch at an edge are coupled only through the two that share a face with both. */
    private double edge(int a, int signA, int b, int signB) {
        int viaA = OWN + signA * STRIDE[a];
        int viaB = OWN + signB * STRIDE[b];
        if (ranks[viaA + viaB - OWN] < 0) {
            return 0;
        }
        return halfEdge(viaA, a, -signA, b, signB) + halfEdge(viaB, a, signA, b, -signB) + corner(a, signA, b, signB);
    }

    /** Returns the weight that a cell puts between two of its neighbours. */
    private double halfEdge(int place, int a, int signA, int b, int signB) {
        double weight = 0.5 * shift(place, a, b) - signA * signB * 0.25 * tensor(place, a, b);
        return weight * (slope(place, a, signA) * slope(place, b, signB));
    }

    /** In the stencils of nine and 19 points, a whole square of four cells moves this weight from its sides to its diagonals. */
    private double corner(int a, int signA, int b, int signB) {
        if (medium == null || !medium.ninePoint || medium.leaning || Math.max(a, b) >= cells.dimensions()) {
            return 0;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 4; i++) {
            int rank = ranks[OWN + i % 2 * signA * STRIDE[a] + i / 2 * signB * STRIDE[b]];
            least = Math.min(least, rank < 0 ? 0 : medium.isotropic(rank));
        }
        return least / 6;
    }

    private double wall() {
        double weight = 0;
        for (int b = 0; b < 3; b++) {
            weight += 2 * tensor(OWN, b, b) * (wallAbove[b] + wallBelow[b]);
            for (int a = 0; a < 3; a++) {
                int above = OWN + STRIDE[a];
                int below = OWN - STRIDE[a];
                double around = tensor(above, a, b) * slope(above, a, -1) - tensor(below, a, b) * slope(below, a, 1);
                double cross = 0.5 * around - tensor(OWN, a, b) * ownShare(OWN, a);
                weight += a == b ? 0 : cross * (wallAbove[b] - wallBelow[b]);
            }
        }
        return weight;
    }
}
