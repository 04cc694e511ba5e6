package org.abubu.model.internal.delay;

import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.Integrals;

/**
 * Sums a Volterra integral over the rows of a history by the product trapezoidal rule: the integrand is a line between two
 * rows, and that line times the singular factor is integrated exactly (Linz 1985, chapter 8).
 */
final class Quadrature {
    /** A row this close to the present, as a share of the time, is the present. */
    static final double ROUNDING = 1e-12;

    private final boolean weightAlone;
    private final double mu;
    private final Integrand integrand;
    private final History history;

    Quadrature(Expr integral, Integrand integrand, History history) {
        weightAlone = Integrals.isWeight(integral);
        mu = Integrals.mu(integral);
        this.integrand = integrand;
        this.history = history;
    }

    double at(double time) {
        int rows = history.rows();
        while (rows > 0 && history.time(rows - 1) >= time - ROUNDING * time) {
            rows--;
        }
        double sum = 0;
        double carried = 0; // The weight that a row has from the interval before it.
        int first = weightAlone ? Math.max(0, rows - 1) : 0;
        double far = rows == 0 ? 0 : time - history.time(first);
        double farPower = Math.pow(far, 1 - mu);
        for (int row = first; row < rows; row++) {
            double near = row + 1 < rows ? time - history.time(row + 1) : 0;
            double whole = far - near;
            double own = whole / 2;
            if (mu != 0) {
                double nearPower = Math.pow(near, 1 - mu);
                whole = (farPower - nearPower) / (1 - mu);
                own = ((far * farPower - near * nearPower) / (2 - mu) - near * whole) / (far - near);
                farPower = nearPower;
            }
            sum += (carried + own) * integrand.inRow(row);
            carried = whole - own;
            far = near;
        }
        return weightAlone ? carried : sum;
    }
}
