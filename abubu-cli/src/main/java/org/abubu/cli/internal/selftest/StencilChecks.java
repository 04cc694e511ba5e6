package org.abubu.cli.internal.selftest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.abubu.Boundaries;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Shader;
import org.abubu.Side;
import org.abubu.Solver;
import org.abubu.VoxelFunction;
import org.abubu.VoxelPredicate;
import org.abubu.cli.internal.selftest.DeviceCheck.Worst;

/** stencil.glsl and random.glsl on each kind of grid, against sums on the host and against calculus. */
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
        all.add(quadratic("nine points", SHEET.withStencil(Grid.Stencil.NINE_POINT), "laplacian(u)", (x, y, z) -> 2));
        String diffuse = "diffuse(u, 3.0, 1.0)";
        all.add(quadratic(
                "fibres on a sheet", SHEET.withFibres(0.6, 0.8, 0), diffuse, (x, y, z) -> 2 * 1.72 + 6 * 0.96));
        all.add(quadratic("fibres in a volume", BOX.withFibres(2, 1, 2), diffuse, (x, y, z) -> (2 * 17 + 6 * 4) / 9.0));
        all.add(quadratic("a gradient", BOX, "gradient(u)", (x, y, z) -> 2 * x + 3 * y));
        all.add(quadratic("advection", SHEET, "advect(u, vec3(0.0, -2.0, 0.0))", (x, y, z) -> -6 * x));
        all.add(new DeviceCheck(GROUP, "a value and a flux on two sides", LIMIT, StencilChecks::sides));
        // Five standard errors of the moments of 65,536 draws.
        all.add(new DeviceCheck(GROUP, "the moments of Gaussian noise", 0.03, StencilChecks::noise));
        return all;
    }

    /** u = 2 + x is at rest between these conditions. */
    private static Worst sides(Gpu gpu) {
        Boundaries ends = Boundaries.none()
                .value("u", Side.LEFT, 2)
                .flux("u", Side.RIGHT, 1)
                .coefficient("u", 1);
        Field found = apply(gpu, SHEET, ends, "1.0 + laplacian(u)", (x, y, z) -> 2.5 + x);
        return compare(found, (x, y, z) -> 1, SHEET::contains);
    }

    private static Worst noise(Gpu gpu) {
        double[] draws = apply(gpu, Grid.of(256, 256), Boundaries.none(), "here(u) + randomNormal(0)", (x, y, z) -> 0)
                .readDoubles();
        double mean = Arrays.stream(draws).sum() / draws.length;
        double square = Arrays.stream(draws).map(draw -> draw * draw).sum() / draws.length;
        return Worst.of(new double[] {mean, square}, new double[] {0, 1});
    }

    private static DeviceCheck faces(String name, Grid given) {
        Grid grid = given.dimensions() == 2 ? given.withStencil(Grid.Stencil.FIVE_POINT) : given;
        return new DeviceCheck(GROUP, name, LIMIT, gpu -> {
            Field found = apply(gpu, grid, Boundaries.none(), "laplacian(u)", ROUGH);
            return compare(found, (x, y, z) -> laplacian(grid, new int[] {x, y, z}), grid::contains);
        });
    }

    private static DeviceCheck quadratic(String name, Grid grid, String formula, VoxelFunction right) {
        VoxelPredicate inner = (x, y, z) -> x > 0
                && y > 1
                && grid.contains(x + 1, y + 2, z)
                && (grid.dimensions() == 2 || (z > 0 && z < grid.depth() - 1));
        return new DeviceCheck(GROUP, name, grid.hasFibres() ? WITH_FIBRES : LIMIT, gpu -> {
            Field found = apply(gpu, grid, Boundaries.none(), formula, (x, y, z) -> x * x + 3 * x * y);
            return compare(found, right, inner);
        });
    }

    private static Field apply(Gpu gpu, Grid grid, Boundaries sides, String formula, VoxelFunction values) {
        Float32Texture u = Float32Texture.create(gpu, grid, 1);
        u.field(Channel.R).fill(values);
        Float32Texture result = Float32Texture.create(gpu, grid, 1);
        Solver.builder(gpu, Shader.resource(StencilChecks.class, "stencil.frag").define("FORMULA", formula))
                .target("value", result)
                .boundaries(sides)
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
