package org.abubu.internal.geometry.formats;

/** LZ4's block format: runs of literal bytes, each but the last followed by a copy of earlier output. */
final class Lz4 {
    private static final int SHORTEST_COPY = 4;

    private final byte[] packed;
    private int at;

    private Lz4(byte[] packed) {
        this.packed = packed;
    }

    /** Returns whether the block is sound and unpacks to exactly {@code size} bytes. */
    static boolean unpack(byte[] packed, byte[] out, int size) {
        Lz4 in = new Lz4(packed);
        int done = 0;
        while (in.at < packed.length) {
            int token = in.next();
            long literals = in.length(token >> 4);
            if (literals > size - done || literals > packed.length - in.at) {
                return false;
            }
            System.arraycopy(packed, in.at, out, done, (int) literals);
            in.at += (int) literals;
            done += (int) literals;
            if (in.at < packed.length) {
                int back = in.next() | in.next() << 8;
                long length = in.length(token & 15) + SHORTEST_COPY;
                if (back == 0 || back > done || length > size - done) {
                    return false;
                }
                for (long end = done + length; done < end; done++) {
                    out[done] = out[done - back];
                }
            }
        }
        return done == size;
    }

    private int next() {
        return at < packed.length ? packed[at++] & 0xff : 0;
    }

    private long length(int nibble) {
        long length = nibble;
        for (boolean more = nibble == 15; more; ) {
            int part = next();
            length += part;
            more = part == 255;
        }
        return length;
    }
}
