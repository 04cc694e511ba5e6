package org.abubu.model.internal.space;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** Lowers {@code laplacian} or {@code diffuse} of any formula: the fluxes between cells, plus those through the borders. */
final class Diffusion {
    private final Stencils stencils;
    private final Neighbourhood cells;
    private final Algebra algebra;
    private final Expr operand;

    /** The coefficients as they were written, along the fibres and across them. */
    private final List<Expr> written;

    private final List<Expr> coefficients;
    private final boolean fibrous;
    private final Expr own;

    Diffusion(Stencils stencils, Expr term) {
        this.stencils = stencils;
        cells = stencils.cells;
        algebra = cells.algebra;
        operand = term.arg(0);
        written = term.op() == Op.DIFFUSE ? term.args().subList(1, 3) : Collections.nCopies(2, algebra.number(1));
        coefficients = written.stream()
                .map(each -> stencils.withTerms(
                        each,
                        inner -> inner.op() == Op.AVERAGE
                                ? stencils.inCell(inner)
                                : cells.stored(stencils.inCell(inner))))
                .toList();
        fibrous = cells.grid.hasFibres() && !written.get(0).equals(written.get(1));
        own = fibrous
                ? cells.stored(stencils.inCell(operand))
                : stencils.shared(operand, cells.grid.dimensions() == 1 ? 0 : Neighbourhood.ALL_AXES);
    }

    /**
     * The back ends' own stencil serves for a variable. On a cable offsets are as fast, and they nest within one pass. A
     * formula gets them too, since a sum of differences keeps a total better in float32.
     */
    Expr lower(Predicate<Border> closed) {
        Map<Border, Expr> inflows = new LinkedHashMap<>();
        cells.borders()
                .forEach(border -> inflows.put(border, closed.test(border) ? algebra.number(0) : inflow(border)));
        boolean usual = inflows.entrySet().stream()
                .filter(entry -> cells.isFixed(entry.getKey()))
                .allMatch(entry -> entry.getValue().equals(towardsZero(entry.getKey())));
        if (fibrous && !usual) {
            throw new IllegalArgumentException("diffusion along fibres cannot mix the grid's fixed boundary with other"
                    + " conditions; leave the boundary at no-flux, and write u(edges)=0 in the file");
        }
        boolean tuned = fibrous || (usual && stencils.isState(own) && cells.grid.dimensions() > 1);
        Expr sum = algebra.number(0);
        for (Map.Entry<Border, Expr> entry : inflows.entrySet()) {
            if (!tuned || !cells.isFixed(entry.getKey())) {
                sum = algebra.add(sum, cells.choose(entry.getKey(), entry.getValue(), algebra.number(0)));
            }
        }
        Expr inner = tuned
                ? algebra.make(Op.DIFFUSE, own, coefficients.get(0), coefficients.get(1))
                : new Lowering(algebra, cells.grid, node -> stencils.isState(node) || node.isSpatial())
                        .fluxes(coefficients.get(0), coefficients.get(1), offset -> cells.difference(own, offset));
        return algebra.add(inner, algebra.mul(1 / (cells.dx * cells.dx), sum));
    }

    private Expr towardsZero(Border border) {
        return algebra.mul(across(border, coefficients), algebra.mul(2, algebra.sub(algebra.number(0), own)));
    }

    /** A coefficient of the variables is averaged over the half cell, so that a held value can enter cells where it is 0. */
    private Expr inflow(Border border) {
        BorderValues borders = stencils.borders;
        Expr rise = borders.rise(operand, own, border);
        Expr coefficient = across(border, coefficients);
        boolean named = Expr.names(written).stream()
                .anyMatch(name -> borders.condition(name, border).isPresent());
        if (named && !rise.is(0)) {
            Expr there = borders.fromParts(across(border, written), border);
            coefficient = algebra.mul(0.5, algebra.add(coefficient, there));
        }
        return algebra.mul(coefficient, rise);
    }

    /** Returns the coefficient across a border. Fibres count by the mean square of their component in that direction. */
    private Expr across(Border border, List<Expr> pair) {
        if (!fibrous) {
            return pair.get(border.axis() == 0 ? 0 : 1);
        }
        return algebra.add(
                pair.get(1), algebra.mul(cells.fibreShare(border.axis()), algebra.sub(pair.get(0), pair.get(1))));
    }
}
