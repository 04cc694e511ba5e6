package org.abubu.plot;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.plot.internal.figure.CurveStyle;
import org.abubu.plot.internal.sweep.Mosaic;
import org.abubu.plot.internal.sweep.SweepGrid;
import org.abubu.sim.SweepFolder;
import org.abubu.view.Axes;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;

/**
 * Figures of a whole sweep. An even grid over two numbers gets axes, with the first parameter along x. A figure's
 * textures last until the given Gpu is closed, so pass a {@linkplain Gpu#scope scope}.
 *
 * <p>The figures are confined to that Gpu's thread.
 */
public final class ContactSheet {
    private static final int MOST_TITLED = 64;
    private static final int MOST_CURVES = 8;
    private static final int MOST_MARKED = 40;

    private ContactSheet() {}

    /** Lays out the points' pictures, or returns nothing if no point has a picture. */
    public static Optional<Figure> ofPictures(Gpu gpu, SweepFolder sweep) throws IOException {
        int[] tile = {};
        for (int point = 1; point <= sweep.points() && tile.length == 0; point++) {
            try (Gpu scope = gpu.scope()) {
                tile = sweep.picture(scope, point)
                        .map(picture -> new int[] {picture.width(), picture.height()})
                        .orElse(tile);
            }
        }
        if (tile.length == 0) {
            return Optional.empty();
        }
        Optional<SweepGrid> even = SweepGrid.of(sweep);
        if (even.isPresent()) {
            SweepGrid grid = even.get();
            Mosaic mosaic = new Mosaic(gpu, sweep, grid.points, grid.columns, tile);
            Axes axes = Axes.of(grid.x, grid.y).withAspect(mosaic.whole.width() / (double) mosaic.whole.height());
            boolean complete =
                    sweep.finished() == sweep.points() && sweep.failures().isEmpty();
            return Optional.of(Figure.of(mosaic, () -> complete ? axes : axes.withKey(Mosaic.ABSENT, "no result")));
        }
        int columns = (int) Math.ceil(Math.sqrt(sweep.points()));
        return Optional.of(
                sweep.points() <= MOST_TITLED ? titled(gpu, sweep, columns, tile) : inOrder(gpu, sweep, columns, tile));
    }

    private static Figure titled(Gpu gpu, SweepFolder sweep, int columns, int[] tile) throws IOException {
        List<Figure> panels = new ArrayList<>();
        for (int point = 1; point <= sweep.points(); point++) {
            Optional<Picture> own = sweep.picture(gpu, point);
            Picture picture = own.isPresent() ? own.get() : new Mosaic(gpu, sweep, new int[] {point}, 1, tile).whole;
            panels.add(Figure.of(picture).title(caption(sweep.parameters(point), 0)));
        }
        return Figure.grid(columns, panels).unlettered().fontSize(Math.min(24, Math.max(9, tile[0] / 16)));
    }

    private static Figure inOrder(Gpu gpu, SweepFolder sweep, int columns, int[] tile) throws IOException {
        int rows = 1 + (sweep.points() - 1) / columns;
        int[] points = IntStream.range(0, rows * columns)
                .map(place -> (rows - 1 - place / columns) * columns + place % columns + 1)
                .map(point -> point > sweep.points() ? 0 : point)
                .toArray();
        return Figure.of(new Mosaic(gpu, sweep, points, columns, tile).whole)
                .title("points 1 to " + sweep.points() + ", in rows of " + columns);
    }

    private static String caption(Map<String, String> parameters, int skipped) {
        return parameters.entrySet().stream()
                .skip(skipped)
                .map(value -> value.getKey() + " = " + value.getValue())
                .collect(Collectors.joining(", "));
    }

    /**
     * Draws a measured column: in colour over an even grid, else as curves over the first parameter, or failing that
     * against the point's number.
     *
     * @param style may change the colours and the range of a map
     */
    public static Figure ofColumn(Gpu gpu, SweepFolder sweep, String column, UnaryOperator<Plot2D> style) {
        double[] values = sweep.column(column);
        Optional<SweepGrid> even =
                SweepGrid.of(sweep).filter(each -> Math.max(each.columns, each.rows) <= gpu.maxTextureSize());
        if (even.isEmpty()) {
            return curves(gpu, sweep, values).yLabel(column);
        }
        SweepGrid grid = even.get();
        double[] cells = Arrays.stream(grid.points)
                .mapToDouble(point -> values[point - 1])
                .toArray();
        Plot2D map = style.apply(Plot2D.create(gpu, Field.of(gpu, Grid.of(grid.columns, grid.rows), cells))
                .nonFiniteColor(Mosaic.ABSENT)
                .labels("", "", column));
        boolean complete = Arrays.stream(cells).allMatch(Double::isFinite);
        return Figure.of(map, () -> {
            var bar = map.axes().colorBars().get(0);
            Axes axes = Axes.of(grid.x, grid.y).withAspect(1).withColorBar(bar.getKey(), bar.getValue());
            return complete ? axes : axes.withKey(Mosaic.ABSENT, "no value");
        });
    }

    private static Figure curves(Gpu gpu, SweepFolder sweep, double[] values) {
        String first = sweep.parameters(1).keySet().iterator().next();
        double[] x = SweepGrid.numbers(sweep, first);
        Map<String, List<Integer>> families = new LinkedHashMap<>();
        for (int i = 0; i < x.length && families.size() <= MOST_CURVES; i++) {
            families.computeIfAbsent(caption(sweep.parameters(i + 1), 1), unused -> new ArrayList<>())
                    .add(i);
        }
        Figure figure = Figure.create(gpu);
        if (families.isEmpty() || families.size() > MOST_CURVES || families.size() == values.length) {
            double[] numbers =
                    IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
            return figure.add(Curve.of(numbers, values), Style.markers()).xLabel("point");
        }
        int turn = 0;
        for (Map.Entry<String, List<Integer>> family : families.entrySet()) {
            List<Integer> members = family.getValue();
            members.sort(Comparator.comparingDouble(i -> x[i]));
            double[] across = members.stream().mapToDouble(i -> x[i]).toArray();
            double[] up = members.stream().mapToDouble(i -> values[i]).toArray();
            int color = CurveStyle.onPaper(turn++);
            figure.add(Curve.of(across, up), Style.line().withColor(color).withLabel(family.getKey()))
                    .add(Curve.of(across, marked(up)), Style.markers().withColor(color));
        }
        return figure.xLabel(first);
    }

    /** Returns the values to mark. In a long series only isolated values are marked, and the rest become NaN. */
    private static double[] marked(double[] values) {
        if (values.length <= MOST_MARKED) {
            return values;
        }
        return IntStream.range(0, values.length)
                .mapToDouble(i -> (i > 0 && Double.isFinite(values[i - 1]))
                                || (i + 1 < values.length && Double.isFinite(values[i + 1]))
                        ? Double.NaN
                        : values[i])
                .toArray();
    }
}
