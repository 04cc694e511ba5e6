package org.abubu.model.internal.space;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.FluxForm;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Discretiser;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.system.BoundaryCondition;
import org.abubu.model.internal.system.Domain;

/**
 * Discretises a model's rates. Where a variable has a flux on a side, or none, the terms in flux form of its rate carry
 * nothing through that side, and the given flux is a source in the last cell. The total then changes by exactly that flux.
 */
public final class FiniteVolumes implements Discretiser {
    private final Algebra algebra;
    private final Map<String, Expr> rates;
    private final Domain domain;
    private final Neighbourhood cells;
    private final Stencils stencils;
    private final BorderValues borders;
    private final Reach spatial = new Reach(Expr::isSpatial);

    public FiniteVolumes(Algebra algebra, Grid grid, Map<String, Expr> rates, Domain domain) {
        this.algebra = algebra;
        this.rates = rates;
        this.domain = domain;
        cells = new Neighbourhood(algebra, grid);
        stencils = new Stencils(cells, domain, rates);
        borders = stencils.borders;
    }

    @Override
    public Expr formula(Expr written) {
        return stencils.withTerms(written, term -> isPlain(term) ? term : sealed(stencils.inCell(term)));
    }

    @Override
    public Expr rate(String state) {
        Expr rate = stencils.withTerms(written(state), term -> isPlain(term) ? term : sealed(inRate(state, term)));
        Expr inflow = algebra.number(0);
        for (Border border : domain.conditions().isEmpty() ? List.<Border>of() : cells.borders()) {
            Optional<BoundaryCondition> given = borders.condition(state, border).filter(BoundaryCondition::flux);
            if (given.isPresent()) {
                Expr flux =
                        algebra.mul(area(border), borders.fromParts(given.get().formula(), border));
                flux = flux.is(0) ? flux : algebra.mul(weight(state, border), flux);
                inflow = algebra.add(inflow, cells.choose(border, flux, algebra.number(0)));
            }
        }
        return algebra.add(rate, sealed(algebra.mul(1 / cells.dx, inflow)));
    }

    /**
     * In {@code F*laplacian(u)}, a given flux holds the F of the side, and the last cell's rate has the F of its centre.
     * Returns their ratio, or 1 if the terms in flux form have no varying factor in common.
     */
    private Expr weight(String state, Border border) {
        Expr one = algebra.number(1);
        List<Expr> factors = Stencils.outerParts(written(state)).stream()
                .filter(term -> FluxForm.carries(term, border.axis()))
                .map(term -> Gates.slope(algebra, written(state), term).orElse(one))
                .map(factor -> FluxForm.factorsThat(algebra, factor, part -> !Coefficients.isUniform(part)))
                .distinct()
                .toList();
        if (factors.size() != 1 || factors.get(0).isNumber()) {
            return one;
        }
        Expr centre = stencils.inCell(factors.get(0));
        // A factor that vanishes on the side must not make the source infinite.
        Expr inverse = algebra.make(
                Op.MAX, algebra.div(borders.fromParts(factors.get(0), border), centre), algebra.number(0.5));
        return algebra.make(Op.IF, algebra.make(Op.EQ, centre, algebra.number(0)), one, algebra.div(one, inverse));
    }

    private Expr written(String state) {
        return Objects.requireNonNull(rates.get(state));
    }

    private boolean isPlain(Expr term) {
        return domain.conditions().isEmpty() && Coefficients.isPlain(term, rates::containsKey, spatial);
    }

    private Expr sealed(Expr lowered) {
        return lowered.isNumber() || Coefficients.isPlain(lowered, rates::containsKey, spatial)
                ? lowered
                : algebra.make(Op.STENCIL, lowered);
    }

    private Expr inRate(String state, Expr term) {
        Predicate<Border> closed = border -> isClosed(state, term, border);
        if (!isThirdDerivative(term)) {
            return stencils.term(term, closed);
        }
        boolean highest = borders.orderOf(state) == 3;
        return stencils.derivative(term, border -> {
            boolean named = borders.condition(state, border).isPresent();
            if (closed.test(border) && (highest || named)) {
                return Optional.of(algebra.number(0));
            }
            return highest ? dispersiveFlux(state, term, border) : Optional.empty();
        });
    }

    private static boolean isThirdDerivative(Expr term) {
        int count = 0;
        for (Expr inner = term; inner.op() == Op.DERIVATIVE && inner.arg(1).equals(term.arg(1)); inner = inner.arg(0)) {
            count++;
        }
        return count == 3;
    }

    /**
     * Returns the second derivative on a side that holds a value, for an equation of third order, on which reflection is
     * unstable. Such an equation takes one condition where its short waves leave, and also a slope of 0 at the other end.
     */
    private Optional<Expr> dispersiveFlux(String state, Expr term, Border border) {
        Expr operand = term.arg(0).arg(0).arg(0);
        if (borders.kind(operand, border) != BorderValues.Kind.HELD) {
            return Optional.empty();
        }
        Expr factor = Gates.slope(algebra, written(state), term).orElse(algebra.number(0));
        Expr leaving = algebra.make(Op.GT, algebra.mul(border.sign(), stencils.inCell(factor)), algebra.number(0));
        Expr rise = borders.rise(operand, stencils.shared(operand, border.axis()), border);
        Expr clamp = algebra.make(Op.IF, leaving, algebra.number(0), algebra.mul(1 / (cells.dx * cells.dx), rise));
        return Optional.of(algebra.sub(stencils.inCell(term.arg(0)), clamp));
    }

    /**
     * A side that lets none of a variable through also stops the flux that another variable drives, as in chemotaxis. That
     * does not hold in the wave equation, where the unnamed sides of the velocity must not hide the displacement's value.
     */
    private boolean isClosed(String state, Expr term, Border border) {
        Optional<BoundaryCondition> named = borders.condition(state, border);
        if (named.map(each -> !each.flux()).orElse(cells.isFixed(border))) {
            return false;
        }
        Set<String> read = Expr.names(List.of(term.arg(0)));
        if (named.isEmpty() && read.stream().anyMatch(name -> isGiven(name, border) && !spreads(name))) {
            return false;
        }
        return read.contains(state)
                || ((named.isPresent() || spreads(state))
                        && Gates.slope(algebra, written(state), term)
                                .filter(factor -> !borders.moves(factor))
                                .isPresent());
    }

    private boolean isGiven(String name, Border border) {
        return borders.condition(name, border).filter(each -> !each.flux()).isPresent();
    }

    /** Whether a variable's rate has an operator on the variable itself. */
    private boolean spreads(String state) {
        Reach reads = new Reach(node -> node.name().equals(state));
        return Stencils.outerParts(written(state)).stream()
                .anyMatch(node -> node.isSpatial() && node.op() != Op.AVERAGE && reads.from(node.arg(0)));
    }

    /** Returns the share of a face that counts as surface. A cable's walls are all across it. */
    private Expr area(Border border) {
        return border.wall() && cells.grid.dimensions() > 1
                ? algebra.name(Inputs.WALL_SHARE.get(border.axis()))
                : algebra.number(1);
    }
}
