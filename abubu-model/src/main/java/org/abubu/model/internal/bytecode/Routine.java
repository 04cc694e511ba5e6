package org.abubu.model.internal.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.expr.Expr;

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
        List<int[]> copies = new ArrayList<>();
        for (int i = 0; i < roots.size(); i++) {
            Integer held = registers.putIfAbsent(roots.get(i), results + i);
            if (held != null) {
                copies.add(new int[] {held, results + i});
            }
        }
        double[] numbers = new double[size];
        registers.forEach((node, register) -> numbers[register] = node.isNumber() ? node.value() : 0);
        blank = numbers;
        List<Piece> all = new ArrayList<>();
        parts(work).forEach(part -> all.add(PieceWriter.computing(part, registers)));
        parts(copies).forEach(part -> all.add(PieceWriter.copying(part)));
        pieces = all.toArray(Piece[]::new);
    }

    private static <T> List<List<T>> parts(List<T> whole) {
        List<List<T>> parts = new ArrayList<>();
        for (int first = 0; first < whole.size(); first += OPERATIONS_A_PIECE) {
            parts.add(whole.subList(first, Math.min(whole.size(), first + OPERATIONS_A_PIECE)));
        }
        return parts;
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
    }
}
