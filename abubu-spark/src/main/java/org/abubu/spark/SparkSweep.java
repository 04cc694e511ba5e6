package org.abubu.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.cli.internal.RemoteSweep;
import org.abubu.internal.spi.support.ConsoleText;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function0;

/**
 * Runs a {@link Sweep} on a Spark cluster. Each task has a context of its own, on the GPU that Spark assigns to it. The
 * driver stores each task's results as they arrive, so only the driver needs the folder, and it needs no GPU.
 */
public final class SparkSweep {
    private SparkSweep() {}

    /** Takes the arguments of {@code abubu sweep}, and ships the files that they name with the job. */
    public static void main(String[] args) {
        PrintWriter out = ConsoleText.out();
        PrintWriter err = ConsoleText.err();
        RemoteSweep.Scheduler cluster = (remote, folder) -> {
            if (folder.finished() < folder.points()) {
                SparkConf conf = new SparkConf()
                        .setIfMissing("spark.app.name", "abubu sweep")
                        .setIfMissing("spark.log.level", "WARN"); // Spark would log several lines for each task.
                try (JavaSparkContext spark = new JavaSparkContext(conf)) {
                    SparkTasks.run(spark, broadcast(remote), folder, err::println);
                }
            }
            folder.update();
        };
        int skipped = args.length > 0 && args[0].equals("sweep") ? 1 : 0;
        int status = RemoteSweep.execute(
                out, err, cluster, List.of(args).subList(skipped, args.length).toArray(String[]::new));
        if (status != 0) { // YARN takes even an exit with 0 for a failure.
            System.exit(status);
        }
    }

    private static SweepBroadcast broadcast(RemoteSweep remote) {
        return new SweepBroadcast(
                () -> remote.unpack(Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "abubu-")),
                remote::device);
    }

    /**
     * Computes a sweep's missing points on a cluster.
     *
     * @param sweep builds the sweep; it is called on the driver and once in each executor
     * @throws IOException if the folder cannot be written, or was made with other settings
     * @throws AbubuException if Spark gives up; the points that finished are kept
     */
    public static SweepFolder run(JavaSparkContext spark, Function0<Sweep> sweep, Path folder) throws IOException {
        SweepBroadcast broadcast = new SweepBroadcast(sweep, Gpu::builder);
        SweepFolder opened = broadcast.sweep().open(folder);
        SparkTasks.run(
                spark, broadcast, opened, line -> System.getLogger("org.abubu").log(System.Logger.Level.INFO, line));
        opened.update();
        return opened;
    }
}
