package org.abubu.cli.internal.selftest;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Gpu;

/**
 * One comparison of a device's results with the right ones.
 *
 * @param limit the largest error that passes
 */
public record DeviceCheck(String group, String name, double limit, Trial trial) {
    /** Runs on a device, and returns the largest error. */
    @FunctionalInterface
    public interface Trial {
        Worst run(Gpu gpu) throws IOException;
    }

    /** The largest error, which is infinite if a value is not a number, and words that say where it is. */
    public record Worst(double error, String detail) {
        /** Compares values. The error is the difference over {@code scale}, which is given each value's place. */
        static Worst of(double[] found, double[] right, IntToDoubleFunction scale, Place place) {
            int worst = 0;
            double largest = 0;
            for (int i = 0; i < right.length; i++) {
                double error = found[i] == right[i] ? 0 : Math.abs(found[i] - right[i]) / scale.applyAsDouble(i);
                if (!(error <= largest)) {
                    largest = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
                    worst = i;
                }
            }
            return new Worst(largest, (float) found[worst] + ", not " + (float) right[worst] + ", " + place.of(worst));
        }

        /** Compares values, with the error as a share of the largest right one. */
        static Worst of(double[] found, double[] right) {
            double size = Arrays.stream(right).map(Math::abs).max().orElseThrow();
            return of(found, right, i -> size, i -> "at index " + i);
        }

        Worst or(Worst other) {
            return other.error > error ? other : this;
        }
    }

    interface Place {
        String of(int index);
    }

    /** Returns every check that the device can run. */
    public static List<DeviceCheck> all(Gpu gpu) {
        return Stream.of(
                        ArithmeticChecks.all(),
                        FunctionChecks.all(),
                        ComplexChecks.all(),
                        StencilChecks.all(),
                        ModelChecks.all(gpu),
                        DrawingChecks.all())
                .flatMap(List::stream)
                .toList();
    }

    /** A check that throws has failed, and does not stop the others. */
    public Worst runOn(Gpu gpu) {
        try (Gpu scope = gpu.scope()) {
            return trial.run(scope);
        } catch (IOException | RuntimeException e) {
            return new Worst(Double.POSITIVE_INFINITY, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    static double[] widen(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
