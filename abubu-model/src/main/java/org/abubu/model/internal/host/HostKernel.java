package org.abubu.model.internal.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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

/** Evaluates expressions in float64 at every cell of a grid. Arrays have a value for each cell of the box. */
final class HostKernel {
    private static final int MOST_LANES = 64;

    private final Cells cells;
    private final Neighbours neighbours;
    private final int[] indices;
    private final int lanes;
    private final Tape tape;
    private final double[][] targets;

    /** By input of the tape, its value in each cell. The array is empty if all cells share one value. */
    private final double[][] inputs;

    /** What brings the inputs up to date. Neighbours are read before any cell is stored, since targets change in place. */
    private final List<Consumer<StepUniforms>> updates = new ArrayList<>();

    HostKernel(Map<String, Expr> stage, Grid grid, Function<String, double[]> arrays) {
        cells = Core.cells(grid);
        neighbours = new Neighbours(grid);
        indices = Places.indices(cells);
        lanes = Math.min(MOST_LANES, indices.length);
        tape = new Tape(List.copyOf(stage.values()), lanes);
        targets = stage.keySet().stream().map(arrays).toArray(double[][]::new);
        inputs = new double[tape.inputs().size()][];
        Arrays.setAll(inputs, i -> bind(i, tape.inputs().get(i), grid, arrays));
    }

    private double[] bind(int input, Expr node, Grid grid, Function<String, double[]> arrays) {
        if (Coefficients.vary(node)) {
            throw new IllegalStateException("diffusion with a varying coefficient must be lowered first");
        }
        if (Inputs.isUniform(node.name())) {
            updates.add(uniforms -> tape.fill(input, uniforms.value(node.name())));
            return new double[0];
        }
        String name = node.isSpatial() ? node.arg(0).name() : node.name();
        int axis = Inputs.INDEX.indexOf(name);
        if (node.op() == Op.NAME && axis < 0) {
            return arrays.apply(name);
        }
        double[] values = new double[cells.box()];
        int[] others = node.op() == Op.OFFSET ? neighbours.at(Offset.of(node)) : indices;
        if (axis >= 0) {
            cells.forEach((rank, index) -> values[index] = Places.coordinate(cells, others[rank], axis));
        } else if (node.isRandom()) {
            updates.add(uniforms -> {
                for (int index : indices) {
                    values[index] = RandomDraws.draw(uniforms.noiseKey, index, (int) node.value());
                }
            });
        } else if (node.op() == Op.OFFSET) {
            double[] from = arrays.apply(name);
            updates.add(uniforms -> {
                for (int rank = 0; rank < indices.length; rank++) {
                    values[indices[rank]] = from[others[rank]];
                }
            });
        } else {
            HostStencil stencil = node.op() == Op.DIFFUSE
                    ? new HostStencil(grid, node.arg(1).value(), node.arg(2).value())
                    : new HostStencil(grid, 1, 1);
            double[] from = arrays.apply(name);
            updates.add(uniforms -> stencil.apply(from, values));
        }
        return values;
    }

    /** Stores each formula in its slot. The formulas may read those slots, and then see only the old values. */
    void run(StepUniforms uniforms) {
        for (int i = 0; i < updates.size(); i++) {
            updates.get(i).accept(uniforms);
        }
        for (int first = 0; first < indices.length; first += lanes) {
            int count = Math.min(lanes, indices.length - first);
            for (int i = 0; i < inputs.length; i++) {
                for (int lane = 0; lane < count && inputs[i].length > 0; lane++) {
                    tape.set(i, lane, inputs[i][indices[first + lane]]);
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
}
