package org.abubu.model.internal.space;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/**
 * Lowers {@code advect} to upwind fluxes. The value on a face is of third order where it is smooth, and is limited so as to
 * make no new extreme (Koren 1993). Where the velocity depends on the carried variable, waves do not travel with it, so
 * the flux is Rusanov's, with their speed.
 */
final class Advection {
    /** Stands for the carried variable in its own velocity. */
    private static final String CARRIED = "$carried";

    private final Stencils stencils;
    private final Neighbourhood cells;
    private final Algebra algebra;
    private final Expr term;
    private final Expr operand;
    private final Expr carried;
    private final Expr zero;

    Advection(Stencils stencils, Expr term) {
        this.stencils = stencils;
        this.term = term;
        cells = stencils.cells;
        algebra = cells.algebra;
        operand = term.arg(0);
        carried = algebra.name(CARRIED);
        zero = algebra.number(0);
    }

    Expr lower(Predicate<Border> closed) {
        Expr sum = zero;
        for (int axis : cells.axes) {
            if (!term.arg(1 + axis).is(0)) {
                sum = algebra.add(sum, algebra.add(outflow(axis, 1, closed), outflow(axis, -1, closed)));
            }
        }
        return algebra.mul(1 / cells.dx, sum);
    }

    private Expr outflow(int axis, int sign, Predicate<Border> closed) {
        Offset offset = Offset.face(axis, sign);
        Expr own = stencils.shared(operand, axis);
        Expr across = rise(axis, sign);
        Expr behind = algebra.make(Op.NEG, rise(axis, -sign));
        Expr beyond = cells.neighbour(cells.shared(across, axis), offset);
        Expr velocity = algebra.replace(
                term.arg(1 + axis),
                node -> node.op().isInput(),
                node -> node.equals(operand) && stencils.isState(node) ? carried : node);
        Expr speed = algebra.mul(sign, stencils.onFace(velocity, axis, sign, carried));
        Expr flux = flux(
                speed,
                algebra.add(own, limited(behind, across)),
                algebra.sub(cells.neighbour(own, offset), limited(beyond, across)));
        for (Border border : cells.borders(axis, sign)) {
            boolean shut = closed.test(border) || stencils.borders.kind(operand, border) == BorderValues.Kind.MIRRORED;
            Expr there = shut
                    ? zero
                    : flux(speed, cells.extrapolated(own, border), stencils.borders.value(operand, own, border));
            flux = cells.choose(border, there, flux);
        }
        return flux;
    }

    /** An extrapolated slope would let the first cell overshoot what flows in, so only a held value gives one. */
    private Expr rise(int axis, int sign) {
        BorderValues borders = stencils.borders;
        return stencils.rise(
                operand,
                axis,
                sign,
                border -> borders.moves(operand) && borders.kind(operand, border) != BorderValues.Kind.HELD
                        ? Optional.of(zero)
                        : Optional.empty());
    }

    /** Returns the change from a cell's centre to a face, given the differences upwind of the cell and across that face. */
    private Expr limited(Expr upwind, Expr across) {
        Expr smooth = algebra.mul(1.0 / 6, algebra.add(upwind, algebra.mul(2, across)));
        Expr least = algebra.make(Op.MIN, algebra.make(Op.MIN, upwind, across), smooth);
        Expr greatest = algebra.make(Op.MAX, algebra.make(Op.MAX, upwind, across), smooth);
        return algebra.make(Op.MAX, least, algebra.make(Op.MIN, greatest, zero));
    }

    private Expr flux(Expr speed, Expr inside, Expr outside) {
        if (!Expr.any(List.of(speed), carried::equals)) {
            return algebra.add(
                    algebra.mul(algebra.make(Op.MAX, speed, zero), inside),
                    algebra.mul(algebra.make(Op.MIN, speed, zero), outside));
        }
        Expr flux = algebra.mul(speed, carried);
        List<Expr> both = List.of(flux, algebra.make(Op.ABS, Derivatives.of(algebra, flux, carried)));
        List<Expr> near = algebra.substitute(both, Map.of(CARRIED, inside));
        List<Expr> far = algebra.substitute(both, Map.of(CARRIED, outside));
        Expr damping = algebra.mul(algebra.make(Op.MAX, near.get(1), far.get(1)), algebra.sub(outside, inside));
        return algebra.mul(0.5, algebra.sub(algebra.add(near.get(0), far.get(0)), damping));
    }
}
