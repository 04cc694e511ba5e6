package org.abubu.bench.internal.ratios;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints each row as Markdown when it is measured, and at the end what each side said of itself. */
final class Report {
    private final PrintWriter out;
    private final List<String> notes = new ArrayList<>();
    private boolean complete = true;

    Report(PrintWriter out) throws IOException {
        this.out = out;
        out.printf(
                "%s, %d cores, Java %s%n%n",
                processor(), Runtime.getRuntime().availableProcessors(), System.getProperty("java.version"));
        out.println("| Row | A | B | A: ms a step | B: ms a step | B's time over A's |");
        out.println("|---|---|---|---|---|---|");
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        return (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
    }

    /** The times are the seconds of one step, in each round. */
    void measured(Row row, double[] first, double[] second) {
        Row.Scale scale = row.scale().get();
        double[] scaled =
                Arrays.stream(second).map(time -> time * scale.factor()).toArray();
        String times = milliseconds(first) + " | " + milliseconds(scaled) + " | " + Quartiles.ofRatios(scaled, first);
        print(row, scale.remark().isEmpty() ? "" : ", " + scale.remark(), times);
    }

    private static String milliseconds(double[] seconds) {
        return Quartiles.rounded(1000 * Quartiles.of(seconds).median());
    }

    void skipped(Row row, String reason) {
        print(row, "", "| | Skipped: " + reason);
    }

    void failed(Row row, String reason) {
        complete = false;
        print(row, "", "| | Failed: " + reason.replace("|", "\\|").replace('\n', ' '));
    }

    private void print(Row row, String remark, String result) {
        out.printf("| %s | %s | %s%s | %s |%n", row.name(), label(row.first()), label(row.second()), remark, result);
    }

    private static String label(Side side) {
        return side.label().startsWith("--") ? "`" + side.label() + "`" : side.label();
    }

    void note(Workload workload, Side side, String text) {
        notes.add("- " + workload.name() + ", " + label(side) + ": " + text);
    }

    /** Returns whether no row has failed. */
    boolean finish() {
        out.println();
        notes.forEach(out::println);
        return complete;
    }
}
