package org.abubu.model.internal.space;

import java.util.List;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Coefficients;

/** The way to a neighbour, in cells: across a face or, on a sheet, across a corner. {@link Op#OFFSET} says where it ends. */
public record Offset(int x, int y, int z) {
    public static Offset of(Expr node) {
        return new Offset((int) node.arg(1).value(), (int) node.arg(2).value(), (int)
                node.arg(3).value());
    }

    public static Offset face(int axis, int sign) {
        return new Offset(axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0);
    }

    public int along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /**
     * A formula of names at this offset. The node goes round each name that differs between cells, so that a back end only
     * fetches, and the parts that depend on time alone can still be hoisted.
     */
    Expr apply(Algebra algebra, Expr formula) {
        return algebra.rewrite(
                        List.of(formula),
                        (node, args) -> Coefficients.isLocal(node)
                                ? algebra.make(Op.OFFSET, node, algebra.number(x), algebra.number(y), algebra.number(z))
                                : algebra.copy(node, args))
                .get(0);
    }
}
