package org.abubu.examples.fractals.escape;

/** Cuts an image into tiles: first those of the pixels' centres, and then those of any finer samples. */
record Tiles(int imageWidth, int imageHeight, int supersample) {
    /** A rectangle of samples, where each pixel has {@code fineness} samples along its side. */
    record Tile(int fineness, int x, int y, int width, int height) {}

    /** Returns the side of a full tile in samples, rounded down so that a tile holds whole pixels. */
    private int side() {
        return 512 / supersample * supersample;
    }

    /** Returns the width of the widest tile. */
    int width() {
        return Math.min(side(), imageWidth * supersample);
    }

    int height() {
        return Math.min(side(), imageHeight * supersample);
    }

    int count() {
        return count(1) + (supersample > 1 ? count(supersample) : 0);
    }

    private int count(int fineness) {
        return along(imageWidth * fineness) * along(imageHeight * fineness);
    }

    private int along(int samples) {
        return (samples + side() - 1) / side();
    }

    Tile get(int index) {
        int fineness = index < count(1) ? 1 : supersample;
        int place = index < count(1) ? index : index - count(1);
        int across = imageWidth * fineness;
        int x = place % along(across) * side();
        int y = place / along(across) * side();
        return new Tile(fineness, x, y, Math.min(side(), across - x), Math.min(side(), imageHeight * fineness - y));
    }
}
