package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.AbubuException;
import org.abubu.Gpu;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run an example, a model file or a class of your own.")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "TARGET", description = "An example, a .ode or .cellml file, or a class with --classpath.")
    String target = "";

    @Option(names = "--time", paramLabel = "T", description = "Run until this time. The default is the preset's.")
    @Nullable
    Double time;

    @Option(names = "--steps", paramLabel = "N", description = "Run this many steps; 0 shows the start.")
    @Nullable
    Long steps;

    @Mixin
    Job job = new Job();

    @Mixin
    Outputs outputs = new Outputs();

    @Mixin
    TraceOptions trace = new TraceOptions();

    @Mixin
    ViewerOptions viewer = new ViewerOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--json", description = "Print the summary as JSON.")
    boolean json;

    /** Reads the arguments of a run that another command carries out. */
    static RunCommand parse(List<String> arguments, PrintWriter messages) {
        RunCommand run = new RunCommand();
        Main.configured(new CommandLine(run)).setErr(messages).parseArgs(arguments.toArray(String[]::new));
        return run;
    }

    Scenario scenario() throws IOException {
        return job.scenario(target, err());
    }

    Settings settings() throws IOException {
        return trace.adjust(job.settings(err()));
    }

    /** Returns the simulation at step 0, with the measurements that were asked for. */
    Simulation start(Gpu gpu) throws IOException {
        Simulation sim = Simulation.start(gpu, scenario(), settings());
        trace.attach(sim, sim.fieldNames());
        return sim;
    }

    long lastStep(Simulation sim) {
        if (time != null && steps != null) {
            throw new IllegalArgumentException("give --time or --steps, not both");
        }
        if (steps != null && steps < 0) {
            throw new IllegalArgumentException("--steps must be 0 or more, not " + steps);
        }
        if (time != null) {
            return sim.stepAt(time);
        }
        return steps != null ? steps : sim.plannedSteps().orElse(Progress.UNTIL_FINISHED);
    }

    /** Runs to the end, and returns the seconds that it took. */
    double advance(Simulation sim) {
        return Progress.advance(sim, lastStep(sim), job.name(target), err());
    }

    @Override
    public Integer call() throws IOException {
        if (viewer.window) {
            viewer.show(this);
            return 0;
        }
        if (outputs.files.isEmpty() && trace.file == null) {
            outputs.files.add(Path.of(job.name(target) + ".png"));
        }
        outputs.check();
        if (trace.file != null) {
            Outputs.checkWritable(trace.file);
        }
        try (Gpu gpu = device.open();
                Simulation sim = start(gpu)) {
            List<Outputs.Writer> writers = new ArrayList<>();
            for (Path file : outputs.files) {
                Outputs.Writer writer = outputs.prepare(file, sim, lastStep(sim));
                writers.add(() -> {
                    writer.write();
                    err().println("wrote " + file);
                });
            }
            writers.add(trace::save);
            double seconds;
            try {
                seconds = advance(sim);
            } catch (AbubuException e) {
                trace.save(); // What led up to the failure is worth having.
                throw e;
            }
            int status = write(writers);
            summarise(sim, seconds);
            return status;
        }
    }

    /** One file that fails does not cost the others. */
    private int write(List<Outputs.Writer> writers) {
        int status = 0;
        for (Outputs.Writer writer : writers) {
            try {
                writer.write();
            } catch (IOException | IllegalArgumentException e) {
                Failures.report(e, err());
                status = Failures.FAILED_RUN;
            }
        }
        return status;
    }

    private void summarise(Simulation sim, double seconds) {
        Rates rates = new Rates(sim.odesPerStep(), sim.steps(), sim.work(), seconds);
        double end = Numbers.tidy(sim.time());
        if (json) {
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("steps", sim.steps());
            summary.put("time", end);
            summary.put("seconds", seconds);
            rates.addTo(summary);
            summary.put("measurements", Map.of());
            printJson(summary);
            return;
        }
        String reached = sim.hasTime() ? (" to t = " + Numbers.text(end) + " " + sim.timeUnit()).stripTrailing() : "";
        out().println(job.name(target) + " on " + sim.grid() + ": " + sim.steps() + " steps" + reached + " in "
                + Rates.rounded(seconds) + " s, " + rates);
    }
}
