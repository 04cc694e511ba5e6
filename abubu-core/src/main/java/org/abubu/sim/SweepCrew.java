package org.abubu.sim;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.abubu.Gpu;

/** One worker for each device, all taking batches from one queue, so that a faster device does more. */
final class SweepCrew {
    /** A driver may keep a little of each shader that it has compiled until the context ends. */
    private static final int BATCHES_PER_CONTEXT = 50;

    private SweepCrew() {}

    /** Returns each hardware device if there are several, and otherwise the best device. */
    static List<Gpu.Builder> localDevices() {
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

    static void run(Sweep sweep, SweepFolder folder, List<int[]> batches, List<Gpu.Builder> devices)
            throws IOException {
        Queue<int[]> queue = new ConcurrentLinkedQueue<>(batches);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (Gpu.Builder device : devices.subList(1, devices.size())) {
            String name = "abubu-sweep-" + (others.size() + 1);
            others.add(CompletableFuture.runAsync(
                    () -> {
                        try {
                            work(sweep, folder, queue, device);
                        } catch (IOException e) {
                            throw new CompletionException(e);
                        }
                    },
                    task -> new Thread(task, name).start()));
        }
        CompletableFuture<Void> all = CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new));
        try {
            work(sweep, folder, queue, devices.get(0)); // On this thread, since macOS allows no other.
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

    private static void work(Sweep sweep, SweepFolder folder, Queue<int[]> queue, Gpu.Builder device)
            throws IOException {
        try {
            while (!queue.isEmpty()) {
                try (Gpu gpu = device.headlessOnDemand();
                        SweepWorker worker = new SweepWorker(sweep, gpu)) {
                    for (int done = 0; done < BATCHES_PER_CONTEXT; done++) {
                        int[] batch = queue.poll();
                        if (batch == null) {
                            return;
                        }
                        worker.run(batch, folder::add);
                    }
                }
            }
        } finally {
            queue.clear(); // After a failure, the others stop at the end of their batches.
        }
    }
}
