package org.abubu.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Names;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.figure.Chart;
import org.abubu.plot.internal.figure.FigureFiles;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.plot.internal.figure.FlatChart;
import org.abubu.plot.internal.figure.GridChart;
import org.abubu.plot.internal.figure.PictureChart;
import org.abubu.plot.internal.figure.SheetValues;
import org.abubu.plot.internal.figure.SimulationFigures;
import org.abubu.plot.internal.figure.SurfaceChart;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.Curve;
import org.abubu.view.Plot;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;
import org.abubu.view.SpaceTimePlot;

/**
 * A plot with a title, axes, colour bars, curves and a legend, at any resolution and with no display or system font.
 *
 * <pre>{@code
 * Figure.of(simulation, "u").mark(1.5, 2, "probe").savePng(Path.of("spiral.png"));
 * }</pre>
 *
 * <p>A figure is live: each rendering shows the present data. Text is Unicode, in which {@code _{...}} is a subscript
 * and {@code ^{...}} a superscript. A figure belongs to its plot's Gpu, and to that Gpu's thread. Closing it leaves
 * open the plots and pictures that it was given.
 */
public final class Figure implements Plot {
    private static final int DEFAULT_SIDE = 1000;
    private static final Paper USUAL_PAPER = Paper.mm(130);

    final FigureRenderer renderer;

    private final Chart chart;

    private Figure(FigureRenderer renderer) {
        this.renderer = renderer;
        chart = renderer.chart;
    }

    /** Makes empty axes, whose ranges follow the curves that are added. */
    public static Figure create(Gpu gpu) {
        return new Figure(FigureRenderer.empty(gpu));
    }

    /** Frames a plot as its {@link Plot#axes} describe. The {@link Plot2D} of a cable becomes a profile. */
    public static Figure of(Plot plot) {
        return new Figure(FigureRenderer.of(plot));
    }

    /** Frames a plot with axes of your own, which are asked for at each rendering. */
    public static Figure of(Plot plot, Supplier<Axes> axes) {
        Figure figure = of(plot);
        figure.renderer.flat("axes").axes = Objects.requireNonNull(axes);
        return figure;
    }

    /** Shows a finished picture, usually as a panel. It is reduced if it does not fit, and never enlarged. */
    public static Figure of(Picture picture) {
        return new Figure(FigureRenderer.of(picture.gpu(), scope -> new PictureChart(scope, picture)));
    }

    /** Shows a simulation's main picture: its first view, or else its first field. */
    public static Figure of(Simulation simulation) {
        return of(simulation, SimulationFigures.names(simulation).get(0));
    }

    /**
     * Shows a view or a field by name, with the scenario's units and colours, and the time as its title. A view that is
     * a figure already is shown as it is. The figure lasts until the simulation is closed or rebuilt.
     */
    public static Figure of(Simulation simulation, String name) {
        String known = Names.require("view or field", name, SimulationFigures.names(simulation));
        Plot view = simulation.views().get(known);
        return view != null ? of(simulation, view) : new Figure(SimulationFigures.ofField(simulation, known));
    }

    /**
     * Frames a plot that you have made of a simulation as {@link #of(Simulation, String)} would: with the time as its
     * title, and on a sheet with the paths of a series named {@code tips}.
     */
    public static Figure of(Simulation simulation, Plot plot) {
        return new Figure(
                plot instanceof Figure figure ? figure.renderer.share() : SimulationFigures.ofPlot(simulation, plot));
    }

    /** Draws the named columns of a series, or else all columns, against the first, with the simulation's units. */
    public static Figure traces(Simulation simulation, Series series, String... columns) {
        return new Figure(SimulationFigures.traces(simulation, series, List.of(columns)));
    }

    /**
     * Records a row of a field from now on, and shows it against time. It starts afresh at a reset, and lasts until the
     * simulation is closed or rebuilt.
     *
     * @param row counted from the bottom; a cable has only row 0
     * @param duration the stretch of time that is shown; after it the figure scrolls
     */
    public static Figure spaceTime(Simulation simulation, String field, int row, double duration) {
        SpaceTimePlot plot = SimulationFigures.spaceTimePlot(simulation, field, row, duration);
        return new Figure(SimulationFigures.recording(simulation, plot));
    }

    /** Shows a plot's field as a height surface. The height axis spans the plot's range and all values. */
    public static Figure surface(Plot2D plot) {
        return new Figure(FigureRenderer.of(plot.gpu(), scope -> new SurfaceChart(scope, plot)));
    }

