package org.abubu.plot.internal.figure;

import org.abubu.view.Scale;

/** The least and greatest of some finite values. */
final class ValueRange {
    private static final double ROOM = 0.05;

    /** Keeps the span, and room round it, finite. */
    private static final double LARGEST = Double.MAX_VALUE / 4;

    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;

    void add(double value) {
        if (Double.isFinite(value)) {
            double kept = Math.max(-LARGEST, Math.min(LARGEST, value));
            least = Math.min(least, kept);
            greatest = Math.max(greatest, kept);
        }
    }

    Scale tight(String label) {
        return Scale.around(least, greatest, label);
    }

    /** Returns a scale with some room at both ends, so that no line runs along the frame. */
    Scale roomy(String label) {
        Scale tight = tight(label);
        double room = least <= greatest ? ROOM * (tight.to() - tight.from()) : 0;
        return Scale.of(tight.from() - room, tight.to() + room, label);
    }
}
