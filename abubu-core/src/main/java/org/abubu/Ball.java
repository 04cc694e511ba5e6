package org.abubu;

/** What a brush covers, in cells. A column ignores z, and so is a disc that reaches through a whole volume. */
record Ball(double x, double y, double z, double radius, boolean column) {
    /** The cell at the centre is covered however small the radius. */
    boolean covers(int i, int j, int k) {
        boolean atCentre = i == Math.floor(x) && j == Math.floor(y) && (column || k == Math.floor(z));
        double dx = i + 0.5 - x;
        double dy = j + 0.5 - y;
        double dz = column ? 0 : k + 0.5 - z;
        return atCentre || Math.sqrt(dx * dx + dy * dy + dz * dz) <= radius;
    }
}
