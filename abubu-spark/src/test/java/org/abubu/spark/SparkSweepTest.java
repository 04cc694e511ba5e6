package org.abubu.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.cli.internal.Main;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.Faults;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkSubmit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SparkSweepTest extends GpuTest {
    private static final int POINTS = 24;
    private static final String SWEEP =
            "--vary k=0.1:2.4:" + POINTS + " --backend gpu --size 8x8 --steps 50 --picture-size 16 --out";
    private static final Map<String, String> LOOPBACK = Map.of(
            "spark.ui.enabled", "false",
            "spark.master.rest.enabled", "false",
            "spark.driver.host", "127.0.0.1",
            "spark.driver.bindAddress", "127.0.0.1");

    @TempDir
    Path folder;

    private static List<String> words(String line, Object... rest) {
        return Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(rest).map(Object::toString))
                .toList();
    }

    private static long finished(Path out) throws IOException {
        if (!Files.isDirectory(out.resolve("points"))) {
            return 0;
        }
        try (Stream<Path> files = Files.list(out.resolve("points"))) {
            return files.filter(file -> file.toString().endsWith(".json")).count();
        }
    }

    /** Spark's own launcher, with a master and two workers whose executors are separate JVMs with one GPU each. */
    private ProcessBuilder submit(List<String> arguments) throws IOException {
        Path home = folder.resolve("spark");
        Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        Path gpus = Files.writeString(
                folder.resolve("gpus.sh"), "#!/bin/sh\necho '{\"name\": \"gpu\", \"addresses\": [\"0\"]}'\n");
        assertThat(gpus.toFile().setExecutable(true)).isTrue();
        List<String> all =
                new ArrayList<>(words("--master local-cluster[2,1,512] --class", SparkSweep.class.getName()));
        List<String> settings = new ArrayList<>(List.of(
                "spark.executor.memory=512m",
                "spark.executor.extraClassPath=" + System.getProperty("java.class.path"),
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "spark.local.dir=" + folder,
                "spark.worker.resource.gpu.amount=1",
                "spark.worker.resource.gpu.discoveryScript=" + gpus,
                "spark.executor.resource.gpu.amount=1",
                "spark.task.resource.gpu.amount=1"));
        LOOPBACK.forEach((name, value) -> settings.add(name + "=" + value));
        settings.forEach(setting -> all.addAll(List.of("--conf", setting)));
        all.add("spark-internal"); // No jar: it is not packaged yet, and the classes are on the class path.
        all.addAll(arguments);
        ProcessBuilder builder = Outside.java(SparkSubmit.class, all.toArray(String[]::new));
        builder.command().addAll(1, List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
        return builder.directory(folder.toFile()).redirectErrorStream(true);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aKilledExecutorChangesNoResult() throws Exception {
        Path rates = Files.writeString(folder.resolve("rates.inc"), "u'=0.1*laplacian(u)+sin(k*x)-u\n");
        Path model = Files.writeString(folder.resolve("m.ode"), "par k=1\n#include rates.inc\n@ dt=0.1\n");
        StringWriter said = new StringWriter();
        String[] local = words("sweep " + SWEEP, folder.resolve("local"), model).toArray(String[]::new);
        assertThat(Main.execute(new PrintWriter(said), new PrintWriter(said), local))
                .as("%s", said)
                .isZero();

        Path out = folder.resolve("cluster");
        File log = folder.resolve("log").toFile();
        Process driver =
                submit(words(SWEEP, "cluster", "m.ode")).redirectOutput(log).start();
        try {
            String id = "";
            while (driver.isAlive() && id.isEmpty()) {
                Thread.sleep(20);
                Matcher working = Pattern.compile("results from executor (\\d+) on GPU 0, with \\S")
                        .matcher(read(log));
                id = working.find() ? working.group(1) : "";
            }
            // From here on, only the copies that were shipped with the job exist.
            Files.delete(model);
            Files.delete(rates);
            String wanted = id;
            List<ProcessHandle> executors =
                    driver.children().filter(child -> isExecutor(child, wanted)).toList();
            assertThat(executors).as(() -> read(log)).hasSize(1);
            assertThat(commandLine(executors.get(0)))
                    .as("Spark itself gives its executors the CPU's vectors")
                    .contains("--add-modules=jdk.incubator.vector");
            assertThat(executors.get(0).destroyForcibly()).isTrue();
            assertThat(finished(out)).isBetween(1L, POINTS - 2L);
            assertThat(driver.waitFor()).as(() -> read(log)).isZero();
            assertThat(read(log))
                    .contains("Lost executor " + id)
                    .containsPattern("results from executor [^" + id + "]");
        } finally {
            List<ProcessHandle> left = driver.descendants().toList();
            driver.destroyForcibly().waitFor();
            left.forEach(ProcessHandle::destroyForcibly);
        }
        assertThat(out.resolve("results.csv")).hasSameBinaryContentAs(folder.resolve("local/results.csv"));
        assertThat(Files.readAllLines(out.resolve("results.csv")))
                .hasSize(POINTS + 1)
                .noneMatch(row -> row.contains("failed"));
        assertThat(out.resolve("sweep.json")).hasSameBinaryContentAs(folder.resolve("local/sweep.json"));
        assertThat(out.resolve("contact-sheet.png")).hasSameBinaryContentAs(folder.resolve("local/contact-sheet.png"));
    }

    private static boolean isExecutor(ProcessHandle process, String id) {
        return commandLine(process).contains("--executor-id\0" + id + "\0");
    }

    /** ProcessHandle.info() cuts so long a command line short. */
    private static String commandLine(ProcessHandle process) {
        File line = new File("/proc/" + process.pid() + "/cmdline");
        return line.exists() ? read(line) : "";
    }

    private static String read(File log) {
        try {
            return Files.readString(log.toPath(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Sweep cells() {
        Model decay = Model.builder(Equations.parse("m.ode", "par k=1\nu'=-k*u\ninit u=1\n@ dt=0.01, total=1\n"))
                .report(line -> {})
                .build();
        return Sweep.builder(decay).vary("k", 0, 2, 21).report(line -> {}).build();
    }

    @Test
    void aLostContextFailsItsTaskAndNoPoint() {
        Faults.inChild(LostContext.class, folder);
    }

    static final class LostContext {
        private LostContext() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            SparkConf conf =
                    new SparkConf().setMaster("local[1]").setAppName("test").set("spark.log.level", "OFF");
            LOOPBACK.forEach(conf::set);
            try (JavaSparkContext spark = new JavaSparkContext(conf)) {
                Faults.loseContextAtRead(1);
                assertThatThrownBy(() -> SparkSweep.run(spark, SparkSweepTest::cells, folder.resolve("spark")))
                        .hasMessageContainingAll("0 points finished", "lost its OpenGL context");
                SparkSweep.run(spark, SparkSweepTest::cells, folder.resolve("spark"));
            }
            cells().run(folder.resolve("local"));
            assertThat(folder.resolve("spark/results.csv")).hasSameBinaryContentAs(folder.resolve("local/results.csv"));
        }
    }

    @Test
    void aProgramsEnsembleRunsOnTwoTaskThreads() throws IOException {
        SparkConf conf =
                new SparkConf().setMaster("local[2]").setAppName("test").set("spark.log.level", "WARN");
        LOOPBACK.forEach(conf::set);
        try (JavaSparkContext spark = new JavaSparkContext(conf)) {
            SweepFolder done = SparkSweep.run(spark, SparkSweepTest::cells, folder.resolve("spark"));
            assertThat(done.column("u_mean")[20]).isCloseTo(Math.exp(-2), within(1e-6));
        }
        assertThat(finished(folder.resolve("spark"))).isEqualTo(2);
        cells().run(folder.resolve("local"));
        assertThat(folder.resolve("spark/results.csv")).hasSameBinaryContentAs(folder.resolve("local/results.csv"));
    }
}
