package org.abubu.view;

import java.math.BigDecimal;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.draw.ColorTable;
import org.abubu.internal.spi.draw.PicturePass;
import org.abubu.internal.spi.draw.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A field in colour, stretched over the whole picture with y = 0 at the bottom. Cells keep sharp edges when enlarged,
 * and are averaged when reduced. Colours are 0xRRGGBB.
 *
 * <p>It belongs to the Gpu that made it, and is confined to that Gpu's thread. Closing it leaves its field alone.
 */
public final class Plot2D implements Plot {
    private static final int MOST_SAMPLES = 16;

    private final Gpu gpu;
    private final Gpu scope;
    private final Field field;
    private final ColorTable colors;
    private final PicturePass pass;
    private Colormap colormap = Colormap.VIRIDIS;
    private double @Nullable [] range;
    private int nonFiniteColor = 0xff00ff;
    private int maskedColor = 0xd9d9d9;
    private String xLabel = "x";
    private String yLabel = "y";
    private String valueLabel = "";
    private boolean history;

    private Plot2D(Gpu gpu, Field field) {
        this.gpu = gpu;
        this.field = field;
        scope = gpu.scope();
        colors = new ColorTable(scope);
        pass = new PicturePass(
                () -> Solver.builder(scope, Core.libraryShader("plot2d.frag")).field("source", field));
    }

    /** Makes a plot in viridis, whose range follows the field's finite values. */
    public static Plot2D create(Gpu gpu, Field field) {
        return new Plot2D(gpu, field);
    }

    /** Fixes the values at the two ends of the colormap. */
    public Plot2D range(double low, double high) {
        range = Ranges.checked(low, high);
        return this;
    }

    /** Returns the values at the two ends of the colormap, as they would be drawn now. */
    public double[] range() {
        return Ranges.of(range, field);
    }

    /** Lets the range follow the field's finite values. */
    public Plot2D autoRange() {
        range = null;
        return this;
    }

    /** Sets the colormap. */
    public Plot2D colormap(Colormap colormap) {
        this.colormap = colormap;
        return this;
    }

    /** Returns the colormap. */
    public Colormap colormap() {
        return colormap;
    }

    /** Sets the colour of cells that are NaN or infinite. The default is magenta. */
    public Plot2D nonFiniteColor(int color) {
        nonFiniteColor = color;
        return this;
    }

    /** Returns the colour of cells that are NaN or infinite. */
    public int nonFiniteColor() {
        return nonFiniteColor;
    }

    /** Returns the colour of cells outside the mask. */
    public int maskedColor() {
        return maskedColor;
    }

    /** Sets the colour of cells outside the mask. The default is light grey. */
    public Plot2D maskedColor(int color) {
        maskedColor = color;
        return this;
    }

    /** Sets the labels that a figure gives the two axes and the values, such as {@code x (cm)}. */
    public Plot2D labels(String x, String y, String value) {
        xLabel = x;
        yLabel = y;
        valueLabel = value;
        return this;
    }

    /** Returns a plot of a space-time record, with the colours, range and labels of this plot. */
    Plot2D ofHistory(Gpu owner, Field rows) {
        Plot2D plot = create(owner, rows)
                .colormap(colormap)
                .nonFiniteColor(nonFiniteColor)
                .maskedColor(maskedColor)
                .labels(xLabel, yLabel, valueLabel);
        plot.range = range;
        plot.history = true;
        return plot;
    }

    /** Returns whether the range follows the field's values. */
    public boolean hasAutoRange() {
        return range == null;
    }

    /** Returns the grid's extent in its unit of length, the shape that makes cells square, and the colour bar. */
    @Override
    public Axes axes() {
        return frame().withColorBar(colormap, scale());
    }

    Axes frame() {
        Grid grid = field.grid();
        return Axes.of(along(0, grid.width(), xLabel), along(1, grid.height(), yLabel))
                .withAspect(grid.width() / (double) grid.height());
    }

    private Scale along(int axis, int cells, String label) {
        Grid grid = field.grid();
        return Scale.of(0, cells * grid.spacing(), label).withOrigin(BigDecimal.valueOf(grid.origin(axis)));
    }

    Scale scale() {
        double[] ends = range();
        return Scale.of(ends[0], ends[1], valueLabel);
    }

    /** Returns the field that is drawn. */
    public Field field() {
        return field;
    }

    @Override
    public Gpu gpu() {
        return gpu;
    }

    @Override
    public void renderTo(Picture picture) {
        double[] ends = range();
        sample(pass, picture)
                .set("colours", colors.of(colormap.colors))
                .set("range", ends[0], 1 / (ends[1] - ends[0]))
                .set("history", history)
                .render();
    }

    /** Returns a pass's solver for a picture, with the uniforms of cells.glsl set as for this plot. */
    Solver sample(PicturePass drawing, Picture picture) {
        Grid grid = field.grid();
        return drawing.into(picture)
                .set("nonFinite", ColorTable.components(nonFiniteColor))
                .set("masked", ColorTable.components(maskedColor))
                .set("pixels", picture.width(), picture.height())
                .setConstant("samplesAcross", samples(grid.width(), picture.width()))
                .setConstant("samplesUp", samples(grid.height(), picture.height()));
    }

    private static int samples(int cells, int pixels) {
        return Math.min(MOST_SAMPLES, (cells + pixels - 1) / pixels);
    }

    @Override
    public void close() {
        scope.close();
    }
}
