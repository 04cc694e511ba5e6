package org.abubu.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.abubu.GeometryFile;

/** The first byte chooses the format. In a mesh of several files, eight {@code |} part one from the next. */
public final class MeshFuzzer {
    static final List<String> KINDS = List.of("vtk", "vtu", "msh", "obj", "ply", "pts elem lon", "node ele");
    static final String BETWEEN = "||||||||";

    private MeshFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length == 0) {
            return;
        }
        String[] endings = KINDS.get(Math.floorMod(data[0] - '0', KINDS.size())).split(" ", -1);
        String[] parts = new String(data, 1, data.length - 1, StandardCharsets.ISO_8859_1)
                .split(Pattern.quote(BETWEEN), endings.length);
        List<Path> files = new ArrayList<>();
        for (int i = 0; i < endings.length; i++) {
            files.add(FuzzFiles.write(
                    "mesh." + endings[i], (i < parts.length ? parts[i] : "").getBytes(StandardCharsets.ISO_8859_1)));
        }
        // A damaged coordinate can make a mesh large, so the voxels are too.
        FuzzFiles.attempt(
                files.get(0),
                file -> GeometryFile.of(file)
                        .withUnit(endings.length == 3 ? "um" : "mm")
                        .read(0.05));
    }
}
