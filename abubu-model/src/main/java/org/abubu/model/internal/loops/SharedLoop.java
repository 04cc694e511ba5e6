package org.abubu.model.internal.loops;

import java.nio.LongBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The two forms of the loops of one shape. All models of a process share them, with what HotSpot has made of them. */
final class SharedLoop {
    private static final int MOST_KEPT = 2048;
    private static final Map<LongBuffer, SharedLoop> KEPT = new LinkedHashMap<>(16, 0.75f, true);

    final LoopCode code;
    final AtomicBoolean queued = new AtomicBoolean();
    private @Nullable Loop scalar;

    /** Set by {@link WarmUp}, once HotSpot has compiled it. */
    volatile @Nullable Loop vector;

    private SharedLoop(LoopCode code) {
        this.code = code;
    }

    static SharedLoop of(LoopCode code) {
        synchronized (KEPT) {
            SharedLoop loop = KEPT.computeIfAbsent(code.shape(), unused -> new SharedLoop(code));
            if (KEPT.size() > MOST_KEPT) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
            return loop;
        }
    }

    boolean isVector() {
        return vector != null;
    }

    /** Returns a step that runs the fastest form that there is for its number of cells. */
    synchronized BlockStep bound(int[] bindings) {
        Loop narrow = scalar != null ? scalar : new ScalarWriter(code).finish();
        scalar = narrow;
        return (cells, blocks, constants, at, count) -> {
            Loop wide = vector;
            (wide != null && count % Processor.MOST_LANES == 0 ? wide : narrow)
                    .run(cells, blocks, constants, bindings, at, count);
        };
    }

    /** Returns a step that runs another until the vector form is ready. */
    BlockStep boundOr(int[] bindings, BlockStep meanwhile) {
        return (cells, blocks, constants, at, count) -> {
            Loop wide = vector;
            if (wide != null) {
                wide.run(cells, blocks, constants, bindings, at, count);
            } else {
                meanwhile.run(cells, blocks, constants, at, count);
            }
        };
    }
}
