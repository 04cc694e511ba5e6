package org.abubu.examples.kinetics;

/**
 * The walls of du/dt = D u″ - k u on [0, L], and the steady profiles that they give. Here λ = √(D / k), ξ = x / L,
 * B = L / λ and w = (1 - ξ) B.
 */
enum Walls {
    /** u(0) = 1 and u(L) = 0. */
    DIRICHLET,
    /** u′(0) = -q and u′(L) = 0. */
    NEUMANN,
    /** u(0) = 1 and u′(L) = 0. */
    MIXED;

    /** Returns the steady u. */
    double steady(double xi, double length, double lambda, double q) {
        double b = length / lambda;
        // The hyperbolic functions, with their common factor e^B taken out so that a short λ does not overflow.
        double direct = Math.exp(-xi * b);
        double reflected = Math.exp((xi - 2) * b);
        return switch (this) {
            case DIRICHLET -> (direct - reflected) / -Math.expm1(-2 * b);
            case NEUMANN -> q * lambda * (direct + reflected) / -Math.expm1(-2 * b);
            case MIXED -> (direct + reflected) / (1 + Math.exp(-2 * b));
        };
    }

    /** Returns the scaling factor S = -(∂u/∂L) / (∂u/∂ξ), which is 0 where the profile stretches perfectly with L. */
    double scaling(double xi, double length, double lambda) {
        double tanhB = Math.tanh(length / lambda);
        double tanhW = Math.tanh((1 - xi) * length / lambda);
        double ratio = switch (this) {
            case DIRICHLET -> tanhW / tanhB;
            case NEUMANN -> 1 / (tanhB * tanhW);
            case MIXED -> tanhB / tanhW;
        };
        return (1 - xi - ratio) / length;
    }

    /** Returns χ, the ξ between Dirichlet walls at which ∂S/∂L is 0, or 0 once it has reached the left wall. */
    static double chi(double length, double lambda) {
        double b = length / lambda;
        // The walls themselves are roots too.
        double low = 1e-7;
        double high = 1 - 1e-7;
        if (growth(low, b) <= 0) {
            return 0;
        }
        while (high - low > 1e-10) {
            double middle = (low + high) / 2;
            if (growth(middle, b) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** L² ∂S/∂L. */
    private static double growth(double xi, double b) {
        double w = (1 - xi) * b;
        double derivative =
                Math.tanh(w) / Math.pow(Math.sinh(b), 2) - (1 - xi) / Math.tanh(b) / Math.pow(Math.cosh(w), 2);
        return b * derivative - DIRICHLET.scaling(xi, 1, 1 / b);
    }
}
