package org.abubu.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.internal.spi.Core;
import org.abubu.sim.SweepFolder;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Shares out the missing points as tasks, and stores each task's results the moment they arrive. */
final class SparkTasks {
    /** With many small tasks, few workers sit idle at the end, and a lost task costs little. */
    private static final int TASKS_PER_WORKER = 16;

    private static final int MOST_BATCHES_PER_TASK = 32;

    /** Limits a job's points, since each job's results must fit in spark.driver.maxResultSize. */
    private static final int WAVES_PER_JOB = 2 * TASKS_PER_WORKER;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Result(String worker, byte[] points) implements Serializable {}

    private SparkTasks() {}

    static void run(JavaSparkContext spark, SweepBroadcast broadcast, SweepFolder folder, Consumer<String> report)
            throws IOException {
        int workers = Math.max(1, spark.defaultParallelism() / spark.getConf().getInt("spark.task.cpus", 1));
        do { // The results may show that an earlier release's points must be done again.
            runMissing(spark, workers, broadcast, folder, report);
        } while (folder.finished() < folder.points());
    }

    private static void runMissing(
            JavaSparkContext spark, int workers, SweepBroadcast broadcast, SweepFolder folder, Consumer<String> report)
            throws IOException {
        List<int[]> tasks = tasks(folder.missing(workers), workers);
        report.accept((folder.points() - folder.finished()) + " of " + folder.points() + " points to do, in "
                + tasks.size() + " tasks");
        Broadcast<SweepBroadcast> shared = spark.broadcast(broadcast);
        Set<String> met = new HashSet<>();
        try {
            int perJob = WAVES_PER_JOB * workers;
            for (int from = 0; from < tasks.size(); from += perJob) {
                List<int[]> some = new ArrayList<>(tasks.subList(from, Math.min(tasks.size(), from + perJob)));
                runJob(spark.parallelize(some, some.size()), shared, folder, worker -> {
                    if (met.add(worker)) {
                        report.accept("results from " + worker);
                    }
                });
            }
        } finally {
            if (!spark.sc().isStopped()) {
                shared.unpersist(false);
            }
        }
    }

    private static List<int[]> tasks(List<int[]> batches, int workers) {
        boolean single = batches.stream().allMatch(batch -> batch.length == 1);
        int size =
                single ? Math.max(1, Math.min(MOST_BATCHES_PER_TASK, batches.size() / TASKS_PER_WORKER / workers)) : 1;
        List<int[]> tasks = new ArrayList<>();
        for (int from = 0; from < batches.size(); from += size) {
            tasks.add(batches.subList(from, Math.min(batches.size(), from + size)).stream()
                    .flatMapToInt(Arrays::stream)
                    .toArray());
        }
        return tasks;
    }

    /** The Java API has only {@code collect}, which would lose everything with the driver. */
    private static void runJob(
            JavaRDD<int[]> tasks, Broadcast<SweepBroadcast> shared, SweepFolder folder, Consumer<String> heardFrom)
            throws IOException {
        BlockingQueue<Result> arrived = new LinkedBlockingQueue<>();
        List<Object> partitions = new ArrayList<>();
        for (int i = 0; i < tasks.getNumPartitions(); i++) {
            partitions.add(i);
        }
        SimpleFutureAction<BoxedUnit> job = tasks.context()
                .submitJob(
                        tasks.rdd(),
                        new Task(shared),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (Object partition, Result result) -> {
                            arrived.add(result);
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        try {
            while (!job.isCompleted() || !arrived.isEmpty()) {
                Result result = arrived.poll(100, TimeUnit.MILLISECONDS);
                if (result != null) {
                    folder.add(result.points);
                    heardFrom.accept(result.worker);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AbubuException("the sweep was interrupted; its finished points are kept", e);
        } finally {
            if (!job.isCompleted()) {
                job.cancel();
            }
        }
        if (job.value().get().isFailure()) {
            folder.update();
            Throwable failure = job.value().get().failed().get();
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new AbubuException(
                    "Spark gave up, with " + folder.finished() + " points finished and kept: " + cause.getMessage(),
                    failure);
        }
    }

    /** A context lasts for one task, since Spark ends its threads without notice and no other thread may close it. */
    private static final class Task extends AbstractFunction1<Iterator<int[]>, Result> implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Broadcast<SweepBroadcast> shared;

        Task(Broadcast<SweepBroadcast> shared) {
            this.shared = shared;
        }

        @Override
        public Result apply(Iterator<int[]> points) {
            SweepBroadcast broadcast = shared.value();
            ResourceInformation assigned = TaskContext.get().resourcesJMap().get("gpu");
            String worker = "executor " + SparkEnv.get().executorId();
            try {
                Gpu.Builder device = broadcast.device();
                if (assigned != null && assigned.addresses().length > 0) {
                    device.assigned(assigned.addresses()[0]);
                    worker += " on GPU " + assigned.addresses()[0];
                }
                try (Gpu gpu = device.headlessOnDemand()) {
                    // The other cores have tasks of their own.
                    Core.setCores(gpu, Math.max(1, TaskContext.get().cpuAmount().intValue()));
                    byte[] results = broadcast.sweep().compute(gpu, points.next());
                    return new Result(worker + ", with " + Core.deviceOf(gpu, Stream.empty()), results);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }
}
