package org.abubu.view;

import java.math.BigDecimal;
import java.util.Objects;
import org.abubu.internal.spi.draw.Ranges;

/** The values at the two ends of an axis or a colour bar, and its label. A scale is immutable. */
public final class Scale {
    private final double from;
    private final double to;
    private final String label;
    private final BigDecimal origin;

    private Scale(double from, double to, String label, BigDecimal origin) {
        this.from = from;
        this.to = to;
        this.label = Objects.requireNonNull(label);
        this.origin = Objects.requireNonNull(origin);
    }

    /**
     * Makes a scale, which may run downwards.
     *
     * @param from the value at the left or bottom end
     * @param label such as {@code x (cm)}, or an empty string
     */
    public static Scale of(double from, double to, String label) {
        Ranges.checked(from, to);
        return new Scale(from, to, label, BigDecimal.ZERO);
    }

    /** Makes a scale that spans some data, and has a width even if they are constant or {@code least > greatest}. */
    public static Scale around(double least, double greatest, String label) {
        // Unlike a colour range, an axis need not fit in a float32.
        double[] ends = greatest - least > 1e-290 ? new double[] {least, greatest} : Ranges.around(least, greatest);
        return of(ends[0], ends[1], label);
    }

    /** Returns this scale with its ends counted from an origin, for a zoom deeper than a double can tell apart. */
    public Scale withOrigin(BigDecimal origin) {
        return new Scale(from, to, label, origin);
    }

    /** Returns this scale with another label. */
    public Scale withLabel(String label) {
        return new Scale(from, to, label, origin);
    }

    /** Returns the value at the left or bottom end, counted from the origin. */
    public double from() {
        return from;
    }

    /** Returns the value at the right or top end, counted from the origin. */
    public double to() {
        return to;
    }

    /** Returns the label. */
    public String label() {
        return label;
    }

    /** Returns the origin, which is 0 unless one was given. */
    public BigDecimal origin() {
        return origin;
    }
}
