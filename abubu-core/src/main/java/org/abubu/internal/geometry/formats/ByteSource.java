package org.abubu.internal.geometry.formats;

import java.io.IOException;

/** Bytes that must be there: at their end, the source throws. */
interface ByteSource {
    /** Returns the next byte, from 0 to 255. */
    int nextByte() throws IOException;
}
