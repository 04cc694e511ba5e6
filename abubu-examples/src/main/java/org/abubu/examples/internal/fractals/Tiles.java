package org.abubu.examples.internal.fractals;

/** Cuts an image into tiles: first one sample a pixel, and then, if it is supersampled, the finer samples. */
record Tiles(int imageWidth, int imageHeight, int supersample) {
    private static final int SIDE = 512;

    /** A rectangle of the samples that lie {@code fineness} to a pixel's side. */
    record Tile(int fineness, int x, int y, int width, int height) {}

    /** Returns the width of the widest tile. */
    int width() {
        return Math.min(SIDE, imageWidth * supersample);
    }

    int height() {
        return Math.min(SIDE, imageHeight * supersample);
    }

    int count() {
        return count(1) + (supersample > 1 ? count(supersample) : 0);
    }

    private int count(int fineness) {
        return along(imageWidth * fineness) * along(imageHeight * fineness);
    }

    private static int along(int samples) {
        return (samples + SIDE - 1) / SIDE;
    }

    Tile get(int index) {
        int fineness = index < count(1) ? 1 : supersample;
        int place = index < count(1) ? index : index - count(1);
        int across = imageWidth * fineness;
        int x = place % along(across) * SIDE;
        int y = place / along(across) * SIDE;
        return new Tile(fineness, x, y, Math.min(SIDE, across - x), Math.min(SIDE, imageHeight * fineness - y));
    }
}
