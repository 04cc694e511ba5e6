package org.abubu.model.internal.space;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.SpatialOrder;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.system.BoundaryCondition;
import org.abubu.model.internal.system.Domain;

/**
 * Works out, from the conditions on the variables, the value and the slope of any formula on a border. A condition passes
 * to derivatives as it does under reflection: where a value is held, the second derivative across the border is 0, and
 * where nothing flows, every odd one is.
 */
final class BorderValues {
    /** What is known of a formula on a border. A formula takes the last kind that one of its parts has. */
    enum Kind {
        /** Its slope is 0. */
        MIRRORED,
        /** Nothing is known, so it is extrapolated from the cells. */
        OPEN,
        /** Its value is known. */
        HELD
    }

    private record Key(Expr formula, Border border) {}

    private final Neighbourhood cells;
    private final Algebra algebra;
    private final Domain domain;
    private final Map<String, Expr> rates;
    private final UnaryOperator<Expr> lowering;
    private final Reach moving;
    private final SpatialOrder order = new SpatialOrder();
    private final Map<Key, Kind> kinds = new HashMap<>();
    private final Map<Key, Expr> parts = new HashMap<>();

    /** @param lowering gives a written formula's value in a cell */
    BorderValues(Neighbourhood cells, Domain domain, Map<String, Expr> rates, UnaryOperator<Expr> lowering) {
        this.cells = cells;
        this.domain = domain;
        this.rates = rates;
        this.lowering = lowering;
        algebra = cells.algebra;
        moving = new Reach(node -> node.isRandom() || rates.containsKey(node.name()));
    }

    Optional<BoundaryCondition> condition(String state, Border border) {
        return domain.on(state, border.side());
    }

    /** Whether a formula reads a variable or noise. */
    boolean moves(Expr formula) {
        return moving.from(formula);
    }

    /** The highest order of the derivatives in a variable's rate. */
    int orderOf(String state) {
        return order.of(Objects.requireNonNull(rates.get(state)));
    }

    private static List<Expr> inputs(Expr formula) {
        return Expr.order(List.of(formula), node -> !node.op().isInput()).stream()
                .filter(node -> node.op().isInput() && node.op() != Op.AVERAGE)
                .toList();
    }

    Kind kind(Expr formula, Border border) {
        Key key = new Key(formula, border);
        Kind kind = kinds.get(key);
        if (kind == null) {
            kind = inputs(formula).stream()
                    .filter(this::moves)
                    .map(input -> kindOfInput(input, border))
                    .max(Comparator.naturalOrder())
                    .orElse(Kind.OPEN);
            kinds.put(key, kind);
        }
        return kind;
    }

    private Kind kindOfInput(Expr input, Border border) {
        if (input.op() == Op.NAME) {
            return condition(input.name(), border)
                    .map(this::kindOf)
                    .orElse(cells.isFixed(border) ? Kind.HELD : Kind.MIRRORED);
        }
        if (input.isRandom() || input.op() == Op.ADVECT) {
            return input.isRandom() ? Kind.MIRRORED : Kind.OPEN;
        }
        Kind inner = kind(input.arg(0), border);
        if (!Stencils.isDerivative(input, border.axis()) || inner == Kind.OPEN) {
            return inner;
        }
        return inner == Kind.HELD ? Kind.MIRRORED : Kind.HELD;
    }

    /** An equation of higher order needs a second condition beside its flux, and that is a slope of 0. */
    private Kind kindOf(BoundaryCondition condition) {
        if (!condition.flux()) {
            return Kind.HELD;
        }
        return condition.formula().is(0) || orderOf(condition.state()) > 2 ? Kind.MIRRORED : Kind.OPEN;
    }

    /** Returns a written formula's value on a border, given {@code own}, its value in the cell. */
    Expr value(Expr formula, Expr own, Border border) {
        Kind kind = kind(formula, border);
        if (kind == Kind.HELD) {
            return fromParts(formula, border);
        }
        boolean level = kind == Kind.MIRRORED
                && inputs(formula).stream().allMatch(input -> moves(input) || Coefficients.isUniform(input));
        return level ? own : cells.extrapolated(own, border);
    }

    /** Returns dx times a written formula's outward slope on a border, given {@code own}, its value in the cell. */
    Expr rise(Expr formula, Expr own, Border border) {
        return switch (kind(formula, border)) {
            case MIRRORED -> algebra.number(0);
            case OPEN -> cells.extrapolatedRise(own, border);
            case HELD -> algebra.mul(2, algebra.sub(fromParts(formula, border), own));
        };
    }

    /** Evaluates a written formula with the coordinates, variables and derivatives that a border has. */
    Expr fromParts(Expr formula, Border border) {
        return algebra.replace(formula, node -> node.op().isInput(), input -> {
            Key key = new Key(input, border);
            Expr part = parts.get(key);
            if (part == null) {
                part = part(input, border);
                parts.put(key, part);
            }
            return part;
        });
    }

    private Expr part(Expr input, Border border) {
        if (input.equals(cells.index(border.axis()))) {
            return algebra.add(input, algebra.number(0.5 * border.sign()));
        }
        if (Neighbourhood.isSlot(input) && !moves(input) && !input.name().equals(Regional.SLOT)) {
            return cells.fieldOn(input, border);
        }
        if (input.op() == Op.AVERAGE || !(input.isSpatial() || moves(input))) {
            return lowering.apply(input);
        }
        if (Stencils.isDerivative(input, border.axis())) {
            Expr own = cells.shared(lowering.apply(input.arg(0)), border.axis());
            return algebra.mul(border.sign() / cells.dx, rise(input.arg(0), own, border));
        }
        if (kind(input, border) != Kind.HELD) {
            return value(input, lowering.apply(input), border);
        }
        return switch (input.op()) {
            case NAME ->
                condition(input.name(), border)
                        .map(held -> fromParts(held.formula(), border))
                        .orElse(algebra.number(0));
            case DERIVATIVE -> alongBorder(input, border);
            default -> curvature(input, border);
        };
    }

    /** A held value of coordinates alone is differentiated as a formula. */
    private Expr alongBorder(Expr derivative, Border border) {
        Expr held = fromParts(derivative.arg(0), border);
        if (inputs(held).stream().anyMatch(input -> input.op() != Op.NAME || Neighbourhood.isSlot(input))) {
            return cells.extrapolated(lowering.apply(derivative), border);
        }
        return algebra.mul(1 / cells.dx, Derivatives.of(algebra, held, cells.index((int)
                derivative.arg(1).value())));
    }

    /** Of the diffusion of a held value, only the part along a straight side is left. */
    private Expr curvature(Expr diffusion, Border border) {
        Expr sum = algebra.number(0);
        for (int axis : cells.axes) {
            if (axis != border.axis() && !border.wall()) {
                Expr along = algebra.number(axis);
                Expr flux = algebra.make(Op.DERIVATIVE, diffusion.arg(0), along);
                flux = diffusion.op() == Op.DIFFUSE ? algebra.mul(diffusion.arg(axis == 0 ? 1 : 2), flux) : flux;
                sum = algebra.add(sum, algebra.make(Op.DERIVATIVE, flux, along));
            }
        }
        return fromParts(sum, border);
    }
}
