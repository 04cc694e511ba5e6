package org.abubu.model.internal.space;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Inputs;

/**
 * Expands diffusion with a varying coefficient into the fluxes between a cell and its neighbours. What leaves one cell
 * enters the other, so the total is kept. Terms with constant coefficients stay, for the back ends' tuned stencils.
 */
public final class Lowering {
    private final Algebra algebra;
    private final Grid grid;
    private final Predicate<Expr> isVariable;

    Lowering(Algebra algebra, Grid grid, Predicate<Expr> isVariable) {
        this.algebra = algebra;
        this.grid = grid;
        this.isVariable = isVariable;
    }

    /**
     * Returns a stage in which every {@link Op#DIFFUSE} has numbers for coefficients.
     *
     * @param isParameter whether a name is that of a parameter that is a field
     */
    public static Map<String, Expr> apply(
            Algebra algebra, Map<String, Expr> stage, Grid grid, Predicate<String> isParameter) {
        if (!Expr.any(stage.values(), Coefficients::vary)) {
            return stage;
        }
        Lowering lowering =
                new Lowering(algebra, grid, node -> Neighbourhood.isSlot(node) && !isParameter.test(node.name()));
        List<Expr> values = algebra.rewrite(
                stage.values(),
                (node, args) -> Coefficients.vary(node)
                        ? lowering.diffuse(args.get(0), args.get(1), args.get(2))
                        : algebra.copy(node, args));
        Map<String, Expr> lowered = new LinkedHashMap<>();
        stage.keySet().forEach(slot -> lowered.put(slot, values.get(lowered.size())));
        return lowered;
    }

    private Expr diffuse(Expr u, Expr along, Expr across) {
        if (!Coefficients.isUniform(along) || !Coefficients.isUniform(across)) {
            return fluxes(along, across, offset -> difference(u, offset));
        }
        // A coefficient that changes only in time comes out of the divergence.
        Expr isotropic = algebra.mul(across, algebra.make(Op.LAPLACIAN, u));
        if (along.equals(across)) {
            return isotropic;
        }
        Expr fibres = algebra.make(Op.DIFFUSE, u, algebra.number(1), algebra.number(0));
        return algebra.add(isotropic, algebra.mul(algebra.sub(along, across), fibres));
    }

    /**
     * The weights are those of stencil.glsl. {@link Coefficients} has refused the grids on which they would be wrong.
     *
     * @param difference gives the neighbour's value minus the cell's
     */
    Expr fluxes(Expr alongFibres, Expr acrossFibres, Function<Offset, Expr> difference) {
        FaceMean along = new FaceMean(algebra, alongFibres, isVariable);
        FaceMean across = new FaceMean(algebra, acrossFibres, isVariable);
        BiFunction<FaceMean, Offset, Expr> inflow = (mean, offset) -> {
            Expr gap = difference.apply(offset);
            return algebra.mul(mean.towards(offset), gap);
        };
        Expr sum = algebra.number(0);
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            FaceMean mean = axis == 0 ? along : across;
            sum = algebra.add(
                    sum,
                    algebra.add(inflow.apply(mean, Offset.face(axis, 1)), inflow.apply(mean, Offset.face(axis, -1))));
        }
        if (Coefficients.hasCorners(grid)) {
            Expr corners = algebra.number(0);
            for (int corner = 0; corner < 4; corner++) {
                corners = algebra.add(
                        corners, inflow.apply(across, new Offset(corner % 2 * 2 - 1, corner / 2 * 2 - 1, 0)));
            }
            sum = algebra.add(algebra.mul(2.0 / 3, sum), algebra.mul(1.0 / 6, corners));
        }
        return algebra.mul(1 / (grid.spacing() * grid.spacing()), sum);
    }

    /** Beyond a fixed edge lies minus the nearest cell's value, which puts 0 on the face between them. */
    private Expr difference(Expr u, Offset offset) {
        Expr other = offset.apply(algebra, u);
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            if (offset.along(axis) != 0 && grid.boundary(axis) == Grid.Boundary.FIXED) {
                Expr last = algebra.number(offset.along(axis) > 0 ? grid.size()[axis] - 1 : 0);
                Expr beyond = algebra.make(Op.EQ, algebra.name(Inputs.INDEX.get(axis)), last);
                other = algebra.make(Op.IF, beyond, algebra.make(Op.NEG, other), other);
            }
        }
        return algebra.sub(other, u);
    }
}
