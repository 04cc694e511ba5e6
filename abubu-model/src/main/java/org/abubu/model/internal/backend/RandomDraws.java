package org.abubu.model.internal.backend;

/** The host's half of model.glsl: random numbers as a function of seed, step and cell, and the dither of a step. */
public final class RandomDraws {
    /** 2^64 over the golden ratio, whose multiples fill a circle as evenly as any can. */
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private RandomDraws() {}

    public static long key(long seed, long step) {
        return mix(mix(seed + GOLDEN) + step * GOLDEN);
    }

    /** Returns the key for one part of a step that is split. */
    public static long key(long seed, long step, long part) {
        return part == 0 ? key(seed, step) : mix(key(seed, step) + part * GOLDEN);
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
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

    /** Returns an offset of at most half a unit in the last place of a float32 between 1 and 2. */
    public static double dither(long step) {
        return (double) (step * GOLDEN) * 0x1p-64 * 0x1p-23;
    }
}