    /** Arranges plots in rows, lettered from A. The grid's font size and background hold for them all. */
    public static Figure grid(int columns, List<? extends Plot> panels) {
        if (columns < 1 || panels.isEmpty()) {
            throw new IllegalArgumentException(
                    "a grid needs at least 1 column and 1 panel, not " + columns + " and " + panels.size());
        }
        return new Figure(FigureRenderer.of(
                panels.get(0).gpu(),
                scope -> new GridChart(
                        columns,
                        panels.stream()
                                .map(panel ->
                                        panel instanceof Figure figure ? figure.chart : new FlatChart(scope, panel))
                                .toList())));
    }

    /** Sets the title. */
    public Figure title(String title) {
        Objects.requireNonNull(title);
        return title(() -> title);
    }

    /** Sets a title that is asked for at each rendering. */
    public Figure title(Supplier<String> title) {
        chart.title = Objects.requireNonNull(title);
        return this;
    }

    /** Sets the label of the x axis. Put a unit last and in brackets, as in {@code x (cm)}. */
    public Figure xLabel(String label) {
        withAxes("a label").x.label = label;
        return this;
    }

    /** Sets the label of the y axis. */
    public Figure yLabel(String label) {
        withAxes("a label").y.label = label;
        return this;
    }

    /** Sets the label of the field's values: that of the first colour bar, a profile's y axis or a surface's height. */
    public Figure valueLabel(String label) {
        withAxes("a label").value.label = label;
        return this;
    }

    /**
     * Fixes the values at the left and right edges. A plot that has axes is cropped to them. For a surface or a plot
     * without axes, the values only label the edges.
     */
    public Figure xRange(double left, double right) {
        withAxes("a range").x.range = Scale.of(left, right, "");
        return this;
    }

    /** Fixes the values at the bottom and top edges, as {@link #xRange} does. */
    public Figure yRange(double bottom, double top) {
        withAxes("a range").y.range = Scale.of(bottom, top, "");
        return this;
    }

    /** Makes the x axis logarithmic. A point that is not above 0 leaves a gap. A figure of a picture refuses this. */
    public Figure logX() {
        renderer.flat("a logarithmic axis").makeLogarithmic(chart.x);
        return this;
    }

    /** Makes the y axis logarithmic, as {@link #logX} does. */
    public Figure logY() {
        renderer.flat("a logarithmic axis").makeLogarithmic(chart.y);
        return this;
    }

    /** Shows only the newest stretch of x of this length, so that growing curves scroll. */
    public Figure scroll(double length) {
        renderer.flat("scrolling").scroll(length);
        return this;
    }

    /** Gives a unit of x and a unit of y the same length, so that a circle is round. */
    public Figure equalScales() {
        renderer.flat("equal scales").equalScales = true;
        return this;
    }

    /** Adds a solid line. */
    public Figure add(Curve curve) {
        return add(curve, "");
    }

    /** Adds a solid line, with a label for the legend or an empty string. */
    public Figure add(Curve curve, String label) {
        return add(curve, Style.line().withLabel(label));
    }

    /** Adds a curve in the units of the axes, on top of the earlier ones. */
    public Figure add(Curve curve, Style style) {
        renderer.flat("a curve").add(curve, style.curveStyle);
        return this;
    }

    /**
     * Joins each point of one curve to the same point of another by a bar with caps. If the style has no colour, the bars
     * take that of the curve that was added last.
     */
    public Figure errorBars(Curve low, Curve high, Style style) {
        renderer.flat("error bars")
                .addSpan(Objects.requireNonNull(low), Objects.requireNonNull(high), false, style.curveStyle);
        return this;
    }

    /** Shades the space between two curves of equally many points, in a colour as for {@link #errorBars}. */
    public Figure band(Curve low, Curve high, Style style) {
        renderer.flat("a band")
                .addSpan(Objects.requireNonNull(low), Objects.requireNonNull(high), true, style.curveStyle);
        return this;
    }

    /** Adds the lines on which a sheet's field has these values, such as the isochrones of an activation map. */
    public Figure contours(Field field, Style style, double... levels) {
        SheetValues.require(field, "contours");
        double[] kept = levels.clone();
        renderer.flat("contours")
                .layers
                .add(new FlatChart.Layer(() -> SheetValues.contours(field, kept), null, style.curveStyle));
        return this;
    }

    /** Fills the axes with arrows for the vector field whose x and y components are two fields of a sheet. Their lengths are in proportion. */
    public Figure arrows(Field x, Field y) {
        renderer.flat("arrows").vectors = List.of(SheetValues.require(x, "arrows"), SheetValues.require(y, "arrows"));
        return this;
    }

    /** Adds the lines on which a function of x and y changes sign. They are found afresh at each rendering. */
    public Figure nullcline(DoubleBinaryOperator rate, Style style) {
        renderer.flat("a nullcline")
                .layers
                .add(new FlatChart.Layer(null, Objects.requireNonNull(rate), style.curveStyle));
        return this;
    }

