package org.abubu.plot;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abubu.view.Curve;

/** Curves of y = f(x), for a {@link Figure}. The function is sampled at 1,001 places each time that the curve is drawn. */
public final class FunctionGraph {
    private static final int INTERVALS = 1000;

    private FunctionGraph() {}

    /** Returns the graph of a function between two fixed values of x. */
    public static Curve of(double from, double to, DoubleUnaryOperator function) {
        return of(from, () -> to, function);
    }

    /** Returns the graph of a function up to a value of x that may change, as with a parameter. */
    public static Curve of(double from, DoubleSupplier to, DoubleUnaryOperator function) {
        Supplier<double[]> places = () -> {
            double last = to.getAsDouble();
            return IntStream.rangeClosed(0, INTERVALS)
                    .mapToDouble(i -> from + (last - from) * i / INTERVALS)
                    .toArray();
        };
        return Curve.of(places, () -> Arrays.stream(places.get()).map(function).toArray());
    }
}
