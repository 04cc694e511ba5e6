package org.abubu.model.internal.loops;

import java.util.function.IntFunction;

/** Where a number, a name, a draw or an offset comes from. */
public sealed interface Leaf {
    /** An entry of the constants, which all cells share. */
    record Shared(int number) implements Leaf {}

    /** An array of the grid, at a fixed distance from each cell's own position. */
    record Stored(int array, int displacement) implements Leaf {}

    /** Values that Java code works out. Given the number of a block, {@code filler} returns the step that fills it. */
    record Filled(IntFunction<BlockStep> filler) implements Leaf {}
}
