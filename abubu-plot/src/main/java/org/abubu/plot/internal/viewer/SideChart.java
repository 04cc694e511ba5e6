package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.abubu.plot.internal.viewer.Figures.Frame;
import org.abubu.plot.internal.viewer.Figures.Line;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;

/** The chart beside the subject: the probes against time or in a phase plane, a space-time plot, or a series. */
final class SideChart {
    // No series can have a name with a space in it.
    private static final String NONE = "no chart";
    private static final String PROBES = "the probes";
    private static final String PHASE_PLANE = "phase plane";
    private static final String SPACE_TIME = "space and time";

    private static final double MARGIN = 0.05;

    private final Session session;
    private final Subject subject;
    private final Traces traces;
    private final Figures figures;
    private final boolean openedOnTrace;
    private String choice;

    SideChart(Session session, Subject subject, Traces traces, Figures figures, Opening opening) {
        this.session = session;
        this.subject = subject;
        this.traces = traces;
        this.figures = figures;
        openedOnTrace = opening.kind().equals(Opening.TRACE);
        choice = switch (opening.kind()) {
            case Opening.TRACE -> PROBES;
            case Opening.PHASE -> PHASE_PLANE;
            case Opening.SPACE_TIME -> SPACE_TIME;
            default -> opening.kind();
        };
    }

    /** Returns whether the chosen chart is one of a place on the grid. */
    boolean needsProbe() {
        return choice.equals(PROBES)
                || choice.equals(PHASE_PLANE)
                || (choice.equals(SPACE_TIME) && session.sim().grid().dimensions() == 2);
    }

    /** Returns what could stand beside the subject, the default first. */
    List<String> choices() {
        Simulation sim = session.sim();
        boolean probed = !traces.all().isEmpty();
        int dimensions = sim.grid().cells() == 1 ? 0 : sim.grid().dimensions();
        List<String> names = new ArrayList<>();
        if (probed && !subject.isOneCell()) {
            names.add(PROBES);
        }
        if (subject.isField() && (dimensions == 1 || (dimensions == 2 && probed))) {
            names.add(SPACE_TIME);
        }
        // A scenario's own view is likely to draw its series already.
        names.addAll(subject.isField() ? List.of() : List.of(NONE));
        sim.series().forEach((name, series) -> {
            if (!Paths.isOne(series, sim.grid()) && series.columns().size() > 1) {
                names.add(name);
            }
        });
        names.addAll(subject.isField() ? List.of(NONE) : List.of());
        if (probed && subject.pair().size() == 2) {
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

    /** Turns to the probes' traces, unless the chart follows the probes in another way. */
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
            return Optional.of(Opening.SPACE_TIME);
        }
        if (subject.hasColours() && subject.colouring.isChosen()) {
            return Optional.empty(); // Without a window, the field's colours and range would go to the curves.
        }
        if (session.sim().series().containsKey(choice)) {
            return Optional.of(choice);
        }
        if (isPhasePlane()) {
            return Optional.of(Opening.PHASE + "=" + String.join(",", subject.pair()));
        }
        return openedOnTrace && choice().equals(PROBES) ? Optional.of(Opening.TRACE) : Optional.empty();
    }

    /** Returns what the figure is made from. A space-time plot holds its own record, so it must outlast other changes. */
    List<?> key() {
        List<?> looks = isSpaceTime() ? List.of(row()) : List.of(traces.all(), subject.style(), subject.pair());
        return List.of(subject.plot(), choice(), traces.length(), looks);
    }

    Frame figure() {
        Simulation sim = session.sim();
        return switch (choice()) {
            case PROBES -> traceFigure();
            case PHASE_PLANE -> figures.phasePlane(sim, subject.pair(), lines(Traces.Trace::orbit));
            case SPACE_TIME ->
                figures.spaceTime(sim, subject.field(), row(), traces.length(), subject.colouring::applyTo);
            default -> figures.series(sim, sim.series(choice()), traces.length());
        };
    }

    /** Returns the row of the newest probe on a sheet. */
    private int row() {
        List<Traces.Trace> all = traces.all();
        return session.sim().grid().dimensions() == 2 ? all.get(all.size() - 1).cell[1] : 0;
    }

    Frame traceFigure() {
        return figures.traces(
                session.sim(), subject.field(), lines(Traces.Trace::curve), traces.length(), this::traceRange);
    }

    private List<Line> lines(Function<Traces.Trace, Curve> curve) {
        // On a flat sheet or a cable a marker of the same colour shows each probe's place.
        boolean labelled = session.sim().grid().dimensions() == 3 || subject.style() == SheetStyle.Kind.SURFACE;
        return traces.all().stream()
                .map(trace -> new Line(curve.apply(trace), trace.color, labelled ? Traces.label(trace.cell) : ""))
                .toList();
    }

    /** A fixed range keeps a resting cell's noise flat. It is widened if the trace leaves it. */
    private double[] traceRange() {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        traces.all()
                .forEach(trace ->
                        Arrays.stream(trace.values()).filter(Double::isFinite).forEach(seen));
        if (subject.hasColours() && !subject.colouring.isAutomatic()) {
            Arrays.stream(subject.colouring.range()).forEach(seen);
        }
        double[] ends = Colouring.around(seen.getMin(), seen.getMax());
        if (subject.isOneCell()) {
            subject.colouring.adopt(ends);
        }
        double room = MARGIN * (ends[1] - ends[0]);
        return new double[] {ends[0] - room, ends[1] + room};
    }
}
