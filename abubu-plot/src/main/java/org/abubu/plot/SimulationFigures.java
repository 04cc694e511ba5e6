package org.abubu.plot;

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

/** The figures that a simulation gets without saying more than its names and units. */
final class SimulationFigures {
    private SimulationFigures() {}

    /** Returns the names of the views and then of the fields, so that the main picture comes first. */
    static List<String> names(Simulation simulation) {
        List<String> names = new ArrayList<>(simulation.views().keySet());
        simulation.fieldNames().stream().filter(name -> !names.contains(name)).forEach(names::add);
        return names;
    }

    static Figure of(Simulation simulation, String wanted) {
        String name = Names.require("view or field", wanted, names(simulation));
        Plot view = simulation.views().get(name);
        if (view != null) {
            return of(simulation, view);
        }
        Plot plot = simulation.grid().dimensions() == 3 ? simulation.plot3D(name) : simulation.plot(name);
        return of(simulation, plot).alsoClosing(plot::close);
    }

    static Figure of(Simulation simulation, Plot plot) {
        if (plot instanceof Figure finished) {
            return finished.borrowed();
        }
        Figure figure = Figure.of(plot);
        Series tips = simulation.series().get("tips");
        if (tips != null
                && tips.columns().containsAll(List.of("x", "y", "path"))
                && plot instanceof Plot2D sheet
                && sheet.field().grid().dimensions() == 2) {
            figure.add(tips.curve("x", "y", "path"), Style.line().withWeight(0.7));
        }
        return simulation.hasTime() && !(plot instanceof SpaceTimePlot) ? figure.title(() -> time(simulation)) : figure;
    }

    private static String time(Simulation simulation) {
        return Symbols.time(simulation.time(), simulation.timeUnit());
    }

    static Figure traces(Simulation simulation, Series series, List<String> wanted) {
        List<String> all = series.columns();
        List<String> columns = wanted.isEmpty()
                ? all.subList(1, all.size())
                : wanted.stream()
                        .map(name -> Names.require("column", name, all))
                        .toList();
        List<String> units = columns.stream()
                .map(name -> simulation.fieldNames().contains(name) ? simulation.unit(name) : "")
                .toList();
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            labels.add(Symbols.label(columns.get(i), units.get(i)));
        }
        Figure figure = Figure.create(simulation.gpu())
                .xLabel(all.get(0).equals("t") ? timeLabel(simulation) : Symbols.label(all.get(0), ""))
                .yLabel(columns.size() == 1 ? labels.get(0) : "");
        for (int i = 0; i < columns.size(); i++) {
            figure.add(series.curve(all.get(0), columns.get(i)), columns.size() == 1 ? "" : labels.get(i));
        }
        return figure;
    }

    private static String timeLabel(Simulation simulation) {
        return simulation.hasTime() ? Symbols.label("t", simulation.timeUnit()) : "step";
    }

    static Figure spaceTime(Simulation simulation, String field, int row, double duration) {
        return recording(simulation, record(simulation, field, row, duration));
    }

    static SpaceTimePlot record(Simulation simulation, String field, int row, double duration) {
        try (Plot2D style = simulation.plot(field)) {
            return SpaceTimePlot.create(style, row, duration).timeLabel(timeLabel(simulation));
        }
    }

    /** Returns a figure that keeps a plot's record up to date, and closes it. */
    static Figure recording(Simulation simulation, SpaceTimePlot plot) {
        Observer recorder = observation -> {
            // After a rebuild the plot is gone, with the fields that it showed.
            if (Objects.equals(simulation.gpu(), plot.gpu())) {
                observation.record(plot);
            }
        };
        simulation.observe(recorder);
        return Figure.of(plot).alsoClosing(plot::close).alsoClosing(() -> simulation.stopObserving(recorder));
    }
}
