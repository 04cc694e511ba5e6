package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A simulation as the words of {@code abubu run} describe it, for the benchmarks that step it themselves. */
public final class TargetWords {
    @Parameters(paramLabel = "TARGET")
    String target = "";

    @Mixin
    TargetOptions job = new TargetOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    private TargetWords() {}

    public static TargetWords parse(List<String> words) {
        TargetWords parsed = new TargetWords();
        Main.configured(new CommandLine(parsed)).parseArgs(words.toArray(String[]::new));
        return parsed;
    }

    public Gpu open() {
        return device.open();
    }

    public Scenario scenario(PrintWriter messages) throws IOException {
        return job.scenario(target, messages);
    }

    public Settings settings(PrintWriter messages) throws IOException {
        return job.settings(messages);
    }
}
