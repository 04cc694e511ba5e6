package org.abubu.cli.internal.selftest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.VoxelFunction;
import org.abubu.VoxelPredicate;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;

/** stencil.glsl on each kind of grid, against sums on the host and against calculus. */
final class StencilChecks {
    private static final String GROUP = "stencil";
    private static final double LIMIT = 1e-5;
    /** The weights of fibres are stored in 16 bits. */
    static final double WITH_FIBRES = 3e-4;

    /** Has no symmetry that could hide a mix-up of axes or sides. */
    static final VoxelFunction ROUGH = (x, y, z) -> (x * x * 7 + y * 13 + z * z * 29 + x * y * 3 + 5) % 32 / 32.0;

    static final Grid CABLE = Grid.of(37);
    static final Grid SHEET = Grid.of(22, 13);
    static final Grid BOX = Grid.of(11, 7, 9);
    static final Grid HOLED_SHEET = SHEET.withMask((x, y) -> Math.hypot(x - 9, y - 5) > 3);
    static final Grid HOLED_BOX = BOX.withMask((x, y, z) -> Math.hypot(x - 4, y + z - 7) > 2);

    private StencilChecks() {}

    static List<DeviceCheck> all() {
        List<DeviceCheck> all = new ArrayList<>();
        for (Grid grid : List.of(CABLE, SHEET, BOX)) {
            for (Boundary boundary : List.of(Boundary.NO_FLUX, Boundary.PERIODIC, Boundary.FIXED)) {
                String edges = boundary.name().toLowerCase(Locale.ROOT).replace('_', '-');
                all.add(faces(grid + " cells, " + edges + " edges", grid.withBoundary(boundary)));
            }
        }
        all.add(faces("a sheet with a mask", HOLED_SHEET));
        all.add(faces("a volume with a mask", HOLED_BOX));
        // On u = x² + 3xy, the divergence of D grad u is 2 Dxx + 6 Dxy.
        all.add(quadratic("nine points", SHEET.withStencil(Grid.Stencil.NINE_POINT), "laplacian(u)", 2));
        String diffuse = "diffuse(u, 3.0, 1.0)";
        all.add(quadratic("fibres on a sheet", SHEET.withFibres(0.6, 0.8, 0), diffuse, 2 * 1.72 + 6 * 0.96));
        all.add(quadratic("fibres in a volume", BOX.withFibres(2, 1, 2), diffuse, (2 * 17 + 6 * 4) / 9.0));
        return all;
    }

    private static DeviceCheck faces(String name, Grid given) {
        Grid grid = given.dimensions() == 2 ? given.withStencil(Grid.Stencil.FIVE_POINT) : given;
        return new DeviceCheck(GROUP, name, LIMIT, gpu -> {
            Field found = apply(gpu, grid, "laplacian(u)", ROUGH);
            return compare(found, (x, y, z) -> laplacian(grid, new int[] {x, y, z}), grid::contains);
        });
    }

    private static DeviceCheck quadratic(String name, Grid grid, String formula, double right) {
        VoxelPredicate inner = (x, y, z) -> x > 0
                && y > 0
                && grid.contains(x + 1, y + 1, z)
                && (grid.dimensions() == 2 || (z > 0 && z < grid.depth() - 1));
        return new DeviceCheck(GROUP, name, grid.hasFibres() ? WITH_FIBRES : LIMIT, gpu -> {
            Field found = apply(gpu, grid, formula, (x, y, z) -> x * x + 3 * x * y);
            return compare(found, (x, y, z) -> right, inner);
        });
    }

    private static Field apply(Gpu gpu, Grid grid, String formula, VoxelFunction values) {
        Float32Texture u = Float32Texture.create(gpu, grid, 1);
        u.field(Channel.R).fill(values);
        Float32Texture result = Float32Texture.create(gpu, grid, 1);
        Solver.builder(gpu, Shader.resource(StencilChecks.class, "stencil.frag").define("FORMULA", formula))
                .target("value", result)
                .build()
                .set("u", u)
                .render();
        return result.field(Channel.R);
    }

    private static Worst compare(Field field, VoxelFunction exact, VoxelPredicate counted) {
        Grid grid = field.grid();
        double[] found = field.readDoubles();
        double[] right = new double[found.length];
        for (int i = 0; i < found.length; i++) {
            int x = i % grid.width();
            int y = i / grid.width() % grid.height();
            int z = i / grid.width() / grid.height();
            found[i] = counted.test(x, y, z) ? found[i] : 0;
            right[i] = counted.test(x, y, z) ? exact.at(x, y, z) : 0;
        }
        return Worst.of(found, right);
    }

    /** The sum of the differences across a cell's faces. */
    private static double laplacian(Grid grid, int[] cell) {
        double own = ROUGH.at(cell[0], cell[1], cell[2]);
        double sum = 0;
        for (int face = 0; face < 2 * grid.dimensions(); face++) {
            int axis = face / 2;
            int[] other = cell.clone();
            other[axis] += face % 2 * 2 - 1;
            int wrapped = Math.floorMod(other[axis], grid.size()[axis]);
            boolean wall = wrapped != other[axis] && grid.boundary(axis) != Boundary.PERIODIC;
            other[axis] = wrapped;
            if (wall) {
                sum -= grid.boundary(axis) == Boundary.FIXED ? 2 * own : 0;
            } else if (grid.contains(other[0], other[1], other[2])) {
                sum += ROUGH.at(other[0], other[1], other[2]) - own;
            }
        }
        return sum;
    }
}
