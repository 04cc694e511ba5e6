package org.abubu.model.internal.loops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.abubu.model.internal.expr.Expr;

/**
 * Formulas compiled for a block of consecutive cells: a chain of loops, which hand values on through arrays that are
 * short enough to stay in the cache. Threads may share a program, if each has blocks of its own.
 *
 * <p>With vectors, each loop starts as a {@link SplitLoop}. Its vector form is compiled once the run has done about as much
 * work as that takes. All forms give the same bits, so it does not matter when one takes over.
 */
public final class BlockProgram {
    /** The name of the constant that single precision needs in its sums. */
    public static final String DITHER = "$dither";

    /** The instructions that a run has computed, in all its cells, before any vector loop is compiled. */
    private static final long WORK_BEFORE_VECTORS = 30_000_000;

    /** Compiling an instruction takes as long as computing it for several million cells, but is done on another core. */
    private static final long CELLS_BEFORE_OWN_LOOPS = 1_000_000;

    /** The number of arrays, each as long as a block, that a thread needs. */
    public final int blocks;

    /** The number of those that pass values from loop to loop. */
    public final int handed;

    /** About the number of instructions for each cell. */
    public final int cost;

    private final BlockStep[] steps;
    private final Set<SharedLoop> small = new LinkedHashSet<>();

    /** The program's own loops, and how often each is used. */
    private final Map<SharedLoop, Integer> own = new LinkedHashMap<>();

    private long computed;

    /**
     * @param targets by array of the grid, the formula to store there. Formulas see the old values at their own cell,
     *     but must not read a target at another cell.
     * @param wide whether every block will have a multiple of {@link Processor#MOST_LANES} cells
     */
    public BlockProgram(Reals reals, Map<Integer, Expr> targets, Function<Expr, Leaf> leaves, boolean wide) {
        LoopChain chain = new LoopChain(reals, targets, leaves);
        handed = chain.blocks;
        cost = chain.cost;
        List<BlockStep> all = new ArrayList<>(chain.steps);
        int needed = handed;
        for (Map.Entry<Integer, LoopCode> entry : chain.loops.entrySet()) {
            LoopCode code = entry.getValue();
            SharedLoop loop = SharedLoop.of(code);
            int[] bindings = code.bindings.stream().mapToInt(Integer::intValue).toArray();
            if (wide && Processor.hasVectors() && !loop.isVector()) {
                SplitLoop split = new SplitLoop(code, handed, small::add);
                needed = Math.max(needed, split.blocks);
                own.merge(loop, 1, Integer::sum);
                all.add(entry.getKey(), loop.boundOr(bindings, split));
            } else {
                all.add(entry.getKey(), loop.bound(bindings));
            }
        }
        blocks = needed;
        steps = all.toArray(BlockStep[]::new);
    }

    public void run(Object[] cells, Object[] scratch, double[] constants, int at, int count) {
        for (BlockStep step : steps) {
            step.run(cells, scratch, constants, at, count);
        }
    }

    /** Counts cells that are about to be computed, and has vector loops compiled in the background when they are due. */
    public void count(long cells) {
        if (own.isEmpty()) {
            return;
        }
        computed += cells;
        if (computed * cost >= WORK_BEFORE_VECTORS && own.size() > 2) {
            small.forEach(WarmUp::request);
            small.clear();
        }
        if (computed >= CELLS_BEFORE_OWN_LOOPS) {
            own.keySet().stream()
                    .sorted(Comparator.comparing(loop -> -own.getOrDefault(loop, 0)))
                    .forEach(WarmUp::request);
            own.clear();
        }
    }
}
