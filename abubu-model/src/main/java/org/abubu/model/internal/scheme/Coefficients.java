package org.abubu.model.internal.scheme;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Place;
import org.abubu.model.internal.expr.Reach;

/** Tells how the coefficients of {@link Op#DIFFUSE} vary, once the parameters' values are folded in. */
public final class Coefficients {
    private Coefficients() {}

    /** Whether a node is diffusion with a coefficient that is not a number. */
    public static boolean vary(Expr node) {
        return node.op() == Op.DIFFUSE
                && !(node.arg(1).isNumber() && node.arg(2).isNumber());
    }

    /**
     * Whether a term is diffusion of a variable with coefficients that read no other cell, which back ends take as it is.
     *
     * @param spatial finds spatial terms
     */
    public static boolean isPlain(Expr term, Predicate<String> isState, Reach spatial) {
        return (term.op() == Op.LAPLACIAN || term.op() == Op.DIFFUSE)
                && isState.test(term.arg(0).name())
                && term.args().stream().noneMatch(spatial::from);
    }

    /** Whether a node is a name with a value of its own in each cell. */
    public static boolean isLocal(Expr node) {
        return node.op() == Op.NAME && !Inputs.isUniform(node.name());
    }

    /** Whether a coefficient is the same in all cells. */
    public static boolean isUniform(Expr coefficient) {
        return !Expr.any(List.of(coefficient), Coefficients::isLocal);
    }

    /** Whether cells that touch at a corner exchange anything. */
    public static boolean hasCorners(Grid grid) {
        return grid.dimensions() == 2 && grid.stencil() == Grid.Stencil.NINE_POINT;
    }

    /** Whether a term's coefficients differ between directions, on a grid whose stencil reads more than its axes. */
    public static boolean isOblique(Expr diffusion, Grid grid) {
        return (grid.hasFibres() || hasCorners(grid)) && !diffusion.arg(1).equals(diffusion.arg(2));
    }

    /** Whether oblique diffusion also differs between cells, which only a table of the {@link Medium} can do. */
    static boolean needsTable(Expr node, Grid grid) {
        return vary(node) && isOblique(node, grid) && !(isUniform(node.arg(1)) && isUniform(node.arg(2)));
    }

    /** Refuses diffusion that needs a table and can have none. */
    static void check(Collection<Expr> roots, Grid grid, Medium medium, Place place) {
        for (Expr node : Expr.order(roots)) {
            if (needsTable(node, grid) && !medium.tabulates(node)) {
                String name = node.arg(0).op() == Op.NAME ? node.arg(0).name() : "...";
                if (medium.decides(node.arg(1)) && medium.decides(node.arg(2))) {
                    throw place.error(
                            "a diffusion coefficient of '" + name + "' is negative or not finite in some cell");
                }
                throw place.error("the diffusion of '" + name + "' differs along and across the fibres, from cell to"
                        + " cell and also in the course of the run, which "
                        + (grid.hasFibres()
                                ? "needs a grid that was given no fibres, where they lie along x; leave them out"
                                : "the nine-point stencil cannot do; use the five-point one")
                        + ", or give one coefficient, as in diffuse(" + name + ", D)");
            }
        }
    }
}
