package org.abubu.model.internal.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Hoisting;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.loops.BlockProgram;
import org.abubu.model.internal.loops.Leaf;
import org.abubu.model.internal.loops.Reals;
import org.abubu.model.internal.space.Offset;

/** Numbers the arrays and the constants that a kernel's loops read. */
final class KernelInputs {
    // The first constants. The functions of time follow them, and then the model's numbers.
    private static final int DITHER = 0;
    private static final int KEY_HIGH = 1;
    private static final int KEY_LOW = 2;
    private static final int CLOCKS = 3;

    final List<SlotArray> slots = new ArrayList<>();

    /** The slots whose ghosts are read. */
    final Set<SlotArray> bordered = new LinkedHashSet<>();

    /** The farthest that any offset reaches along an axis. */
    int reach;

    private final GridArrays arrays;
    private final Function<String, SlotArray> named;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Double> values = new ArrayList<>();
    private final Tape clock;
    private final int clocks;
    private boolean random;

    /** @param times the parts of the formulas that depend on time alone */
    KernelInputs(GridArrays arrays, Function<String, SlotArray> named, List<Expr> times) {
        this.arrays = arrays;
        this.named = named;
        clock = new Tape(times, 1);
        clocks = times.size();
    }

    int array(String name) {
        return numbers.computeIfAbsent(name, unused -> {
            slots.add(arrays.find(name).orElseGet(() -> named.apply(name)));
            return slots.size() - 1;
        });
    }

    Leaf leaf(Expr node) {
        if (node.isNumber()) {
            values.add(node.value());
            return new Leaf.Shared(CLOCKS + clocks + values.size() - 1);
        }
        if (node.isRandom()) {
            random = true;
            return draws(node, arrays.indices());
        }
        if (node.op() == Op.OFFSET) {
            return neighbour(node);
        }
        if (node.name().startsWith(Hoisting.PREFIX)) {
            return new Leaf.Shared(CLOCKS + Integer.parseInt(node.name().substring(Hoisting.PREFIX.length())));
        }
        return node.name().equals(BlockProgram.DITHER)
                ? new Leaf.Shared(DITHER)
                : new Leaf.Stored(array(node.name()), 0);
    }

    private Leaf neighbour(Expr node) {
        String name = node.arg(0).name();
        Offset offset = Offset.of(node);
        int array = array(name);
        if (!(arrays.order instanceof PaddedBox box)) {
            int[] table = arrays.reached(offset);
            return new Leaf.Filled(
                    List.of(node),
                    array,
                    block -> (cells, blocks, constants, at, count) ->
                            Reals.gather(cells[array], table, at, count, blocks[block[0]]));
        }
        for (int axis = 0; axis < 3; axis++) {
            reach = Math.max(reach, Math.abs(offset.along(axis)));
        }
        if (reach > PaddedBox.BORDER) {
            throw new IllegalStateException(offset + " reaches past the border");
        }
        if (!GridArrays.isWeight(name)) {
            bordered.add(slots.get(array));
        }
        return new Leaf.Stored(array, box.displacement(offset));
    }

    private static Leaf draws(Expr node, int[] indices) {
        int stream = (int) node.value();
        return new Leaf.Filled(List.of(node), -1, block -> (cells, blocks, constants, at, count) -> {
            long key = ((long) constants[KEY_HIGH] << 32) | (long) constants[KEY_LOW];
            for (int i = 0; i < count; i++) {
                Reals.set(blocks[block[0]], i, RandomDraws.draw(key, indices[at + i], stream));
            }
        });
    }

    /** Whether the dither is all that differs from one step to the next. */
    boolean isTimeless() {
        return clocks == 0 && !random;
    }

    /** Returns the constants, without those that change at each step. Call this once every leaf is known. */
    double[] constants() {
        double[] constants = new double[CLOCKS + clocks + values.size()];
        for (int i = 0; i < values.size(); i++) {
            constants[CLOCKS + clocks + i] = values.get(i);
        }
        return constants;
    }

    static void setStep(double[] constants, long count) {
        constants[DITHER] = RandomDraws.dither(count);
    }

    void update(double[] constants, StepUniforms uniforms) {
        setStep(constants, uniforms.count);
        constants[KEY_HIGH] = (double) (uniforms.noiseKey >>> 32);
        constants[KEY_LOW] = (double) (uniforms.noiseKey & 0xffffffffL);
        for (int k = 0; k < clock.inputs().size(); k++) {
            clock.fill(k, uniforms.value(clock.inputs().get(k).name()));
        }
        clock.run();
        for (int k = 0; k < clocks; k++) {
            constants[CLOCKS + k] = clock.get(k, 0);
        }
    }
}
