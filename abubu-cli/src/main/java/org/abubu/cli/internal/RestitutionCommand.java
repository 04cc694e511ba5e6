package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.abubu.Gpu;
import org.abubu.model.Restitution;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restitution",
        description = "Pace a cell or a cable, and measure each beat against the rest before it.")
final class RestitutionCommand extends Subcommand {
    @Parameters(paramLabel = "TARGET", description = "As for run. It is one cell unless --size says otherwise.")
    String target = "";

    @Option(
            names = "--intervals",
            required = true,
            paramLabel = "FROM:TO:COUNT",
            description =
                    "The periods of dynamic pacing, or with --s1 the S2 intervals. A list such as 400,300 does too.")
    String intervals = "";

    @Option(names = "--s1", paramLabel = "T", description = "Use the S1-S2 protocol, with this period.")
    @Nullable
    Double s1;

    @Option(names = "--beats", paramLabel = "N", description = "The beats at each period. The default is 8.")
    int beats = 8;

    @Option(names = "--pace-value", paramLabel = "V", description = "The value to which a stimulus sets the field.")
    @Nullable
    Double value;

    @Option(names = "--probe", paramLabel = "I[,J[,K]]", description = "The measured cell. The default is the centre.")
    @Nullable
    String cell;

    @Option(names = "--out", paramLabel = "FILE", description = "Save the table as .csv or .npy.")
    @Nullable
    Path file;

    @Mixin
    LevelOptions levels = new LevelOptions();

    @Mixin
    TargetOptions job = new TargetOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Override
    public Integer call() throws IOException {
        job.model.refuseInspection();
        double[] times = Arguments.values("--intervals", intervals);
        Restitution protocol = s1 == null ? Restitution.dynamic(beats, times) : Restitution.s1s2(s1, beats, times);
        double[] at = levels.given();
        protocol = at == null ? protocol : protocol.levels(at[0], at[1]);
        protocol = value == null ? protocol : protocol.stimulus(value);
        job.model.pacing.usualPeriod = s1 != null ? s1 : times[0];
        Scenario scenario = job.scenario(target, err());
        if (file != null) {
            TableFiles.checkEnding(file);
            try (FilePlan plan = new FilePlan(job)) {
                plan.addInputsOf(scenario);
                plan.add(file);
            }
        }
        Settings settings = job.settings(err());
        settings = job.grid.isGiven() ? settings : settings.withGrid(grid -> grid.withSize(1));
        try (Gpu gpu = device.open()) {
            String field;
            Settings quiet = job.model.backendSettings().report(line -> {}).applyTo(settings);
            Settings reporting = job.model
                    .backendSettings()
                    .report(ModelOptions.printing(err()))
                    .applyTo(settings);
            try (Simulation sim = Simulation.start(gpu, scenario, quiet)) {
                field = levels.field(sim);
                err().println("measuring " + field + " on " + sim.device());
            }
            Series curve = protocol.measure(
                    gpu, scenario, reporting, field, TraceOptions.cell(cell, settings.gridFor(scenario)));
            boolean cable = curve.columns().contains("velocity");
            out().printf(
                            "%10s %10s %10s %6s" + (cable ? " %10s%n" : "%n"),
                            curve.columns().toArray());
            for (int i = 0; i < curve.size(); i++) {
                Object[] row = Arrays.stream(curve.row(i)).boxed().toArray();
                out().printf(Locale.ROOT, "%10.5g %10.5g %10.5g %6.0f" + (cable ? " %10.5g%n" : "%n"), row);
            }
            if (file != null) {
                TableFiles.save(curve, file);
            }
        }
        return 0;
    }
}
