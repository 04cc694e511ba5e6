package org.abubu.bench.internal.ratios;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures the rows of one workload. All their sides take turns together, so a side that rows share runs only once. */
final class Contest implements AutoCloseable {
    private final Workload workload;
    private final Path cache;
    private final SavedState start;
    private final Report report;
    private final Map<Side, SideProcess> running = new LinkedHashMap<>();
    private final Map<Side, SideProcess.Failure> failures = new HashMap<>();

    Contest(Workload workload, Path cache, Report report) throws IOException {
        this.workload = workload;
        this.cache = cache;
        this.report = report;
        start = workload.start().state(cache);
    }

    void run(List<Row> rows, Peers peers, Bundle bundle, Turns turns, int checkedSteps) throws IOException {
        startSides(rows, peers, bundle);
        if (workload.matchesAccuracy()) {
            matchAccuracy();
        } else {
            compareFields(checkedSteps);
        }
        List<Side> sides = List.copyOf(running.keySet());
        List<double[]> times = turns.take(List.copyOf(running.values()));
        for (SideProcess process : running.values()) {
            boolean machine = process.side.program() == Program.MACHINE;
            double perSecond =
                    1e6 / Quartiles.of(times.get(sides.indexOf(process.side))).median();
            report.note(
                    workload,
                    process.side,
                    machine
                            ? Quartiles.rounded(perSecond / 1e9) + " billion a second, " + process.about
                            : process.about + activity(process));
        }
        for (Row row : rows) {
            SideProcess.Failure failure = failures.getOrDefault(row.first(), failures.get(row.second()));
            if (failure == null) {
                report.measured(row, times.get(sides.indexOf(row.first())), times.get(sides.indexOf(row.second())));
            } else if (failure.missing) {
                report.skipped(row, String.valueOf(failure.getMessage()));
            } else {
                report.failed(row, String.valueOf(failure.getMessage()));
            }
        }
    }

    private void startSides(List<Row> rows, Peers peers, Bundle bundle) throws IOException {
        Path logs = Files.createDirectories(cache.resolve("logs").resolve(workload.name()));
        for (Row row : rows) {
            for (Side side : List.of(row.first(), row.second())) {
                if (!running.containsKey(side)) {
                    ProcessBuilder command = peers.command(side, workload, start, bundle);
                    running.put(side, new SideProcess(side, workload, command, logs.resolve(running.size() + ".log")));
                }
            }
        }
        for (SideProcess process : List.copyOf(running.values())) {
            try {
                process.awaitReady();
            } catch (SideProcess.Failure e) {
                failures.put(process.side, e);
                running.remove(process.side);
                process.close();
            }
        }
    }

    /**
     * Every side runs from the same start, and its field is compared with the first side's. The edges are left out, since
     * some programs put the wall on the last cell's centre, and others on its face.
     */
    private void compareFields(int steps) throws IOException {
        List<SideProcess> sides = running.values().stream()
                .filter(process -> process.side.comparable())
                .toList();
        double[] before = start.interior(start.field(workload.field()));
        double[] first = before;
        for (SideProcess process : sides) {
            process.ask("reset");
            // One cell is compared in the plateau of its first beat.
            process.ask("advance " + workload.step() * (before.length == 1 ? 0.25 : steps));
            double[] values = start.interior(process.field());
            if (process.equals(sides.get(0))) {
                first = values;
                process.about += "; the others are compared with this side";
            } else {
                double share = distance(values, first) / distance(first, before);
                process.about += String.format(Locale.ROOT, "; differs by %.1e of the field's change", share);
            }
        }
    }

    /** The peer may be as far from its own tight solution as the less exact of our sides is from ours. */
    private void matchAccuracy() throws IOException {
        double[] tight =
                Recipe.run(workload.reference(), workload.step()).state(cache).field(workload.field());
        double allowed = 0;
        for (SideProcess process : running.values()) {
            if (process.side.program() == Program.OURS) {
                process.play(1);
                double error = relative(process.field(), tight);
                process.about += String.format(Locale.ROOT, "; error %.1e", error);
                allowed = Math.max(allowed, error);
            }
        }
        for (SideProcess process : running.values()) {
            if (process.side.program() != Program.OURS && allowed > 0) {
                process.about += "; " + process.ask("match " + allowed);
                double difference = relative(start.field("peer-tight"), tight);
                process.about += String.format(Locale.ROOT, "; the tight solutions differ by %.1e", difference);
            }
        }
    }

    private String activity(SideProcess process) throws IOException {
        if (Double.isNaN(workload.level())) {
            return "";
        }
        double[] values = process.field();
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalStateException(process.side.label() + " ended with values that are not finite");
        }
        long active =
                Arrays.stream(values).filter(value -> value > workload.level()).count();
        return "; " + 100 * active / values.length + "% of the cells active after the last turn";
    }

    private static double relative(double[] values, double[] exact) {
        return distance(values, exact) / distance(exact, new double[exact.length]);
    }

    private static double distance(double[] one, double[] other) {
        return Math.sqrt(IntStream.range(0, one.length)
                .mapToDouble(i -> (one[i] - other[i]) * (one[i] - other[i]))
                .sum());
    }

    @Override
    public void close() {
        running.values().forEach(SideProcess::close);
    }
}
