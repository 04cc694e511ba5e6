package org.abubu.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.abubu.internal.spi.support.TextFiles;

/** Checks a PNG before stb decodes it, since stb ignores checksums and allocates whatever the file asks for. */
public final class PngCheck {
    static final int MOST_BYTES = 1 << 28;
    private static final int MOST_PIXELS = 1 << 26;
    private static final int HEADER = 24;
    private static final byte[] START = "\u0089PNG\r\n\u001a\n\0\0\0\rIHDR".getBytes(StandardCharsets.ISO_8859_1);
    private static final int SIGNATURE = 8;
    private static final int IDAT = 0x49444154;
    private static final int IEND = 0x49454e44;

    /** Samples in a pixel, by colour type. */
    private static final int[] SAMPLES = {1, 0, 3, 1, 2, 0, 4, 0};

    private PngCheck() {}

    /** Returns the width and the height, from the header alone, if the file is within the limits. */
    public static int[] size(Path file) throws IOException {
        byte[] header;
        try (InputStream in = TextFiles.open(file)) {
            header = in.readNBytes(HEADER);
        }
        if (header.length < HEADER || !Arrays.equals(header, 0, START.length, START, 0, START.length)) {
            throw new IOException(file + ": not a PNG file");
        }
        long width = Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(HEADER - 8));
        long height = Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(HEADER - 4));
        if (width == 0 || height == 0) {
            throw damaged(file, "it has no pixels");
        }
        if ((double) width * (double) height > MOST_PIXELS || Files.size(file) > MOST_BYTES) {
            throw new IOException(file + ": a picture of " + width + " x " + height + " is over the limit of "
                    + MOST_PIXELS + " pixels and " + MOST_BYTES + " bytes");
        }
        return new int[] {(int) width, (int) height};
    }

    /** Checks the chunks that make the picture, and that they unpack to no more than its size can need. */
    static void contents(Path file, ByteBuffer png, int[] size) throws IOException {
        Inflater inflater = new Inflater();
        byte[] discarded = new byte[1 << 14];
        try {
            for (int at = SIGNATURE; ; ) {
                ByteBuffer data = chunk(file, png, at);
                int type = png.getInt(at + 4);
                at += data.remaining() + 12;
                if (type == IEND) {
                    break;
                }
                if (type == IDAT) {
                    inflater.setInput(data);
                    while (inflater.inflate(discarded) > 0) {
                        if (inflater.getBytesWritten() > mostUnpacked(png, size)) {
                            throw damaged(file, "its data are over the limit for " + size[0] + " x " + size[1]);
                        }
                    }
                }
            }
            if (!inflater.finished()) {
                throw damaged(file, "its data end early");
            }
        } catch (DataFormatException e) {
            throw damaged(file, "its data cannot be unpacked");
        } finally {
            inflater.end();
        }
    }

    private static ByteBuffer chunk(Path file, ByteBuffer png, int at) throws IOException {
        int room = png.limit() - at - 12;
        int length = room < 0 ? -1 : png.getInt(at);
        if (length < 0 || length > room) {
            throw damaged(file, "it ends early");
        }
        CRC32 crc = new CRC32();
        crc.update(png.slice(at + 4, length + 4));
        // Viewers forgive a wrong checksum on a chunk of the optional kind, whose name begins in lower case.
        if (png.get(at + 4) < 'a' && (int) crc.getValue() != png.getInt(at + 8 + length)) {
            throw damaged(file, "a checksum is wrong");
        }
        return png.slice(at + 8, length);
    }

    /** Each row has a filter byte and some padding, and interlacing makes up to twice as many rows. */
    private static long mostUnpacked(ByteBuffer png, int[] size) {
        int bits = Math.min(16, png.get(HEADER) & 0xff) * SAMPLES[png.get(HEADER + 1) & 7];
        return (long) size[0] * size[1] * bits / 8 + 4L * size[1] + (1 << 16);
    }

    static IOException damaged(Path file, String reason) {
        return new IOException(file + ": the PNG is damaged or cut short (" + reason + ")");
    }
}
