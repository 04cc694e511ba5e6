package org.abubu.sim;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleSupplier;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;

/** A scenario's largest diffusion coefficients, and the limit that they put on an explicit step. */
record Stability(DoubleSupplier along, DoubleSupplier across) {
    void check(Grid grid, double dt) {
        double coefficient = along.getAsDouble();
        double limit = grid.diffusionLimit(coefficient, across.getAsDouble());
        if (dt > limit * (1 + 1e-9)) {
            double shown = BigDecimal.valueOf(Numbers.tidy(limit))
                    .round(new MathContext(4, RoundingMode.DOWN))
                    .doubleValue();
            throw new IllegalArgumentException("dt = " + Numbers.text(dt) + " is unstable for diffusion at "
                    + Numbers.text(Numbers.tidy(coefficient)) + " with dx = " + Numbers.text(grid.spacing())
                    + "; the largest dt that would do is " + Numbers.text(shown));
        }
    }
}
