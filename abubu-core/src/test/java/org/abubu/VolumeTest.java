package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.abubu.Grid.Boundary;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.sim.Probe;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Textures and fields on grids of three dimensions. */
class VolumeTest extends GpuTest {
    private static final Grid BOX = Grid.of(37, 10, 11);
    private static final Grid SPONGE = BOX.withMask((x, y, z) -> (x * x + 3 * y + y * z) % 5 != 1 && (x < 32 || y < 8));
    private static final VoxelFunction NAME = (x, y, z) -> 1 + x + 100 * y + 10_000 * z;

    static List<Grid> grids() {
        return List.of(BOX, SPONGE);
    }

    private Field onDevice(Grid grid) {
        return Float32Texture.create(gpu, grid, 2).field(Channel.G);
    }

    private List<Field> bothKinds(Grid grid) {
        return List.of(onDevice(grid), Field.of(gpu, grid, new double[37 * 10 * 11]));
    }

    private static double[] table(Grid grid, VoxelFunction values) {
        double[] table = new double[grid.width() * grid.height() * grid.depth()];
        for (int i = 0; i < table.length; i++) {
            int x = i % grid.width();
            int y = i / grid.width() % grid.height();
            int z = i / grid.width() / grid.height();
            table[i] = grid.contains(x, y, z) ? values.at(x, y, z) : Double.NaN;
        }
        return table;
    }

    private Solver.Builder pass(Float32Texture target, String expression) {
        return Solver.builder(gpu, Shader.of("pass.frag", """
                        #include <abubu/stencil.glsl>
                        uniform sampler2D t; float u(ivec3 c); bool u_inside(ivec3 c); out float o;
                        void main() { o = %s; }""".formatted(expression)))
                .target("o", target);
    }

