package org.abubu.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.abubu.Grid;
import org.abubu.internal.io.Npy;
import org.abubu.sim.Series;

/** Reads the input as a PNG if it begins like one, and else as NPY: a field, a table, a mask and fibres. */
public final class ArrayFuzzer {
    private ArrayFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length > 1 && data[1] == 'P') {
            Path png = FuzzFiles.write("a.png", withChecksums(data.clone()));
            FuzzFiles.attempt(png, Grid::read);
            FuzzFiles.attempt(png, file -> Grid.of(Grid.read(file).size()).withRegions(file));
            return;
        }
        Path npy = FuzzFiles.write("a.npy", data);
        FuzzFiles.attempt(npy, file -> Npy.read(file, new int[] {2, 3}));
        FuzzFiles.attempt(npy, Series::read);
        FuzzFiles.attempt(npy, Grid::read);
        FuzzFiles.attempt(npy, file -> Grid.of(3, 2).withRegions(file));
        FuzzFiles.attempt(npy, file -> Grid.of(3, 2).withFibres(file));
    }

    /** Otherwise hardly any mutation would get past them. */
    private static byte[] withChecksums(byte[] png) {
        ByteBuffer bytes = ByteBuffer.wrap(png);
        for (int at = 8; at + 12 <= png.length; at += bytes.getInt(at) + 12) {
            int length = bytes.getInt(at);
            if (length < 0 || length > png.length - at - 12) {
                break;
            }
            CRC32 crc = new CRC32();
            crc.update(png, at + 4, length + 4);
            bytes.putInt(at + 8 + length, (int) crc.getValue());
        }
        return png;
    }
}
