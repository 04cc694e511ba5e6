package org.abubu.model.internal.backend;

import org.abubu.internal.spi.support.RandomKeys;

/** The host's half of model.glsl: random numbers as a function of seed, step and cell, and the dither of a step. */
public final class RandomDraws {
    private RandomDraws() {}

    public static long key(long seed, long step) {
        return key(seed, step, 0);
    }

    /** Returns the key for one part of a step that is split. */
    public static long key(long seed, long step, long part) {
        return RandomKeys.key(seed, step, part);
    }

    public static double draw(long key, int cell, int stream) {
        int bits = scramble(scramble(cell ^ (int) key) + (int) (key >>> 32) + stream * 0x9e3779b9);
        return ((bits >>> 9) + 0.5) * 0x1p-23;
    }

    private static int scramble(int value) {
        int x = (value ^ (value >>> 16)) * 0x7feb352d;
        x = (x ^ (x >>> 15)) * 0x846ca68b;
        return x ^ (x >>> 16);
    }

    /**
     * Returns an offset of at most half a unit in the last place of a float32 between 1 and 2. Every 16 offsets are repeated
     * with the other sign. A sequence that always turned the same way would interact with the smoothing of its own rounding
     * errors, and make the total of a conserved variable drift.
     */
    public static double dither(long step) {
        long place = step / 32 * 16 + step % 16;
        double offset = (double) (place * RandomKeys.GOLDEN) * 0x1p-64 * 0x1p-23;
        return step % 32 < 16 ? offset : -offset;
    }
}
