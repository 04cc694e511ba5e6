package org.abubu.bench.internal.ratios;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that {@code abubu-bench/ratios} starts. */
@Command(
        name = "ratios",
        description = "Measure the ratios of docs/performance.md, and print them as Markdown. A row whose peer is not"
                + " given is skipped.",
        sortOptions = false,
        usageHelpWidth = 110)
public final class Ratios implements Callable<Integer> {
    @Parameters(
            paramLabel = "ROWS",
            description = "Parts of rows' names, such as ovvr, finitewave/double or pde. The default is all but pde.")
    List<String> patterns = new ArrayList<>();

    @Mixin
    Peers peers = new Peers();

    @Option(names = "--list", description = "Print the rows' names, and measure nothing.")
    boolean list;

    @Option(names = "--turns", paramLabel = "N", description = "The timed turns of each side. The default is 7.")
    int rounds = 7;

    @Option(names = "--seconds", paramLabel = "S", description = "The length of a turn. The default is 0.3.")
    double seconds = 0.3;

    @Option(
            names = "--warm-up",
            paramLabel = "S",
            description = "The least time that a side runs before it is timed. The default is 0.6.")
    double warmUp = 0.6;

    @Option(
            names = "--check-steps",
            paramLabel = "N",
            description = "The even number of steps after which the sides' fields are compared. The default is 20.")
    int checkedSteps = 20;

    @Option(
            names = "--side",
            paramLabel = "N",
            description = "The cells along a sheet or a cable, which the slabs follow. The default is 512.")
    int side = 512;

    @Option(names = "--variants", paramLabel = "N", description = "The points of paced-sweep. The default is 200.")
    int variants = 200;

    @Option(
            names = "--instead",
            paramLabel = "OPTIONS",
            description =
                    "Options of abubu run that replace those of the CPU back end, as in --instead='--backend gpu'.")
    @Nullable
    String replacement;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "The folder for starting states and logs. The default is target/ratios.")
    Path cache = Path.of(System.getProperty("abubu.root", "."), "target", "ratios");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final PrintWriter out;

    private Ratios(PrintWriter out) {
        this.out = out;
    }

    public static void main(String[] args) {
        System.exit(execute(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Returns the exit status: 0, 1 if a row has failed, or 2 for bad input. */
    static int execute(PrintWriter out, PrintWriter err, String... args) {
        return new CommandLine(new Ratios(out))
                .setOut(out)
                .setErr(err)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    err.println("ratios: " + failure.getMessage());
                    return failure instanceof IllegalArgumentException ? 2 : 1;
                })
                .execute(args);
    }

    @Override
    public Integer call() throws IOException {
        require(
                rounds > 0 && seconds > 0 && warmUp >= 0,
                "--turns and --seconds must be positive, and --warm-up not negative");
        require(checkedSteps > 0 && checkedSteps % 2 == 0, "--check-steps must be positive and even");
        require(side >= 32 && side <= 4096 && side % 16 == 0, "--side must be a multiple of 16, from 32 to 4096");
        Path folder = cache.toAbsolutePath().normalize();
        Bundle bundle = new Bundle(folder.resolve("files"));
        Path oharaRudy =
                Objects.requireNonNullElse(peers.oharaRudy, Path.of("")).toAbsolutePath();
        List<Row> rows = chosen(Rows.all(new Workloads(bundle, side), oharaRudy, Optional.ofNullable(replacement)));
        if (list) {
            rows.forEach(row -> out.println(row.name()));
            return 0;
        }
        Report report = new Report(out);
        for (Workload workload : rows.stream().map(Row::workload).distinct().toList()) {
            List<Row> ready = new ArrayList<>();
            rows.stream()
                    .filter(row -> row.workload().equals(workload))
                    .forEach(row -> peers.obstacle(row.second().program())
                            .ifPresentOrElse(reason -> report.skipped(row, reason), () -> ready.add(row)));
            if (!ready.isEmpty()) {
                try {
                    measure(ready, folder, bundle, report);
                } catch (IOException | RuntimeException e) { // The other workloads can still be measured.
                    ready.forEach(row -> report.failed(row, String.valueOf(e.getMessage())));
                }
            }
        }
        return report.finish() ? 0 : 1;
    }

    private void measure(List<Row> rows, Path folder, Bundle bundle, Report report) throws IOException {
        Workload workload = rows.get(0).workload();
        if (workload.name().equals(PacedSweep.NAME)) {
            PacedSweep.measure(rows.get(0), variants, peers, bundle, report);
            return;
        }
        try (Contest contest = new Contest(workload, folder, report)) {
            contest.run(rows, peers, bundle, new Turns(rounds, seconds, warmUp), checkedSteps);
        }
    }

    private List<Row> chosen(List<Row> all) {
        for (String pattern : patterns) {
            require(
                    all.stream().anyMatch(row -> row.matches(pattern)),
                    "no row matches '" + pattern + "'; --list and --list pde give the names");
        }
        return all.stream()
                .filter(row -> patterns.isEmpty()
                        ? !row.matches("pde")
                        : patterns.stream().anyMatch(row::matches))
                .toList();
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
