package org.abubu.model.internal.loops;

import java.util.List;
import java.util.function.Function;
import org.abubu.model.internal.expr.Expr;

/** Where a number, a name, a draw or an offset comes from. */
public sealed interface Leaf {
    /** An entry of the constants, which all cells share. */
    record Shared(int number) implements Leaf {}

    /** An array of the grid, at a fixed distance from each cell's own position. */
    record Stored(int array, int displacement) implements Leaf {}

    /**
     * Values that Java code works out.
     *
     * @param together the nodes that one step gives, this one among them
     * @param array the array of the grid that the step reads, or -1
     * @param filler returns the step, given the number of each node's block
     */
    record Filled(List<Expr> together, int array, Function<int[], BlockStep> filler) implements Leaf {}
}
