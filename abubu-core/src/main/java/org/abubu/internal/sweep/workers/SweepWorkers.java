package org.abubu.internal.sweep.workers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.DeviceFailureException;
import org.abubu.Gpu;
import org.abubu.internal.spi.Core;
import org.abubu.internal.sweep.SweepPlan;
import org.abubu.internal.sweep.folder.SweepStore;

/** Runs one worker for each device. All workers take batches from one queue, so a faster device does more. */
public final class SweepWorkers {
    /** A driver may keep some memory for each shader that it has compiled until the context ends. */
    private static final int BATCHES_PER_CONTEXT = 50;

    private final SweepPlan<?> plan;
    private final SweepStore store;
    private final Queue<int[]> queue;
    private final List<CompletableFuture<Void>> others = new ArrayList<>();

    /** The devices that have been reported. */
    private final Set<String> named = ConcurrentHashMap.newKeySet();

    /** Whether the machine's other devices are still to be looked for. Only the calling thread's worker does that. */
    private boolean looksForDevices;

    private SweepWorkers(SweepPlan<?> plan, SweepStore store, List<int[]> batches) {
        this.plan = plan;
        this.store = store;
        queue = new ConcurrentLinkedQueue<>(batches);
    }

    /** Returns each hardware device if there are several, and otherwise the best device. */
    private static List<Gpu.Builder> localDevices() {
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

    /**
     * With no devices given, the machine's devices are used. They are looked for only once a point has opened one, so
     * that a sweep on the host loads no OpenGL.
     */
    public static void run(SweepPlan<?> plan, int[] points, List<Gpu.Builder> devices, SweepStore store)
            throws IOException {
        SweepWorkers workers = new SweepWorkers(plan, store, store.batches(points, Math.max(1, devices.size())));
        boolean loneCells = !plan.ensemble
                && plan.picture == null
                && plan.settings.gridFor(plan.scenario).cells() == 1;
        int threads = loneCells ? Math.min(plan.threads, points.length) : 1;
        workers.looksForDevices = devices.isEmpty() && threads == 1;
        workers.run(
                devices.isEmpty() ? Stream.generate(Gpu::builder).limit(threads).toList() : devices);
    }

    private void run(List<Gpu.Builder> devices) throws IOException {
        startAllButFirst(devices);
        try {
            work(devices.get(0), this::lookForDevices); // macOS allows a context only on the calling thread.
            all().join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        } finally {
            all().exceptionally(failure -> null).join();
        }
    }

    private CompletableFuture<Void> all() {
        return CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new));
    }

    private void lookForDevices(Gpu first) {
        if (looksForDevices && Core.hasOpened(first)) {
            looksForDevices = false;
            startAllButFirst(localDevices());
        }
    }

    private void startAllButFirst(List<Gpu.Builder> devices) {
        for (Gpu.Builder device : devices.subList(1, devices.size())) {
            String name = "abubu-sweep-" + (others.size() + 1);
            others.add(CompletableFuture.runAsync(
                    () -> {
                        try {
                            work(device, gpu -> {});
                        } catch (IOException e) {
                            throw new CompletionException(e);
                        }
                    },
                    task -> new Thread(task, name).start()));
        }
    }

    /**
     * After a failure of the device, the unfinished points of the batch get a new context. A second failure at the same
     * point ends the sweep: a pass that is too long would reset the device every time.
     */
    private void work(Gpu.Builder device, Consumer<Gpu> beforeSteps) throws IOException {
        int[] batch = queue.poll();
        int retried = 0;
        try {
            while (batch != null) {
                try (Gpu gpu = device.headlessOnDemand();
                        PointRunner<?> runner = new PointRunner<>(plan, gpu)) {
                    runner.beforeSteps = () -> beforeSteps.accept(gpu);
                    for (int done = 0; batch != null && done < BATCHES_PER_CONTEXT; done++) {
                        runner.run(batch, store::add);
                        runner.device()
                                .filter(named::add)
                                .ifPresent(name -> plan.report.accept("results from " + name));
                        batch = queue.poll();
                    }
                } catch (DeviceFailureException e) {
                    batch = store.unfinished(Objects.requireNonNull(batch));
                    if (batch.length == 0) { // Another process has done these points meanwhile.
                        batch = queue.poll();
                    } else if (batch[0] == retried) {
                        throw e;
                    } else {
                        retried = batch[0];
                        plan.report.accept("warning: the device failed at point " + retried + ", which is tried again");
                    }
                }
            }
        } finally {
            queue.clear(); // After a failure, the other workers stop at the end of their batches.
        }
    }
}
