package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.sim.Observer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.SpaceTimePlot;

/** Makes the default figures of a simulation, with titles and labels from its names and units. */
public final class SimulationFigures {
    private SimulationFigures() {}

    /** Returns the names of the views and then of the fields, so that the main picture comes first. */
    public static List<String> names(Simulation simulation) {
        List<String> names = new ArrayList<>(simulation.views().keySet());
        simulation.fieldNames().stream().filter(name -> !names.contains(name)).forEach(names::add);
        return names;
    }

    public static FigureRenderer ofField(Simulation simulation, String name) {
        Plot plot = simulation.grid().dimensions() == 3 ? simulation.plot3D(name) : simulation.plot(name);
        return ofPlot(simulation, plot).alsoClosing(plot::close);
    }

    public static FigureRenderer ofPlot(Simulation simulation, Plot plot) {
        FigureRenderer figure = FigureRenderer.of(plot);
        Series tips = simulation.series().get("tips");
        if (tips != null
                && tips.columns().containsAll(List.of("x", "y", "path"))
                && plot instanceof Plot2D sheet
                && sheet.field().grid().dimensions() == 2) {
            figure.flat("a curve").addLine(tips.curve("x", "y", "path"), CurveStyle.AUTOMATIC, 0.7, "");
        }
        if (simulation.hasTime() && !(plot instanceof SpaceTimePlot)) {
            figure.chart.title = () -> Symbols.time(simulation.time(), simulation.timeUnit());
        }
        return figure;
    }

    public static FigureRenderer traces(Simulation simulation, Series series, List<String> wanted) {
        List<String> all = series.columns();
        List<String> columns = wanted.isEmpty()
                ? all.subList(1, all.size())
                : wanted.stream()
                        .map(name -> Names.require("column", name, all))
                        .toList();
        FigureRenderer figure = FigureRenderer.empty(simulation.gpu());
        FlatChart chart = figure.flat("a curve");
        boolean single = columns.size() == 1;
        chart.x.label = all.get(0).equals("t") ? timeLabel(simulation) : Symbols.label(all.get(0), "");
        chart.y.label = single ? label(simulation, columns.get(0)) : "";
        for (String column : columns) {
            chart.addLine(
                    series.curve(all.get(0), column), CurveStyle.AUTOMATIC, 1, single ? "" : label(simulation, column));
        }
        return figure;
    }

    /** Returns a name as a symbol, with its unit if it is a field's name. */
    public static String label(Simulation simulation, String name) {
        return Symbols.label(name, simulation.fieldNames().contains(name) ? simulation.unit(name) : "");
    }

    public static String timeLabel(Simulation simulation) {
        return simulation.hasTime() ? Symbols.label("t", simulation.timeUnit()) : "step";
    }

    public static SpaceTimePlot spaceTimePlot(Simulation simulation, String field, int row, double duration) {
        try (Plot2D style = simulation.plot(field)) {
            return SpaceTimePlot.create(style, row, duration).timeLabel(timeLabel(simulation));
        }
    }

    /** Returns a figure that records the simulation into the plot. Closing the figure closes the plot. */
    public static FigureRenderer recording(Simulation simulation, SpaceTimePlot plot) {
        Observer recorder = observation -> {
            // After a rebuild the plot is gone, with the fields that it showed.
            if (Objects.equals(simulation.gpu(), plot.gpu())) {
                observation.record(plot);
            }
        };
        simulation.observe(recorder);
        return FigureRenderer.of(plot).alsoClosing(plot::close).alsoClosing(() -> simulation.stopObserving(recorder));
    }
}
