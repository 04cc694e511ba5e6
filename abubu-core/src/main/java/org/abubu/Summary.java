package org.abubu;

/** The finite values of a field inside its mask, and the place of the first that is not. */
final class Summary {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double sum;
    int firstNonFinite = Integer.MAX_VALUE;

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

    boolean allFinite() {
        return firstNonFinite == Integer.MAX_VALUE;
    }
}
