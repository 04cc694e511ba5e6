package org.abubu.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.abubu.sim.SweepFolder;
import org.abubu.view.Scale;

/** The points of a sweep that fill an even grid over two numbers, each once. The first runs along x. */
final class SweepLattice {
    final int columns;
    final int rows;
    final Scale x;
    final Scale y;

    /** The point in each place, row by row from the bottom. */
    final int[] points;

    private SweepLattice(List<String> names, double[] across, double[] up) {
        columns = across.length;
        rows = up.length;
        x = scale(across, names.get(0));
        y = scale(up, names.get(1));
        points = new int[columns * rows];
    }

    static Optional<SweepLattice> of(SweepFolder sweep) {
        List<String> names = List.copyOf(sweep.parameters(1).keySet());
        if (names.size() != 2) {
            return Optional.empty();
        }
        double[] first = numbers(sweep, names.get(0));
        double[] second = numbers(sweep, names.get(1));
        double[] across = Arrays.stream(first).distinct().sorted().toArray();
        double[] up = Arrays.stream(second).distinct().sorted().toArray();
        if (!isEven(across) || !isEven(up) || (long) across.length * up.length != sweep.points()) {
            return Optional.empty();
        }
        SweepLattice lattice = new SweepLattice(names, across, up);
        for (int i = 0; i < first.length; i++) {
            lattice.points[Arrays.binarySearch(up, second[i]) * across.length + Arrays.binarySearch(across, first[i])] =
                    i + 1;
        }
        return Optional.of(lattice).filter(each -> Arrays.stream(each.points).allMatch(point -> point > 0));
    }

    /** Returns a parameter at each point, or nothing if any value is not a number. */
    static double[] numbers(SweepFolder sweep, String parameter) {
        double[] values = IntStream.rangeClosed(1, sweep.points())
                .mapToObj(point -> sweep.parameters(point).getOrDefault(parameter, ""))
                .mapToDouble(text -> text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                        ? Double.parseDouble(text)
                        : Double.NaN)
                .toArray();
        return Arrays.stream(values).allMatch(Double::isFinite) ? values : new double[0];
    }

    private static boolean isEven(double[] sorted) {
        return sorted.length > 1
                && IntStream.range(0, sorted.length)
                        .allMatch(i -> Math.abs(sorted[i] - sorted[0] - i * gap(sorted)) < 0.01 * gap(sorted));
    }

    private static double gap(double[] sorted) {
        return (sorted[sorted.length - 1] - sorted[0]) / (sorted.length - 1);
    }

    private static Scale scale(double[] sorted, String name) {
        return Scale.of(sorted[0] - gap(sorted) / 2, sorted[sorted.length - 1] + gap(sorted) / 2, name);
    }
}
