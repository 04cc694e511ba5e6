package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class MaskBoundsTest {
    @Test
    void theBoundsLeaveOutTheEmptyMargin() {
        MaskBounds bounds = MaskBounds.of(
                Grid.of(9, 8, 7).withMask((x, y, z) -> (x == 2 && y == 6 && z == 1) || (x == 5 && y == 3 && z == 4)));
        assertThat(List.of(bounds.first(0), bounds.first(1), bounds.first(2))).containsExactly(2, 3, 1);
        assertThat(List.of(bounds.last(0), bounds.last(1), bounds.last(2))).containsExactly(5, 6, 4);
        assertThat(bounds.middle(0)).isEqualTo(3.5);
    }

    @Test
    void aGridWithoutAMaskIsBoundedByItsSize() {
        MaskBounds bounds = MaskBounds.of(Grid.of(9));
        assertThat(List.of(bounds.first(0), bounds.last(0), bounds.last(1))).containsExactly(0, 8, 0);
        assertThatThrownBy(() -> bounds.first(3)).hasMessageContaining("not 3");
    }
}
