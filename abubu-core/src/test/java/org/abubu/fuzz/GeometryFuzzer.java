package org.abubu.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.abubu.Grid;

/** The first byte chooses the format. In a TetGen mesh, a {@code |} parts the nodes from the cells. */
public final class GeometryFuzzer {
    private static final String[] KINDS = {"bbg", "json", "stl", "face", "ele"};

    private GeometryFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length == 0) {
            return;
        }
        int kind = Math.floorMod(data[0] - '0', KINDS.length);
        int start = 1;
        if (kind > 2) {
            start = Math.max(1, new String(data, StandardCharsets.ISO_8859_1).indexOf('|') + 1);
            FuzzFiles.write("a.node", Arrays.copyOfRange(data, 1, Math.max(1, start - 1)));
        }
        FuzzFiles.attempt(FuzzFiles.write("a." + KINDS[kind], Arrays.copyOfRange(data, start, data.length)), file -> {
            Grid grid = Grid.read(file, 0.25);
            return grid.cells() < 10_000 ? grid.describe() : grid;
        });
    }
}
