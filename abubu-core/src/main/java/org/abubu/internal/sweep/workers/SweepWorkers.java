package org.abubu.internal.sweep.workers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.abubu.Gpu;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.SweepRecord;

/** Runs one worker for each device. All workers take batches from one queue, so a faster device does more. */
public final class SweepWorkers {
    /** A driver may keep some memory for each shader that it has compiled until the context ends. */
    private static final int BATCHES_PER_CONTEXT = 50;

    private SweepWorkers() {}

    /** Returns each hardware device if there are several, and otherwise the best device. */
    public static List<Gpu.Builder> localDevices() {
        int count = Gpu.devices().size();
        List<Gpu.Builder> hardware = new ArrayList<>();
        for (int number = 0; number < count && count > 1; number++) {
            Gpu.Builder device = Gpu.builder().device(Integer.toString(number));
            try (Gpu gpu = device.headless()) {
                if (!gpu.isSoftware()) {
                    hardware.add(device);
                }
            }
        }
        return hardware.size() > 1 ? hardware : List.of(Gpu.builder());
    }

    public static void run(SweepPlan<?> plan, List<int[]> batches, List<Gpu.Builder> devices, SweepRecord.Sink sink)
            throws IOException {
        Queue<int[]> queue = new ConcurrentLinkedQueue<>(batches);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (Gpu.Builder device : devices.subList(1, devices.size())) {
            String name = "abubu-sweep-" + (others.size() + 1);
            others.add(CompletableFuture.runAsync(
                    () -> {
                        try {
                            work(plan, sink, queue, device);
                        } catch (IOException e) {
                            throw new CompletionException(e);
                        }
                    },
                    task -> new Thread(task, name).start()));
        }
        CompletableFuture<Void> all = CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new));
        try {
            work(plan, sink, queue, devices.get(0)); // macOS allows a context only on the calling thread.
            all.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        } finally {
            all.exceptionally(failure -> null).join();
        }
    }

    private static void work(SweepPlan<?> plan, SweepRecord.Sink sink, Queue<int[]> queue, Gpu.Builder device)
            throws IOException {
        try {
            while (!queue.isEmpty()) {
                try (Gpu gpu = device.headlessOnDemand();
                        PointRunner<?> runner = new PointRunner<>(plan, gpu)) {
                    for (int done = 0; done < BATCHES_PER_CONTEXT; done++) {
                        int[] batch = queue.poll();
                        if (batch == null) {
                            return;
                        }
                        runner.run(batch, sink);
                    }
                }
            }
        } finally {
            queue.clear(); // After a failure, the other workers stop at the end of their batches.
        }
    }
}
