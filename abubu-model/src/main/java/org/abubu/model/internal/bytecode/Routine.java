package org.abubu.model.internal.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/**
 * Expressions compiled to JVM bytecode. A routine is immutable and works on an array of registers, so threads may share
 * it. The inputs come first in that array, in the order given, and the results follow them.
 */
public final class Routine {
    /** One generated method. */
    interface Piece {
        void run(double[] registers);
    }

    /** HotSpot compiles no method of over 8,000 bytes, and an operation takes at most about 30. */
    private static final int OPERATIONS_A_PIECE = 250;

    private final Piece[] pieces;
    private final double[] blank;

    /** The roots whose values lie in other registers, as pairs of that register and the result's. */
    private final int[][] copies;
    /** The register of the first root. */
    public final int results;

    /** @param inputs every name, draw and spatial term that the roots read */
    public Routine(List<Expr> inputs, List<Expr> roots) {
        results = inputs.size();
        Map<Expr, Integer> registers = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            registers.put(inputs.get(i), i);
        }
        int size = results + roots.size();
        List<Expr> work = new ArrayList<>();
        for (Expr node : Expr.order(roots, each -> !each.op().isInput())) {
            if (node.isNumber()) {
                registers.put(node, size++);
            } else if (!node.op().isInput()) {
                work.add(node);
            } else if (!registers.containsKey(node)) {
                throw new IllegalStateException("nothing supplies " + node.op() + " " + node.name());
            }
        }
        Map<Expr, Integer> pieceOf = new HashMap<>();
        for (Expr node : work) {
            int piece = pieceOf.size() / OPERATIONS_A_PIECE;
            for (Expr arg : node.args()) {
                if (pieceOf.getOrDefault(arg, piece) != piece && !registers.containsKey(arg)) {
                    registers.put(arg, size++);
                }
            }
            pieceOf.put(node, piece);
        }
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < roots.size(); i++) {
            Integer held = registers.putIfAbsent(roots.get(i), results + i);
            if (held != null) {
                pairs.add(new int[] {held, results + i});
            }
        }
        Map<Entries, Integer> tables = new HashMap<>();
        for (Expr node : work) {
            if (node.op() == Op.ENTRY && tables.putIfAbsent(node.entries(), size) == null) {
                size += node.entries().size();
            }
        }
        copies = pairs.toArray(int[][]::new);
        blank = new double[size];
        registers.forEach((node, register) -> blank[register] = node.isNumber() ? node.value() : 0);
        tables.forEach((table, first) -> table.copyTo(blank, first));
        pieces = IntStream.iterate(0, first -> first < work.size(), first -> first + OPERATIONS_A_PIECE)
                .mapToObj(first -> work.subList(first, Math.min(work.size(), first + OPERATIONS_A_PIECE)))
                .map(part -> PieceWriter.computing(part, registers, tables))
                .toArray(Piece[]::new);
    }

    /** Returns registers for one thread. */
    public double[] registers() {
        return blank.clone();
    }

    /** Computes the results. The inputs keep their values. */
    public void run(double[] registers) {
        for (Piece piece : pieces) {
            piece.run(registers);
        }
        for (int[] pair : copies) {
            registers[pair[1]] = registers[pair[0]];
        }
    }
}
