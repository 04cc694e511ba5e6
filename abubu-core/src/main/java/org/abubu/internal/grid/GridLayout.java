package org.abubu.internal.grid;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.abubu.internal.gl.Context.Wrap;
import org.abubu.internal.spi.grid.FibreWeights;
import org.abubu.internal.spi.grid.GridTable;
import org.abubu.internal.spi.grid.GridTables;
import org.abubu.internal.spi.grid.Packing;
import org.abubu.internal.spi.grid.WallNormals;
import org.abubu.internal.spi.support.Numbers;

/** Describes a grid to stencil.glsl through macros and tables, and gives the stencil's limit of stability. */
public final class GridLayout {
    private GridLayout() {}

    public static Map<String, String> macros(GridData grid) {
        Packing packing = Packing.of(grid.cells);
        Map<String, String> macros = new LinkedHashMap<>();
        macros.put("ABUBU_SIZE", size(grid));
        macros.put("ABUBU_DX", Numbers.glsl(grid.spacing()));
        macros.put("ABUBU_ORIGIN", perAxis(axis -> Numbers.glsl(grid.origin(axis))));
        macros.put("ABUBU_DIMENSIONS", Integer.toString(grid.cells.dimensions()));
        macros.put("ABUBU_POINTS", Integer.toString(points(grid)));
        macros.put("ABUBU_PERIODIC", perAxis(grid.lattice::isPeriodic));
        macros.put("ABUBU_FIXED", perAxis(grid.lattice::isFixed));
        macros.put("ABUBU_ANY_FIXED", flag(grid.lattice.fixed() != 0));
        macros.put("ABUBU_MASKED", flag(grid.isMasked()));
        macros.put("ABUBU_FIBRES", flag(grid.fibres != null));
        if (packing.isCompact()) {
            macros.put("ABUBU_LINKED", flag(grid.lattice.isLinked()));
            macros.put("ABUBU_COUNT", Integer.toString(grid.cells.count()));
            macros.put("ABUBU_ROWS", Integer.toString(packing.height()));
            macros.put("ABUBU_SHIFT", Integer.toString(packing.shift()));
        }
        return macros;
    }

    /** Returns the tables that stencil.glsl may read, by the names of their samplers. */
    public static Map<String, GridTable> tables(GridData grid) {
        Map<String, GridTable> tables = new LinkedHashMap<>();
        tables.put("abubu_mask", new GridTables.Mask(grid.lattice));
        tables.put("abubu_indices", new GridTables.Indices(grid.cells));
        tables.put("abubu_links", new GridTables.Links(grid.cells));
        tables.put("abubu_directory", new GridTables.Directory(grid.cells));
        tables.put("abubu_normals", new WallNormals(grid.lattice));
        if (grid.fibres != null) {
            tables.put("abubu_weights", new FibreWeights(grid.lattice, grid.fibres));
        }
        return tables;
    }

    /** Returns the table that tells whether any one cell is inside the mask. */
    public static GridTable lookup(GridData grid) {
        return grid.cells.dimensions() == 3 ? new GridTables.Directory(grid.cells) : new GridTables.Mask(grid.lattice);
    }

    public static String size(GridData grid) {
        return perAxis(grid.cells::side);
    }

    public static String flag(boolean set) {
        return set ? "1" : "0";
    }

    public static Wrap wrap(GridData grid, int axis) {
        return (grid.edges.periodic() >> axis & 1) != 0 ? Wrap.REPEAT : Wrap.CLAMP;
    }

    /** Forward Euler is stable while dt times the stencil's most negative eigenvalue stays above -2. */
    public static double diffusionLimit(GridData grid, double along, double across) {
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            axes += grid.cells.side(axis) > 1 || grid.lattice.isFixed(axis) ? 1 : 0;
        }
        if (axes == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double isotropic = axes == 2 && points(grid) == 9 ? 16.0 / 3 : 4 * axes;
        // Parallel fibres couple like one axis. Where they turn, several can point at one cell: a numerical search for
        // the worst field of fibres reaches 5.24 on a sheet and 6.38 in a volume.
        double fibres = grid.fibresVary() && axes > 1 ? 4 + axes : 4;
        boolean plainCable = grid.cells.dimensions() == 1 && grid.fibres == null;
        double eigenvalue = plainCable ? 4 * along : across * isotropic + Math.max(0, along - across) * fibres;
        return 2 * grid.spacing() * grid.spacing() / eigenvalue;
    }

    private static int points(GridData grid) {
        return grid.cells.dimensions() == 2 && grid.edges.ninePoint() ? 9 : 2 * grid.cells.dimensions() + 1;
    }

    private static String perAxis(IntFunction<Object> value) {
        return value.apply(0) + ", " + value.apply(1) + ", " + value.apply(2);
    }
}
