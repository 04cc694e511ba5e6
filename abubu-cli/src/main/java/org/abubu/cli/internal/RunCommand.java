package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.Gpu;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.ShellQuoting;
import org.abubu.model.BackendSettings;
import org.abubu.model.Model;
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
    @Parameters(paramLabel = "TARGET", description = "An example, a model file, or a class with --classpath.")
    String target = "";

    @Option(names = "--time", paramLabel = "T", description = "Run until this time. The default is the preset's.")
    @Nullable
    Double time;

    @Option(names = "--steps", paramLabel = "N", description = "Run this many steps; 0 shows the start.")
    @Nullable
    Long steps;

    @Mixin
    TargetOptions job = new TargetOptions();

    @Mixin
    Outputs outputs = new Outputs();

    @Mixin
    TraceOptions trace = new TraceOptions();

    @Mixin
    MeasureOptions measure = new MeasureOptions();

    @Mixin
    SnapshotOptions snapshots = new SnapshotOptions();

    @Mixin
    CheckpointOptions checkpoints = new CheckpointOptions();

    @Mixin
    ViewerOptions viewer = new ViewerOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(
            names = "--save-state",
            paramLabel = "FILE.csv",
            description = "Save the variables of the probed cell at the end of the run, for --state.")
    @Nullable
    Path stateFile;

    @Option(names = "--json", description = "Print the summary as JSON.")
    boolean json;

    /** Set in the command that carries out a --resume. */
    @Nullable
    Resumption resumed;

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
        job.model.end = time;
        job.model.resumed = resumed != null;
        return job.scenario(target, err());
    }

    Settings settings(Scenario scenario) throws IOException {
        Settings settings = trace.adjust(job.settings(err()));
        BackendSettings backend = job.model.backendSettings();
        if (steps != null) {
            backend.expectSteps(steps);
        }
        if (!(scenario instanceof Model)) { // A model's builder has the receiver already.
            backend.report(ModelOptions.printing(err()));
        }
        return backend.applyTo(resumed == null ? settings : resumed.checkpoint.settingsFor(scenario));
    }

    /** Returns the simulation at step 0, with the measurements that were asked for. */
    Simulation start(Gpu gpu) throws IOException {
        return start(gpu, scenario());
    }

    private Simulation start(Gpu gpu, Scenario scenario) throws IOException {
        Simulation sim = Simulation.start(gpu, scenario, settings(scenario));
        trace.attach(sim);
        measure(sim);
        return sim;
    }

    void measure(Simulation sim) {
        measure.attach(sim, outputs.fields, () -> TraceOptions.cell(trace.firstCell(), sim.grid()));
        if (outputs.picture.view != null) {
            MeasureOptions.checkView(ViewChoice.request(sim, outputs.picture.view));
        }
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

    /** Returns the command as a shell would take it. */
    String commandLine() {
        List<String> words = spec.commandLine().getParseResult().originalArgs();
        return (resumed == null ? "abubu " : "abubu run ") + ShellQuoting.join(words);
    }

    /** Returns a checkpoint's notes: the command, its files' fingerprints as they are now, and its identity. */
    Map<String, String> notes(String identity) {
        Map<String, String> notes =
                resumed == null ? Resumption.notes(spec.commandLine().getParseResult()) : resumed.notes();
        notes.put(RunIdentity.NOTE, identity);
        return notes;
    }

    @Override
    public Integer call() throws IOException {
        if (checkpoints.resume != null && resumed == null) {
            Resumption resumption =
                    new Resumption(checkpoints.resume, spec.commandLine().getParseResult());
            RunCommand whole = parse(resumption.arguments(target), err());
            whole.spec.commandLine().setOut(out());
            whole.resumed = resumption;
            whole.trace.continued = resumption.hadTrace();
            return whole.call();
        }
        if (job.model.inspects()) {
            job.model.inspect(this, out());
            return 0;
        }
        if (viewer.exit && !viewer.window) {
            throw new IllegalArgumentException("--exit needs --window");
        }
        try (RunFiles files = new RunFiles(this)) {
            if (viewer.window) {
                viewer.show(this, files);
                return 0;
            }
            Scenario scenario = scenario();
            files.plan(scenario);
            try (Gpu gpu = device.open();
                    Simulation sim = start(gpu, scenario)) {
                return carryOut(sim, files);
            }
        }
    }

    private int carryOut(Simulation sim, RunFiles files) throws IOException {
        if (resumed != null) {
            if (outputs.drawsPicture()) {
                // New values wait for the second restore, which would else rebuild the run under the pictures.
                resumed.checkpoint.restore(sim);
            } else {
                resumed.restore(sim);
            }
            if (lastStep(sim) < sim.steps()) {
                throw new IllegalArgumentException(checkpoints.resume + " is at step " + sim.steps()
                        + ", beyond this run's end at step " + lastStep(sim)
                        + "; --time and --steps count from the start of the first run");
            }
        }
        files.prepare(sim);
        if (resumed != null && outputs.drawsPicture()) {
            resumed.restore(sim); // Again, now that the pictures' records are there to be carried on.
        }
        long firstStep = sim.steps();
        Map<String, Double> work = new LinkedHashMap<>(sim.work());
        double seconds;
        int status;
        try {
            files.start(sim);
            seconds = Progress.advance(sim, lastStep(sim), job.name(target), err(), List.of(files));
            status = files.finish(sim);
        } finally {
            files.closeTables(); // The rows that led up to a failure are worth having.
        }
        sim.work().forEach((unit, done) -> work.merge(unit, done, (before, after) -> after - before));
        summarise(sim, seconds, new Rates(sim.odesPerStep(), sim.steps() - firstStep, work, seconds));
        return status;
    }

    private void summarise(Simulation sim, double seconds, Rates rates) {
        double end = Numbers.tidy(sim.time());
        Map<String, Double> numbers = measure.summary(sim);
        numbers.putAll(sim.summary());
        if (numbers.containsKey("pacing_ended")) {
            err().println("note: the file's own pacing ended with the pulse at t = "
                    + Numbers.text(numbers.get("pacing_ended"))
                    + ", before the run did; --stimulus every=PERIOD paces without end");
        }
        if (measure.levels.isBelowAll(sim)) {
            err().println("warning: the field ends above the activation level in every cell; check --levels");
        }
        if (json) {
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("steps", sim.steps());
            summary.put("time", end);
            summary.put("seconds", seconds);
            summary.put("device", sim.device());
            rates.addTo(summary);
            Map<String, @Nullable Double> known = new LinkedHashMap<>();
            numbers.forEach((name, value) -> known.put(name, Double.isFinite(value) ? value : null));
            summary.put("measurements", known);
            printJson(summary);
            return;
        }
        String reached = sim.hasTime() ? (" to t = " + Numbers.text(end) + " " + sim.timeUnit()).stripTrailing() : "";
        out().println(job.name(target) + " on " + sim.grid() + ": " + sim.steps()
                + (sim.steps() == 1 ? " step" : " steps") + reached + " in " + Rates.rounded(seconds) + " s, " + rates
                + ", on " + sim.device());
        numbers.forEach((name, value) -> out().println(
                        name + " = " + (Double.isFinite(value) ? Numbers.floatText(value.floatValue()) : "none")));
    }
}
