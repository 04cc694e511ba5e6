package org.abubu.internal.spi.support;

/** Makes the keys of draws.glsl from a run's seed and step. */
public final class RandomKeys {
    /** 2^64 over the golden ratio, whose multiples fill a circle as evenly as any can. */
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private RandomKeys() {}

    /** Returns the key for one part of a step; a step that is not split is part 0. */
    public static long key(long seed, long step, long part) {
        long whole = mix(mix(seed + GOLDEN) + step * GOLDEN);
        return part == 0 ? whole : mix(whole + part * GOLDEN);
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
