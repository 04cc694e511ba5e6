package org.abubu.internal.spi.support;

/** The range and sum of a field's finite values inside its mask, and the first other value with its index. */
public final class FieldSummary {
    public double min = Double.POSITIVE_INFINITY;
    public double max = Double.NEGATIVE_INFINITY;
    public double sum;
    public int firstNonFinite = Integer.MAX_VALUE;
    public double nonFiniteValue;

    public void add(double least, double greatest, double total) {
        if (least <= greatest) {
            min = Math.min(min, least);
            max = Math.max(max, greatest);
            sum += total;
        }
    }

    public void addNonFinite(int index, double value) {
        if (index < firstNonFinite) {
            firstNonFinite = index;
            nonFiniteValue = value;
        }
    }

    public boolean allFinite() {
        return firstNonFinite == Integer.MAX_VALUE;
    }
}
