package org.abubu.model.internal.space;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.system.Domain;

/**
 * Expands operators into values on the faces of a cell. A derivative within a derivative along the same axis is taken
 * across the face, so that {@code d_x(D*d_x(u))} gets the compact stencil, and odd and even cells stay coupled.
 */
final class Stencils {
    /** No border is closed to a term that is not a flux in some variable's rate. */
    static final Predicate<Border> NEVER = border -> false;

    final Neighbourhood cells;
    final BorderValues borders;
    private final Algebra algebra;
    private final Reach spatial = new Reach(Expr::isSpatial);
    private final Map<Expr, Expr> lowered = new HashMap<>();
    private final Predicate<String> isState;

    Stencils(Neighbourhood cells, Domain domain, Map<String, Expr> rates) {
        this.cells = cells;
        algebra = cells.algebra;
        borders = new BorderValues(cells, domain, rates, this::inCell);
        isState = rates::containsKey;
    }

    static boolean isDerivative(Expr node, int axis) {
        return node.op() == Op.DERIVATIVE && node.arg(1).is(axis);
    }

    boolean isState(Expr node) {
        return isState.test(node.name());
    }

    /** Replaces the outermost operators of a written formula. */
    Expr withTerms(Expr formula, UnaryOperator<Expr> rule) {
        return algebra.replace(
                formula,
                node -> node.isSpatial() || !spatial.from(node),
                node -> node.isSpatial() ? rule.apply(node) : node);
    }

    /** Returns a written formula's value in a cell. */
    Expr inCell(Expr formula) {
        return withTerms(formula, node -> {
            Expr value = lowered.get(node);
            if (value == null) {
                value = term(node, NEVER);
                lowered.put(node, value);
            }
            return value;
        });
    }

    /** @param closed the borders through which the term carries nothing, if it is the divergence of a flux */
    Expr term(Expr node, Predicate<Border> closed) {
        return switch (node.op()) {
            case AVERAGE -> algebra.make(Op.AVERAGE, inCell(node.arg(0)));
            case ADVECT -> new Advection(this, node).lower(closed);
            case DERIVATIVE ->
                derivative(node, border -> closed.test(border) ? Optional.of(algebra.number(0)) : Optional.empty());
            default -> new Diffusion(this, node).lower(closed);
        };
    }

    /** @param imposed the operand's value on the borders where it does not follow from the conditions, if it is a flux */
    Expr derivative(Expr node, Function<Border, Optional<Expr>> imposed) {
        Expr operand = node.arg(0);
        int axis = (int) node.arg(1).value();
        if (!cells.axes.contains(axis)) {
            return algebra.number(0);
        }
        if (outerParts(operand).stream().noneMatch(part -> isDerivative(part, axis))) {
            return algebra.mul(0.5 / cells.dx, algebra.sub(beyond(operand, axis, 1), beyond(operand, axis, -1)));
        }
        if (isDerivative(operand, axis)) {
            Expr sum = algebra.number(0);
            for (int sign = -1; sign <= 1; sign += 2) {
                double outward = sign * cells.dx;
                Function<Border, Optional<Expr>> rises =
                        border -> imposed.apply(border).map(slope -> algebra.mul(outward, slope));
                sum = algebra.add(sum, rise(operand.arg(0), axis, sign, rises));
            }
            return algebra.mul(1 / (cells.dx * cells.dx), sum);
        }
        Expr[] faces = {onFace(operand, axis, -1, node), onFace(operand, axis, 1, node)};
        for (int i = 0; i < 2; i++) {
            for (Border border : cells.borders(axis, 2 * i - 1)) {
                faces[i] = cells.choose(border, imposed.apply(border).orElse(faces[i]), faces[i]);
            }
        }
        return algebra.mul(1 / cells.dx, algebra.sub(faces[1], faces[0]));
    }

    static List<Expr> outerParts(Expr formula) {
        return Expr.order(List.of(formula), node -> !node.isSpatial());
    }

    /** Returns a written formula's value in a cell, in a form that its neighbours along an axis can read. */
    Expr shared(Expr formula, int axis) {
        return cells.shared(inCell(formula), axis);
    }

    /** Returns the value in the next cell or, beyond a border, the one that puts the border's value half way. */
    private Expr beyond(Expr formula, int axis, int sign) {
        Expr own = shared(formula, axis);
        Expr other = cells.neighbour(own, Offset.face(axis, sign));
        for (Border border : cells.borders(axis, sign)) {
            Expr value = borders.value(formula, own, border);
            other = value.equals(own) ? other : cells.choose(border, algebra.sub(algebra.mul(2, value), own), other);
        }
        return other;
    }

    /** Returns dx times the outward slope on a face. {@code imposed} may replace what a border's conditions give. */
    Expr rise(Expr formula, int axis, int sign, Function<Border, Optional<Expr>> imposed) {
        Expr own = shared(formula, axis);
        Expr rise = cells.difference(own, Offset.face(axis, sign));
        for (Border border : cells.borders(axis, sign)) {
            Expr there = imposed.apply(border).orElseGet(() -> borders.rise(formula, own, border));
            rise = there.is(0) ? rise : cells.choose(border, there, rise);
        }
        return rise;
    }

    /** Returns a written formula on a face, which is the same from either side. The node {@code kept} stays in it. */
    Expr onFace(Expr formula, int axis, int sign, Expr kept) {
        Set<Expr> split = new HashSet<>();
        for (Expr node : outerParts(formula)) {
            boolean above = !node.isSpatial() && node.args().stream().anyMatch(split::contains);
            if (above || node.equals(kept) || isDerivative(node, axis)) {
                split.add(node);
            }
        }
        return algebra.replace(
                formula, node -> !split.contains(node) || node.op().isInput(), node -> {
                    if (node.equals(kept) || Coefficients.isUniform(node) || node.op() == Op.AVERAGE) {
                        return inCell(node);
                    }
                    if (isDerivative(node, axis)) {
                        return algebra.mul(sign / cells.dx, rise(node.arg(0), axis, sign, border -> Optional.empty()));
                    }
                    return algebra.mul(0.5, algebra.add(shared(node, axis), beyond(node, axis, sign)));
                });
    }
}
