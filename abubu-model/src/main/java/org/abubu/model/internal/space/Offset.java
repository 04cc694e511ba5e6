package org.abubu.model.internal.space;

import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Coefficients;

/** The way to a nearby cell: up to two along an axis or, on a sheet, across a corner. {@link Op#OFFSET} says where it ends. */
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

    boolean isFace(int axis) {
        return equals(face(axis, 1)) || equals(face(axis, -1));
    }

    /**
     * A formula at this offset. The node goes round each value that differs between cells, so that a back end only fetches,
     * and the parts that depend on time alone can still be hoisted. Offsets in the formula add to this one.
     */
    Expr apply(Algebra algebra, Expr formula) {
        return algebra.replace(formula, node -> node.op().isInput(), node -> {
            if (node.op() == Op.OFFSET) {
                Offset inner = of(node);
                return new Offset(x + inner.x, y + inner.y, z + inner.z).read(algebra, node.arg(0));
            }
            return Coefficients.isLocal(node) || node.op() == Op.STORED ? read(algebra, node) : node;
        });
    }

    private Expr read(Algebra algebra, Expr value) {
        return x == 0 && y == 0 && z == 0
                ? value
                : algebra.make(Op.OFFSET, value, algebra.number(x), algebra.number(y), algebra.number(z));
    }
}
