package org.abubu.view;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Points that a plot joins in order. The plot asks for the points at each rendering. A non-finite point leaves a gap.
 *
 * <p>It owns nothing and needs no closing. Its points are asked for on the thread of the plot that draws it.
 */
public final class Curve {
    private static final int INTERVALS = 1000;

    private final Supplier<double[]> x;
    private final Supplier<double[]> y;

    /** The function of a graph, which can be sampled at other places than {@link #x}. */
    private final @Nullable DoubleUnaryOperator function;

    private Curve(Supplier<double[]> x, Supplier<double[]> y, @Nullable DoubleUnaryOperator function) {
        this.function = function;
        this.x = x;
        this.y = y;
    }

    /** Makes a curve over two arrays of one length, which are not copied. */
    public static Curve of(double[] x, double[] y) {
        return of(() -> x, () -> y);
    }

    /** Makes a curve whose points may change. */
    public static Curve of(Supplier<double[]> x, Supplier<double[]> y) {
        return new Curve(x, y, null);
    }

    /** Makes the graph of y = f(x), which is sampled at 1,001 places each time that the curve is drawn. */
    public static Curve graph(double from, double to, DoubleUnaryOperator function) {
        return graph(from, () -> to, function);
    }

    /** Makes the graph of a function up to a value of x that may change, as with a parameter. */
    public static Curve graph(double from, DoubleSupplier to, DoubleUnaryOperator function) {
        Supplier<double[]> places = () -> spread(from, to.getAsDouble()).toArray();
        return new Curve(places, () -> Arrays.stream(places.get()).map(function).toArray(), function);
    }

    private static DoubleStream spread(double from, double to) {
        return IntStream.rangeClosed(0, INTERVALS).mapToDouble(i -> from + (to - from) * i / INTERVALS);
    }

    /** Makes a curve of one row of a field against the cells' centres. A cable has only row 0. */
    public static Curve profile(Field field, int row) {
        int first = field.grid().indexOf(0, row);
        int width = field.grid().width();
        return of(() -> centres(field.grid()), () -> Arrays.copyOfRange(field.readDoubles(), first, first + width));
    }

    private static double[] centres(Grid grid) {
        return IntStream.range(0, grid.width())
                .mapToDouble(i -> grid.origin(0) + (i + 0.5) * grid.spacing())
                .toArray();
    }

    /** Returns the present x values and the present y values. */
    public double[][] points() {
        double[][] points = {x.get(), y.get()};
        if (points[0].length != points[1].length) {
            throw new IllegalArgumentException(
                    "a curve has " + points[0].length + " x values but " + points[1].length + " y values");
        }
        return points;
    }

    /**
     * As {@link #points()}, for an x axis that shows the values from {@code least} to {@code greatest}, either of which may
     * be infinite. A graph is sampled evenly along the part of that axis that it covers.
     */
    public double[][] points(double least, double greatest, boolean logarithmic) {
        if (function == null) {
            return points();
        }
        double[] usual = x.get();
        double from = Math.max(least, Math.min(usual[0], usual[INTERVALS]));
        double to = Math.min(greatest, Math.max(usual[0], usual[INTERVALS]));
        if (logarithmic && from <= 0) {
            from = to / INTERVALS;
        }
        if (!(from < to)) {
            return points();
        }
        double[] places =
                (logarithmic ? spread(Math.log(from), Math.log(to)).map(Math::exp) : spread(from, to)).toArray();
        places[0] = from;
        places[INTERVALS] = to;
        return new double[][] {places, Arrays.stream(places).map(function).toArray()};
    }
}
