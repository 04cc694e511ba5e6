package org.abubu.plot.internal.video;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.abubu.plot.internal.video.Plane.Prediction;
import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.io.write.CAVLCWriter;
import org.jcodec.common.io.BitWriter;

/**
 * Writes a frame as one slice of H.264's baseline profile, with JCodec's code tables. JCodec's own encoder never skips
 * a
 * macroblock, and ignores the deblocking that it asks of decoders, so it drifts at all but the finest quantisers.
 */
final class SliceWriter {
    static final int FRAME_NUMBER_BITS = 8;

    private static final Prediction[] GUESSES = Prediction.values();
    private static final int[] ZIGZAG = {0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15};
    private static final int[] IN_ORDER = {0, 1, 2, 3};

    /** Luma blocks are written by quarters of the macroblock. */
    private static final int[] BY_QUARTERS = {0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15};

    private static final int[] PATTERN_CODES = new int[48];

    static {
        for (int code = 0; code < PATTERN_CODES.length; code++) {
            PATTERN_CODES[H264Const.CODED_BLOCK_PATTERN_INTER_COLOR[code]] = code;
        }
    }

    private final Plane luma;
    private final Plane[] chromas;
    private final BitWriter bits;
    private final boolean key;
    private final int[] values = new int[16];
    private final int[] places = new int[16];
    private int skipped;

    private SliceWriter(Plane luma, Plane[] chromas, ByteBuffer out, boolean key) {
        this.luma = luma;
        this.chromas = chromas;
        this.key = key;
        bits = new BitWriter(out);
    }

    /** Writes the planes' sources. Frames are numbered from the last key frame, which is 0. */
    static void write(Plane luma, Plane[] chromas, int number, ByteBuffer out) {
        SliceWriter slice = new SliceWriter(luma, chromas, out, number == 0);
        slice.header(number);
        for (int row = 0; row < luma.source.length / luma.stride / 16; row++) {
            for (int column = 0; column < luma.stride / 16; column++) {
                slice.macroblock(column, row);
            }
        }
        if (slice.skipped > 0) {
            slice.unsigned(slice.skipped);
        }
        slice.bits.write1Bit(1);
        slice.bits.flush();
    }

    private void unsigned(int value) {
        int length = 32 - Integer.numberOfLeadingZeros(value + 1);
        zeros(length - 1);
        bits.writeNBit(value + 1, length);
    }

    private void zeros(int count) {
        for (int i = 0; i < count; i++) {
            bits.write1Bit(0);
        }
    }

    /** Section 7.3.3. */
    private void header(int number) {
        unsigned(0); // the first macroblock
        unsigned(key ? 7 : 5); // I or P
        unsigned(0); // the picture parameter set
        bits.writeNBit(number, FRAME_NUMBER_BITS);
        if (key) {
            unsigned(0); // idr_pic_id
        }
        zeros(key ? 2 : 3); // the default list and marking of references
        CAVLCWriter.writeSE(bits, Quantiser.LUMA.parameter() - 26);
        unsigned(1); // no deblocking
    }

    /** Section 7.3.5. */
    private void macroblock(int column, int row) {
        luma.moveTo(column, row);
        Arrays.stream(chromas).forEach(chroma -> chroma.moveTo(column, row));
        Prediction prediction = choose(column, row);
        luma.code(prediction);
        int colour = 0;
        for (Plane chroma : chromas) {
            chroma.code(prediction);
            colour = Math.max(colour, chroma.detail());
        }
        int quarters = 0;
        for (int i = 0; i < 16; i++) {
            quarters |= luma.hasLevels(BY_QUARTERS[i]) ? 1 << (i / 4) : 0;
        }
        boolean previous = prediction == Prediction.PREVIOUS;
        if (previous && quarters == 0 && colour == 0) {
            skipped++;
            return;
        }
        if (!key) {
            unsigned(skipped);
            skipped = 0;
        }
        if (previous) {
            bits.writeNBit(0b111, 3); // one partition, which moves by 0 and 0
            unsigned(PATTERN_CODES[16 * colour + quarters]);
        } else {
            quarters = quarters == 0 ? 0 : 0b1111;
            unsigned((key ? 1 : 6) + prediction.lumaMode + 4 * colour + (quarters == 0 ? 0 : 12));
            unsigned(prediction.chromaMode);
        }
        unsigned(0); // the same quantiser
        residual(previous, quarters, colour);
    }

