package org.abubu.model.internal.scheme;

import java.util.Map;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.Domain;

/**
 * Turns a model's operators in space into {@link Op#STENCIL} nodes, with their boundaries in them. Diffusion of a variable
 * between the grid's own boundaries stays as it is.
 */
public interface Discretiser {
    /** Makes the discretiser of one problem, given each variable's rate as the model writes it. */
    @FunctionalInterface
    interface Factory {
        Discretiser of(Algebra algebra, Grid grid, Map<String, Expr> rates, Domain domain);
    }

    /** Returns a variable's rate, with what flows in through the sides. */
    Expr rate(String state);

    /** Returns an output, or a part of an event. */
    Expr formula(Expr written);
}
