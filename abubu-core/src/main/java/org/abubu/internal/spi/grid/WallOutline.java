package org.abubu.internal.spi.grid;

/**
 * The outline of a mask about one face of its wall, in the plane of that face's axis and another. It goes from face to face,
 * so it never jumps to the other side of a thin part. Steps count from 0 for the face itself.
 */
final class WallOutline {
    /** The most steps to each side that a slope is fitted to. The area of a plane is then right to about 0.03%. */
    private static final int REACH = 32;
    /** How wide a straight stretch may be, in widths of the steps of an exact line. */
    private static final double STRAIGHT = 1.5;

    /** By heading, a step's part along the face, and out through it. */
    private static final int[] ALONG = {1, 0, -1, 0};

    private static final int[] OUTWARD = {0, 1, 0, -1};

    private final Lattice lattice;
    private final int[] cell;
    private final int axis;
    private final int sign;
    private final int along;
    private final Walk ahead = new Walk(1);
    private final Walk behind = new Walk(-1);

    WallOutline(Lattice lattice, int[] cell, int axis, int sign, int along) {
        this.lattice = lattice;
        this.cell = cell;
        this.axis = axis;
        this.sign = sign;
        this.along = along;
    }

    /** Whether a face of a cell has the mask's outside beyond it, and not a cell or the end of the box. */
    static boolean isWall(Lattice lattice, int[] cell, int axis, int sign) {
        return isInBox(lattice, axis, cell[axis] + sign) && !exists(lattice, cell, axis, sign, axis, 0);
    }

    private static boolean isInBox(Lattice lattice, int axis, int at) {
        return lattice.isPeriodic(axis) || (at >= 0 && at < lattice.cells().side(axis));
    }

    private static boolean exists(Lattice lattice, int[] cell, int a, int byA, int b, int byB) {
        int[] at = {cell[0], cell[1], cell[2]};
        at[a] += byA;
        at[b] += byB;
        return lattice.rank(at[0], at[1], at[2]) >= 0;
    }

    /**
     * Returns how far the wall moves outward for each cell along the other axis. This is the slope of the longest straight
     * stretch about the face. On a finer grid that stretch has more steps and is shorter, so the slope converges.
     */
    double slope() {
        double slope = 0;
        int first = 0;
        int last = 0;
        for (int reach = 1; last - first < 2 * REACH; reach = Math.min(REACH, reach + (reach + 1) / 2)) {
            int before = last - first;
            while (last < reach && ahead.reaches(last + 1) && !isCornerAfter(last)) {
                last++;
            }
            while (first > -reach && behind.reaches(1 - first) && !isCornerAfter(first - 1)) {
                first--;
            }
            double fitted = last - first > before ? fit(first, last) : Double.NaN;
            if (Double.isNaN(fitted)) {
                break;
            }
            slope = fitted;
        }
        return slope;
    }

    /** Returns the slope of the line of least squares through some steps, or NaN if they are not straight. */
    private double fit(int first, int last) {
        double run = 0;
        double rise = 0;
        for (int step = first; step <= last; step++) {
            int weight = (step - first + 1) * (last - step + 1);
            run += weight * ALONG[heading(step) & 3];
            rise += weight * OUTWARD[heading(step) & 3];
        }
        double aside = 0;
        double least = 0;
        double most = 0;
        for (int step = first; step <= last; step++) {
            aside += run * OUTWARD[heading(step) & 3] - rise * ALONG[heading(step) & 3];
            least = Math.min(least, aside);
            most = Math.max(most, aside);
        }
        return run > 0 && most - least <= STRAIGHT * (run + Math.abs(rise)) ? rise / run : Double.NaN;
    }

    /** A straight line's steps never turn the same way twice in a row, nor between two runs of several steps. */
    private boolean isCornerAfter(int step) {
        int turn = turnAfter(step);
        if (turn == 0) {
            return false;
        }
        int before = turnAfter(step - 1);
        int after = turnAfter(step + 1);
        return before == turn || after == turn || (before == 0 && after == 0);
    }

    private int turnAfter(int step) {
        return heading(step + 1) - heading(step);
    }

    /** Returns a step's direction, in quarter turns outward from that of the face. */
    private int heading(int step) {
        return step >= 0 ? ahead.heading(step) : -behind.heading(-step);
    }

    /** Follows the outline one way, as far as it is asked to. Cells that touch only at a corner are apart. */
    private final class Walk {
        private final int way;
        private final byte[] headings = new byte[REACH + 2];
        private int steps;
        private boolean ended;
        /** The place of the latest face's cell, from the first one. */
        private int onward;

        private int outward;

        Walk(int way) {
            this.way = way;
        }

        /** Beyond the end of the box the outline goes straight on. */
        int heading(int step) {
            return headings[reaches(step) ? step : steps];
        }

        boolean reaches(int step) {
            while (steps < step && !ended) {
                advance();
            }
            return step <= steps;
        }

        private void advance() {
            int heading = headings[steps];
            int nextOnward = onward + ALONG[heading & 3];
            int nextOutward = outward + OUTWARD[heading & 3];
            ended = !isInBox(lattice, along, cell[along] + way * nextOnward)
                    || !isInBox(lattice, axis, cell[axis] + sign * nextOutward);
            if (ended) {
                return;
            }
            int turn = -1;
            if (holds(nextOnward, nextOutward)) {
                int normal = (heading + 1) & 3;
                turn = holds(nextOnward + ALONG[normal], nextOutward + OUTWARD[normal]) ? 1 : 0;
                onward = nextOnward + turn * ALONG[normal];
                outward = nextOutward + turn * OUTWARD[normal];
            }
            headings[++steps] = (byte) (heading + turn);
        }

        private boolean holds(int byOnward, int byOutward) {
            return exists(lattice, cell, along, way * byOnward, axis, sign * byOutward);
        }
    }
}
