package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.abubu.internal.geometry.formats.Gmsh;
import org.abubu.internal.geometry.formats.LegacyVtk;
import org.abubu.internal.geometry.formats.Obj;
import org.abubu.internal.geometry.formats.OpenCarp;
import org.abubu.internal.geometry.formats.Ply;
import org.abubu.internal.geometry.formats.Stl;
import org.abubu.internal.geometry.formats.TetGen;
import org.abubu.internal.geometry.formats.XmlVtk;
import org.abubu.internal.geometry.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** The formats of meshes and surfaces, with their endings. */
enum MeshFormat {
    STL("stl"),
    TETGEN("node", "ele", "face"),
    OPENCARP("pts", "elem", "lon"),
    LEGACY_VTK("vtk"),
    XML_VTK("vtu", "vtp"),
    GMSH("msh"),
    OBJ("obj"),
    PLY("ply");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> endings;

    MeshFormat(String... endings) {
        this.endings = List.of(endings);
    }

    static Optional<MeshFormat> of(String ending) {
        return Arrays.stream(values())
                .filter(format -> format.endings.contains(ending))
                .findFirst();
    }

    /** Returns the unit that holds unless the user gives one, or null if the user must. */
    @Nullable
    String usualUnit() {
        return switch (this) {
            case STL, TETGEN -> "cm";
            case OPENCARP -> "um";
            default -> null;
        };
    }

    /** {@code withFaces} asks also for tagged faces that a format keeps in a file of their own. */
    Mesh read(Path file, boolean withFaces) throws IOException {
        return switch (this) {
            case STL -> Stl.read(file);
            case TETGEN -> TetGen.read(file, withFaces);
            case OPENCARP -> OpenCarp.read(file);
            case LEGACY_VTK -> LegacyVtk.read(file);
            case XML_VTK -> XmlVtk.read(file);
            case GMSH -> Gmsh.read(file);
            case OBJ -> Obj.read(file);
            case PLY -> Ply.read(file);
        };
    }
}
