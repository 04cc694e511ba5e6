package org.abubu.examples.patterns;

import org.abubu.sim.Simulation;

/**
 * The resting spot of {@link Vasiev} on a cable, if u were 1 inside it and 0 outside: Phillips 2015, section 4.3. It is
 * a qualitative guide. At the defaults it asks for Dv above 9.36, where runs need about 3.4.
 *
 * @param edge v₀, the inhibitor at which a front stands still
 * @param slope c′(v₀), of the front's speed c = √(Du ε_u k_u / 2)·(u₋ + u₊ - 2 u_mid), from the cubic's three roots
 */
record SpotEstimate(double edge, double slope, double epsV, double dv) {
    static SpotEstimate of(Simulation run) {
        double ku = run.get(Vasiev.KU);
        double u0 = run.get(Vasiev.U0);
        double u1 = run.get(Vasiev.U1);
        // The roots add up to u₀ + u₁, so c is 0 when the middle one is a third of that.
        double middle = (u0 + u1) / 3;
        double steepness = ku * (3 * middle * middle - u0 * u1);
        double scale = Math.sqrt(run.get(Vasiev.DU) * run.get(Vasiev.EPS_U) * ku / 2);
        double edge = -ku * middle * (middle - u0) * (middle - u1);
        return new SpotEstimate(edge, -3 * scale / steepness, run.get(Vasiev.EPS_V), run.get(Vasiev.DV));
    }

    /** Returns the Dv above which the spot is stable, or NaN if there is no spot. */
    double leastDv() {
        return exists() ? edge * edge * slope * slope / epsV : Double.NaN;
    }

    /** Returns 2a, from λa = -½ ln(1 - 2v₀), or NaN if there is no spot. */
    double width() {
        return exists() ? -Math.log(1 - 2 * edge) / lambda() : Double.NaN;
    }

    /** Returns the inhibitor at a distance from the spot's centre. */
    double v(double x) {
        double a = width() / 2;
        return Math.abs(x) < a
                ? 1 + (edge - 1) * Math.cosh(lambda() * x) / Math.cosh(lambda() * a)
                : edge * Math.exp(lambda() * (a - Math.abs(x)));
    }

    private boolean exists() {
        return edge > 0 && edge < 0.5;
    }

    private double lambda() {
        return Math.sqrt(epsV / dv);
    }
}
