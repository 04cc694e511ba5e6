package org.abubu.internal.spi.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.junit.jupiter.api.Test;

/** The leaning stencil keeps the total and lets no mode grow, whatever the fibres, the mask and the coefficients. */
class LeaningTest {
    private final Random random = new Random(1);

    @Test
    void itsMatrixIsSymmetricAndItsEigenvaluesLieWithinTheStableRange() {
        for (Grid box : List.of(Grid.of(8, 6), Grid.of(4, 4, 4))) {
            for (Grid.Boundary boundary : Grid.Boundary.values()) {
                for (int trial = 0; trial < 16; trial++) {
                    check(box.withSpacing(1).withBoundary(boundary), trial);
                }
            }
        }
    }

    private void check(Grid box, int trial) {
        Grid masked = trial % 2 == 0 ? box : box.withMask((x, y, z) -> (x + 2 * y + 3 * z + trial) % 5 != 0);
        Grid grid = trial / 2 % 2 == 0
                ? masked.withFibres(1, 1, box.dimensions() - 2)
                : masked.withFibres(
                        (x, y, z) -> random.doubles(box.dimensions(), -1, 1).toArray());
        double least = trial / 4 % 2 == 0 ? 0.3 : 0.01;
        double[] along = new double[grid.cells()];
        Arrays.setAll(along, rank -> trial < 8 ? 1 : random.nextInt(3) / 2.0);
        double[] across = Arrays.stream(along).map(each -> least * each).toArray();
        double[][] matrix = matrix(grid, Core.mediumWeights(grid, along, across, true));
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                assertThat(matrix[i][j]).isCloseTo(matrix[j][i], within(1e-12));
            }
        }
        assertThat(isPositive(matrix, 1, 1e-6))
                .as("no mode grows in trial %d", trial)
                .isTrue();
        // With any stencil, a fixed wall can add a few percent to the fastest decay among oblique fibres.
        double fastest = (grid.boundary(0) == Grid.Boundary.FIXED ? 2.1 : 2) / grid.diffusionLimit(1, least);
        assertThat(isPositive(matrix, -1, fastest + 1e-6))
                .as("the longest step is stable in trial %d", trial)
                .isTrue();
    }

    /** Returns minus the operator. */
    private static double[][] matrix(Grid grid, MediumWeights table) {
        Cells cells = Core.cells(grid);
        double[][] matrix = new double[cells.count()][cells.count()];
        cells.forEach((rank, index) -> {
            double[] weights = table.about(index);
            for (int place = 0; place < 27; place++) {
                matrix[rank][rank] += weights[place];
                if (place != 13 && weights[place] != 0) {
                    int other = cells.rank(
                            Math.floorMod(cells.x(index) + place % 3 - 1, cells.side(0)),
                            Math.floorMod(cells.y(index) + place / 3 % 3 - 1, cells.side(1)),
                            Math.floorMod(cells.z(index) + place / 9 - 1, cells.side(2)));
                    matrix[rank][other] -= weights[place];
                }
            }
        });
        return matrix;
    }

    /** Whether sign × matrix + shift is positive definite, which it is if elimination meets only positive pivots. */
    private static boolean isPositive(double[][] matrix, int sign, double shift) {
        double[][] rows = Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).map(each -> sign * each).toArray())
                .toArray(double[][]::new);
        for (int i = 0; i < rows.length; i++) {
            double pivot = rows[i][i] + shift;
            if (!(pivot > 0)) {
                return false;
            }
            for (int j = i + 1; j < rows.length; j++) {
                for (int k = i + 1; k < rows.length; k++) {
                    rows[j][k] -= rows[j][i] * rows[i][k] / pivot;
                }
            }
        }
        return true;
    }
}
