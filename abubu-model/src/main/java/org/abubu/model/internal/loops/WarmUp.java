package org.abubu.model.internal.loops;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.abubu.model.internal.loops.LoopCode.Instruction;
import org.abubu.model.internal.loops.LoopCode.Kind;

/**
 * Gets vector loops compiled on a thread of its own, while runs go on with the scalar forms. Until HotSpot's optimising
 * compiler has taken a vector loop, it is some fifty times slower than the scalar one.
 */
final class WarmUp {
    private static final int CELLS = 128;

    /** Calls for no cells count towards HotSpot's thresholds, and cost almost nothing. */
    private static final int EMPTY_CALLS = 20_000;

    /** The time for one instruction on one cell: about 0.05 when compiled, and over 2 before. */
    private static final double COMPILED_NANOS = 0.7;

    private static final long PAUSE_NANOS = 4_000_000;

    /** A loop that is still slow after this many tries keeps its scalar form. */
    private static final int MOST_TRIES = 5000;

    /** With a second loop in its queue, the compiler never waits for us. */
    private static final int AT_ONCE = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

    private static final BlockingQueue<SharedLoop> WAITING = new LinkedBlockingQueue<>();

    static {
        Thread thread = new Thread(WarmUp::serve, "abubu-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private final SharedLoop shared;
    private final Loop loop;
    private final Object[] arrays;
    private final int[] bindings;
    private final double[] constants = {1, 1};
    private final int reach;
    private int tries;

    private WarmUp(SharedLoop shared) {
        this.shared = shared;
        LoopCode code = shared.code;
        loop = new VectorWriter(code).finish();
        int farthest = 0;
        bindings = new int[code.bindings.size()];
        for (Instruction each : code.instructions) {
            farthest = each.kind == Kind.READ_CELL ? Math.max(farthest, Math.abs((int) each.detail)) : farthest;
            if (each.kind == Kind.WRITE_CELL || each.kind == Kind.WRITE_BLOCK) {
                bindings[each.binding] = 1;
            }
        }
        reach = farthest;
        arrays = new Object[2];
        Arrays.setAll(arrays, i -> code.reals.array(2 * reach + CELLS));
    }

    static void request(SharedLoop loop) {
        if (!loop.queued.getAndSet(true)) {
            WAITING.add(loop);
        }
    }

    private static void serve() {
        Deque<WarmUp> warming = new ArrayDeque<>();
        try {
            Processor.loadVectorModule();
            while (true) {
                while (warming.isEmpty() || (warming.size() < AT_ONCE && !WAITING.isEmpty())) {
                    warming.add(new WarmUp(WAITING.take()));
                }
                if (!warming.removeIf(WarmUp::isDone)) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                }
            }
        } catch (ReflectiveOperationException | LinkageError | InterruptedException e) {
            System.getLogger("org.abubu").log(System.Logger.Level.WARNING, "the cpu computes without vectors: " + e);
        }
    }

    private boolean isDone() {
        if (tries < 20 || tries % 16 == 0) {
            for (int call = 0; call < EMPTY_CALLS && tries > 1; call++) {
                loop.run(arrays, arrays, constants, bindings, reach, 0);
            }
        }
        long least = Long.MAX_VALUE;
        for (int call = 0; call < 2; call++) {
            long start = System.nanoTime();
            loop.run(arrays, arrays, constants, bindings, reach, CELLS);
            least = Math.min(least, System.nanoTime() - start);
        }
        if (least < 300 + COMPILED_NANOS * CELLS * shared.code.instructions.size()) {
            shared.vector = loop;
        }
        return shared.vector != null || ++tries > MOST_TRIES;
    }
}
