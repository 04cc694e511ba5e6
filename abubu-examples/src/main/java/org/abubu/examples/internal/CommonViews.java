package org.abubu.examples.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abubu.plot.Figure;
import org.abubu.plot.Style;
import org.abubu.sim.Parameter;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;
import org.abubu.view.SpaceTimePlot;

/** Views that several examples have. Each draws the fields that its scenario has published so far. */
public final class CommonViews {
    /** The papers draw u, v and w in red, green and blue. */
    public static final List<Integer> COLORS = List.of(0xd62728, 0x2ca02c, 0x1f77b4);

    private static final int SAMPLES = 1000;

    private CommonViews() {}

    public static Parameter window(double time) {
        return Parameter.real("window", time)
                .range(1, 20_000)
                .description("the stretch of time that the views show")
                .group("views")
                .rebuilds();
    }

    /** On a cable, adds the space-time picture, the signals and the profiles, the last two from low to high. */
    public static void ofCable(Simulation.Builder sim, double window, double low, double high) {
        if (sim.grid().dimensions() == 1) {
            sim.view("space-time", spaceTime(sim, "x", window))
                    .view("signals", signals(sim, window).yRange(low, high))
                    .view("profile", profile(sim).yRange(low, high));
        }
    }

    /** Returns the middle row of the main field against time. */
    public static SpaceTimePlot spaceTime(Simulation.Builder sim, String across, double window) {
        Simulation run = sim.simulation();
        String field = run.fieldNames().get(0);
        Plot2D style = run.plot(field).labels(label(across, run.lengthUnit()), "", field);
        SpaceTimePlot plot =
                SpaceTimePlot.create(style, sim.grid().height() / 2, window).timeLabel(label("t", run.timeUnit()));
        sim.observe(observation -> observation.record(plot));
        return plot;
    }

    /** Returns the fields at the middle cell against time. */
    public static Figure signals(Simulation.Builder sim, double window) {
        Simulation run = sim.simulation();
        int[] middle = Arrays.stream(sim.grid().size()).map(side -> side / 2).toArray();
        Series trace = sim.probe(run.fieldNames(), window / SAMPLES, middle).series();
        return ofFields(run, name -> trace.curve("t", name))
                .xLabel(label("t", run.timeUnit()))
                .scroll(window);
    }

    /** Returns the fields along the middle row. */
    public static Figure profile(Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Figure figure =
                ofFields(run, name -> Curve.profile(run.field(name), run.grid().height() / 2));
        // The axis spans the whole row, so that the mouse touches the cell under it.
        Runnable span = () -> figure.xRange(0, Length.of(run.grid()));
        sim.observe(observation -> observation.onStart(span));
        onAnyChange(sim, span);
        return figure.xLabel(label("x", run.lengthUnit())).title(() -> time(run));
    }

    /** Runs an action before the start and whenever a parameter changes, for a view whose ranges depend on them. */
    public static void onAnyChange(Simulation.Builder sim, Runnable action) {
        sim.simulation().scenario().parameters().forEach(parameter -> sim.onChange(parameter, action));
    }

    private static Figure ofFields(Simulation run, Function<String, Curve> curves) {
        Figure figure = Figure.create(run.gpu());
        List<String> names = run.fieldNames();
        for (int i = 0; i < names.size(); i++) {
            figure.add(
                    curves.apply(names.get(i)),
                    Style.line().withColor(COLORS.get(i)).withLabel(names.get(i)));
        }
        return figure.yLabel(String.join(", ", names));
    }

    /** Returns the graph of a function, which is worked out at each rendering. */
    public static Curve graph(DoubleSupplier from, DoubleSupplier to, DoubleUnaryOperator function) {
        Supplier<double[]> places = () -> {
            double first = from.getAsDouble();
            double last = to.getAsDouble();
            return IntStream.rangeClosed(0, SAMPLES)
                    .mapToDouble(i -> first + (last - first) * i / SAMPLES)
                    .toArray();
        };
        return Curve.of(places, () -> Arrays.stream(places.get()).map(function).toArray());
    }

    public static String time(Simulation run) {
        return ("t = " + rounded(run.time(), 7) + " " + run.timeUnit()).strip();
    }

    /** Returns a finite number with at most so many significant digits. */
    public static String rounded(double value, int digits) {
        return new BigDecimal(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String label(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
