package org.abubu.internal.field;

/** The range and sum of a field's finite values inside its mask, and the index of the first other value. */
public final class FieldSummary {
    public double min = Double.POSITIVE_INFINITY;
    public double max = Double.NEGATIVE_INFINITY;
    public double sum;
    public int firstNonFinite = Integer.MAX_VALUE;

    void add(double least, double greatest, double total) {
        if (least <= greatest) {
            min = Math.min(min, least);
            max = Math.max(max, greatest);
            sum += total;
        }
    }

    void addNonFinite(int index) {
        firstNonFinite = Math.min(firstNonFinite, index);
    }

    public boolean allFinite() {
        return firstNonFinite == Integer.MAX_VALUE;
    }
}
