package org.abubu.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;
import org.abubu.view.SpaceTimePlot;

/**
 * Ready-made views of a cable, or of the middle row of a sheet, for a scenario's {@code define}. Each view draws the
 * fields that the scenario has published so far: the first three in red, green and blue.
 *
 * <pre>{@code
 * sim.field("u", u).field("v", v);
 * CableViews.add(sim, 3000, -0.3, 1);
 * }</pre>
 */
public final class CableViews {
    static final int RED = 0xd62728;
    static final int GREEN = 0x2ca02c;
    static final int BLUE = 0x1f77b4;
    private static final int[] COLORS = {RED, GREEN, BLUE, 0xff7f0e, 0x9467bd, 0x8c564b};
    private static final int SAMPLES = 1000;

    private CableViews() {}

    /**
     * Adds the views {@code space-time}, {@code signals} and {@code profile} if the grid is a cable, and else nothing.
     *
     * @param window the length of time that the first two views show
     * @param low the value at the bottom of the last two views
     * @param high the value at their top
     */
    public static void add(Simulation.Builder sim, double window, double low, double high) {
        if (sim.grid().dimensions() == 1) {
            sim.view("space-time", spaceTime(sim, "x", window))
                    .view("signals", signals(sim, window).yRange(low, high))
                    .view("profile", profile(sim).yRange(low, high));
        }
    }

    /** Returns the middle row of the main field over the latest {@code window} of time, with a name for its axis. */
    public static SpaceTimePlot spaceTime(Simulation.Builder sim, String axis, double window) {
        Simulation run = sim.simulation();
        String field = run.fieldNames().get(0);
        Plot2D style = run.plot(field).labels(Symbols.label(axis, run.lengthUnit()), "", field);
        SpaceTimePlot plot = SpaceTimePlot.create(style, sim.grid().height() / 2, window)
                .timeLabel(Symbols.label("t", run.timeUnit()));
        sim.observe(observation -> observation.record(plot));
        return plot;
    }

    /** Returns the fields at the middle cell over the latest {@code window} of time. */
    public static Figure signals(Simulation.Builder sim, double window) {
        Simulation run = sim.simulation();
        int[] middle = Arrays.stream(sim.grid().size()).map(side -> side / 2).toArray();
        Series trace = sim.probe(run.fieldNames(), window / SAMPLES, middle).series();
        return ofFields(run, name -> trace.curve("t", name))
                .xLabel(Symbols.label("t", run.timeUnit()))
                .scroll(window);
    }

    /** Returns the fields along the middle row, at the present time. */
    public static Figure profile(Simulation.Builder sim) {
        Simulation run = sim.simulation();
        int row = sim.grid().height() / 2;
        Figure figure = ofFields(run, name -> Curve.profile(run.field(name), row));
        // The axis spans the whole row, so that the mouse touches the cell under it. A parameter may change the length.
        Runnable span = () -> figure.xRange(0, run.grid().length());
        sim.observe(observation -> observation.onStart(span));
        run.scenario().parameters().forEach(parameter -> sim.onChange(parameter, span));
        return figure.xLabel(Symbols.label("x", run.lengthUnit()))
                .title(() -> Symbols.time(run.time(), run.timeUnit()));
    }

    private static Figure ofFields(Simulation run, Function<String, Curve> curves) {
        Figure figure = Figure.create(run.gpu());
        List<String> names = run.fieldNames();
        for (int i = 0; i < names.size(); i++) {
            Style style = Style.line().withColor(COLORS[i % COLORS.length]).withLabel(names.get(i));
            figure.add(curves.apply(names.get(i)), style);
        }
        return figure.yLabel(String.join(", ", names));
    }
}