    @ParameterizedTest
    @MethodSource("grids")
    void fieldsAreWrittenReadAndReduced(Grid grid) {
        double[] expected = table(grid, NAME);
        DoubleSummaryStatistics all =
                Arrays.stream(expected).filter(Double::isFinite).summaryStatistics();
        for (Field field : bothKinds(grid)) {
            assertThat(field.fill(NAME).readDoubles()).isEqualTo(expected);
            assertThat(field.fill(0).write(expected).get(5, 0, 7)).isEqualTo(70_006);
            assertThat(field.min()).isEqualTo(all.getMin());
            assertThat(field.max()).isEqualTo(all.getMax());
            assertThat(field.mean()).isCloseTo(all.getAverage(), within(0.02));
            field.fill(Double.NaN, (x, y, z) -> x == 5 && y == 0 && z >= 7);
            assertThat(field.firstNonFinite().orElseThrow()).containsExactly(5, 0, 7);
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void paintSetsABallOrAColumn(Grid grid) {
        for (Field field : bothKinds(grid)) {
            field.paint(20.0 / 37, 0.5, 4.0 / 11, 3.3 / 37, 1).paint(5.5 / 37, 0.05, 0, 2);
            assertThat(field.readDoubles())
                    .isEqualTo(table(
                            grid,
                            (x, y, z) -> x == 5 && y == 0
                                    ? 2
                                    : Math.hypot(Math.hypot(x - 19.5, y - 4.5), z - 3.5) <= 3.3 ? 1 : 0));
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void shadersKnowTheirCellAndReadAnyOther(Grid grid) {
        Float32Texture out = Float32Texture.create(gpu, grid.withSpacing(2).withOrigin(-1, 5, 9), 1);
        pass(out, "dot(cellCentre(), vec3(1, 100, 10000))").build().render();
        assertThat(out.field(Channel.R).readDoubles())
                .isEqualTo(table(grid, (x, y, z) -> 2 * x + 100 * (2 * y + 6) + 10_000 * (2 * z + 10)));
        for (Field field : bothKinds(grid)) {
            pass(out, "u(cell()) + (u_inside(cell() + ivec3(1, -2, 3)) ? u(cell() + ivec3(1, -2, 3)) : 0.5)")
                    .field("u", field.fill(NAME))
                    .build()
                    .render();
            assertThat(out.field(Channel.R).readDoubles())
                    .isEqualTo(table(
                            grid,
                            (x, y, z) -> NAME.at(x, y, z)
                                    + (grid.contains(x + 1, y - 2, z + 3) ? NAME.at(x + 1, y - 2, z + 3) : 0.5)));
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void paddingIsNeitherInsideNorCounted(Grid grid) {
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        pass(out, "float(inside()) + float(u_inside(cell()))")
                .field("u", onDevice(grid))
                .build()
                .render();
        double sum = 0;
        for (float texel : out.read()) {
            sum += texel;
        }
        assertThat(out.width() * out.height()).isGreaterThan(grid.cells());
        assertThat(sum).isEqualTo(2.0 * grid.cells());
        assertThat(out.field(Channel.R).min()).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("grids")
    void nearbyWrapsAtPeriodicEdgesAndStopsAtOthers(Grid plain) {
        Grid grid = plain.withBoundary(Boundary.NO_FLUX, Boundary.PERIODIC, Boundary.NO_FLUX);
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        Float32Texture names = Float32Texture.create(gpu, grid, 1);
        names.field(Channel.R).fill(NAME);
        pass(out, "nearby(t, ivec3(2, -13, -1)).r").build().set("t", names).render();
        assertThat(out.field(Channel.R).readDoubles()).isEqualTo(table(grid, (x, y, z) -> {
            int[] at = {Math.min(x + 2, 36), (y + 7) % 10, Math.max(z - 1, 0)};
            return grid.contains(at[0], at[1], at[2]) ? NAME.at(at[0], at[1], at[2]) : NAME.at(x, y, z);
        }));
    }

    static List<Grid> gridsAndSheets() {
        Grid sheet = Grid.of(37, 10);
        return List.of(BOX, SPONGE, sheet, sheet.withMask((x, y) -> (x * x + 3 * y) % 5 != 1));
    }

    @ParameterizedTest
    @MethodSource("gridsAndSheets")
    void insideTellsWhetherThereIsACellAtAnOffset(Grid plain) {
        Grid grid = plain.withBoundary(Boundary.FIXED, Boundary.PERIODIC, Boundary.NO_FLUX);
        int down = grid.dimensions() - 2;
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        pass(out, "float(inside(ivec3(2, -13, -" + down + "))) + 2.0 * float(inside(ivec2(-1, 1)))")
                .build()
                .render();
        VoxelFunction far = (x, y, z) -> grid.contains(x + 2, (y + 7) % 10, z - down) ? 1 : 0;
        VoxelFunction near = (x, y, z) -> grid.contains(x - 1, (y + 1) % 10, z) ? 2 : 0;
        assertThat(out.field(Channel.R).readDoubles())
                .isEqualTo(table(grid, (x, y, z) -> far.at(x, y, z) + near.at(x, y, z)));
    }

    @Test
    void probesRecordAVoxel() {
        Map<String, Field> fields = Map.of("u", onDevice(SPONGE).fill(NAME));
        Probe probe = Probe.create(gpu, fields, 35, 0, 9);
        probe.record(0);
        assertThat(probe.series().column("u")).containsExactly(90_036);
        assertThatThrownBy(() -> Probe.create(gpu, fields, 35, 9, 9)).hasMessageContaining("outside the mask");
        assertThatThrownBy(() -> Probe.create(gpu, fields, 35, 0)).hasMessageContaining("needs 3 indices");
    }

    @Test
    void aSavedVolumeHasTheAxesZYXInNumpy(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("u.npy");
        onDevice(SPONGE).fill(NAME).saveNpy(file);
        assertThat(onDevice(SPONGE).load(file).readDoubles()).isEqualTo(table(SPONGE, NAME));
        String script = "import numpy, sys; a = numpy.load(sys.argv[1]); print(a.shape, a[9, 0, 35], a[9, 9, 35])";
        assertThat(Outside.run(Outside.python("numpy"), "-c", script, file.toString())
                        .out())
                .isEqualToIgnoringNewLines("(11, 10, 37) 90036.0 nan");
    }

    @Test
    void memoryGrowsWithTheTissueAndNotWithTheBox() {
        Cells.Builder rod = new Cells.Builder(1000, 1000, 1000);
        for (int z = 0; z < 1000; z++) {
            rod.add(z * 1_001_000 + 500, 3);
        }
        Grid grid = new Grid(GridData.of(rod.build(), null, 0));
        Float32Texture out = Float32Texture.create(gpu, grid, 1);
        pass(out, "u(cell() + ivec3(1, 0, 0))")
                .field("u", onDevice(grid).fill(NAME))
                .build()
                .render();
        assertThat(out.width() * out.height()).isLessThan(3100);
        assertThat(out.field(Channel.R).get(500, 999, 999)).isEqualTo(NAME.at(501, 999, 999));
        assertThat(out.field(Channel.R).get(502, 999, 999)).isZero();
    }

    @Test
    void tablesAreSharedAndFreedWithTheirLastReader() {
        Gpu root = sharedGpu();
        int before = root.scope.find(Placement.class).size();
        Float32Texture out = Float32Texture.create(gpu, SPONGE, 1);
        Solver first = pass(out, "laplacian(t).r").build();
        Solver second = pass(out, "2.0 * laplacian(t).r").build();
        assertThat(root.scope.find(Placement.class))
                .as("the target and one table")
                .hasSize(before + 2);
        first.close();
        second.set("t", Float32Texture.create(gpu, SPONGE, 1)).render();
        gpu.close();
        assertThat(root.scope.find(Placement.class)).hasSize(before);
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        assertThatThrownBy(() -> BOX.withMask((x, y, z) -> false)).hasMessageContaining("no cell of the 37x10x11 grid");
        assertThatThrownBy(() -> Float32Texture.create(gpu, Grid.of(1024, 1024, 1024)))
                .hasMessageMatching("(the 1024x1024x1024 grid is too large for|.* out of memory) .*");
        assertThatThrownBy(() -> Grid.of(2, 2, 2, 2)).hasMessageContaining("1, 2 or 3 dimensions");
        assertThatThrownBy(() -> BOX.withFibres(0, 0, 0)).hasMessageContaining("no direction");
        assertThatThrownBy(() -> BOX.withFibres((x, y, z) -> new double[1])).hasMessageContaining("1 components");

        Float32Texture out = Float32Texture.create(gpu, BOX, 1);
        Float32Texture turned = Float32Texture.create(gpu, Grid.of(10, 11, 37), 1);
        assertThatThrownBy(pass(out, "here(t).r").build().set("t", turned)::render)
                .hasMessageContaining("other cells");
        assertThatThrownBy(() -> out.copyFrom(turned)).hasMessageContaining("different cells");
    }

    @Test
    void aRunMayChangeItsBoundariesButMayNotChangeItsMaskOrExceedTheDiffusionLimit() {
        Scenario still = (scope, sim) -> sim.field(
                        "u", Float32Texture.create(scope, sim.grid()).field(Channel.R))
                .diffusion(() -> 4, () -> 1)
                .timeStep(0.08)
                .step(n -> {});
        try (Simulation sim = Simulation.start(gpu, still, Settings.defaults().withGrid(SPONGE))) {
            sim.setGrid(SPONGE.withBoundary(Boundary.PERIODIC));
            assertThatThrownBy(() -> sim.setGrid(BOX)).hasMessageContaining("cannot change its mask");
            assertThatThrownBy(() -> sim.setGrid(SPONGE.withSpacing(0.5)))
                    .hasMessageContaining("the largest dt that would do is 0.02083");
        }
    }
}
