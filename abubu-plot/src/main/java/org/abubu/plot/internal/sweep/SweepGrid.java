package org.abubu.plot.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.abubu.sim.SweepFolder;
import org.abubu.view.Scale;

/** A sweep whose points form an evenly spaced grid over two numeric parameters. The first parameter runs along x. */
public final class SweepGrid {
    public final int columns;
    public final int rows;
    public final Scale x;
    public final Scale y;

    /** The point in each place, row by row from the bottom. */
    public final int[] points;

    private SweepGrid(List<String> names, double[] across, double[] up) {
        columns = across.length;
        rows = up.length;
        x = scale(across, names.get(0));
        y = scale(up, names.get(1));
        points = new int[columns * rows];
    }

    public static Optional<SweepGrid> of(SweepFolder sweep) {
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
        SweepGrid grid = new SweepGrid(names, across, up);
        for (int i = 0; i < first.length; i++) {
            grid.points[Arrays.binarySearch(up, second[i]) * across.length + Arrays.binarySearch(across, first[i])] =
                    i + 1;
        }
        return Optional.of(grid).filter(each -> Arrays.stream(each.points).allMatch(point -> point > 0));
    }

    /** Returns a parameter at each point, or nothing if any value is not a number. */
    public static double[] numbers(SweepFolder sweep, String parameter) {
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
