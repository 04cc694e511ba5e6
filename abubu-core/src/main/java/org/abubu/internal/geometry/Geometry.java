package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.internal.geometry.fibres.RuleFibres;
import org.abubu.internal.geometry.mesh.MeshValues;
import org.abubu.internal.geometry.voxels.Voxels;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.TextFiles;

/** Chooses a reader by a file's extension. */
public final class Geometry {
    private Geometry() {}

    /** Reads a file. Only a mesh uses the spacing, which is in cm, and NaN if the user gave none. */
    public static Voxels read(GeometryRequest request, double spacing) throws IOException {
        Path file = request.file();
        TextFiles.open(file).close();
        Optional<MeshFormat> format = MeshFormat.of(FileEndings.of(file));
        if (format.isPresent()) {
            if (Double.isNaN(spacing)) {
                throw new IllegalArgumentException(
                        file + " is a mesh, so it needs the size of a voxel: use Grid.read(file, spacing)");
            }
            return MeshTissue.read(request, format.get(), spacing);
        }
        Voxels voxels = readVoxels(file);
        if (Stream.of(request.tagArray(), request.fibreArray())
                .anyMatch(name -> name != null && !name.equals(MeshValues.NONE))) {
            throw new IllegalArgumentException(file + " is a file of voxels, which has no named arrays");
        }
        if (request.thickness() > 0) {
            throw new IllegalArgumentException(file + " is a file of voxels; only a surface can be given a thickness");
        }
        Fibres fibres = MeshValues.NONE.equals(request.fibreArray()) ? null : voxels.fibres();
        if (request.rule() != null) {
            fibres = RuleFibres.ofLayers(voxels.cells(), voxels.tags(), request.rule(), request.notes());
        }
        return new Voxels(voxels.cells(), fibres, voxels.tags(), voxels.origin());
    }

    private static Voxels readVoxels(Path file) throws IOException {
        return switch (FileEndings.of(file)) {
            case "bbg" -> BeatBox.read(file);
            case "json" -> AbubuJsStructure.read(file);
            case "npy" -> Masks.npy(file);
            case "png" -> Masks.png(file);
            case "bpts", "belem", "blon" ->
                throw new IOException(file + ": openCARP's binary meshes cannot be read; 'meshtool convert' with"
                        + " -ofmt=carp_txt writes the mesh as text");
            default ->
                throw new IOException(file + ": not a kind of geometry that can be read. Meshes are .pts (openCARP),"
                        + " .vtk, .vtu, .vtp, .msh (Gmsh) and .node (TetGen); surfaces are .stl, .obj and .ply; and voxels"
                        + " are .bbg (BeatBox), .json (Abubu.js), .npy and .png");
        };
    }
}
