package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.plot.internal.figure.SimulationFigures;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.abubu.view.Scale;
import org.abubu.view.SpaceTimePlot;

/** The chart beside the main plot: the probes against time or in a phase plane, a space-time plot, or a series. */
final class SideChart {
    // No series can have a name with a space in it.
    private static final String NONE = "no chart";
    private static final String PROBES = "the probes";
    private static final String PHASE_PLANE = "phase plane";
    private static final String SPACE_TIME = "space and time";

    private static final double MARGIN = 0.05;

    private final ViewerSession session;
    private final ShownPlot shown;
    private final Traces traces;
    private final boolean openedOnTrace;
    private String choice;

    SideChart(ViewerSession session, ShownPlot shown, Traces traces, InitialView initial) {
        this.session = session;
        this.shown = shown;
        this.traces = traces;
        openedOnTrace = initial.kind().equals(InitialView.TRACE);
        choice = switch (initial.kind()) {
            case InitialView.TRACE -> PROBES;
            case InitialView.PHASE -> PHASE_PLANE;
            case InitialView.SPACE_TIME -> SPACE_TIME;
            default -> initial.kind();
        };
    }

    /** Returns whether the chosen chart shows the data of a probe. */
    boolean needsProbe() {
        return choice.equals(PROBES)
                || choice.equals(PHASE_PLANE)
                || (choice.equals(SPACE_TIME) && session.sim().grid().dimensions() == 2);
    }

    /** Returns the names of the available charts, the default first. */
    List<String> choices() {
        Simulation sim = session.sim();
        boolean probed = !traces.all().isEmpty();
        int dimensions = sim.grid().cells() == 1 ? 0 : sim.grid().dimensions();
        List<String> names = new ArrayList<>();
        if (probed && !shown.isOneCell()) {
            names.add(PROBES);
        }
        if (shown.isField() && (dimensions == 1 || (dimensions == 2 && probed))) {
            names.add(SPACE_TIME);
        }
        // A scenario's own view is likely to draw its series already.
        names.addAll(shown.isField() ? List.of() : List.of(NONE));
        sim.series().forEach((name, series) -> {
            if (!PathCurves.isOne(series, sim.grid()) && series.columns().size() > 1) {
                names.add(name);
            }
        });
        names.addAll(shown.isField() ? List.of(NONE) : List.of());
        if (probed && shown.pair().size() == 2) {
            names.add(PHASE_PLANE);
        }
        return names;
    }

    String choice() {
        List<String> all = choices();
        return all.contains(choice) ? choice : all.get(0);
    }

    void show(String chosen) {
        choice = chosen;
    }

    /** Switches to the probes' traces, unless the chart already shows the probes in another way. */
    void showProbes() {
        choice = needsProbe() ? choice : PROBES;
    }

    boolean isShown() {
        return !choice().equals(NONE);
    }

    boolean isPhasePlane() {
        return choice().equals(PHASE_PLANE);
    }

    boolean isSpaceTime() {
        return choice().equals(SPACE_TIME);
    }

    /** Returns the command's name for the chart or the paths that the user has asked for, if it can draw them. */
    Optional<String> view() {
        if (choice.equals(SPACE_TIME) && isSpaceTime()) {
            return Optional.of(InitialView.SPACE_TIME);
        }
        if (shown.hasColours() && shown.colouring.isChosen()) {
            return Optional.empty(); // Without a window, the field's colours and range would go to the curves.
        }
        if (session.sim().series().containsKey(choice)) {
            return Optional.of(choice);
        }
        if (isPhasePlane()) {
            return Optional.of(InitialView.PHASE + "=" + String.join(",", shown.pair()));
        }
        return openedOnTrace && choice().equals(PROBES) ? Optional.of(InitialView.TRACE) : Optional.empty();
    }

    /**
     * Returns what the figure is made from. A space-time plot holds its own record, so it must outlast other changes.
     */
    List<?> key() {
        List<?> looks = isSpaceTime() ? List.of(row()) : List.of(traces.all(), shown.style(), shown.pair());
        return List.of(shown.plot(), choice(), traces.length(), looks);
    }

    FigureRenderer figure() {
        Simulation sim = session.sim();
        return switch (choice()) {
            case PROBES -> traceFigure();
            case PHASE_PLANE ->
                probeFigure(
                        Traces.Trace::orbit,
                        SimulationFigures.label(sim, shown.field()),
                        shown.pair().get(1));
            case SPACE_TIME -> spaceTimeFigure(sim);
            default -> seriesFigure(sim, sim.series(choice()));
        };
    }

    private FigureRenderer spaceTimeFigure(Simulation sim) {
        SpaceTimePlot plot = SimulationFigures.spaceTimePlot(sim, shown.field(), row(), traces.length());
        FigureRenderer figure = SimulationFigures.recording(sim, plot);
        String title = sim.grid().height() > 1 ? "row " + row() : "";
        figure.chart.title = () -> title;
        figure.beforeDraw = () -> shown.colouring.applyTo(plot.history());
        return figure;
    }

    private FigureRenderer seriesFigure(Simulation sim, Series series) {
        FigureRenderer figure = SimulationFigures.traces(sim, series, List.of());
        if (series.columns().get(0).equals("t")) {
            figure.flat("scrolling").scroll(traces.length());
        }
        return figure;
    }

    /** Returns the row of the newest probe on a sheet. */
    private int row() {
        List<Traces.Trace> all = traces.all();
        return session.sim().grid().dimensions() == 2 ? all.get(all.size() - 1).cell[1] : 0;
    }

    FigureRenderer traceFigure() {
        FigureRenderer figure =
                probeFigure(Traces.Trace::curve, SimulationFigures.timeLabel(session.sim()), shown.field());
        figure.flat("scrolling").scroll(traces.length());
        figure.beforeDraw = () -> figure.chart.y.range = traceRange();
        return figure;
    }

    private FigureRenderer probeFigure(Function<Traces.Trace, Curve> curve, String xLabel, String yField) {
        Simulation sim = session.sim();
        FigureRenderer figure = FigureRenderer.empty(sim.gpu());
        figure.chart.x.label = xLabel;
        figure.chart.y.label = SimulationFigures.label(sim, yField);
        // On a flat sheet or a cable a marker of the same colour shows each probe's place.
        boolean labelled = sim.grid().dimensions() == 3 || shown.style() == SheetStyle.Kind.SURFACE;
        for (Traces.Trace trace : traces.all()) {
            figure.flat("a curve")
                    .addLine(curve.apply(trace), trace.color, 1, labelled ? Traces.label(trace.cell) : "");
        }
        return figure;
    }

    /** A fixed range keeps a resting cell's noise flat. It is widened if the trace leaves it. */
    private Scale traceRange() {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        traces.all()
                .forEach(trace ->
                        Arrays.stream(trace.values()).filter(Double::isFinite).forEach(seen));
        if (shown.hasColours() && !shown.colouring.isAutomatic()) {
            Arrays.stream(shown.colouring.range()).forEach(seen);
        }
        Scale tight = Scale.around(seen.getMin(), seen.getMax(), "");
        if (shown.isOneCell()) {
            shown.colouring.adopt(new double[] {tight.from(), tight.to()});
        }
        double room = MARGIN * (tight.to() - tight.from());
        return Scale.of(tight.from() - room, tight.to() + room, "");
    }
}
