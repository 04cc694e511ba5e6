package org.abubu.model.internal.cellml;

import org.abubu.model.internal.expr.Expr;

/** Gives MathML the values of the variables and derivatives that it names, in their own units. */
interface Operands {
    Expr value(Variable variable, Element use);

    Expr derivative(Variable of, Variable by, Element use);
}
