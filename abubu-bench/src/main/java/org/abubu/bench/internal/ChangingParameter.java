package org.abubu.bench.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.examples.cardiac.FentonKarmaShader;
import org.abubu.examples.cardiac.Ovvr;
import org.abubu.examples.patterns.GrayScott;
import org.abubu.model.BackendSettings;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Times runs in which a parameter changes at every step, in turns with runs in which it keeps its value. The arguments, if
 * any, name the examples to run.
 */
public final class ChangingParameter {
    private static final int TURNS = 21;

    /** HotSpot needs this long to compile the loops of a model on the CPU. */
    private static final double WARM_UP_SECONDS = 6;

    private static final double TURN_SECONDS = 0.1;

    /** The parameter swings by this share of its value, once in so many steps. */
    private static final double SWING = 0.2;

    private static final int PERIOD = 64;

    /** @param backend null for a hand-written shader */
    private record Case(
            String example,
            Supplier<Scenario> scenario,
            @Nullable Backend backend,
            int side,
            String parameter) {}

    private static final List<Case> CASES = List.of(
            new Case("fenton-karma-shader", FentonKarmaShader::new, null, 512, "tau_r"),
            new Case("gray-scott", GrayScott::new, Backend.GPU, 512, "feed"),
            new Case("gray-scott", GrayScott::new, Backend.CPU, 512, "feed"),
            new Case("ovvr", Ovvr::model, Backend.GPU, 128, "GKr_scale"),
            new Case("ovvr", Ovvr::model, Backend.CPU, 128, "GKr_scale"));

    private ChangingParameter() {}

    public static void main(String[] args) {
        System.out.println("| Run | Constant, µs a step | Changing, µs a step | Ratio | Against one long advance |");
        System.out.println("|---|---|---|---|---|");
        try (Gpu gpu = Gpu.headless()) {
            for (Case each : CASES) {
                if (args.length == 0 || List.of(args).contains(each.example)) {
                    compare(gpu, each);
                }
            }
        }
    }

    private static void compare(Gpu gpu, Case run) {
        Scenario scenario = run.scenario.get();
        Settings sized = Settings.defaults().withGrid(grid -> grid.withSize(run.side, run.side));
        Settings settings = run.backend == null
                ? sized
                : BackendSettings.create()
                        .backend(run.backend)
                        .report(line -> {})
                        .applyTo(sized);
        double usual = (Double) scenario.parameters().stream()
                .filter(parameter -> parameter.name().equals(run.parameter))
                .findFirst()
                .orElseThrow()
                .defaultValue();
        try (Simulation constant = Simulation.start(gpu, scenario, settings);
                Simulation changing = Simulation.start(gpu, scenario, settings)) {
            List<Runnable> periods = List.of(
                    () -> swing(constant, run.parameter, usual, 0),
                    () -> swing(changing, run.parameter, usual, SWING),
                    () -> constant.advance(PERIOD));
            periods.forEach(Runnable::run); // This compiles, and checks the range of the swing.
            periods.forEach(
                    period -> microseconds(period, run.backend == Backend.CPU ? WARM_UP_SECONDS : TURN_SECONDS));
            double[][] times = new double[periods.size()][TURNS];
            for (int turn = 0; turn < TURNS; turn++) {
                for (int i = 0; i < times.length; i++) {
                    times[i][turn] = microseconds(periods.get(i), TURN_SECONDS);
                }
            }
            double[] medians = Arrays.stream(times)
                    .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[TURNS / 2])
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s, %d², %s | %.0f | %.0f | %.2f | %.2f |%n",
                    run.example,
                    run.side,
                    run.backend == Backend.CPU ? "on the CPU" : "as shaders",
                    medians[0],
                    medians[1],
                    medians[1] / medians[0],
                    medians[1] / medians[2]);
        }
    }

    private static void swing(Simulation sim, String parameter, double usual, double share) {
        for (int step = 0; step < PERIOD; step++) {
            sim.set(parameter, usual * (1 + share * Math.sin(2 * Math.PI * (step + 0.25) / PERIOD)));
            sim.advanceUnchecked(1);
        }
        sim.advance(0);
    }

    /** Repeats a period of steps for some seconds, and returns the time of one step. */
    private static double microseconds(Runnable period, double seconds) {
        long start = System.nanoTime();
        int count = 0;
        do {
            period.run();
            count++;
        } while (System.nanoTime() - start < 1e9 * seconds);
        return (System.nanoTime() - start) / 1e3 / count / PERIOD;
    }
}
