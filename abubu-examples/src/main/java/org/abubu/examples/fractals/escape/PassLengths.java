package org.abubu.examples.fractals.escape;

/**
 * Chooses the iterations of each pass from the time that the last one took. A driver resets a card that spends two
 * seconds on one pass, and an iteration's cost varies a thousandfold between formulas and between cards.
 */
final class PassLengths {
    private static final double SECONDS = 0.1;

    /** Even the slowest card does this many iterations well within the limit. */
    private static final double FEWEST = 0x1p22;

    /** The iterations that all samples together may take in a pass. */
    private double allowed = FEWEST;

    /** Returns the length of a pass for this many running samples. */
    int next(double running, int most) {
        return (int) Math.max(1, Math.min(most, allowed / running));
    }

    /** Takes the iterations that a pass did, and its time. A short pass can only lower the allowance if it was slow. */
    void took(double iterations, double seconds) {
        double affordable = iterations * Math.min(4, SECONDS / Math.max(seconds, 1e-9));
        allowed = Math.max(seconds > SECONDS ? FEWEST : allowed, affordable);
    }
}
