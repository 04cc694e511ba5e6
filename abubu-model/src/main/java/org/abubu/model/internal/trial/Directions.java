package org.abubu.model.internal.trial;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Medium;
import org.abubu.model.internal.trial.PlaneWave.Stencil;

/**
 * The directions in which a grid's waves are tried.
 *
 * @param open for each axis, whether the grid is long enough for a wave to run that way
 * @param fibre the grid's fibre, or where fibres vary the diagonal of a face, which suits the stencil least
 */
record Directions(List<Boolean> open, List<Double> fibre, boolean fibresVary, Stencil stencil) {
    /** A strip or a slab with fewer cells across is thinner than a front, which then stands at right angles to it. */
    private static final int FEWEST_CELLS = 8;

    /** Normals up to (4, 3) come within 7 degrees of any fibre. */
    private static final int LONGEST_NORMAL = 25;

    /** @param wide whether the run has the stencils of {@link Medium#WIDE} */
    static Directions of(Grid grid, boolean wide) {
        boolean leans = wide && Core.canLean(grid);
        int[] size = grid.size();
        int enough = Math.min(FEWEST_CELLS, Arrays.stream(size).max().orElseThrow());
        Cells cells = Core.cells(grid);
        int first = cells.indexOfRank(0);
        double[] fibre = Core.fibresVary(grid)
                ? new double[] {Math.sqrt(0.5), Math.sqrt(0.5), 0}
                : grid.fibre(cells.x(first), cells.y(first), cells.z(first));
        return new Directions(
                Arrays.stream(size).mapToObj(side -> side >= enough).toList(),
                Arrays.stream(fibre).boxed().toList(),
                Core.fibresVary(grid),
                leans ? Stencil.LEANING : wide || Coefficients.hasCorners(grid) ? Stencil.DIAGONALS : Stencil.AXES);
    }

    boolean hasDiagonals() {
        return Collections.frequency(open, true) > 1;
    }

    /** Whether the fibres lie between axes along which waves run. */
    boolean isOblique() {
        return IntStream.range(0, open.size())
                        .filter(axis -> open.get(axis) && Math.abs(fibre.get(axis)) > 0.01)
                        .count()
                > 1;
    }

    /**
     * Returns the wave along parallel, oblique fibres, and on a sheet also that across them. In a volume the waves across
     * differ among themselves, and one along an axis may be among them.
     */
    List<PlaneWave> principal() {
        if (fibresVary || !isOblique()) {
            return List.of();
        }
        Comparator<PlaneWave> byAlignment = Comparator.comparingDouble(PlaneWave::alignment);
        List<PlaneWave> all = upTo(LONGEST_NORMAL);
        PlaneWave along = Collections.max(all, byAlignment);
        return open.size() == 2 ? List.of(along, Collections.min(all, byAlignment)) : List.of(along);
    }

    /** Returns waves along the axes and the diagonals, less those that symmetry makes alike. */
    List<PlaneWave> probes(double along, double across) {
        // With unequal coefficients the greatest error lies between a diagonal and the slow axis.
        boolean between = along != across && !(isOblique() && open.size() == 3);
        Map<List<Double>, PlaneWave> distinct = new LinkedHashMap<>();
        for (PlaneWave wave : upTo(between ? 5 : 3)) {
            distinct.putIfAbsent(
                    Arrays.stream(wave.weights(along, across))
                            .mapToObj(weight -> Math.rint(1000 * weight / across) + 0.0)
                            .toList(),
                    wave);
        }
        return List.copyOf(distinct.values());
    }

    private List<PlaneWave> upTo(int squaredLength) {
        int most = (int) Math.sqrt(squaredLength);
        int side = 2 * most + 1;
        List<PlaneWave> waves = new ArrayList<>();
        // The second half of the box holds one of each two opposite normals.
        int count = (int) Math.pow(side, open.size());
        for (int code = count / 2 + 1; code < count; code++) {
            List<Integer> normal = new ArrayList<>();
            BigInteger common = BigInteger.ZERO;
            boolean possible = true;
            for (int axis = 0, rest = code; axis < open.size(); axis++, rest /= side) {
                int part = rest % side - most;
                normal.add(part);
                common = common.gcd(BigInteger.valueOf(part));
                possible &= part == 0 || open.get(axis);
            }
            PlaneWave wave = new PlaneWave(normal, fibre, stencil);
            if (possible && common.equals(BigInteger.ONE) && wave.squaredLength() <= squaredLength) {
                waves.add(wave);
            }
        }
        return waves;
    }
}
