package org.abubu.model.internal.trial;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
 * @param fibres the grid's fibre, or where fibres vary one for each kind of direction that they have
 */
record Directions(List<Boolean> open, List<List<Double>> fibres, boolean fibresVary, Stencil stencil) {
    /** A strip or a slab with fewer cells across is thinner than a front, which then stands at right angles to it. */
    private static final int FEWEST_CELLS = 8;

    /** Normals up to (4, 3) come within 7 degrees of any fibre. */
    private static final int LONGEST_NORMAL = 25;

    /** A volume has far more normals of a length. These go up to (3, 2, 1). */
    private static final int LONGEST_IN_VOLUME = 14;

    /** Fibres that vary are rounded to so many parts of their greatest component, which moves them by 4 degrees at most. */
    private static final int PARTS = 10;

    /** @param wide whether the run has the stencils of {@link Medium#WIDE} */
    static Directions of(Grid grid, boolean wide) {
        boolean leans = wide && grid.hasFibres();
        int[] size = grid.size();
        int enough = Math.min(FEWEST_CELLS, Arrays.stream(size).max().orElseThrow());
        List<Boolean> open =
                Arrays.stream(size).mapToObj(side -> side >= enough).toList();
        return new Directions(
                open,
                fibres(grid, open.contains(false) ? 0 : size.length),
                Core.fibresVary(grid),
                leans ? Stencil.LEANING : wide || Coefficients.hasCorners(grid) ? Stencil.DIAGONALS : Stencil.AXES);
    }

    /** @param alike how many of the axes may be exchanged. A fibre's signs never matter, since waves run every way */
    private static List<List<Double>> fibres(Grid grid, int alike) {
        Cells cells = Core.cells(grid);
        if (!Core.fibresVary(grid)) {
            int first = cells.indexOfRank(0);
            return List.of(unit(grid.fibre(cells.x(first), cells.y(first), cells.z(first))));
        }
        Map<Double, List<Double>> kinds = new TreeMap<>();
        cells.forEach((rank, index) -> {
            double[] f = grid.fibre(cells.x(index), cells.y(index), cells.z(index));
            double most = Math.max(Math.abs(f[0]), Math.max(Math.abs(f[1]), Math.abs(f[2])));
            if (most > 0) {
                Arrays.setAll(f, axis -> Math.rint(PARTS * Math.abs(f[axis]) / most));
                Arrays.sort(f, 0, alike);
                kinds.computeIfAbsent((f[0] * (PARTS + 1) + f[1]) * (PARTS + 1) + f[2], unused -> unit(f));
            }
        });
        return kinds.isEmpty() ? List.of(List.of(1.0, 0.0, 0.0)) : List.copyOf(kinds.values());
    }

    private static List<Double> unit(double[] vector) {
        double length = Math.sqrt(Arrays.stream(vector).map(part -> part * part).sum());
        return Arrays.stream(vector).mapToObj(part -> part / length).toList();
    }

    boolean hasDiagonals() {
        return Collections.frequency(open, true) > 1;
    }

    /** Whether the fibres lie between axes along which waves run. */
    boolean isOblique() {
        return fibres.stream()
                .anyMatch(fibre -> IntStream.range(0, open.size())
                                .filter(axis -> open.get(axis) && Math.abs(fibre.get(axis)) > 0.01)
                                .count()
                        > 1);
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
        List<PlaneWave> all = upTo(LONGEST_NORMAL, fibres.get(0));
        PlaneWave along = Collections.max(all, byAlignment);
        return open.size() == 2 ? List.of(along, Collections.min(all, byAlignment)) : List.of(along);
    }

    /** Returns, for fibres that are not oblique, waves along the axes and the diagonals, less those that symmetry makes alike. */
    List<PlaneWave> probes(double along, double across) {
        // With unequal coefficients the greatest error lies between a diagonal and the slow axis.
        Map<List<Double>, PlaneWave> distinct = new LinkedHashMap<>();
        for (PlaneWave wave : upTo(along != across ? 5 : 3, fibres.get(0))) {
            distinct.putIfAbsent(
                    Arrays.stream(wave.weights(along, across))
                            .mapToObj(weight -> Math.rint(1000 * weight / across) + 0.0)
                            .toList(),
                    wave);
        }
        return List.copyOf(distinct.values());
    }

    /** Returns waves in many directions, for each of the fibres. */
    List<PlaneWave> all() {
        return fibres.stream()
                .flatMap(fibre -> upTo(open.size() == 3 ? LONGEST_IN_VOLUME : LONGEST_NORMAL, fibre).stream())
                .toList();
    }

    private List<PlaneWave> upTo(int squaredLength, List<Double> fibre) {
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
