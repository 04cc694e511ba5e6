package org.abubu.plot.internal.video;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.common.VideoEncoder.EncodedFrame;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Size;

/**
 * Turns pictures of one size into H.264 frames. Colours are converted here, to BT.709 in video range, and the stream
 * says so: JCodec's own conversion is to full range but is not labelled so, and players show too much contrast.
 */
final class FrameEncoder {
    /** The first bytes of H.264's units: their importance and type. */
    private static final int SEQUENCE = 0x67;

    private static final int PICTURE = 0x68;
    private static final int KEY_SLICE = 0x65;
    private static final int SLICE = 0x61;

    private static final int KEY_INTERVAL = 60;
    private static final int BLOCK = 16;
    private static final float RED = 0.2126f;
    private static final float BLUE = 0.0722f;

    private final int width;
    private final int height;
    private final int columns;
    private final int rows;
    private final Plane lumas;
    private final Plane[] chromas;
    private final ByteBuffer unit;
    private final ByteBuffer output;
    private int sinceKey;

    FrameEncoder(int width, int height) {
        this.width = width;
        this.height = height;
        columns = roundUp(width, BLOCK) / BLOCK;
        rows = roundUp(height, BLOCK) / BLOCK;
        SeqParameterSet sequence = sequenceHeader();
        lumas = new Plane(sequence, BLOCK, Quantiser.LUMA);
        chromas = new Plane[] {
            new Plane(sequence, BLOCK / 2, Quantiser.CHROMA), new Plane(sequence, BLOCK / 2, Quantiser.CHROMA)
        };
        // Noise takes under two bytes a pixel.
        unit = ByteBuffer.allocate(4096 + 3 * lumas.source.length);
        output = ByteBuffer.allocate(unit.capacity());
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    Size shownSize() {
        return new Size(roundUp(width, 2), roundUp(height, 2));
    }

    /** The frame's bytes last until the next call. */
    EncodedFrame encode(int[] pixels, int givenWidth, int givenHeight) {
        if (givenWidth != width || givenHeight != height) {
            throw new IllegalArgumentException("a frame of " + givenWidth + " x " + givenHeight
                    + " does not fit a video whose first was " + width + " x " + height);
        }
        for (int y = 0; y < rows * BLOCK; y += 2) {
            for (int x = 0; x < columns * BLOCK; x += 2) {
                convertSquare(pixels, x, y);
            }
        }
        boolean key = sinceKey == 0;
        output.clear();
        if (key) {
            put(SEQUENCE, sequenceHeader()::write);
            put(PICTURE, pictureHeader()::write);
        }
        put(key ? KEY_SLICE : SLICE, out -> SliceWriter.write(lumas, chromas, sinceKey, out));
        sinceKey = (sinceKey + 1) % KEY_INTERVAL;
        return new EncodedFrame(output.flip(), key);
    }

    private void put(int type, Consumer<ByteBuffer> content) {
        content.accept(unit.clear().put((byte) type));
        H264Utils.escapeNAL(unit.flip(), output.putInt(1));
    }

    /** Four pixels share their chroma. */
    private void convertSquare(int[] pixels, int left, int top) {
        int stride = lumas.stride;
        float blueness = 0;
        float redness = 0;
        for (int y = top; y < top + 2; y++) {
            for (int x = left; x < left + 2; x++) {
                int pixel = pixels[Math.max(0, height - 1 - y) * width + Math.min(x, width - 1)];
                float red = overWhite(pixel, 16);
                float blue = overWhite(pixel, 0);
                float luma = RED * red + (1 - RED - BLUE) * overWhite(pixel, 8) + BLUE * blue;
                lumas.source[y * stride + x] = (byte) Math.round(16 + 219 * luma);
                blueness += (blue - luma) / 4;
                redness += (red - luma) / 4;
            }
        }
        int index = top / 2 * (stride / 2) + left / 2;
        chromas[0].source[index] = (byte) Math.round(128 + 112 / (1 - BLUE) * blueness);
        chromas[1].source[index] = (byte) Math.round(128 + 112 / (1 - RED) * redness);
    }

    private static float overWhite(int pixel, int shift) {
        return 1 - (pixel >>> 24) * (255 - (pixel >> shift & 0xff)) * (1f / (255 * 255));
    }

    /** States the colour space, and the size within the whole blocks. */
    private SeqParameterSet sequenceHeader() {
        SeqParameterSet header = new SeqParameterSet();
        header.profileIdc = 66; // baseline
        header.constraintSet1Flag = true;
        header.levelIdc = columns * rows <= 8192 ? 42 : columns * rows <= 36_864 ? 52 : 62; // H.264, table A-1
        header.chromaFormatIdc = ColorSpace.YUV420J;
        header.log2MaxFrameNumMinus4 = SliceWriter.FRAME_NUMBER_BITS - 4;
        header.picOrderCntType = 2; // shown in the order of coding
        header.numRefFrames = 1;
        header.picWidthInMbsMinus1 = columns - 1;
        header.picHeightInMapUnitsMinus1 = rows - 1;
        header.frameMbsOnlyFlag = true;
        header.direct8x8InferenceFlag = true;
        header.frameCroppingFlag = true;
        header.frameCropRightOffset = (columns * BLOCK - shownSize().getWidth()) / 2;
        header.frameCropBottomOffset = (rows * BLOCK - shownSize().getHeight()) / 2;
        VUIParameters colour = new VUIParameters();
        colour.videoSignalTypePresentFlag = true;
        colour.videoFormat = 5; // unspecified
        colour.colourDescriptionPresentFlag = true;
        colour.colourPrimaries = 1; // BT.709
        colour.transferCharacteristics = 13; // sRGB
        colour.matrixCoefficients = 1; // BT.709
        header.vuiParams = colour;
        return header;
    }

    private static PictureParameterSet pictureHeader() {
        PictureParameterSet header = new PictureParameterSet();
        header.chromaQpIndexOffset = Quantiser.CHROMA.parameter() - Quantiser.LUMA.parameter();
        header.deblockingFilterControlPresentFlag = true;
        return header;
    }
}
