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
    MeasureOptions measure = new MeasureOptions();

    @Mixin
    ViewerOptions viewer = new ViewerOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--json", description = "Print the summary as JSON.")
    boolean json;

    RunCommand() {
        outputs.picture.trace = trace;
    }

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
        measure(sim);
        return sim;
    }

    void measure(Simulation sim) {
        measure.attach(sim, outputs.field, () -> TraceOptions.cell(trace.cell, sim.grid()));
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
        if (job.model.inspects()) {
            job.model.inspect(this, out());
            return 0;
        }
        if (viewer.window) {
            viewer.show(this);
            return 0;
        }
        if (viewer.exit) {
            throw new IllegalArgumentException("--exit needs --window");
        }
        if (outputs.files.isEmpty() && trace.file == null && measure.files().isEmpty()) {
            outputs.files.add(Path.of(job.name(target) + ".png"));
        }
        List<Outputs> fields = new ArrayList<>(List.of(outputs));
        Map<Path, String> tables = new LinkedHashMap<>();
        measure.files().forEach((file, name) -> {
            if (MeasureOptions.MAPS.contains(name)) {
                fields.add(mapOutput(file, name));
            } else {
                tables.put(file, name);
            }
        });
        for (Outputs each : fields) {
            each.check();
        }
        for (Path file : tables.keySet()) {
            Tables.check(file);
        }
        if (trace.file != null) {
            Tables.check(trace.file);
        }
        try (Gpu gpu = device.open();
                Simulation sim = start(gpu)) {
            Map<Path, Outputs.Writer> writers = new LinkedHashMap<>();
            for (Outputs each : fields) {
                for (Path file : each.files) {
                    claim(writers, file, each.prepare(file, sim, lastStep(sim)));
                }
            }
            tables.forEach((file, name) -> claim(writers, file, () -> Tables.save(Digests.table(sim, name), file)));
            if (trace.file != null) {
                claim(writers, trace.file, trace::save);
            }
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

    private Outputs mapOutput(Path file, String map) {
        Outputs output = new Outputs();
        output.files.add(file);
        output.field = map;
        output.picture = outputs.picture;
        output.video = outputs.video;
        return output;
    }

    private static void claim(Map<Path, Outputs.Writer> writers, Path file, Outputs.Writer writer) {
        if (writers.putIfAbsent(file.normalize(), writer) != null) {
            throw new IllegalArgumentException(file + " is named for two outputs");
        }
    }

    /** One file that fails does not cost the others. */
    private int write(Map<Path, Outputs.Writer> writers) {
        int status = 0;
        for (Map.Entry<Path, Outputs.Writer> writer : writers.entrySet()) {
            try {
                writer.getValue().write();
                err().println("wrote " + writer.getKey());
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
        Map<String, Double> numbers = measure.summary(sim);
        if (json) {
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("steps", sim.steps());
            summary.put("time", end);
            summary.put("seconds", seconds);
            rates.addTo(summary);
            Map<String, @Nullable Double> known = new LinkedHashMap<>();
            numbers.forEach((name, value) -> known.put(name, Double.isFinite(value) ? value : null));
            summary.put("measurements", known);
            printJson(summary);
            return;
        }
        String reached = sim.hasTime() ? (" to t = " + Numbers.text(end) + " " + sim.timeUnit()).stripTrailing() : "";
        out().println(job.name(target) + " on " + sim.grid() + ": " + sim.steps() + " steps" + reached + " in "
                + Rates.rounded(seconds) + " s, " + rates);
        numbers.forEach((name, value) -> out().println(name + " = "
                + (Double.isFinite(value)
                        ? Numbers.text(Double.parseDouble(Float.toString(value.floatValue())))
                        : "none")));
    }
}
