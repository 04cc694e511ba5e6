package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.cli.internal.selftest.DeviceCheck;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Version;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "selftest", description = "Check this device against known values, and time the examples.")
final class SelftestCommand extends Subcommand {
    private static final String EXAMPLES = "examples";
    private static final double SECONDS_EACH = 0.2;

    @Parameters(paramLabel = "GROUP", description = "Only these groups of the report, such as functions or examples.")
    List<String> groups = new ArrayList<>();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--json", description = "Print {device, passed, checks, examples, ...}.")
    boolean json;

    private final Map<String, @Nullable Object> report = new LinkedHashMap<>();
    private final List<String> failed = new ArrayList<>();

    @Override
    public Integer call() {
        long start = System.nanoTime();
        try (Gpu gpu = device.builder().headless()) {
            List<DeviceCheck> checks = DeviceCheck.all(gpu);
            List<String> known = new ArrayList<>(
                    checks.stream().map(DeviceCheck::group).distinct().toList());
            known.add(EXAMPLES);
            List<String> chosen = groups.isEmpty()
                    ? known
                    : groups.stream()
                            .map(name -> Names.require("group", name, known))
                            .toList();
            say("abubu     " + Version.TEXT);
            report.put("abubu", Version.TEXT);
            InfoCommand.describe(gpu).forEach((name, text) -> {
                say(String.format("%-10s%s", name, text));
                report.put(name, text);
            });
            say(String.format("%n%-6s %-10s %-38s %8s %8s", "", "group", "check", "error", "limit"));
            List<DeviceCheck> run = checks.stream()
                    .filter(check -> chosen.contains(check.group()))
                    .toList();
            report.put("checks", run.stream().map(check -> check(gpu, check)).toList());
            List<?> examples = chosen.contains(EXAMPLES) ? timeExamples(gpu) : List.of();
            report.put(EXAMPLES, examples);
            double seconds = (System.nanoTime() - start) / 1e9;
            report.put("seconds", seconds);
            report.put("passed", failed.isEmpty());
            say("");
            say(
                    failed.isEmpty()
                            ? "passed: " + run.size() + " checks and " + examples.size() + " examples in "
                                    + Rates.rounded(seconds) + " s, on " + gpu.renderer()
                            : "FAILED on " + gpu.renderer() + ": " + String.join("; ", failed));
        }
        if (json) {
            printJson(report);
        }
        return failed.isEmpty() ? 0 : Failures.FAILED_RUN;
    }

    private void say(String line) {
        if (!json) {
            out().println(line);
        }
    }

    private Map<String, @Nullable Object> check(Gpu gpu, DeviceCheck check) {
        DeviceCheck.Worst worst = check.runOn(gpu);
        boolean passed = worst.error() <= check.limit();
        say(String.format(
                Locale.ROOT,
                "%-6s %-10s %-38s %8.1e %8.1e%s",
                passed ? "ok" : "WRONG",
                check.group(),
                check.name(),
                worst.error(),
                check.limit(),
                passed ? "" : "  " + worst.detail()));
        if (!passed) {
            failed.add(check.group() + " " + check.name());
        }
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("group", check.group());
        row.put("name", check.name());
        row.put("passed", passed);
        row.put("error", Double.isFinite(worst.error()) ? worst.error() : null);
        row.put("limit", check.limit());
        row.put("detail", passed ? null : worst.detail());
        return row;
    }

    /** An example that does not run, or whose values stop being finite, fails the test. */
    private List<Map<String, @Nullable Object>> timeExamples(Gpu gpu) {
        BenchTable table = new BenchTable(gpu, SECONDS_EACH, this::say);
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        say("");
        table.printHead();
        for (String name : Gallery.names()) {
            if (!Gallery.runsOn(name, gpu)) {
                continue;
            }
            TargetOptions job = new TargetOptions();
            job.model.backend =
                    Gallery.named(name).scenario().grid().cells() > 1 ? "gpu" : null; // One cell takes the CPU.
            try (Simulation sim = Simulation.start(gpu, job.scenario(name, quiet), job.settings(quiet))) {
                table.measure(name, sim);
                sim.advance(0);
            } catch (IOException | AbubuException | IllegalArgumentException e) {
                say("WRONG  " + name + ": " + Failures.reason(e));
                table.rows.add(new LinkedHashMap<>(Map.of("name", name, "failure", Failures.reason(e))));
                failed.add("example " + name);
            }
        }
        return table.rows;
    }
}
