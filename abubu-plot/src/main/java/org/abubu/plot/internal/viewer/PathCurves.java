package org.abubu.plot.internal.viewer;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.sim.Series;
import org.abubu.view.Curve;

/** Series of places on a sheet, such as the tips of spirals. They are drawn over the field. */
final class PathCurves {
    /** Older rows are left out, or a long run would hide the field. */
    private static final int MOST_ROWS = 1000;

    private PathCurves() {}

    static boolean isOne(Series series, Grid grid) {
        return grid.dimensions() == 2
                && series.columns().contains("x")
                && series.columns().contains("y");
    }

    /** Draws series in white over a figure. A column named {@code path} splits a series into separate paths. */
    static FigureRenderer over(FigureRenderer figure, List<Series> all) {
        for (Series series : all) {
            Curve curve = Curve.of(() -> points(series, "x"), () -> points(series, "y"));
            figure.flat("a curve").addLine(curve, 0xffffff, 1, "");
        }
        return figure;
    }

    private static double[] points(Series series, String column) {
        double[] values = series.column(column);
        double[] path = series.columns().contains("path") ? series.column("path") : new double[values.length];
        int[] rows = IntStream.range(Math.max(0, values.length - MOST_ROWS), values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> path[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        DoubleStream.Builder points = DoubleStream.builder();
        for (int i = 0; i < rows.length; i++) {
            if (i > 0 && (path[rows[i]] != path[rows[i - 1]] || Simulations.hasGap(series, rows[i - 1], rows[i]))) {
                points.add(Double.NaN);
            }
            points.add(values[rows[i]]);
        }
        return points.build().toArray();
    }
}
