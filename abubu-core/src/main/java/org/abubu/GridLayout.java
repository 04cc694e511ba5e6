package org.abubu;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.abubu.Grid.Boundary;
import org.abubu.internal.gl.Context.Wrap;
import org.abubu.internal.spi.grid.FibreWeights;
import org.abubu.internal.spi.grid.Lattice;
import org.abubu.internal.spi.grid.Packing;
import org.abubu.internal.spi.grid.Table;
import org.abubu.internal.spi.grid.Tables;
import org.abubu.internal.spi.support.Numbers;

/** A grid as shaders see it: the host's half of stencil.glsl. */
final class GridLayout {
    private GridLayout() {}

    static Map<String, String> macros(Grid grid) {
        Lattice lattice = lattice(grid);
        Packing packing = Packing.of(grid.cells);
        Map<String, String> macros = new LinkedHashMap<>();
        macros.put("ABUBU_SIZE", size(grid));
        macros.put("ABUBU_DX", Numbers.glsl(grid.spacing()));
        macros.put("ABUBU_ORIGIN", perAxis(axis -> Numbers.glsl(grid.origin(axis))));
        macros.put("ABUBU_DIMENSIONS", Integer.toString(grid.dimensions()));
        macros.put("ABUBU_POINTS", Integer.toString(points(grid)));
        macros.put("ABUBU_PERIODIC", perAxis(lattice::isPeriodic));
        macros.put("ABUBU_FIXED", perAxis(lattice::isFixed));
        macros.put("ABUBU_ANY_FIXED", flag(lattice.fixed() != 0));
        macros.put("ABUBU_MASKED", flag(grid.isMasked()));
        macros.put("ABUBU_FIBRES", flag(grid.hasFibres()));
        if (packing.isCompact()) {
            macros.put("ABUBU_LINKED", flag(lattice.isLinked()));
            macros.put("ABUBU_COUNT", Integer.toString(grid.cells()));
            macros.put("ABUBU_ROWS", Integer.toString(packing.height()));
            macros.put("ABUBU_SHIFT", Integer.toString(packing.shift()));
        }
        return macros;
    }

    /** Returns the tables that stencil.glsl may read, by the names of their samplers. */
    static Map<String, Table> tables(Grid grid) {
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put("abubu_mask", new Tables.Mask(lattice(grid)));
        tables.put("abubu_indices", new Tables.Indices(grid.cells));
        tables.put("abubu_links", new Tables.Links(grid.cells));
        tables.put("abubu_directory", new Tables.Directory(grid.cells));
        if (grid.fibres != null) {
            tables.put("abubu_weights", new FibreWeights(lattice(grid), grid.fibres));
        }
        return tables;
    }

    /** Returns the table that tells whether any one cell is inside the mask. */
    static Table lookup(Grid grid) {
        return grid.dimensions() == 3 ? new Tables.Directory(grid.cells) : new Tables.Mask(lattice(grid));
    }

    static String size(Grid grid) {
        return perAxis(grid.cells::side);
    }

    static String flag(boolean set) {
        return set ? "1" : "0";
    }

    static Wrap wrap(Grid grid, int axis) {
        return grid.boundary(axis) == Boundary.PERIODIC ? Wrap.REPEAT : Wrap.CLAMP;
    }

    /** Forward Euler is stable while dt times the stencil's most negative eigenvalue stays above -2. */
    static double diffusionLimit(Grid grid, double along, double across) {
        Lattice lattice = lattice(grid);
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            axes += grid.cells.side(axis) > 1 || lattice.isFixed(axis) ? 1 : 0;
        }
        if (axes == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double isotropic = axes == 2 && points(grid) == 9 ? 16.0 / 3 : 4 * axes;
        // Parallel fibres couple like one axis. Where they turn, several can point at one cell: a numerical search for
        // the worst field of fibres reaches 5.24 on a sheet and 6.38 in a volume.
        double fibres = grid.fibres == null || grid.fibres.isUniform() || axes == 1 ? 4 : 4 + axes;
        boolean plainCable = grid.dimensions() == 1 && grid.fibres == null;
        double eigenvalue = plainCable ? 4 * along : across * isotropic + Math.max(0, along - across) * fibres;
        return 2 * grid.spacing() * grid.spacing() / eigenvalue;
    }

    private static int points(Grid grid) {
        return grid.dimensions() == 2 && grid.stencil() == Grid.Stencil.NINE_POINT ? 9 : 2 * grid.dimensions() + 1;
    }

    private static Lattice lattice(Grid grid) {
        return new Lattice(grid.cells, axesWith(grid, Boundary.PERIODIC), axesWith(grid, Boundary.FIXED));
    }

    private static int axesWith(Grid grid, Boundary boundary) {
        int bits = 0;
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            bits |= grid.boundary(axis) == boundary ? 1 << axis : 0;
        }
        return bits;
    }

    private static String perAxis(IntFunction<Object> value) {
        StringJoiner list = new StringJoiner(", ");
        for (int axis = 0; axis < 3; axis++) {
            list.add(value.apply(axis).toString());
        }
        return list.toString();
    }
}
