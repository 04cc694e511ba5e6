package org.abubu.internal.spi.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WallNormalsTest {
    private static double area(Grid grid) {
        WallNormals normals = Core.wallNormals(grid);
        Cells cells = Core.cells(grid);
        double[] sum = {0};
        cells.forEach((rank, index) -> {
            int[] cell = {cells.x(index), cells.y(index), cells.z(index)};
            for (int face = 0; face < 2 * grid.dimensions(); face++) {
                if (WallOutline.isWall(normals.lattice(), cell, face / 2, face % 2 * 2 - 1)) {
                    sum[0] += normals.share(cell[0], cell[1], cell[2], face / 2);
                }
            }
        });
        return sum[0];
    }

    @ParameterizedTest
    @CsvSource({"2,10,1", "2,20,0.2", "2,160,0.02", "3,5,2", "3,10,0.4", "3,20,0.2"})
    void theAreaOfADiscOrABallConverges(int dimensions, int radius, double percent) {
        int n = 2 * radius + 5;
        Grid ball = (dimensions == 2 ? Grid.of(n, n) : Grid.of(n, n, n)).withMask((x, y, z) -> {
            double flat = Math.hypot(x - radius - 2.3, y - radius - 1.6);
            return Math.hypot(flat, dimensions == 2 ? 0 : z - radius - 2.1) < radius;
        });
        assertThat(area(ball))
                .isCloseTo(2 * Math.PI * radius * (dimensions == 2 ? 1 : 2 * radius), withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "9,1,1", "9,2,1", "2,2,2", "9,5,3"})
    void aBlockOrAHoleAlongTheAxesIsExact(int a, int b, int c) {
        for (boolean hole : new boolean[] {false, true}) {
            assertThat(area(Grid.of(12, 9).withMask((x, y) -> (x > 0 && x <= a && y > 1 && y <= b + 1) != hole)))
                    .isEqualTo(2 * (a + b));
            assertThat(area(Grid.of(12, 9, 6)
                            .withMask(
                                    (x, y, z) -> (x > 0 && x <= a && y > 1 && y <= b + 1 && z > 0 && z <= c) != hole)))
                    .isEqualTo(2 * (a * b + b * c + c * a));
        }
    }

    @Test
    void aChannelOfOneCellThatBendsAndOpensIntoARoomIsExact() {
        Grid plan = Grid.of(20, 12).withMask((x, y) -> x < 5 || (y == 3 && x < 15) || (x == 14 && y >= 3));
        assertThat(area(plan)).isEqualTo(11 + 2 * (9 + 9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 40})
    void aThinSlantingChannelRoundPeriodicEdgesHasItsTrueLength(int run) {
        Grid spiral = Grid.of(8 * run, 8)
                .withBoundary(Grid.Boundary.PERIODIC)
                .withMask((x, y) -> Math.floorMod(y - x / run, 8) < 2);
        assertThat(area(spiral)).isCloseTo(2 * 8 * Math.hypot(run, 1), withinPercentage(0.1));
    }
}
