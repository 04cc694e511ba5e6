package org.abubu.bench.internal.ratios;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.cli.internal.TargetWords;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Our side of a row, which answers the requests of {@link SideProcess}. It has a JVM to itself, as a user's run has, so
 * that no other model's code shapes what the JIT compiler makes of it.
 */
public final class OurSide {
    /** A turn counts as disturbed if the JIT compiler worked for more than this share of it. */
    private static final double COMPILING = 0.1;

    /** In place of a state's folder, this leaves the model its own start. */
    static final String OWN_START = "-";

    private final Simulation sim;
    private final String field;
    private final @Nullable SavedState start;
    private long compiled;

    private OurSide(Simulation sim, String field, @Nullable SavedState start) {
        this.start = start;
        this.sim = sim;
        this.field = field;
    }

    /** The arguments are the starting state's folder, the compared field, the step, and the words of {@code abubu run}. */
    public static void main(String[] args) throws IOException {
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace(System.err);
            System.err.println(String.valueOf(failure.getMessage()).replace('\n', ' '));
            System.exit(1);
        });
        StringWriter said = new StringWriter();
        PrintWriter messages = new PrintWriter(said, true);
        TargetWords target = TargetWords.parse(List.of(args).subList(3, args.length));
        Scenario scenario = target.scenario(messages);
        Settings settings = target.settings(messages);
        try (Gpu gpu = target.open();
                Simulation sim = Simulation.start(gpu, scenario, settings)) {
            List<String> lines = said.toString().lines().toList();
            String device = sim.field(args[1]).isOnHost() ? "" : "; " + gpu.renderer();
            answer((lines.isEmpty() ? "as the example is written" : lines.get(lines.size() - 1)) + device);
            new OurSide(sim, args[1], args[0].equals(OWN_START) ? null : SavedState.open(Path.of(args[0]))).serve();
        }
    }

    private void serve() throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String[] request = line.split(" ", 2);
            String answer = "done";
            switch (request[0]) {
                case "reset" -> reset();
                case "advance" -> answer = advance(Double.parseDouble(request[1]));
                case "save" ->
                    SavedState.write(Path.of(request[1]), sim.field(field).readDoubles());
                default -> throw new IllegalArgumentException("unknown request: " + line);
            }
            answer(answer);
        }
    }

    /** The state is written into a run that began at rest, so the run has the slow gates that growing the state would have had. */
    private void reset() throws IOException {
        sim.reset();
        if (start != null) {
            start.writeInto(sim);
        }
    }

    private String advance(double time) {
        double from = sim.time();
        long steps = sim.stepAt(from + time) - sim.steps();
        finish();
        long began = System.nanoTime();
        sim.advanceUnchecked(steps);
        finish();
        double seconds = (System.nanoTime() - began) / 1e9;
        long before = compiled;
        compiled = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
        // A step that the model chose for itself may end past the time.
        return seconds * time / (sim.time() - from) + ((compiled - before) / 1e3 > COMPILING * seconds ? " jit" : "");
    }

    private void finish() {
        if (!sim.field(field).isOnHost()) {
            sim.gpu().finish();
        }
    }

    private static void answer(String text) {
        System.out.println(SideProcess.ANSWER + text.replace('\n', ' '));
    }
}
