package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class GridBoundsTest {
    @Test
    void theBoundsLeaveOutTheEmptyMargin() {
        Grid grid =
                Grid.of(9, 8, 7).withMask((x, y, z) -> (x == 2 && y == 6 && z == 1) || (x == 5 && y == 3 && z == 4));
        assertThat(List.of(grid.firstIndex(0), grid.firstIndex(1), grid.firstIndex(2)))
                .containsExactly(2, 3, 1);
        assertThat(List.of(grid.lastIndex(0), grid.lastIndex(1), grid.lastIndex(2)))
                .containsExactly(5, 6, 4);
    }

    @Test
    void aGridWithoutAMaskIsBoundedByItsSize() {
        Grid grid = Grid.of(9);
        assertThat(List.of(grid.firstIndex(0), grid.lastIndex(0), grid.lastIndex(1)))
                .containsExactly(0, 8, 0);
        assertThatThrownBy(() -> grid.firstIndex(3)).hasMessageContaining("not 3");
    }
}
