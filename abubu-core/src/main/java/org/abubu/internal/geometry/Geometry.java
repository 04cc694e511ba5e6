package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.TextFiles;

/** Chooses a reader by a file's extension. */
public final class Geometry {
    private Geometry() {}

    /** Reads a file. Only a surface uses the spacing, which is NaN if the user gave none. */
    public static Voxels read(Path file, double spacing) throws IOException {
        TextFiles.open(file).close();
        String kind = FileEndings.of(file);
        return switch (kind) {
            case "bbg" -> BeatBox.read(file);
            case "json" -> AbubuJsStructure.read(file);
            case "npy" -> Masks.npy(file);
            case "png" -> Masks.png(file);
            case "stl", "node", "face", "ele" -> {
                if (Double.isNaN(spacing)) {
                    throw new IllegalArgumentException(
                            file + " is a surface, so it needs the size of a voxel: use Grid.read(file, spacing)");
                }
                yield Voxeliser.fill(file, kind.equals("stl") ? Stl.read(file) : TetGen.read(file), spacing);
            }
            default ->
                throw new IOException(file + ": not a kind of geometry that can be read; those are .bbg (BeatBox),"
                        + " .json (Abubu.js), .npy, .png, .stl, and .node, .face or .ele (TetGen)");
        };
    }
}
