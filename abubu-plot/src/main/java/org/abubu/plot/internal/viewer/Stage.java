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
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.ui.Screen;
import org.abubu.plot.internal.viewer.Figures.Line;
import org.abubu.sim.Simulation;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** The picture beside the controls: the subject, and a chart of probes or of a series next to it. */
final class Stage {
    private static final double FONT_SIZE = 14;

    final Subject subject;
    final SideChart chart;
    final Traces traces = new Traces();
    final Cutaway cutaway = new Cutaway();

    private final Session session;
    private final Figures figures;
    private final Pane main;
    private final Pane beside;
    private final Snapshot snapshot;
    private boolean twoPanes;
    private Box whole = new Box(0, 0, 1, 1);
    private List<?> drawn = List.of();
    private String drawnTime = "";
    private @Nullable Plot drawnPlot;

    Stage(Gpu gpu, Session session, Figures figures, Setup setup) {
        this.session = session;
        this.figures = figures;
        Simulation sim = session.sim();
        Opening opening = Opening.of(setup, sim);
        subject = new Subject(session, setup, opening);
        chart = new SideChart(session, subject, traces, figures, opening);
        main = new Pane(gpu);
        beside = new Pane(gpu);
        snapshot = new Snapshot(gpu);
        if (opening.kind().equals(Opening.VOLUME)) {
            cutaway.setVolume(true);
        }
        if (setup.probe != null) {
            sim.probe(List.of(subject.field()), sim.timeStep(), setup.probe).close(); // Checks the cell.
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
        return subject.plot() instanceof Plot3D solid && solid.equals(drawnPlot) ? solid : null;
    }

    /** Returns whether places on the picture are places on the grid. A view is believed to be if it has that shape. */
    boolean showsGrid() {
        Grid grid = session.sim().grid();
        if (grid.dimensions() == 3) {
            return solid() != null;
        }
        Box area = dataArea();
        double misfit = Math.abs(area.width() * (double) grid.height() - area.height() * (double) grid.width());
        return subject.isField() ? !showsSurface() : grid.dimensions() == 2 && misfit <= grid.width() + grid.height();
    }

    boolean isAnimated() {
        return subject.plot().isAnimated();
    }

    /** Returns whether the window shows a sheet's field as heights. */
    boolean showsSurface() {
        return subject.style() == SheetStyle.Kind.SURFACE;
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

    /** Draws whatever has changed, and returns whether anything had. */
    boolean render(Box area, double scale) {
        Simulation sim = session.sim();
        Plot plot = subject.plot();
        if (subject.isOneCell() && traces.all().isEmpty()) {
            traces.add(new int[sim.grid().dimensions()]);
        }
        List<?> content = List.of(plot, subject.style(), subject.pair(), chart.choice(), traces.all());
        List<?> state = List.of(area, scale, session.revision(), content, cutaway.state());
        if (state.equals(drawn) && !isAnimated()) {
            return false;
        }
        drawn = List.of();
        whole = area;
        drawnTime = sim.hasTime() ? Symbols.time(sim.time(), sim.timeUnit()) : "";
        traces.update(sim, subject.pair());
        int fontSize = (int) Math.round(FONT_SIZE * scale);
        twoPanes = chart.isShown();
        Box[] places = twoPanes ? split(area, sim.grid()) : new Box[] {area};
        renderSubject(sim, plot, places[0], fontSize);
        if (twoPanes) {
            beside.hold(chart.key(), chart::figure);
            beside.draw(places[1], fontSize);
        } else {
            beside.release();
        }
        drawn = state;
        return true;
    }

    /** The chart goes to the right or below, whichever leaves the field larger. A phase plane is of no use as a strip. */
    private Box[] split(Box area, Grid grid) {
        double aspect = grid.dimensions() == 3 ? 1 : grid.width() / (double) grid.height();
        boolean halves = chart.isPhasePlane();
        int width = Math.max(1, (int) ((halves ? 0.55 : 0.62) * area.width()));
        int height = Math.max(1, (int) ((halves || grid.dimensions() == 1 ? 0.5 : 0.7) * area.height()));
        boolean larger = Math.min(width / aspect, area.height()) > 1.1 * Math.min(area.width() / aspect, height);
        if (larger && grid.dimensions() > 1) {
            int left = width + area.width() / 40; // The gap parts the colour bar's label from the chart's.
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

    private void renderSubject(Simulation sim, Plot plot, Box place, int fontSize) {
        List<?> colours = subject.colour();
        if (plot instanceof Plot3D solid) {
            cutaway.applyTo(solid);
        }
        List<Line> paths = sim.series().values().stream()
                .filter(series -> Paths.isOne(series, sim.grid()))
                .map(series -> new Line(Paths.curve(series), 0xffffff, ""))
                .toList();
        SheetStyle.Kind style = subject.style();
        if (subject.isOneCell()) {
            main.hold(List.of(plot, traces.all(), traces.length()), chart::traceFigure);
        } else if (style == SheetStyle.Kind.SURFACE) {
            main.hold(List.of(plot, style), () -> figures.surface((Plot2D) plot, subject.sheet::camera));
        } else if (style == SheetStyle.Kind.CHANNELS) {
            Plot2D green = subject.partnerPlot();
            main.hold(List.of(plot, green, paths.size()), () -> figures.channels((Plot2D) plot, green, paths));
        } else if (subject.isField()) {
            main.hold(List.of(plot, paths.size()), () -> figures.field(plot, paths));
        } else {
            main.hold(List.of(plot), () -> figures.view(sim, subject.choice()));
        }
        boolean flat = subject.isField() && style == SheetStyle.Kind.FLAT && !subject.isOneCell();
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

    /** Returns the last drawing, the lowest layer first. */
    List<Layer> layers() {
        List<Layer> layers = new ArrayList<>(List.of(Layer.of(whole, 0xffffff)));
        main.addTo(layers);
        if (twoPanes) {
            beside.addTo(layers);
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
