package org.abubu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.abubu.internal.geometry.GeometryRequest;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;

/**
 * A mesh, a surface or a file of voxels, with what the file itself does not say: its unit, which arrays to use, or a
 * rule for fibres. It is an immutable value, and the file is opened only by {@link #read}.
 *
 * <pre>{@code
 * Grid heart = GeometryFile.of(Path.of("heart.vtu")).withUnit("mm").read(0.025);
 * }</pre>
 */
public final class GeometryFile {
    final GeometryRequest request;

    private GeometryFile(GeometryRequest request) {
        this.request = request;
    }

    /** Returns a file whose ending gives its format. Of a mesh in several files, any one may be named. */
    public static GeometryFile of(Path file) {
        return new GeometryFile(
                new GeometryRequest(Objects.requireNonNull(file), null, 0, null, null, null, note -> {}));
    }

    /**
     * Returns this file with the unit of its coordinates: {@code cm}, {@code mm}, {@code um} or {@code m}. Without one,
     * openCARP's meshes are in µm, STL's and TetGen's are in cm, and other meshes are refused.
     */
    public GeometryFile withUnit(String unit) {
        String known = Names.require("unit", unit.replaceFirst("^[µμ]m$", "um"), GeometryRequest.UNITS);
        return new GeometryFile(request.withUnit(known));
    }

    /** Returns this file as the middle of a thin wall, such as an atrium's, whose thickness in cm is at least two voxels. */
    public GeometryFile withThickness(double thickness) {
        if (!(thickness > 0 && thickness <= 1e15)) {
            throw new IllegalArgumentException("a thickness must be a positive number, not " + Numbers.text(thickness));
        }
        return new GeometryFile(request.withThickness(thickness));
    }

    /** Returns this file with its tags in a named array, in place of one with a usual name. {@code "none"} reads none. */
    public GeometryFile withTagArray(String name) {
        return new GeometryFile(request.withArrays(Objects.requireNonNull(name), request.fibreArray()));
    }

    /** As {@link #withTagArray}, for the fibres. */
    public GeometryFile withFibreArray(String name) {
        return new GeometryFile(request.withArrays(request.tagArray(), Objects.requireNonNull(name)));
    }

    /**
     * Returns this file with fibres by a rule, in place of its own. The rule's tags are those of the mesh's faces or,
     * if the faces lack them, of its regions.
     */
    public GeometryFile withFibres(FibreRule rule) {
        return new GeometryFile(request.withRule(rule.rule));
    }

    /** Returns this file with a receiver for lines that say how it was read, such as which arrays were taken. */
    public GeometryFile withNotes(Consumer<String> notes) {
        return new GeometryFile(request.withNotes(Objects.requireNonNull(notes)));
    }

    /**
     * Reads the file. A voxel is tissue if its centre is inside, and it has the tag and the fibre that the mesh has
     * there. The grid's {@link Grid#origin} keeps the mesh's coordinates, in cm.
     *
     * @param spacing the size of a voxel in cm
     * @throws IOException if the file is damaged or over the limits, its arrays are ambiguous, its surface is open, or it
     *     holds no voxel at this spacing
     * @throws IllegalArgumentException if the unit is needed, or the rule for fibres does not fit the tissue
     */
    public Grid read(double spacing) throws IOException {
        return Grid.read(this, Grid.checkedSpacing(spacing));
    }
}
