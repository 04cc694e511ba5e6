package org.abubu.plot.internal.video;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.common.VideoEncoder.EncodedFrame;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;

/**
 * Turns pictures of one size into H.264 frames. Colours are converted here, to BT.709 in video range, and the stream
 * says so: JCodec's own conversion is to full range without saying it, which players show with too much contrast.
 */
final class FrameEncoder {
    /** The quantiser, on H.264's scale of 0 to 51. JCodec rounds towards zero, so a coarser one shifts colours. */
    private static final int QUANTISER = 12;

    private static final int KEY_INTERVAL = 15;
    private static final int BLOCK = 16;
    private static final float RED = 0.2126f;
    private static final float BLUE = 0.0722f;

    private final int width;
    private final int height;
    private final Picture planes;
    private final ByteBuffer output;
    private final FixedQuality quality = new FixedQuality();
    private final H264Encoder encoder;
    private int sinceKey;

    FrameEncoder(int width, int height) {
        this.width = width;
        this.height = height;
        // JCodec garbles a picture that is one block wide. Despite the label, the encoder takes the numbers as they
        // are.
        planes = Picture.create(roundUp(Math.max(width, 2 * BLOCK), BLOCK), roundUp(height, BLOCK), ColorSpace.YUV420J);
        output = ByteBuffer.allocate(4096 + 3 * planes.getWidth() * planes.getHeight());
        encoder = new Labelled(shownSize(), quality);
        encoder.setMotionSearchRange(2);
    }

    private static int roundUp(int value, int unit) {
        return (value + unit - 1) / unit * unit;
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
        for (int y = 0; y < planes.getHeight(); y += 2) {
            for (int x = 0; x < planes.getWidth(); x += 2) {
                convertSquare(pixels, x, y);
            }
        }
        // JCodec has room for one byte a pixel. Noise needs more, so it gets a coarser quantiser.
        for (quality.quantiser = QUANTISER; ; quality.quantiser += 4) {
            boolean key = sinceKey == 0;
            try {
                SliceType type = key ? SliceType.I : SliceType.P;
                ByteBuffer bytes = encoder.doEncodeFrame(planes, output.clear(), key, sinceKey, type);
                sinceKey = (sinceKey + 1) % KEY_INTERVAL;
                return new EncodedFrame(bytes, key);
            } catch (BufferOverflowException e) {
                if (quality.quantiser > 47) {
                    throw e;
                }
                sinceKey = 0;
            }
        }
    }

    /** Four pixels share their chroma. JCodec keeps each sample less 128. */
    private void convertSquare(int[] pixels, int left, int top) {
        int stride = planes.getWidth();
        float blueness = 0;
        float redness = 0;
        for (int y = top; y < top + 2; y++) {
            for (int x = left; x < left + 2; x++) {
                int pixel = pixels[Math.max(0, height - 1 - y) * width + Math.min(x, width - 1)];
                float red = overWhite(pixel, 16);
                float blue = overWhite(pixel, 0);
                float luma = RED * red + (1 - RED - BLUE) * overWhite(pixel, 8) + BLUE * blue;
                planes.getPlaneData(0)[y * stride + x] = (byte) Math.round(16 + 219 * luma - 128);
                blueness += (blue - luma) / 4;
                redness += (red - luma) / 4;
            }
        }
        int index = top / 2 * (stride / 2) + left / 2;
        planes.getPlaneData(1)[index] = (byte) Math.round(112 / (1 - BLUE) * blueness);
        planes.getPlaneData(2)[index] = (byte) Math.round(112 / (1 - RED) * redness);
    }

    private static float overWhite(int pixel, int shift) {
        return 1 - (pixel >>> 24) * (255 - (pixel >> shift & 0xff)) * (1f / (255 * 255));
    }

    /** Writes the colour space, and the size within the whole blocks, into the stream's header. */
    private static final class Labelled extends H264Encoder {
        private final Size shown;

        Labelled(Size shown, RateControl quality) {
            super(quality);
            this.shown = shown;
        }

        @Override
        public SeqParameterSet initSPS(Size padded) {
            SeqParameterSet header = super.initSPS(padded);
            header.frameCroppingFlag = true;
            header.frameCropRightOffset = (padded.getWidth() - shown.getWidth()) / 2;
            header.frameCropBottomOffset = (padded.getHeight() - shown.getHeight()) / 2;
            int blocks = padded.getWidth() / BLOCK * (padded.getHeight() / BLOCK);
            header.levelIdc = blocks <= 8192 ? 42 : blocks <= 36_864 ? 52 : 62; // H.264, table A-1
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
    }

    private static final class FixedQuality implements RateControl {
        int quantiser;

        @Override
        public int startPicture(Size size, int mostBytes, SliceType type) {
            return quantiser;
        }

        @Override
        public int initialQpDelta() {
            return 0;
        }

        @Override
        public int accept(int bits) {
            return 0;
        }
    }
}
