package org.abubu.plot.internal.video;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.abubu.plot.internal.video.Plane.Prediction;
import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.io.write.CAVLCWriter;
import org.jcodec.common.io.BitWriter;

/**
 * Writes a frame as one slice of H.264's baseline profile, with JCodec's codes. JCodec's own encoder never skips a
 * macroblock, and ignores the deblocking that it asks of decoders, so it drifts at all but the finest quantisers.
 */
final class SliceWriter {
    static final int FRAME_NUMBER_BITS = 8;

    private static final Prediction[] GUESSES = Prediction.values();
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
            residual(true, 0, 0); // This writes no bits, but records that the blocks are empty.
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
            luma.writeMeans(bits);
        }
        for (int i = 0; i < 16; i++) {
            luma.writeLevels(bits, BY_QUARTERS[i], (quarters >> (i / 4) & 1) != 0);
        }
        for (int i = 0; i < 2 && colour > 0; i++) {
            chromas[i].writeMeans(bits);
        }
        for (int i = 0; i < 8; i++) {
            chromas[i / 4].writeLevels(bits, i % 4, colour > 1);
        }
    }
}
