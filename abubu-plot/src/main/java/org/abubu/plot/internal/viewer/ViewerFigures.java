package org.abubu.plot.internal.viewer;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.abubu.Grid;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.plot.internal.figure.FlatChart;
import org.abubu.plot.internal.figure.SimulationFigures;
import org.abubu.plot.internal.figure.SurfaceChart;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Curve;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;
import org.abubu.view.SpaceTimePlot;
import org.jspecify.annotations.Nullable;

/** Makes the viewer's figures from the same parts as those of a run without a window. */
public final class ViewerFigures {
    /** A figure, and what to do before each drawing of it. */
    record LiveFigure(FigureRenderer renderer, Runnable update) {
        LiveFigure(FigureRenderer renderer) {
            this(renderer, () -> {});
        }
    }

    /** A curve with its 0xRRGGBB colour and its entry in the legend. */
    record Line(Curve curve, int color, String label) {}

    private final Function<Plot, @Nullable FigureRenderer> rendererOf;

    /** {@code rendererOf} gives the renderer of a plot that is a public Figure, and null for any other plot. */
    public ViewerFigures(Function<Plot, @Nullable FigureRenderer> rendererOf) {
        this.rendererOf = rendererOf;
    }

    LiveFigure view(Simulation sim, Plot view) {
        FigureRenderer existing = rendererOf.apply(view);
        Grid grid = sim.grid();
        if (existing != null || grid.dimensions() != 2) {
            return new LiveFigure(existing != null ? existing.share() : SimulationFigures.ofPlot(sim, view));
        }
        // A view that does not give its shape is taken to cover the grid.
        FigureRenderer figure = FigureRenderer.of(view);
        figure.flat("axes").axes = () -> {
            Axes axes = view.axes();
            boolean shaped = axes.x().isPresent() || axes.aspect().isPresent();
            return shaped ? axes : axes.withAspect(grid.width() / (double) grid.height());
        };
        return new LiveFigure(figure);
    }

    static LiveFigure field(Plot plot, List<Line> paths) {
        return new LiveFigure(withLines(FigureRenderer.of(plot), paths));
    }

    /** {@code camera} gives the azimuth and the elevation at each drawing. */
    static LiveFigure surface(Plot2D plot, Supplier<double[]> camera) {
        FigureRenderer figure = FigureRenderer.of(plot.gpu(), scope -> new SurfaceChart(scope, plot));
        return new LiveFigure(figure, () -> ((SurfaceChart) figure.chart).turnTo(camera.get()[0], camera.get()[1]));
    }

    static LiveFigure channels(Plot2D red, Plot2D green, List<Line> paths) {
        ChannelPlot both = ChannelPlot.create(red, green);
        return new LiveFigure(withLines(FigureRenderer.of(both), paths).alsoClosing(both::close));
    }

    static LiveFigure phasePlane(Simulation sim, List<String> fields, List<Line> orbits) {
        FigureRenderer figure = withLines(FigureRenderer.empty(sim.gpu()), orbits);
        figure.chart.x.label = SimulationFigures.label(sim, fields.get(0));
        figure.chart.y.label = SimulationFigures.label(sim, fields.get(1));
        return new LiveFigure(figure);
    }

    /** A series against time scrolls, and shows the last {@code length} of time. */
    static LiveFigure series(Simulation sim, Series series, double length) {
        FigureRenderer figure = SimulationFigures.traces(sim, series, List.of());
        if (series.columns().get(0).equals("t")) {
            figure.flat("scrolling").scroll(length);
        }
        return new LiveFigure(figure);
    }

    /** {@code colouring} receives the recorded plot before each drawing. */
    static LiveFigure spaceTime(Simulation sim, String field, int row, double duration, Consumer<Plot2D> colouring) {
        SpaceTimePlot plot = SimulationFigures.spaceTimePlot(sim, field, row, duration);
        FigureRenderer figure = SimulationFigures.recording(sim, plot);
        String title = sim.grid().height() > 1 ? "row " + row : "";
        figure.chart.title = () -> title;
        return new LiveFigure(figure, () -> colouring.accept(plot.history()));
    }

    /** Shows the last {@code length} of time. {@code range} gives the ends of the y axis at each drawing. */
    static LiveFigure traces(Simulation sim, String field, List<Line> lines, double length, Supplier<double[]> range) {
        FigureRenderer figure = withLines(FigureRenderer.empty(sim.gpu()), lines);
        FlatChart chart = figure.flat("scrolling");
        chart.x.label = SimulationFigures.timeLabel(sim);
        chart.y.label = SimulationFigures.label(sim, field);
        chart.scroll(length);
        return new LiveFigure(figure, () -> {
            double[] ends = range.get();
            chart.y.range = Scale.of(ends[0], ends[1], "");
        });
    }

    private static FigureRenderer withLines(FigureRenderer figure, List<Line> lines) {
        lines.forEach(line -> figure.flat("a curve").addLine(line.curve(), line.color() & 0xffffff, 1, line.label()));
        return figure;
    }
}
