package org.abubu.model.internal.host;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Fusing;
import org.abubu.model.internal.expr.Hoisting;
import org.abubu.model.internal.expr.Tuning;
import org.abubu.model.internal.loops.BlockProgram;
import org.abubu.model.internal.loops.Processor;
import org.abubu.model.internal.scheme.Inputs;
import org.jspecify.annotations.Nullable;

/**
 * One stage, compiled for a grid. A slot is overwritten where it lies, unless neighbours read it: its new values then go
 * to a second array, and the two change places.
 */
final class HostKernel {
    /** In instructions. Less work than this is done sooner than another thread can be told of it. */
    private static final long LEAST_SHARED_WORK = 60_000;

    private static final int MOST_TASKS_A_THREAD = 8;

    /** What a thread's blocks may take of its cache. */
    private static final int BLOCK_BYTES = 384 << 10;

    private static final int LONGEST_BLOCK = 4096;

    private final CellOrder order;
    private final Workers workers;
    private final KernelInputs inputs;
    private final BlockProgram program;
    private final SlotArray[] slots;
    private final SlotArray[] targets;

    /** The slots that are written to a second array, by their numbers. Those arrays follow the slots' own in a table. */
    private final int[] doubled;

    private final SlotArray[] bordered;
    private final @Nullable Ghosts ghosts;

    /** By array of the table, the ghosts to fill. A cable's are filled later, since both of its ends copy cells from several lines. */
    private final @Nullable Ghosts[] filled;

    private final boolean hasRows;
    private final Object[] table;
    private final double[] constants;
    private final int blockLength;
    private final long work;
    private final int tasks;

    HostKernel(
            Algebra algebra,
            Map<String, Expr> stage,
            GridArrays arrays,
            Function<String, SlotArray> named,
            Workers workers,
            Optional<VoltageTables> tables) {
        order = arrays.order;
        this.workers = workers;
        Hoisting hoisting = new Hoisting(algebra, Inputs::isUniform);
        Map<String, Expr> expanded = HostStencil.expand(algebra, stage, arrays);
        List<Expr> hoisted = hoisting.apply(List.copyOf(expanded.values()));
        List<Expr> looked = tables.map(each -> each.apply(algebra, hoisted)).orElse(hoisted);
        List<Expr> roots = Fusing.apply(algebra, Tuning.apply(algebra, looked));
        inputs = new KernelInputs(arrays, named, hoisting.parts());
        List<Expr> nodes = Expr.order(roots);
        Set<String> spread = nodes.stream()
                .filter(Expr::isSpatial)
                .map(node -> node.arg(0).name())
                .collect(Collectors.toSet());
        stage.keySet().forEach(inputs::array);
        Expr.names(hoisted).stream()
                .filter(name -> !name.startsWith(Hoisting.PREFIX))
                .forEach(inputs::array);
        slots = inputs.slots.toArray(SlotArray[]::new);
        targets = inputs.slots.subList(0, stage.size()).toArray(SlotArray[]::new);
        doubled = stage.keySet().stream()
                .filter(spread::contains)
                .mapToInt(inputs::array)
                .toArray();

        Map<Integer, Expr> stored = new LinkedHashMap<>();
        int second = slots.length;
        for (String slot : stage.keySet()) {
            stored.put(spread.contains(slot) ? second++ : inputs.array(slot), roots.get(stored.size()));
        }
        program = new BlockProgram(
                arrays.reals,
                stored,
                node -> VoltageTables.isEntry(node.name())
                        ? tables.orElseThrow().leaf(inputs::array)
                        : inputs.leaf(node),
                order.lineLength % Processor.MOST_LANES == 0);
        table = new Object[second];
        constants = inputs.constants();
        bordered = inputs.bordered.toArray(SlotArray[]::new);
        ghosts = order instanceof PaddedBox box && inputs.reach > 0 ? arrays.ghosts(box, inputs.reach) : null;
        hasRows = arrays.grid.dimensions() > 1;
        filled = new Ghosts[table.length];

        int fitting = BLOCK_BYTES / arrays.reals.bytes / Math.max(1, program.handed);
        long positions = (long) order.lines * order.lineLength;
        blockLength = CellOrder.roundUp(
                (int) Math.min(positions, Math.max(64, Math.min(LONGEST_BLOCK, fitting))), Processor.MOST_LANES);
        workers.reserve(arrays.reals, program.blocks, blockLength);
        work = positions * program.cost;
        long worthwhile = Math.min(order.lines, work / LEAST_SHARED_WORK);
        int each = (int) Math.min(MOST_TASKS_A_THREAD, positions / blockLength / workers.count);
        tasks = (int) Math.max(1, Math.min(worthwhile, (long) workers.count * Math.max(1, each)));
    }

