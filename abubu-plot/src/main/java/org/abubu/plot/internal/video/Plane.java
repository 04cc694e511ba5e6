package org.abubu.plot.internal.video;

import java.util.Arrays;
import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.decode.CoeffTransformer;
import org.jcodec.codecs.h264.io.CAVLC;
import org.jcodec.codecs.h264.io.model.MBType;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.common.io.BitWriter;

/**
 * The luma or one chroma of a film: the frame to be coded, and what a decoder has of it so far. It predicts,
 * quantises and writes one macroblock at a time. Section numbers are those of ITU-T H.264.
 */
final class Plane {
    /** A macroblock is predicted from the last frame, from its neighbours, or in the corner as grey. */
    enum Prediction {
        PREVIOUS(0, 0),
        ABOVE(0, 2),
        LEFT(1, 1),
        GREY(2, 0),
        SLOPE(3, 3);

        final int lumaMode;
        final int chromaMode;

        Prediction(int lumaMode, int chromaMode) {
            this.lumaMode = lumaMode;
            this.chromaMode = chromaMode;
        }

        boolean isPossible(int column, int row, boolean key) {
            return switch (this) {
                case PREVIOUS -> !key;
                case ABOVE -> row > 0;
                case LEFT -> column > 0;
                case GREY -> column == 0 && row == 0;
                case SLOPE -> column > 0 && row > 0;
            };
        }
    }

    private static final int[] ZIGZAG = CoeffTransformer.zigzag4x4;
    private static final int[] IN_ORDER = {0, 1, 2, 3};

    /** JCodec asks for the types of a macroblock's neighbours, but tests only that they are not null. */
    private static final MBType ANY = MBType.P_16x16;

    final byte[] source;
    final int stride;

    /** The quantised coefficients of the present macroblock's 4 x 4 blocks, all by rows. */
    private final int[][] levels;

    /** The blocks' means, which are coded apart in chroma, and in luma unless the last frame is the prediction. */
    private final int[] means;

    private final int side;
    private final int across;
    private final Quantiser quantiser;
    private final byte[] decoded;
    private final CAVLC codes;
    private final boolean[] hasLevels;
    private final int[] guessed;
    private final int[] scratch = new int[16];
    private final int[] decodedMeans;
    private int origin;
    private int column;
    private int row;
    private boolean meansApart;

    /** The side of a macroblock is 16 in luma and 8 in chroma. */
    Plane(SeqParameterSet sequence, int side, Quantiser quantiser) {
        this.side = side;
        this.quantiser = quantiser;
        across = side / 4;
        stride = (sequence.picWidthInMbsMinus1 + 1) * side;
        source = new byte[stride * (sequence.picHeightInMapUnitsMinus1 + 1) * side];
        decoded = new byte[source.length];
        codes = new CAVLC(sequence, null, across / 2, across / 2);
        hasLevels = new boolean[across * across];
        guessed = new int[side * side];
        levels = new int[across * across][16];
        means = new int[levels.length];
        decodedMeans = new int[levels.length];
    }

    void moveTo(int column, int row) {
        origin = (row * stride + column) * side;
        this.column = column;
        this.row = row;
    }

    private int decoded(int x, int y) {
        return decoded[origin + y * stride + x] & 0xff;
    }

    /** Makes a prediction (8.3.3, 8.3.4), and returns the sum of its absolute errors. */
    int predict(Prediction prediction) {
        if (prediction == Prediction.SLOPE) {
            slope();
        }
        int error = 0;
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                int value = switch (prediction) {
                    case PREVIOUS -> decoded(x, y);
                    case ABOVE -> decoded(x, -1);
                    case LEFT -> decoded(-1, y);
                    case GREY -> 128;
                    case SLOPE -> guessed[y * side + x];
                };
                guessed[y * side + x] = value;
                error += Math.abs((source[origin + y * stride + x] & 0xff) - value);
            }
        }
        return error;
    }

    private void slope() {
        int middle = side / 2 - 1;
        int alongX = 0;
        int alongY = 0;
        for (int i = 1; i <= side / 2; i++) {
            alongX += i * (decoded(middle + i, -1) - decoded(middle - i, -1));
            alongY += i * (decoded(-1, middle + i) - decoded(-1, middle - i));
        }
        int weight = side == 16 ? 5 : 34;
        alongX = (weight * alongX + 32) >> 6;
        alongY = (weight * alongY + 32) >> 6;
        int centre = 16 * (decoded(-1, side - 1) + decoded(side - 1, -1));
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                guessed[y * side + x] = clip((centre + alongX * (x - middle) + alongY * (y - middle) + 16) >> 5);
            }
        }
    }

    private static int clip(int value) {
        return Math.max(0, Math.min(255, value));
    }

    /** Quantises the error of a prediction, and keeps the samples that a decoder will get. */
    void code(Prediction prediction) {
        meansApart = side == 8 || prediction != Prediction.PREVIOUS;
        predict(prediction);
        Arrays.fill(means, 0);
        for (int block = 0; block < levels.length; block++) {
            int[] values = levels[block];
            int left = block % across * 4;
            int top = block / across * 4;
            for (int i = 0; i < 16; i++) {
                int x = left + (i & 3);
                int y = top + (i >> 2);
                values[i] = (source[origin + y * stride + x] & 0xff) - guessed[y * side + x];
            }
            CoeffTransformer.fdct4x4(values);
            if (meansApart) {
                means[block] = values[0];
                values[0] = 0;
            }
            hasLevels[block] = quantiser.quantise(values) > 0;
        }
        quantiser.quantiseMeans(means, decodedMeans);
        for (int block = 0; block < levels.length; block++) {
            quantiser.restore(levels[block], decodedMeans[block], scratch);
            int left = block % across * 4;
            int top = block / across * 4;
            for (int i = 0; i < 16; i++) {
                int x = left + (i & 3);
                int y = top + (i >> 2);
                decoded[origin + y * stride + x] = (byte) clip(guessed[y * side + x] + scratch[i]);
            }
        }
    }

    boolean hasLevels(int block) {
        return hasLevels[block];
    }

    /** Returns 2 if any block has levels, else 1 if any has a mean, else 0. */
    int detail() {
        int detail = 0;
        for (int block = 0; block < levels.length; block++) {
            detail = Math.max(detail, hasLevels(block) ? 2 : means[block] != 0 ? 1 : 0);
        }
        return detail;
    }

    /** Section 9.2. */
    void writeMeans(BitWriter bits) {
        if (side == 8) {
            codes.writeChrDCBlock(bits, means, H264Const.totalZeros4, 0, 4, IN_ORDER);
        } else {
            codes.writeLumaDCBlock(bits, 4 * column, 4 * row, ANY, ANY, means, H264Const.totalZeros16, 0, 16, ZIGZAG);
        }
    }

    /** Call this for a block that is left out too, since a block's codes depend on its neighbours' levels (9.2.1). */
    void writeLevels(BitWriter bits, int block, boolean included) {
        int x = column * across + block % across;
        int y = row * across + block / across;
        int first = meansApart ? 1 : 0;
        if (included) {
            codes.writeACBlock(bits, x, y, ANY, ANY, levels[block], H264Const.totalZeros16, first, 16 - first, ZIGZAG);
        } else {
            codes.setZeroCoeff(x, y);
        }
    }
}
