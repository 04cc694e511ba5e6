package org.abubu.model.internal.host;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.abubu.model.internal.loops.Reals;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. A step may last less than a sleeping thread takes to wake, so they spin between steps, and
 * sleep only after a pause. The calling thread works too, and takes over whatever another has not begun.
 */
final class Workers implements AutoCloseable {
    /** One of the parts of a job. */
    interface Task {
        /** Does one part, with the running thread's own arrays. */
        void run(int number, Object[] blocks);
    }

    private static final long SPIN_NANOS = 200_000;

    /** Keeps each thread's counter in a cache line of its own. */
    private static final int APART = 32;

    /** Each thread starts on its own share of the tasks, which is the same part of the grid at every step. */
    private final class Job {
        final Task task;
        final int tasks;
        final AtomicIntegerArray begun = new AtomicIntegerArray(APART * count);
        final AtomicInteger unfinished;
        volatile @Nullable Throwable failure;

        Job(int tasks, Task task) {
            this.task = task;
            this.tasks = tasks;
            unfinished = new AtomicInteger(tasks);
        }

        void work(int thread) {
            int finished = 0;
            for (int turn = 0; turn < count; turn++) {
                int owner = (thread + turn) % count;
                int first = tasks * owner / count;
                int share = tasks * (owner + 1) / count - first;
                for (int next;
                        begun.get(APART * owner) < share && (next = begun.getAndIncrement(APART * owner)) < share;
                        finished++) {
                    try {
                        task.run(first + next, blocks[thread]);
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    }
                }
            }
            unfinished.addAndGet(-finished);
        }
    }

    final int count;

    private final @Nullable Thread[] threads;
    private final Object[][] blocks;
    private int blockLength;
    private volatile @Nullable Job job;
    private volatile boolean closed;

    Workers(int count) {
        this.count = count;
        threads = new Thread[count];
        blocks = new Object[count][0];
    }

    /** Gives each thread at least so many arrays of at least this length. */
    void reserve(Reals reals, int number, int length) {
        if (number > blocks[0].length || (number > 0 && length > blockLength)) {
            blockLength = Math.max(blockLength, length);
            Arrays.setAll(blocks, thread -> new Object[Math.max(number, blocks[thread].length)]);
            Arrays.stream(blocks).forEach(own -> Arrays.setAll(own, block -> reals.array(blockLength)));
        }
    }

    Object[] ownBlocks() {
        return blocks[0];
    }

    /** Runs each task once, and returns when all have ended. */
    void share(int tasks, Task task) {
        Job shared = new Job(tasks, task);
        job = shared;
        for (int thread = 1; thread < Math.min(count, tasks); thread++) {
            LockSupport.unpark(started(thread));
        }
        shared.work(0);
        for (long start = System.nanoTime(); shared.unfinished.get() > 0; ) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(1); // The thread with the last task may be waiting for this core.
            }
        }
        Throwable failure = shared.failure;
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private Thread started(int number) {
        Thread thread = threads[number];
        if (thread == null) {
            thread = new Thread(() -> serve(number), "abubu-cpu-" + number);
            thread.setDaemon(true);
            thread.start();
            threads[number] = thread;
        }
        return thread;
    }

    private void serve(int number) {
        Job last = null;
        for (long idleSince = System.nanoTime(); !closed; ) {
            Job next = job;
            if (next != null && !next.equals(last)) {
                next.work(number);
                last = next;
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        Arrays.stream(threads).forEach(LockSupport::unpark);
    }
}
