package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.internal.spi.support.Centre;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.plot.internal.figure.SimulationFigures;
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.ui.Screen;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** The part of the window beside the controls. It holds the main plot, and a chart of probes or of a series. */
final class PictureArea {
    private static final double FONT_SIZE = 14;

    final ShownPlot shown;
    final SideChart chart;
    final Traces traces = new Traces();
    final Cutaway cutaway = new Cutaway();

    private final ViewerSession session;
    private final ViewerSetup setup;
    private final Pane main;
    private final Pane beside;
    private final Snapshot snapshot;
    private boolean twoPanes;
    private Box whole = new Box(0, 0, 1, 1);
    private List<?> drawn = List.of();
    private String drawnTime = "";
    private @Nullable Plot drawnPlot;

    PictureArea(Gpu gpu, ViewerSession session, ViewerSetup setup) {
        this.session = session;
        this.setup = setup;
        Simulation sim = session.sim();
        InitialView initial = InitialView.of(setup, sim);
        shown = new ShownPlot(session, setup, initial);
        chart = new SideChart(session, shown, traces, initial);
        main = new Pane(gpu);
        beside = new Pane(gpu);
        snapshot = new Snapshot(gpu);
        if (initial.kind().equals(InitialView.VOLUME)) {
            cutaway.setVolume(true);
        }
        if (setup.probe != null) {
            sim.probe(List.of(shown.field()), sim.timeStep(), setup.probe).close(); // Checks the cell.
            traces.add(Arrays.copyOf(setup.probe, sim.grid().dimensions()));
        } else if (chart.needsProbe()) {
            traces.add(Centre.of(sim.grid().size(), sim.grid()::contains));
        }
    }

    Box dataArea() {
        return main.dataArea();
    }

    /** Returns the plot of a volume, if that is what the window shows. */
    @Nullable
    Plot3D solid() {
        return shown.plot() instanceof Plot3D solid && solid.equals(drawnPlot) ? solid : null;
    }

    /** Returns whether the picture maps onto the grid. A view is assumed to if it has the grid's shape. */
    boolean showsGrid() {
        Grid grid = session.sim().grid();
        if (grid.dimensions() == 3) {
            return solid() != null;
        }
        Box area = dataArea();
        double misfit = Math.abs(area.width() * (double) grid.height() - area.height() * (double) grid.width());
        return shown.isField() ? !showsSurface() : grid.dimensions() == 2 && misfit <= grid.width() + grid.height();
    }

    boolean isAnimated() {
        return shown.plot().isAnimated();
    }

    /** Returns whether the window shows a sheet's field as heights. */
    boolean showsSurface() {
        return shown.style() == SheetStyle.Kind.SURFACE;
    }

    void addProbe(int[] cell) {
        traces.add(cell);
        chart.showProbes();
    }

    /** Returns where the probes are on a flat picture of the grid. */
    List<Marker> markers() {
        Grid grid = session.sim().grid();
        if (!showsGrid() || solid() != null || grid.cells() == 1) {
            return List.of();
        }
        return traces.all().stream()
                .filter(trace -> Traces.contains(grid, trace.cell)) // A new preset has another grid.
                .map(trace -> new Marker(
                        dataArea().x((trace.cell[0] + 0.5) / grid.width()),
                        dataArea().y(grid.height() > 1 ? (trace.cell[1] + 0.5) / grid.height() : 0.03),
                        trace.color))
                .toList();
    }

    /** Draws whatever has changed, and returns whether it drew anything. */
    boolean render(Box area, double scale) {
        Simulation sim = session.sim();
        Plot plot = shown.plot();
        if (shown.isOneCell() && traces.all().isEmpty()) {
            traces.add(new int[sim.grid().dimensions()]);
        }
        List<?> content = List.of(plot, shown.style(), shown.pair(), chart.choice(), traces.all());
        List<?> state = List.of(area, scale, session.revision(), content, cutaway.state());
        if (state.equals(drawn) && !isAnimated()) {
            return false;
        }
        drawn = List.of();
        whole = area;
        drawnTime = sim.hasTime() ? Symbols.time(sim.time(), sim.timeUnit()) : "";
        traces.update(sim, shown.pair());
        int fontSize = (int) Math.round(FONT_SIZE * scale);
        twoPanes = chart.isShown();
        Box[] places = twoPanes ? split(area, sim.grid()) : new Box[] {area};
        renderShown(sim, plot, places[0], fontSize);
        if (twoPanes) {
            beside.hold(chart.key(), chart::figure);
            beside.draw(places[1], fontSize);
        } else {
            beside.release();
        }
        drawn = state;
        return true;
    }

