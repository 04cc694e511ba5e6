package org.abubu.internal.spi.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class CellsTest {
    @Property(seed = "1", tries = 100)
    void cellsStoredAsRunsAgreeWithASortedSet(
            @ForAll @Size(min = 1, max = 200) List<@IntRange(max = 209) Integer> indices) {
        SortedSet<Integer> set = new TreeSet<>(indices);
        Cells cells = Cells.whole(7, 6, 5).where(set::contains);
        for (int index = 0; index < 210; index++) {
            int below = set.headSet(index).size();
            assertThat(cells.rank(index)).isEqualTo(set.contains(index) ? below : ~below);
            if (set.contains(index)) {
                assertThat(cells.indexOfRank(below)).isEqualTo(index);
            }
        }
        List<Integer> upper = new ArrayList<>();
        cells.forEach(set.size() / 2, set.size(), (rank, index) -> upper.add(index));
        assertThat(upper).isEqualTo(List.copyOf(set).subList(set.size() / 2, set.size()));
    }
}
