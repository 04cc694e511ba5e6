package org.abubu.examples.kinetics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;

/** A few ODEs in one cell, stepped in float64 on the host by the classical Runge-Kutta method, with their history. */
final class Flask {
    /** The right-hand side, for one set of parameter values. */
    interface Reaction {
        double[] rates(double[] state);

        /** Returns a bound on the rate of the fastest process, which sets how finely a step is divided. */
        double fastest(double[] state);
    }

    /** The steps that are remembered, for the views. */
    private static final int REMEMBERED = 20_000;

    private static final int MOST_PARTS = 100_000;

    private final Simulation run;
    private final double dt;
    private final Supplier<Reaction> reaction;
    private final List<String> columns;
    private final double[][] values;

    /** Rows of the time and the state, in a circle. */
    private final double[] history;

    private final double[] rows = new double[1];

    /** Publishes the variables as fields, and gives the scenario its start and its step. */
    Flask(
            Gpu gpu,
            Simulation.Builder sim,
            List<String> names,
            double timeStep,
            Supplier<double[]> start,
            Supplier<Reaction> reaction) {
        if (sim.grid().width() * sim.grid().height() * sim.grid().depth() != 1) {
            throw new IllegalArgumentException("this example is one well-stirred cell, and cannot fill the "
                    + sim.grid() + " grid; leave the size as it is");
        }
        run = sim.simulation();
        this.reaction = reaction;
        columns = Stream.concat(Stream.of("t"), names.stream()).toList();
        values = new double[names.size()][1];
        history = new double[REMEMBERED * columns.size()];
        for (int i = 0; i < values.length; i++) {
            sim.state(names.get(i), values[i]).field(names.get(i), Field.of(gpu, sim.grid(), values[i]));
        }
        sim.state("history", history)
                .state("rows", rows)
                .rest(() -> {
                    rows[0] = 0;
                    store(start.get());
                })
                .timeStep(timeStep);
        dt = run.timeStep();
        sim.step(n -> step(n, reaction.get()));
    }

    double[] state() {
        return Arrays.stream(values).mapToDouble(value -> value[0]).toArray();
    }

    double[] rates(double... state) {
        return reaction.get().rates(state);
    }

    /** Goes on from another state, leaving a gap in the history. */
    void jumpTo(double... state) {
        double[] gap = new double[values.length];
        Arrays.fill(gap, Double.NaN);
        remember(run.time(), gap);
        store(state);
        remember(run.time(), state);
    }

    /** Returns the remembered values of a variable, or of {@code t}, oldest first. */
    double[] history(String name) {
        long count = (long) rows[0];
        int column = columns.indexOf(name);
        return LongStream.range(Math.max(0, count - REMEMBERED), count)
                .mapToDouble(row -> history[(int) (row % REMEMBERED) * columns.size() + column])
                .toArray();
    }

    Curve curve(String x, String y) {
        return Curve.of(() -> history(x), () -> history(y));
    }

    private void step(long n, Reaction reaction) {
        double[] state = state();
        if (n == 0) {
            remember(0, state);
        }
        int parts = (int) Math.min(MOST_PARTS, Math.max(1, Math.ceil(4 * dt * reaction.fastest(state))));
        for (int part = 0; part < parts; part++) {
            state = rungeKutta(reaction, state, dt / parts);
        }
        store(state);
        remember((n + 1) * dt, state);
    }

    private static double[] rungeKutta(Reaction reaction, double[] y, double h) {
        double[] k1 = reaction.rates(y);
        double[] k2 = reaction.rates(moved(y, k1, h / 2));
        double[] k3 = reaction.rates(moved(y, k2, h / 2));
        double[] k4 = reaction.rates(moved(y, k3, h));
        double[] next = new double[y.length];
        Arrays.setAll(next, i -> y[i] + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
        return next;
    }

    private static double[] moved(double[] y, double[] rates, double h) {
        double[] moved = new double[y.length];
        Arrays.setAll(moved, i -> y[i] + h * rates[i]);
        return moved;
    }

    private void store(double[] state) {
        for (int i = 0; i < values.length; i++) {
            values[i][0] = state[i];
        }
    }

    private void remember(double time, double[] state) {
        int at = (int) ((long) rows[0]++ % REMEMBERED) * columns.size();
        history[at] = time;
        System.arraycopy(state, 0, history, at + 1, state.length);
    }
}
