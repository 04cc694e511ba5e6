package org.abubu.plot.internal.video;

/** H.264's transforms of 4 x 4 blocks, and their quantisation. The inverse matches a decoder's bit for bit (8.5). */
final class Quantiser {
    /** A step of 4 levels in 255. */
    static final Quantiser LUMA = new Quantiser(2);

    /** A step of 2, since an error in chroma doubles on its way to blue or red. */
    static final Quantiser CHROMA = new Quantiser(1);

    /** Each coefficient's scale where the quantisation parameter is 4 modulo 6 (8.5.9), and its reciprocal. */
    private static final int[] SCALE = {16, 20, 16, 20, 20, 25, 20, 25, 16, 20, 16, 20, 20, 25, 20, 25};

    private static final int[] RECIPROCAL = {
        8192, 5243, 8192, 5243, 5243, 3355, 5243, 3355, 8192, 5243, 8192, 5243, 5243, 3355, 5243, 3355
    };

    private final int octave;

    private Quantiser(int octave) {
        this.octave = octave;
    }

    /** Returns the quantisation parameter, on H.264's scale of 0 to 51. */
    int parameter() {
        return 6 * octave + 4;
    }

    static void transform(int[] block) {
        butterflies(block, 2);
    }

    /** With a weight of 2 this is the core transform, and with 1 Hadamard's. */
    private static void butterflies(int[] v, int weight) {
        for (int line = 0; line < 8; line++) {
            int at = line < 4 ? 4 * line : line - 4;
            int step = line < 4 ? 1 : 4;
            int outerSum = v[at] + v[at + 3 * step];
            int outerDifference = v[at] - v[at + 3 * step];
            int innerSum = v[at + step] + v[at + 2 * step];
            int innerDifference = v[at + step] - v[at + 2 * step];
            v[at] = outerSum + innerSum;
            v[at + step] = weight * outerDifference + innerDifference;
            v[at + 2 * step] = outerSum - innerSum;
            v[at + 3 * step] = outerDifference - weight * innerDifference;
        }
    }

    private static void hadamard(int[] v) {
        if (v.length == 16) {
            butterflies(v, 1);
            return;
        }
        int upperSum = v[0] + v[1];
        int upperDifference = v[0] - v[1];
        int lowerSum = v[2] + v[3];
        int lowerDifference = v[2] - v[3];
        v[0] = upperSum + lowerSum;
        v[1] = upperDifference + lowerDifference;
        v[2] = upperSum - lowerSum;
        v[3] = upperDifference - lowerDifference;
    }

    /** Rounds up only from two thirds, so that what was coded in the last frame and has not changed gives zeros. */
    private static int level(int coefficient, int reciprocal, int shift) {
        return Integer.signum(coefficient) * ((Math.abs(coefficient) * reciprocal + (1 << shift) / 3) >> shift);
    }

    /** Turns coefficients into levels, and returns how many are not zero. */
    int quantise(int[] block) {
        int count = 0;
        for (int i = 0; i < 16; i++) {
            block[i] = level(block[i], RECIPROCAL[i], 15 + octave);
            count += block[i] != 0 ? 1 : 0;
        }
        return count;
    }

    /** Turns the first coefficients of 16 or 4 blocks into levels, and gives what a decoder gets back. */
    void quantiseMeans(int[] means, int[] decoded) {
        int gain = means.length == 16 ? 2 : 1;
        hadamard(means);
        for (int i = 0; i < means.length; i++) {
            means[i] = level(means[i], RECIPROCAL[0], 15 + octave + gain);
            decoded[i] = (means[i] * SCALE[0]) << (octave - gain);
        }
        hadamard(decoded);
    }

    /** Gives the samples that a decoder makes of a block's levels and of a mean that was coded apart. */
    void restore(int[] levels, int mean, int[] v) {
        for (int i = 0; i < 16; i++) {
            v[i] = (levels[i] * SCALE[i]) << octave;
        }
        v[0] += mean;
        for (int line = 0; line < 8; line++) {
            int at = line < 4 ? 4 * line : line - 4;
            int step = line < 4 ? 1 : 4;
            int evenSum = v[at] + v[at + 2 * step];
            int evenDifference = v[at] - v[at + 2 * step];
            int oddSum = v[at + step] + (v[at + 3 * step] >> 1);
            int oddDifference = (v[at + step] >> 1) - v[at + 3 * step];
            v[at] = evenSum + oddSum;
            v[at + step] = evenDifference + oddDifference;
            v[at + 2 * step] = evenDifference - oddDifference;
            v[at + 3 * step] = evenSum - oddSum;
        }
        for (int i = 0; i < 16; i++) {
            v[i] = (v[i] + 32) >> 6;
        }
    }
}