    private Prediction choose(int column, int row) {
        Prediction best = Prediction.PREVIOUS;
        int least = Integer.MAX_VALUE;
        for (Prediction prediction : GUESSES) {
            // Copying the last frame costs no bits, so that prediction is favoured by one level a pixel.
            if (least > 0 && prediction.isPossible(column, row, key)) {
                int error = luma.predict(prediction) + chromas[0].predict(prediction) + chromas[1].predict(prediction);
                error -= prediction == Prediction.PREVIOUS ? 256 : 0;
                if (error < least) {
                    least = error;
                    best = prediction;
                }
            }
        }
        return best;
    }

    private void residual(boolean previous, int quarters, int colour) {
        if (!previous) {
            block(luma.means, ZIGZAG, 0, luma.expectedCount(0));
        }
        for (int i = 0; i < 16; i++) {
            if ((quarters >> (i / 4) & 1) != 0) {
                block(luma.levels[BY_QUARTERS[i]], ZIGZAG, previous ? 0 : 1, luma.expectedCount(BY_QUARTERS[i]));
            }
        }
        for (int i = 0; i < 2 && colour > 0; i++) {
            block(chromas[i].means, IN_ORDER, 0, -1);
        }
        for (int i = 0; i < 8 && colour > 1; i++) {
            block(chromas[i / 4].levels[i % 4], ZIGZAG, 1, chromas[i / 4].expectedCount(i % 4));
        }
    }

    /** Section 9.2. An expected count of -1 marks the means of chroma. */
    private void block(int[] levels, int[] order, int first, int expected) {
        int count = 0;
        for (int i = order.length - 1; i >= first; i--) {
            if (levels[order[i]] != 0) {
                values[count] = levels[order[i]];
                places[count++] = i - first;
            }
        }
        int ones = 0;
        while (ones < Math.min(count, 3) && Math.abs(values[ones]) == 1) {
            ones++;
        }
        (expected < 0 ? H264Const.coeffTokenChromaDCY420 : H264Const.CoeffToken[Math.min(expected, 8)])
                .writeVLC(bits, count << 4 | ones);
        if (count == 0) {
            return;
        }
        levels(count, ones);
        int gaps = places[0] + 1 - count;
        if (count < order.length - first) {
            (expected < 0 ? H264Const.totalZeros4 : H264Const.totalZeros16)[count - 1].writeVLC(bits, gaps);
        }
        for (int i = 0; i < count - 1 && gaps > 0; i++) {
            int run = places[i] - places[i + 1] - 1;
            H264Const.run[Math.min(gaps, 7) - 1].writeVLC(bits, run);
            gaps -= run;
        }
    }

    /** The escape holds levels to about 2000, and the quantisers give at most 1020. */
    private void levels(int count, int ones) {
        for (int i = 0; i < ones; i++) {
            bits.write1Bit(values[i] < 0 ? 1 : 0);
        }
        int suffix = count > 10 && ones < 3 ? 1 : 0;
        for (int i = ones; i < count; i++) {
            int size = Math.abs(values[i]);
            int code = 2 * size - (values[i] > 0 ? 2 : 1) - (i == ones && ones < 3 ? 2 : 0);
            int escape = suffix == 0 ? 30 : 15 << suffix;
            if (code >= escape) {
                level(15, code - escape, 12);
            } else if (suffix == 0 && code >= 14) {
                level(14, code - 14, 4);
            } else {
                level(code >> suffix, code & ((1 << suffix) - 1), suffix);
            }
            suffix = Math.max(suffix, 1);
            suffix += suffix < 6 && size > 3 << (suffix - 1) ? 1 : 0;
        }
    }

    private void level(int prefix, int rest, int length) {
        bits.writeNBit(1 << length | rest, prefix + 1 + length);
    }
}
