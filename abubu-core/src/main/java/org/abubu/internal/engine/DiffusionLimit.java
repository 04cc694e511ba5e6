package org.abubu.internal.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Numbers;

/** A scenario's largest diffusion coefficients, and the limit that they put on an explicit step. */
public record DiffusionLimit(DoubleSupplier along, DoubleSupplier across) {
    /** Checks a step against the strictest limit, so that the step which the message suggests meets every limit. */
    static void check(List<DiffusionLimit> all, Grid grid, double dt) {
        double coefficient = 0;
        double limit = Double.POSITIVE_INFINITY;
        for (DiffusionLimit each : all) {
            double along = each.along.getAsDouble();
            double across = each.across.getAsDouble();
            double own = grid.diffusionLimit(along, across);
            if (own < limit) {
                limit = own;
                coefficient = Math.max(along, across);
            }
        }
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
