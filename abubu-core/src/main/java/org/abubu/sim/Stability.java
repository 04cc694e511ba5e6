package org.abubu.sim;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;

/** A scenario's largest diffusion coefficients, and the limit that they put on an explicit step. */
record Stability(DoubleSupplier along, DoubleSupplier across) {
    void check(Grid grid, double dt) {
        double coefficient = along.getAsDouble();
        double limit = limit(grid, coefficient, across.getAsDouble());
        if (dt > limit * (1 + 1e-9)) {
            double shown = BigDecimal.valueOf(Numbers.tidy(limit))
                    .round(new MathContext(4, RoundingMode.DOWN))
                    .doubleValue();
            throw new IllegalArgumentException("dt = " + Numbers.text(dt) + " is unstable for diffusion at "
                    + Numbers.text(Numbers.tidy(coefficient)) + " with dx = " + Numbers.text(grid.spacing())
                    + "; the largest dt that would do is " + Numbers.text(shown));
        }
    }

    /** Forward Euler is stable while dt times the stencil's most negative eigenvalue stays above -2. */
    private static double limit(Grid grid, double along, double across) {
        long axes = Arrays.stream(grid.size()).filter(side -> side > 1).count();
        double sum = axes == 0 ? 0 : Math.max(along, across) + (axes - 1) * across;
        boolean ninePoint = axes == 2 && grid.stencil() == Grid.Stencil.NINE_POINT && along == across;
        return grid.spacing() * grid.spacing() / (2 * sum * (ninePoint ? 2.0 / 3 : 1));
    }
}
