package org.abubu.model.internal.host;

import java.util.List;
import java.util.function.Function;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.space.Offset;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions in float64 at every cell of a grid. Arrays have a value for each cell of the box. */
final class HostKernel {
    private static final int MOST_LANES = 64;

    private enum Kind {
        ARRAY,
        UNIFORM,
        INDEX,
        DRAW
    }

    /** {@code number} is the axis of an index or the stream of a draw. {@code gather} fills {@code values} from neighbours. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Input(
            Kind kind,
            int number,
            double[] values,
            @Nullable Runnable gather) {}

    private final Cells cells;
    private final Neighbours neighbours;
    private final int[] indices;
    private final int lanes;
    private final Tape tape;
    private final Input[] inputs;

    HostKernel(List<Expr> roots, Grid grid, Function<String, double[]> arrays) {
        cells = Core.cells(grid);
        neighbours = new Neighbours(grid);
        indices = Places.indices(cells);
        lanes = Math.min(MOST_LANES, indices.length);
        tape = new Tape(roots, lanes);
        inputs = tape.inputs().stream().map(node -> bind(node, grid, arrays)).toArray(Input[]::new);
    }

    private Input bind(Expr node, Grid grid, Function<String, double[]> arrays) {
        double[] none = new double[0];
        if (node.op() == Op.OFFSET) {
            return bindOffset(node.arg(0).name(), neighbours.at(Offset.of(node)), arrays);
        }
        if (Coefficients.vary(node)) {
            throw new IllegalStateException("diffusion with a varying coefficient must be lowered first");
        }
        if (node.isSpatial()) {
            HostStencil stencil = node.op() == Op.DIFFUSE
                    ? new HostStencil(grid, node.arg(1).value(), node.arg(2).value())
                    : new HostStencil(grid, 1, 1);
            double[] from = arrays.apply(node.arg(0).name());
            double[] values = new double[cells.box()];
            return new Input(Kind.ARRAY, 0, values, () -> stencil.apply(from, values));
        }
        if (node.isRandom()) {
            return new Input(Kind.DRAW, (int) node.value(), none, null);
        }
        int axis = Inputs.INDEX.indexOf(node.name());
        Kind kind = Inputs.isUniform(node.name()) ? Kind.UNIFORM : axis >= 0 ? Kind.INDEX : Kind.ARRAY;
        return new Input(kind, axis, kind == Kind.ARRAY ? arrays.apply(node.name()) : none, null);
    }

    /** The neighbours' values are copied before any cell is stored, since the targets are written in place. */
    private Input bindOffset(String name, int[] others, Function<String, double[]> arrays) {
        double[] values = new double[cells.box()];
        int axis = Inputs.INDEX.indexOf(name);
        if (axis >= 0) {
            cells.forEach((rank, index) -> values[index] = Places.coordinate(cells, others[rank], axis));
            return new Input(Kind.ARRAY, 0, values, null);
        }
        double[] from = arrays.apply(name);
        return new Input(Kind.ARRAY, 0, values, () -> {
            for (int rank = 0; rank < indices.length; rank++) {
                values[indices[rank]] = from[others[rank]];
            }
        });
    }

    /** Stores each root in its target. The roots may read the targets, and then see only the old values. */
    void run(StepUniforms uniforms, double[][] targets) {
        for (int i = 0; i < inputs.length; i++) {
            Runnable gather = inputs[i].gather;
            if (gather != null) {
                gather.run();
            } else if (inputs[i].kind == Kind.UNIFORM) {
                tape.fill(i, uniforms.value(tape.inputs().get(i).name()));
            }
        }
        for (int first = 0; first < indices.length; first += lanes) {
            int count = Math.min(lanes, indices.length - first);
            for (int i = 0; i < inputs.length; i++) {
                Input input = inputs[i];
                for (int lane = 0; lane < count && input.kind != Kind.UNIFORM; lane++) {
                    tape.set(i, lane, value(input, indices[first + lane], uniforms.noiseKey));
                }
            }
            tape.run();
            for (int root = 0; root < targets.length; root++) {
                for (int lane = 0; lane < count; lane++) {
                    targets[root][indices[first + lane]] = tape.get(root, lane);
                }
            }
        }
    }

    private double value(Input input, int index, long key) {
        return input.kind == Kind.ARRAY
                ? input.values[index]
                : input.kind == Kind.INDEX
                        ? Places.coordinate(cells, index, input.number)
                        : RandomDraws.draw(key, index, input.number);
    }
}
