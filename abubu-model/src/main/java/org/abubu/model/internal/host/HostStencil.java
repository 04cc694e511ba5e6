package org.abubu.model.internal.host;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.space.Offset;

/**
 * Rewrites a stage so that its only spatial nodes are offsets that the arrays can serve as they stand. Diffusion gets
 * the weights of stencil.glsl, and the holes of a masked sheet become choices.
 */
final class HostStencil {
    private final Algebra algebra;
    private final GridArrays arrays;
    private final Grid grid;

    private HostStencil(Algebra algebra, GridArrays arrays) {
        this.algebra = algebra;
        this.arrays = arrays;
        grid = arrays.grid;
    }

    static Map<String, Expr> expand(Algebra algebra, Map<String, Expr> stage, GridArrays arrays) {
        HostStencil stencil = new HostStencil(algebra, arrays);
        List<Expr> values = algebra.rewrite(
                stage.values(), (node, args) -> node.isSpatial() ? stencil.spatial(node) : algebra.copy(node, args));
        Map<String, Expr> expanded = new LinkedHashMap<>();
        stage.keySet().forEach(slot -> expanded.put(slot, values.get(expanded.size())));
        return expanded;
    }

    /** As in the shaders, a cell in a hole goes on as if it had no neighbours. */
    private Expr spatial(Expr node) {
        Expr name = node.arg(0);
        Expr value = switch (node.op()) {
            case LAPLACIAN -> diffuse(name, 1, 1);
            case DIFFUSE -> diffuse(name, node.arg(1).value(), node.arg(2).value());
            case WEIGHTED ->
                algebra.mul(1 / (grid.spacing() * grid.spacing()), weighted(name, (int)
                        node.arg(1).value()));
            default -> reach(name, Offset.of(node));
        };
        return arrays.hasHoles()
                ? ifInside(new Offset(0, 0, 0), value, node.op() == Op.OFFSET ? name : algebra.number(0))
                : value;
    }

    private Expr diffuse(Expr u, double along, double across) {
        double scale = 1 / (grid.spacing() * grid.spacing());
        List<Expr> faces = new ArrayList<>();
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            faces.add(algebra.add(rise(u, Offset.face(axis, -1)), rise(u, Offset.face(axis, 1))));
        }
        Expr even = algebra.mul(scale * across, sum(faces));
        if (Coefficients.hasCorners(grid)) {
            List<Expr> corners = new ArrayList<>();
            for (int corner = 0; corner < 4; corner++) {
                corners.add(rise(u, new Offset(corner % 2 * 2 - 1, corner / 2 * 2 - 1, 0)));
            }
            even = algebra.mul(scale * across / 6, algebra.add(sum(corners), algebra.mul(4, sum(faces))));
        }
        return along == across
                ? even
                : algebra.add(
                        even,
                        algebra.mul(
                                scale * (along - across),
                                grid.hasFibres() ? weighted(u, GridArrays.FIBRES) : faces.get(0)));
    }

    private Expr weighted(Expr u, int table) {
        List<Expr> terms = new ArrayList<>(List.of(algebra.number(0)));
        for (int place = 0; place <= 2 * GridArrays.OWN; place++) {
            Optional<Expr> weight = arrays.weights(table, place).map(algebra::name);
            Offset offset = GridArrays.offsetOf(place);
            if (weight.isPresent()) {
                Expr gap = place == GridArrays.OWN ? algebra.make(Op.NEG, u) : algebra.sub(reach(u, offset), u);
                terms.add(
                        algebra.mul(arrays.keepsAtNeighbour(place) ? fetch(weight.get(), offset) : weight.get(), gap));
            }
        }
        return terms.stream().reduce(algebra::add).orElseThrow();
    }

    /** Adds in pairs, so that the additions need not wait for each other. */
    private Expr sum(List<Expr> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : algebra.add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }

    /** Beyond a fixed edge lies minus the nearest cell's value, which puts 0 on the face between them. */
    private Expr rise(Expr u, Offset offset) {
        Expr other = reach(u, offset);
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            if (offset.along(axis) != 0 && grid.boundary(axis) == Grid.Boundary.FIXED) {
                Expr last = algebra.number(offset.along(axis) > 0 ? grid.size()[axis] - 1 : 0);
                Expr beyond = algebra.make(Op.EQ, algebra.name(Inputs.INDEX.get(axis)), last);
                other = algebra.make(Op.IF, beyond, algebra.make(Op.NEG, other), other);
            }
        }
        return algebra.sub(other, u);
    }

    /** A name where an offset ends, by the rule of {@link Neighbours}. */
    private Expr reach(Expr name, Offset offset) {
        Expr far = fetch(name, offset);
        if (!arrays.hasHoles()) {
            return far;
        }
        if (offset.x() == 0 || offset.y() == 0) {
            return ifInside(offset, far, name);
        }
        Offset sideX = new Offset(offset.x(), 0, 0);
        Offset sideY = new Offset(0, offset.y(), 0);
        Expr mirrored = ifInside(sideX, ifInside(sideY, name, fetch(name, sideX)), reach(name, sideY));
        return ifInside(offset, ifInside(sideX, far, ifInside(sideY, far, name)), mirrored);
    }

    private Expr ifInside(Offset offset, Expr then, Expr otherwise) {
        return algebra.make(Op.IF, fetch(algebra.name(GridArrays.INSIDE), offset), then, otherwise);
    }

    /** An offset along an axis that the grid lacks stays where it is. */
    private Expr fetch(Expr name, Offset offset) {
        int y = grid.dimensions() > 1 ? offset.y() : 0;
        int z = grid.dimensions() > 2 ? offset.z() : 0;
        return offset.x() == 0 && y == 0 && z == 0
                ? name
                : algebra.make(Op.OFFSET, name, algebra.number(offset.x()), algebra.number(y), algebra.number(z));
    }
}