    /** Fills the axes with arrows that show the direction of the flow x′ = f(x, y), y′ = g(x, y). */
    public Figure arrows(DoubleBinaryOperator f, DoubleBinaryOperator g) {
        renderer.flat("arrows").flow = List.of(f, g);
        return this;
    }

    /** Marks a point, such as a probe, with a label beside it. */
    public Figure mark(double x, double y, String label) {
        renderer.flat("a mark").marks.add(new FlatChart.Mark(x, y, Objects.requireNonNull(label)));
        return this;
    }

    /**
     * Turns a surface. The default is −35 and 28.
     *
     * @param azimuth in degrees, anticlockwise from the side where y is least
     * @param elevation in degrees above the horizon, from 5 to 85
     */
    public Figure camera(double azimuth, double elevation) {
        if (!(chart instanceof SurfaceChart surface)) {
            throw new IllegalStateException("only a surface can be turned");
        }
        surface.turnTo(azimuth, elevation);
        return this;
    }

    /** Leaves the letters off a grid's panels. */
    public Figure unlettered() {
        if (!(chart instanceof GridChart grid)) {
            throw new IllegalStateException("only a grid of panels has letters");
        }
        grid.lettered = false;
        return this;
    }

    /** Fixes the size of text, which lines and gaps follow, at 6 to 300 pixels. By default it follows the picture. */
    public Figure fontSize(int pixels) {
        if (pixels < FigureRenderer.SMALLEST_EM || pixels > FigureRenderer.LARGEST_EM) {
            throw new IllegalArgumentException("a font size must be from 6 to 300 pixels, not " + pixels);
        }
        renderer.em = pixels;
        return this;
    }

    /** Sets the paper's 0xRRGGBB colour. The default is white. On dark paper, text is light. */
    public Figure background(int color) {
        renderer.paper = color & 0xffffff;
        return this;
    }

    /** Draws the data alone, out to the picture's edges as far as their shape allows. */
    public Figure plain() {
        renderer.plain = true;
        return this;
    }

    private Chart withAxes(String what) {
        if (chart instanceof FlatChart || chart instanceof SurfaceChart) {
            return chart;
        }
        throw new IllegalStateException("a picture or a grid of panels has no axes, and cannot take " + what);
    }

    /**
     * Returns the pixels that the plot took in the last rendering, for mapping a pointer onto it: left, top, width and
     * height, counted from the picture's top left as windows do. For a grid they are the first panel's. While a figure
     * is drawn onto one picture again and again its margins never shrink, so the area does not jitter.
     * If a range shows only a part of the plot, this is still the place of the whole.
     *
     * @throws IllegalStateException before the first rendering
     */
    public int[] dataArea() {
        Box area = renderer.dataArea();
        return new int[] {area.left(), area.top(), area.width(), area.height()};
    }

    /** Returns the largest width and height, within limits, at which the figure leaves no paper unused. */
    public int[] sizeWithin(int width, int height) {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a figure cannot be " + width + " x " + height);
        }
        return renderer.fit(width, height);
    }

    /**
     * Writes a PNG file, whole or not at all, of the size that suits the figure within 1000 × 1000 pixels.
     *
     * @throws IllegalArgumentException if the name has another format's ending, such as .svg
     */
    public void savePng(Path file) throws IOException {
        savePng(file, "");
    }

    /** As {@link #savePng(Path)}, with a comment in the file, such as {@link Simulation#describe()}. */
    public void savePng(Path file, String comment) throws IOException {
        FileEndings.require(file, "png");
        int[] size = sizeWithin(DEFAULT_SIDE, DEFAULT_SIDE);
        try (Picture picture = render(size[0], size[1])) {
            picture.savePng(file, comment);
        }
    }

    /** Writes an SVG, PDF or PNG file, as its name ends, 130 mm wide. */
    public void save(Path file) throws IOException {
        save(file, USUAL_PAPER);
    }

    /**
     * Writes an SVG, PDF or PNG file of a printed size, whole or not at all. In SVG and PDF, text and lines stay what they
     * are, and a field is an image within the file.
     */
    public void save(Path file, Paper paper) throws IOException {
        save(file, paper, "");
    }

    /** As {@link #save(Path, Paper)}, with a comment in the file, such as {@link Simulation#describe()}. */
    public void save(Path file, Paper paper, String comment) throws IOException {
        FigureFiles.save(
                renderer, file, new FigureFiles.Sheet(paper.width, paper.height, paper.dpi, paper.fontSize), comment);
    }

    @Override
    public Gpu gpu() {
        return renderer.gpu;
    }

    @Override
    public Picture render(int width, int height) {
        renderer.checkOpen();
        return Plot.super.render(width, height);
    }

    @Override
    public void renderTo(Picture picture) {
        renderer.draw(picture);
    }

    @Override
    public void close() {
        renderer.close();
    }
}
