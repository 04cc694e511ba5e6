package org.abubu.model.internal.host;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.FibreWeights;
import org.abubu.model.internal.loops.Reals;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Medium;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.space.Offset;
import org.jspecify.annotations.Nullable;

/** The arrays that describe a grid to the loops. Each is made when it is first needed. */
final class GridArrays {
    /** The name of the array that is 1 inside the mask, and else 0. */
    static final String INSIDE = "$inside";

    /** The middle of the 3 x 3 x 3 block about a cell, in which {@link FibreWeights#about} numbers the neighbours. */
    static final int OWN = 13;

    /** The table of the fibres alone. The medium's tables count from 0. */
    static final int FIBRES = -1;

    private static final String WEIGHT = "$weight";

    final Grid grid;
    final CellOrder order;
    final Reals reals;

    private final Cells cells;

    /** The cells that the arrays hold. */
    private final Cells kept;

    private final Map<String, SlotArray> named = new HashMap<>();
    private final Map<Integer, Ghosts> ghosts = new HashMap<>();
    private final Neighbours neighbours;
    private int @Nullable [] indices;
    private final Set<Integer> weighed = new HashSet<>();
    private @Nullable Medium medium;

    GridArrays(Grid grid, CellOrder order, Reals reals) {
        this.grid = grid;
        this.order = order;
        this.reals = reals;
        cells = Core.cells(grid);
        kept = order instanceof PaddedBox ? Cells.whole(grid.size()) : cells;
        neighbours = new Neighbours(grid, order.size);
    }

    /** Whether the arrays have cells that the mask leaves out. */
    boolean hasHoles() {
        return order instanceof PaddedBox && !cells.isWhole();
    }

    /** Returns the array with this name, if it is one of the grid's own. */
    Optional<SlotArray> find(String name) {
        int axis = Inputs.INDEX.indexOf(name);
        if (axis >= 0) {
            named.computeIfAbsent(name, unused -> filled(index -> Places.coordinate(cells, index, axis)));
        } else if (name.equals(INSIDE)) {
            named.computeIfAbsent(name, unused -> filled(index -> cells.rank(index) >= 0 ? 1 : 0));
        }
        return Optional.ofNullable(named.get(name));
    }

    static boolean isWeight(String name) {
        return name.startsWith(WEIGHT);
    }

    private SlotArray filled(IntToDoubleFunction value) {
        SlotArray array = new SlotArray(order, reals);
        kept.forEach((rank, index) -> array.set(index, value.applyAsDouble(index)));
        return array;
    }

    Ghosts ghosts(PaddedBox box, int depth) {
        return ghosts.computeIfAbsent(depth, unused -> new Ghosts(box, grid, depth));
    }

    /** For each position of ranked cells, the position at which an offset ends. */
    int[] reached(Offset offset) {
        return neighbours.at(offset);
    }

    /** For each position, the index of its cell in the box. */
    int[] indices() {
        if (indices == null) {
            int[] table = new int[order.size];
            kept.forEach((rank, index) -> table[order.position(index)] = index);
            indices = table;
        }
        return indices;
    }

    static Offset offsetOf(int place) {
        return new Offset(place % 3 - 1, place / 3 % 3 - 1, place / 9 - 1);
    }

    /** A weight is the same from both of its ends. So a box keeps it once, at the end with the lower position. */
    boolean keepsAtNeighbour(int place) {
        return place < OWN && order instanceof PaddedBox;
    }

    /** Takes the tables of a problem's medium from now on, and forgets those of any other. */
    void use(Medium present) {
        if (!present.equals(medium)) {
            medium = present;
            weighed.retainAll(Set.of(FIBRES));
            named.keySet().removeIf(name -> isWeight(name) && !name.startsWith(stem(FIBRES)));
        }
    }

    private static String stem(int table) {
        return WEIGHT + table + "_";
    }

    /** Returns the name of the array with a table's weights for one neighbour, or nothing if they are all 0. */
    Optional<String> weights(int table, int place) {
        if (weighed.add(table)) {
            weigh(
                    stem(table),
                    table == FIBRES
                            ? Core.fibreWeights(grid)::about
                            : Objects.requireNonNull(medium).table(table)::about);
        }
        return Optional.of(stem(table) + (keepsAtNeighbour(place) ? 2 * OWN - place : place))
                .filter(named::containsKey);
    }

    private void weigh(String stem, IntFunction<double[]> about) {
        @Nullable SlotArray[] arrays = new SlotArray[2 * OWN + 1];
        int[] shifts = new int[arrays.length];
        Arrays.setAll(
                shifts, place -> order instanceof PaddedBox box && place < OWN ? box.displacement(offsetOf(place)) : 0);
        cells.forEach((rank, index) -> {
            double[] weights = about.apply(index);
            int position = order.position(index);
            for (int place = 0; place < weights.length; place++) {
                if (weights[place] != 0) {
                    int kept = keepsAtNeighbour(place) ? 2 * OWN - place : place;
                    SlotArray array = arrays[kept];
                    if (array == null) {
                        array = new SlotArray(order, reals);
                        arrays[kept] = array;
                        named.put(stem + kept, array);
                    }
                    Reals.set(array.front, position + shifts[place], weights[place]);
                }
            }
        });
    }
}
