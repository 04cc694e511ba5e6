package org.abubu;

import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.Grid.Boundary;
import org.abubu.internal.gl.Context.Wrap;
import org.abubu.internal.spi.support.Numbers;

/** A grid as shaders see it: the host's half of stencil.glsl. */
final class GridLayout {
    private GridLayout() {}

    static Map<String, String> macros(Grid grid) {
        boolean cable = grid.dimensions() == 1;
        Map<String, String> macros = new LinkedHashMap<>();
        macros.put("ABUBU_SIZE", size(grid));
        macros.put("ABUBU_DX", Numbers.glsl(grid.spacing()));
        macros.put("ABUBU_DIMENSIONS", Integer.toString(grid.dimensions()));
        macros.put("ABUBU_POINTS", cable ? "3" : grid.stencil() == Grid.Stencil.NINE_POINT ? "9" : "5");
        macros.put(
                "ABUBU_FIXED",
                (grid.boundary(0) == Boundary.FIXED) + ", " + (!cable && grid.boundary(1) == Boundary.FIXED));
        macros.put("ABUBU_MASKED", grid.isMasked() ? "1" : "0");
        return macros;
    }

    static String size(Grid grid) {
        return grid.width() + ", " + grid.height() + ", 1";
    }

    static Wrap wrap(Grid grid, int axis) {
        return grid.boundary(axis) == Boundary.PERIODIC ? Wrap.REPEAT : Wrap.CLAMP;
    }

    /** Returns the texture that tells, for each cell, which of the nine around it are inside. The scope keeps it. */
    static Uint32Texture mask(Gpu scope, Grid grid) {
        return scope.masks.computeIfAbsent(grid, unused -> {
            int[] bits = new int[grid.width() * grid.height()];
            for (int i = 0; i < bits.length; i++) {
                for (int bit = 0; bit < 9; bit++) {
                    int x = along(grid, 0, i % grid.width() + bit % 3 - 1, grid.width());
                    int y = along(grid, 1, i / grid.width() + bit / 3 - 1, grid.height());
                    bits[i] |= grid.contains(x, y) ? 1 << bit : 0;
                }
            }
            return Uint32Texture.create(scope, grid.width(), grid.height(), 1).write(bits);
        });
    }

    private static int along(Grid grid, int axis, int index, int size) {
        return wrap(grid, axis) == Wrap.REPEAT ? Math.floorMod(index, size) : Math.max(0, Math.min(size - 1, index));
    }
}
