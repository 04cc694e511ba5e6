package org.abubu.plot;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.plot.internal.viewer.Figures;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.SpaceTimePlot;

/** Gives the viewer the same figures as a headless run. */
final class ViewerFigures implements Figures {
    private record Live(Figure figure, Runnable update) implements Frame {
        Live(Figure figure) {
            this(figure, () -> {});
        }

        @Override
        public void draw(Picture picture, int fontSize) {
            update.run();
            figure.fontSize(fontSize).renderTo(picture);
        }

        @Override
        public int[] dataArea() {
            return figure.dataArea();
        }

        @Override
        public void close() {
            figure.close();
        }
    }

    @Override
    public Frame view(Simulation sim, String name) {
        Plot view = sim.views().get(name);
        Grid grid = sim.grid();
        if (view == null || view instanceof Figure || grid.dimensions() != 2) {
            return new Live(Figure.of(sim, name));
        }
        // A picture that says nothing of its shape is taken to cover the grid.
        return new Live(Figure.of(view, () -> {
            Axes axes = view.axes();
            boolean shaped = axes.x().isPresent() || axes.aspect().isPresent();
            return shaped ? axes : axes.withAspect(grid.width() / (double) grid.height());
        }));
    }

    @Override
    public Frame field(Plot plot, List<Line> paths) {
        return new Live(with(paths, Figure.of(plot)));
    }

    @Override
    public Frame surface(Plot2D plot, Supplier<double[]> camera) {
        Figure figure = Figure.surface(plot);
        return new Live(figure, () -> figure.camera(camera.get()[0], camera.get()[1]));
    }

    @Override
    public Frame channels(Plot2D red, Plot2D green, List<Line> paths) {
        ChannelPlot both = ChannelPlot.create(red, green);
        return new Live(with(paths, Figure.of(both)).alsoClosing(both::close));
    }

    @Override
    public Frame phasePlane(Simulation sim, List<String> fields, List<Line> orbits) {
        return new Live(with(orbits, Figure.create(sim.gpu()))
                .xLabel(label(sim, fields.get(0)))
                .yLabel(label(sim, fields.get(1))));
    }

    private static String label(Simulation sim, String field) {
        return Symbols.label(field, sim.unit(field));
    }

    @Override
    public Frame series(Simulation sim, Series series, double length) {
        Figure figure = Figure.traces(sim, series);
        return new Live(series.columns().get(0).equals("t") ? figure.scroll(length) : figure);
    }

    @Override
    public Frame spaceTime(Simulation sim, String field, int row, double duration, Consumer<Plot2D> colouring) {
        SpaceTimePlot plot = SimulationFigures.record(sim, field, row, duration);
        Figure figure = SimulationFigures.recording(sim, plot).title(sim.grid().height() > 1 ? "row " + row : "");
        return new Live(figure, () -> colouring.accept(plot.history()));
    }

    @Override
    public Frame traces(Simulation sim, String field, List<Line> lines, double length, Supplier<double[]> values) {
        Figure figure = with(lines, Figure.create(sim.gpu()))
                .xLabel(sim.hasTime() ? Symbols.label("t", sim.timeUnit()) : "step")
                .yLabel(label(sim, field))
                .scroll(length);
        return new Live(figure, () -> {
            double[] ends = values.get();
            figure.yRange(ends[0], ends[1]);
        });
    }

    private static Figure with(List<Line> lines, Figure figure) {
        lines.forEach(line ->
                figure.add(line.curve(), Style.line().withColor(line.color()).withLabel(line.label())));
        return figure;
    }
}
