package org.abubu.plot.internal.video;

import org.jcodec.codecs.h264.decode.CoeffTransformer;

/** Quantises transformed blocks of 4 x 4. The inverse matches a decoder's bit for bit (H.264, 8.5). */
final class Quantiser {
    /** A step of 4 levels in 255. */
    static final Quantiser LUMA = new Quantiser(2);

    /** A step of 2, since an error in chroma doubles on its way to blue or red. */
    static final Quantiser CHROMA = new Quantiser(1);

    /** The first coefficient's scale where the quantisation parameter is 4 modulo 6 (8.5.9). */
    private static final int MEAN_SCALE = 16;

    /** The reciprocal of each coefficient's scale. */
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

    private static void hadamard(int[] means) {
        if (means.length == 16) {
            CoeffTransformer.invDC4x4(means);
        } else {
            CoeffTransformer.invDC2x2(means);
        }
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
            decoded[i] = (means[i] * MEAN_SCALE) << (octave - gain);
        }
        hadamard(decoded);
    }

    /** Gives the samples that a decoder makes of a block's levels and of a mean that was coded apart. */
    void restore(int[] levels, int mean, int[] samples) {
        System.arraycopy(levels, 0, samples, 0, 16);
        CoeffTransformer.dequantizeAC(samples, parameter(), null);
        samples[0] += mean;
        CoeffTransformer.idct4x4(samples);
    }
}
