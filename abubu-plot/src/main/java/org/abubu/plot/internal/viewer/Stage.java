package org.abubu.plot.internal.viewer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.ui.Screen;
import org.abubu.plot.internal.viewer.Figures.Frame;
import org.abubu.plot.internal.viewer.Figures.Line;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Plot;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** The picture beside the controls: the subject, and a chart of probes or of a series next to it. */
final class Stage {
    // No series can have a name with a space in it.
    private static final String NO_CHART = "no chart";
    private static final String PROBES = "the probes";
    private static final String SPACE_TIME = "space and time";

    private static final double FONT_SIZE = 14;
    private static final double MARGIN = 0.05;

    final Subject subject;
    final Traces traces = new Traces();
    final Cutaway cutaway = new Cutaway();

    private final Gpu gpu;
    private final Session session;
    private final Figures figures;
    private final Pane main;
    private final Pane beside;
    private String chart = "";
    private boolean twoPanes;
    private Box whole = new Box(0, 0, 1, 1);
    private List<?> drawn = List.of();
    private @Nullable Plot drawnPlot;
    private @Nullable Picture snapshot;

    Stage(Gpu gpu, Session session, Figures figures, Setup setup) {
        this.gpu = gpu;
        this.session = session;
        this.figures = figures;
        subject = new Subject(session, setup);
        main = new Pane(gpu);
        beside = new Pane(gpu);
        if (setup.probe != null) {
            session.sim()
                    .probe(List.of(subject.field()), session.sim().timeStep(), setup.probe)
                    .close(); // Checks the cell.
            addProbe(Arrays.copyOf(setup.probe, session.sim().grid().dimensions()));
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
        return subject.isField() || (grid.dimensions() == 2 && misfit <= grid.width() + grid.height());
    }

    boolean isAnimated() {
        return subject.plot().isAnimated();
    }

    /** A single cell has nothing to show but its trace. */
    boolean showsOneCell() {
        return subject.isField() && session.sim().grid().cells() == 1;
    }

    void addProbe(int[] cell) {
        traces.add(cell);
        chart = PROBES;
    }

    /** Returns what could stand beside the subject, the default first. */
    List<String> charts() {
        Simulation sim = session.sim();
        List<String> names = new ArrayList<>();
        if (!traces.all().isEmpty() && !showsOneCell()) {
            names.add(PROBES);
        }
        if (subject.isField() && sim.grid().dimensions() == 1 && sim.grid().cells() > 1) {
            names.add(SPACE_TIME);
        }
        // A scenario's own view is likely to draw its series already.
        names.addAll(subject.isField() ? List.of() : List.of(NO_CHART));
        sim.series().forEach((name, series) -> {
            if (!isPath(series) && series.columns().size() > 1) {
                names.add(name);
            }
        });
        names.addAll(subject.isField() ? List.of(NO_CHART) : List.of());
        return names;
    }

    private boolean isPath(Series series) {
        return session.sim().grid().dimensions() == 2 && Paths.isOne(series);
    }

    String chart() {
        List<String> all = charts();
        return all.contains(chart) ? chart : all.get(0);
    }

    boolean hasChart() {
        return !chart().equals(NO_CHART);
    }

    void showChart(String chosen) {
        chart = chosen;
    }

    /** Draws whatever has changed, and returns whether anything had. */
    boolean render(Box area, double scale) {
        Simulation sim = session.sim();
        Plot plot = subject.plot();
        if (showsOneCell() && traces.all().isEmpty()) {
            traces.add(new int[sim.grid().dimensions()]);
        }
        List<?> state = List.of(area, scale, session.revision(), plot, chart(), traces.all(), cutaway.state());
        if (state.equals(drawn) && !isAnimated()) {
            return false;
        }
        drawn = List.of();
        whole = area;
        traces.update(sim, subject.field());
        int fontSize = (int) Math.round(FONT_SIZE * scale);
        twoPanes = hasChart();
        Box[] places = twoPanes ? split(area, sim.grid()) : new Box[] {area};
        renderSubject(sim, plot, places[0], fontSize);
        if (twoPanes) {
            beside.hold(List.of(plot, chart(), traces.all(), traces.length()), () -> chartFigure(sim));
            beside.draw(places[1], fontSize);
        } else {
            beside.release();
        }
        drawn = state;
        return true;
    }

    /** The chart goes to the right or below, whichever leaves the field larger. */
    private Box[] split(Box area, Grid grid) {
        double aspect = grid.dimensions() == 3 ? 1 : grid.width() / (double) grid.height();
        int width = Math.max(1, (int) (0.62 * area.width()));
        int height = Math.max(1, (int) ((grid.dimensions() == 1 ? 0.5 : 0.7) * area.height()));
        if (Math.min(width / aspect, area.height()) > 1.1 * Math.min(area.width() / aspect, height)) {
            int tall = Math.max(1, Math.min(area.height(), area.width() - width));
            return new Box[] {
                new Box(area.left(), area.top(), width, area.height()),
                new Box(
                        area.left() + width,
                        area.top() + (area.height() - tall) / 2,
                        Math.max(1, area.width() - width),
                        tall)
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
                .filter(this::isPath)
                .map(series -> new Line(Paths.curve(series), 0xffffff, ""))
                .toList();
        if (showsOneCell()) {
            main.hold(List.of(plot, traces.all(), traces.length()), () -> traceFigure(sim));
        } else if (subject.isField()) {
            main.hold(List.of(plot, paths.size()), () -> figures.field(plot, paths));
        } else {
            main.hold(List.of(plot), () -> figures.view(sim, subject.choice()));
        }
        if (subject.isField() && sim.grid().dimensions() == 2 && paths.isEmpty() && !showsOneCell()) {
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

    private Frame chartFigure(Simulation sim) {
        return switch (chart()) {
            case PROBES -> traceFigure(sim);
            case SPACE_TIME -> figures.spaceTime(sim, subject.field(), traces.length());
            default -> figures.series(sim, sim.series(chart()), traces.length());
        };
    }

    private Frame traceFigure(Simulation sim) {
        // On a sheet or a cable a marker of the same colour shows each probe's place.
        boolean labelled = sim.grid().dimensions() == 3;
        List<Line> lines = traces.all().stream()
                .map(trace -> new Line(trace.curve(), trace.color, labelled ? Traces.label(trace.cell) : ""))
                .toList();
        return figures.traces(sim, subject.field(), lines, traces.length(), this::traceRange);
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
        if (showsOneCell()) {
            subject.colouring.adopt(ends);
        }
        double room = MARGIN * (ends[1] - ends[0]);
        return new double[] {ends[0] - room, ends[1] + room};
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
        if (snapshot == null || snapshot.width() != whole.width() || snapshot.height() != whole.height()) {
            if (snapshot != null) {
                snapshot.close();
            }
            snapshot = Picture.create(gpu, whole.width(), whole.height());
        }
        screen.copy(layers(), snapshot, whole);
        return snapshot;
    }
}
