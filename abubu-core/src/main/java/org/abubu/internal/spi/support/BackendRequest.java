package org.abubu.internal.spi.support;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * What a run's settings ask of any compiled model in the scenario.
 *
 * @param cpu whether the back end is the CPU or the GPU
 * @param single whether the precision is single or double
 * @param packed whether the layout on the GPU is packed or in channels
 * @param compute whether the target is compute or fragment shaders
 * @param steps how many steps the run is expected to take
 * @param report receives the run's first line
 */
public record BackendRequest(
        Optional<Boolean> cpu,
        Optional<Boolean> single,
        OptionalInt threads,
        Optional<Boolean> packed,
        Optional<Boolean> compute,
        OptionalLong steps,
        Optional<Consumer<String>> report) {
    public static final BackendRequest NONE = new BackendRequest(
            Optional.empty(),
            Optional.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            Optional.empty(),
            OptionalLong.empty(),
            Optional.empty());

    private static final int MOST_THREADS = 1024;

    /** Whether a scenario of hand-written shaders cannot do as asked. */
    public boolean needsModel() {
        return cpu.orElse(false) || single.isPresent() || threads.isPresent() || namesShaders();
    }

    /** Whether the layout or the target is asked for. */
    public boolean namesShaders() {
        return packed.isPresent() || compute.isPresent();
    }

    /** Returns the number, if a run can have so many threads. */
    public static int checkThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException(
                    "the number of threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
        return threads;
    }
}
