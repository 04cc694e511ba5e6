package org.abubu.model.internal.loops;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.abubu.model.internal.loops.LoopCode.Instruction;
import org.abubu.model.internal.loops.LoopCode.Kind;

/**
 * Gets vector loops compiled on a thread of its own, while runs go on with other forms. Until HotSpot's optimising
 * compiler has taken a vector loop, it puts every vector on the heap, and is some fifty times slower than the scalar one.
 */
final class WarmUp {
    private static final int CELLS = 64;

    /** Calls for no cells count towards HotSpot's thresholds, and cost almost nothing. */
    private static final int EMPTY_CALLS = 20_000;

    /** HotSpot inlines a method of the API only after a few hundred calls. */
    private static final int FIRST_CALLS = 50;

    /** A loop that is compiled, but still allocates, is written afresh this often before it is taken as it is. */
    private static final int MOST_REWRITES = 2;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final long PAUSE_NANOS = 4_000_000;

    /** A loop that is still slow after this many tries is written afresh too, or at last given up. */
    private static final int MOST_TRIES = 2000;

    /** With a second loop in its queue, the compiler never waits for us. */
    private static final int AT_ONCE = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

    private static final BlockingQueue<SharedLoop> WAITING = new LinkedBlockingQueue<>();

    static {
        Thread thread = new Thread(WarmUp::serve, "abubu-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private final SharedLoop shared;
    private Loop loop;
    private final Object[] arrays;
    private final int[] bindings;
    private final double[] constants = {1, 1};
    private final int reach;
    private int tries;
    private int rewrites;
    private long uncompiledBytes;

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
        if (tries == 0) {
            call(FIRST_CALLS, CELLS);
            uncompiledBytes = bytesOfOneCall();
        }
        call(tries < 20 || tries % 16 == 0 ? EMPTY_CALLS : 0, 0);
        long bytes = bytesOfOneCall();
        boolean compiled = bytes <= uncompiledBytes / 4;
        boolean ended = compiled || ++tries > MOST_TRIES;
        if (ended && bytes > 0 && rewrites++ < MOST_REWRITES) {
            loop = new VectorWriter(shared.code).finish();
            tries = 0;
            return false;
        }
        shared.vector = compiled ? loop : null;
        return ended;
    }

    private long bytesOfOneCall() {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        call(1, CELLS);
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private void call(int times, int cells) {
        for (int call = 0; call < times; call++) {
            loop.run(arrays, arrays, constants, bindings, reach, cells);
        }
    }
}