    /** Stores each formula in its slot. The formulas may read those slots, and then see only the old values. */
    void run(StepUniforms uniforms) {
        inputs.update(constants, uniforms);
        prepare(1);
        bind(table);
        if (tasks == 1 || workers.count == 1) {
            compute(table, constants, workers.ownBlocks(), 0, order.lines);
        } else {
            workers.share(tasks, (task, blocks) -> compute(table, constants, blocks, lineOf(task), lineOf(task + 1)));
        }
        advance();
    }

    private int lineOf(int task) {
        return (int) ((long) order.lines * task / tasks);
    }

    /** Returns whether the steps were taken. They are if a tile of rows can take several while it is in the cache. */
    boolean runSeveral(long step, int steps) {
        if (!inputs.isTimeless() || !hasRows || ghosts == null || !(order instanceof PaddedBox box)) {
            return false;
        }
        Wavefront front = new Wavefront(box, ghosts.depth, steps, workers.count);
        if (!front.fits() || work * steps < 10 * LEAST_SHARED_WORK) {
            return false;
        }
        prepare(steps);
        List<Wavefront.Level> levels = new ArrayList<>();
        for (int level = 0; level < steps; level++) {
            Object[] arrays = bind(new Object[table.length]);
            double[] numbers = constants.clone();
            KernelInputs.setStep(numbers, step + level);
            levels.add((blocks, from, to) -> compute(arrays, numbers, blocks, from, to));
            advance();
        }
        front.run(levels, workers);
        return true;
    }

    private void prepare(int steps) {
        for (int i = 0; ghosts != null && i < bordered.length; i++) {
            bordered[i].require(ghosts);
        }
        for (int i = 0; hasRows && i < targets.length; i++) {
            filled[i] = targets[i].wanted;
        }
        for (int i = 0; hasRows && i < doubled.length; i++) {
            filled[slots.length + i] = filled[doubled[i]];
            filled[doubled[i]] = null;
        }
        program.count((long) steps * order.lines * order.lineLength);
    }

    private Object[] bind(Object[] arrays) {
        for (int i = 0; i < slots.length; i++) {
            arrays[i] = slots[i].front;
        }
        for (int i = 0; i < doubled.length; i++) {
            arrays[slots.length + i] = slots[doubled[i]].back();
        }
        return arrays;
    }

    private void advance() {
        for (int i = 0; i < targets.length; i++) {
            targets[i].ghosts = filled[i];
        }
        for (int i = 0; i < doubled.length; i++) {
            slots[doubled[i]].swap();
            slots[doubled[i]].ghosts = filled[slots.length + i];
        }
    }

    /** Computes some lines, in blocks of about equal length, and fills the ghosts that copy them. */
    private void compute(Object[] arrays, double[] numbers, Object[] blocks, int from, int to) {
        int most = Math.max(1, (int) Math.min(order.lines, 4L * LONGEST_BLOCK / order.lineLength));
        for (int line = from; line < to; ) {
            int end = Math.min(Math.min(to, line + most), order.nextGap(line));
            int at = order.start(line);
            int left = (end - line) * order.lineLength;
            for (int parts = (left + blockLength - 1) / blockLength; parts > 0; parts--) {
                int count = Math.min(left, CellOrder.roundUp((left + parts - 1) / parts, Processor.MOST_LANES));
                program.run(arrays, blocks, numbers, at, count);
                at += count;
                left -= count;
            }
            for (int i = 0; i < filled.length; i++) {
                Ghosts border = filled[i];
                if (border != null) {
                    border.fill(arrays[i], line, end);
                }
            }
            line = end;
        }
    }
}