    /** The chart goes to the right or below, whichever leaves the field larger. A phase plane gets half the room. */
    private Box[] split(Box area, Grid grid) {
        double aspect = grid.dimensions() == 3 ? 1 : grid.width() / (double) grid.height();
        boolean halves = chart.isPhasePlane();
        int width = Math.max(1, (int) ((halves ? 0.55 : 0.62) * area.width()));
        int height = Math.max(1, (int) ((halves || grid.dimensions() == 1 ? 0.5 : 0.7) * area.height()));
        boolean larger = Math.min(width / aspect, area.height()) > 1.1 * Math.min(area.width() / aspect, height);
        if (larger && grid.dimensions() > 1) {
            int left = width + area.width() / 40; // The gap separates the labels of the two panes.
            int rest = Math.max(1, area.width() - left);
            int tall = Math.min(area.height(), rest);
            return new Box[] {
                new Box(area.left(), area.top(), width, area.height()),
                new Box(area.left() + left, area.top() + (area.height() - tall) / 2, rest, tall)
            };
        }
        return new Box[] {
            new Box(area.left(), area.top(), area.width(), height),
            new Box(area.left(), area.top() + height, area.width(), Math.max(1, area.height() - height))
        };
    }

    private void renderShown(Simulation sim, Plot plot, Box place, int fontSize) {
        List<?> colours = shown.colour();
        if (plot instanceof Plot3D solid) {
            cutaway.applyTo(solid);
        }
        List<Series> paths = sim.series().values().stream()
                .filter(series -> PathCurves.isOne(series, sim.grid()))
                .toList();
        SheetStyle.Kind style = shown.style();
        if (shown.isOneCell()) {
            main.hold(List.of(plot, traces.all(), traces.length()), chart::traceFigure);
        } else if (style == SheetStyle.Kind.SURFACE) {
            main.hold(List.of(plot, style), () -> shown.sheet.surface((Plot2D) plot));
        } else if (style == SheetStyle.Kind.CHANNELS) {
            Plot2D green = shown.partnerPlot();
            main.hold(List.of(plot, green, paths.size()), () -> {
                ChannelPlot both = ChannelPlot.create((Plot2D) plot, green);
                return PathCurves.over(FigureRenderer.of(both), paths).alsoClosing(both::close);
            });
        } else if (shown.isField()) {
            main.hold(List.of(plot, paths.size()), () -> PathCurves.over(FigureRenderer.of(plot), paths));
        } else {
            main.hold(List.of(plot), () -> viewFigure(sim, plot));
        }
        boolean flat = shown.isField() && style == SheetStyle.Kind.FLAT && !shown.isOneCell();
        if (flat && sim.grid().dimensions() == 2 && paths.isEmpty()) {
            main.drawQuickly(
                    place,
                    fontSize,
                    plot,
                    sim.grid(),
                    List.of(colours, sim.grid().spacing()));
        } else {
            main.draw(place, fontSize);
        }
        drawnPlot = plot;
    }

    private FigureRenderer viewFigure(Simulation sim, Plot view) {
        FigureRenderer existing = setup.rendererOf.apply(view);
        Grid grid = sim.grid();
        if (existing != null || grid.dimensions() != 2) {
            return existing != null ? existing.share() : SimulationFigures.ofPlot(sim, view);
        }
        // A view that does not give its shape is taken to cover the grid.
        FigureRenderer figure = FigureRenderer.of(view);
        figure.flat("axes").axes = () -> {
            Axes axes = view.axes();
            boolean shaped = axes.x().isPresent() || axes.aspect().isPresent();
            return shaped ? axes : axes.withAspect(grid.width() / (double) grid.height());
        };
        return figure;
    }

    /** Returns the last drawing, the lowest layer first. */
    List<Layer> layers() {
        List<Layer> layers = new ArrayList<>(List.of(Layer.of(whole, 0xffffff)));
        layers.addAll(main.layers);
        if (twoPanes) {
            layers.addAll(beside.layers);
        }
        return layers;
    }

    /** Returns the places that have been drawn on since the last call. */
    List<Box> takeChanges() {
        return List.of(main.takeChange(), beside.takeChange());
    }

    /** Returns the last drawing as one picture, which lasts until the next call. */
    Picture snapshot(Screen screen) {
        return snapshot.take(screen, layers(), whole, markers(), drawnTime);
    }
}
