package org.abubu.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a zip of texts and NPY arrays, which NumPy opens as it would an .npz file. */
public final class ArchiveWriter {
    private final ZipOutputStream zip;

    public ArchiveWriter(OutputStream out) {
        zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
    }

    public void text(String name, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > ArchiveReader.MOST_TEXT) {
            throw new IOException(name + " would be over the limit of " + (ArchiveReader.MOST_TEXT >> 20)
                    + " MB, and could not be read again");
        }
        zip.putNextEntry(new ZipEntry(name));
        zip.write(bytes);
    }

    /** {@code put} appends the element at an index, in C order. */
    public void array(String name, String type, int[] shape, ObjIntConsumer<ByteBuffer> put) throws IOException {
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        Npy.write(zip, shape, type, Arrays.stream(shape).reduce(1, Math::multiplyExact), put);
    }

    /** Completes the zip, and leaves its stream open. */
    public void finish() throws IOException {
        zip.finish();
    }
}
