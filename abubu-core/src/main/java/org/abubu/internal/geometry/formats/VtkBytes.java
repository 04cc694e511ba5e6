package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;

/** Unpacks the binary arrays of a VTK file in XML: raw or base64, and plain or in compressed blocks. */
final class VtkBytes {
    /** A file may unpack to this many numbers, and ten more for each of its bytes. Real meshes have about one. */
    private static final long FREE_NUMBERS = 1 << 22;

    /** Points and cells that pack better than this describe no real mesh. Other arrays may well be constant. */
    private static final int MOST_FOR_SHAPE = 100;

    /** The most that ZLib can do, which is more than LZ4 can. */
    private static final int MOST_FOR_VALUES = 1032;

    private static final String ZLIB = "vtkZLibDataCompressor";
    private static final String LZ4 = "vtkLZ4DataCompressor";

    private final boolean bigEndian;
    private final ScalarType header;
    private final String compressor;
    private final long fileSize;
    private long numbersLeft;

    /** Takes the attributes of the tag VTKFile. */
    VtkBytes(XmlTags root, MeshInput in) throws IOException {
        bigEndian = root.attribute("byte_order", "").equals("BigEndian");
        header = ScalarType.named(root.attribute("header_type", "UInt32"), in.mark());
        compressor = root.attribute("compressor", "");
        fileSize = Files.size(in.file);
        numbersLeft = FREE_NUMBERS + 10 * fileSize;
    }

    /**
     * Returns the numbers of an array that starts here, after checking that it holds exactly {@code count}.
     *
     * @param isShape whether the array is that of the points or of the cells' nodes
     */
    NumberSource numbers(MeshInput in, boolean base64, ScalarType type, long count, String name, boolean isShape)
            throws IOException {
        numbersLeft -= count;
        if (numbersLeft < 0) {
            throw in.mistake(
                    name + " announces " + Mesh.count(count) + " numbers, which is over the limit for a file of "
                            + Mesh.count(fileSize) + " bytes; if it is sound, save it without compression");
        }
        if (count == 0) {
            return () -> 0;
        }
        ByteSource stored = base64 ? new Base64Bytes(in) : in;
        long bytes = count * type.bytes;
        if (compressor.isEmpty()) {
            checkSize(in, name, header.read(stored, bigEndian), bytes);
            return () -> type.read(stored, bigEndian);
        }
        if (!compressor.equals(ZLIB) && !compressor.equals(LZ4)) {
            throw in.mistake("the compressor " + Excerpt.quoted(compressor) + " cannot be read; save the file with"
                    + " ZLib, LZ4 or no compression");
        }
        Blocks blocks = new Blocks(in, stored, name, bytes, isShape ? MOST_FOR_SHAPE : MOST_FOR_VALUES);
        return () -> type.read(blocks, bigEndian);
    }

    private static void checkSize(MeshInput in, String name, double found, long expected) throws IOException {
        if (found != (double) expected) {
            throw in.mistake(name + " holds " + Numbers.text(found) + " bytes, but the counts call for " + expected);
        }
    }

    /** A header of sizes, and then blocks that are compressed one by one. */
    private final class Blocks implements ByteSource {
        private final MeshInput in;
        private final ByteSource stored;
        private final String name;
        private final IntColumn packedSizes = new IntColumn();
        private final byte[] block;
        private long left;
        private int next;
        private int position;
        private int limit;

        Blocks(MeshInput in, ByteSource stored, String name, long bytes, int mostPacking) throws IOException {
            this.in = in;
            this.stored = stored;
            this.name = name;
            left = bytes;
            int most = (int) Math.min(fileSize, 1 << 30);
            int count = in.count(header.read(stored, bigEndian), "the number of blocks in " + name, most);
            int size = in.count(header.read(stored, bigEndian), "the size of a block in " + name, 1 << 30);
            int last = in.count(header.read(stored, bigEndian), "the size of the last block in " + name, size);
            checkSize(in, name, count == 0 ? 0 : (count - 1.0) * size + (last == 0 ? size : last), bytes);
            long packed = 0;
            for (int i = 0; i < count; i++) {
                packedSizes.add(
                        in.count(header.read(stored, bigEndian), "the packed size of a block in " + name, most));
                packed += packedSizes.get(i);
            }
            if (bytes > FREE_NUMBERS + mostPacking * Math.min(packed, fileSize)) {
                throw in.mistake(name + " unpacks from " + Mesh.count(packed) + " bytes to " + Mesh.count(bytes)
                        + ", which is over the limit of " + mostPacking + " times");
            }
            block = new byte[(int) Math.min(size, bytes)];
        }

        @Override
        public int nextByte() throws IOException {
            if (position == limit) {
                byte[] packed = new byte[packedSizes.get(next++)];
                for (int i = 0; i < packed.length; i++) {
                    packed[i] = (byte) stored.nextByte();
                }
                position = 0;
                limit = (int) Math.min(block.length, left);
                left -= limit;
                if (!(compressor.equals(ZLIB) ? inflate(packed) : Lz4.unpack(packed, block, limit))) {
                    throw in.mistake("block " + next + " of " + name + " is damaged, or not of the announced size");
                }
            }
            return block[position++] & 0xff;
        }

        private boolean inflate(byte[] packed) {
            Inflater inflater = new Inflater();
            try {
                inflater.setInput(packed);
                return inflater.inflate(block, 0, limit) == limit
                        && inflater.inflate(new byte[1]) == 0
                        && inflater.finished();
            } catch (DataFormatException e) {
                return false;
            } finally {
                inflater.end();
            }
        }
    }

    /** VTK encodes a header and its data separately, so padding may come in the middle, which the JDK's decoder refuses. */
    private static final class Base64Bytes implements ByteSource {
        private static final byte[] VALUES = new byte[256];

        static {
            String digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
            for (int i = 0; i < VALUES.length; i++) {
                VALUES[i] = (byte) digits.indexOf(i);
            }
        }

        private final MeshInput in;
        private int bits;
        private int bitCount;

        Base64Bytes(MeshInput in) {
            this.in = in;
        }

        @Override
        public int nextByte() throws IOException {
            while (bitCount < 8) {
                int next = in.read();
                if (next >= 0 && VALUES[next] >= 0) {
                    bits = bits << 6 | VALUES[next];
                    bitCount += 6;
                } else if (next == '=') {
                    bitCount = 0;
                } else if (next < 0 || next > ' ') {
                    throw in.mistake("an array in base64 is cut short or damaged");
                }
            }
            bitCount -= 8;
            return bits >> bitCount & 0xff;
        }
    }
}
