package org.abubu.internal.spi.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How well each cell conducts along and across its fibre, as shares of the largest coefficient. It is immutable. */
public final class Conductivities {
    /** All cells conduct alike in all directions. */
    public static final Conductivities EVEN = new Conductivities(new double[] {1}, new double[] {1});

    private final double[] along;
    private final double[] across;

    private Conductivities(double[] along, double[] across) {
        this.along = along;
        this.across = across;
    }

    /** Takes diffusion coefficients by rank, or one for all cells. Tissue with no diffusion at all counts as even. */
    public static Conductivities of(double[] along, double[] across) {
        DoubleSummaryStatistics all =
                DoubleStream.concat(Arrays.stream(along), Arrays.stream(across)).summaryStatistics();
        double largest = all.getMax();
        return all.getMin() < largest && all.getMin() >= 0
                ? new Conductivities(shares(along, largest), shares(across, largest))
                : EVEN;
    }

    private static double[] shares(double[] coefficients, double largest) {
        return Arrays.stream(coefficients).map(each -> each / largest).toArray();
    }

    public double along(int rank) {
        return along[along.length == 1 ? 0 : rank];
    }

    public double across(int rank) {
        return across[across.length == 1 ? 0 : rank];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Conductivities that
                && Arrays.equals(along, that.along)
                && Arrays.equals(across, that.across);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(along) + Arrays.hashCode(across);
    }
}
