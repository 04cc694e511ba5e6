package org.abubu.view;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.draw.ColorTable;
import org.abubu.internal.spi.draw.Ranges;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.volume.Camera;
import org.abubu.internal.volume.CellPicker;
import org.abubu.internal.volume.CutPlane;
import org.abubu.internal.volume.TissueShape;
import org.abubu.internal.volume.Viewpoint;
import org.abubu.internal.volume.VolumeRenderer;
import org.jspecify.annotations.Nullable;

/**
 * A field of a volume, on the tissue's smooth lit surface or seen through it. At first the whole tissue is in view,
 * with z up; but tissue that is shaped like a cup, as ventricles are, has its opening up and its apex down. Colours are
 * 0xRRGGBB, and angles are in degrees.
 *
 * <p>It belongs to the Gpu that made it, and is confined to that Gpu's thread. Closing it leaves its field alone.
 */
public final class Plot3D implements Plot {
    /** How the tissue is drawn. */
    public enum Style {
        /** Solid, with the field's colours on its surface and on cuts. */
        SURFACE,
        /**
         * Like glass. The lower half of the range is clear, the upper half is a coloured mist, and the waves' fronts
         * and backs, where the field crosses the middle, are lit sheets.
         */
        VOLUME
    }

    private static final int MOST_SUPERSAMPLED = 1 << 22;

    private final Gpu gpu;
    private final Gpu scope;
    private final Field field;
    private final ColorTable colors;
    private Colormap colormap = Colormap.VIRIDIS;
    private double @Nullable [] range;
    private int nonFiniteColor = 0xff00ff;
    private int background = 0xffffff;
    private Style style = Style.SURFACE;
    private double opacity = 0.5;
    private Camera camera = Camera.START;
    private List<CutPlane> cuts = List.of();
    private @Nullable Filaments filaments;
    private String label = "";
    private boolean draft;
    private double aspect = 1;

    private @Nullable TissueShape shape;
    private @Nullable VolumeRenderer renderer;
    private @Nullable CellPicker picker;

    private Plot3D(Gpu gpu, Field field) {
        this.gpu = gpu;
        this.field = field;
        scope = gpu.scope();
        colors = new ColorTable(scope);
    }

    /** Makes a plot of the surface in viridis on white, whose range follows the field's finite values. */
    public static Plot3D create(Gpu gpu, Field field) {
        if (field.grid().dimensions() != 3) {
            throw new IllegalArgumentException(
                    "Plot3D needs a volume, but the grid is " + field.grid() + "; use Plot2D");
        }
        return new Plot3D(gpu, field);
    }

    /** Fixes the values at the two ends of the colormap. */
    public Plot3D range(double low, double high) {
        range = Ranges.checked(low, high);
        return this;
    }

    /** Returns the values at the two ends of the colormap, as they would be drawn now. */
    public double[] range() {
        return Ranges.of(range, field);
    }

    /** Lets the range follow the field's finite values. */
    public Plot3D autoRange() {
        range = null;
        return this;
    }

    /** Returns whether the range follows the field's values. */
    public boolean hasAutoRange() {
        return range == null;
    }

    /** Sets the label that a figure gives the colour bar, such as {@code V (mV)}. */
    public Plot3D valueLabel(String label) {
        this.label = Objects.requireNonNull(label);
        return this;
    }

    /** Sets the colormap. */
    public Plot3D colormap(Colormap colormap) {
        this.colormap = Objects.requireNonNull(colormap);
        return this;
    }

    /** Returns the colormap. */
    public Colormap colormap() {
        return colormap;
    }

    /** Sets the colour of cells that are NaN or infinite. The default is magenta. */
    public Plot3D nonFiniteColor(int color) {
        nonFiniteColor = color;
        return this;
    }

    /** Sets the colour behind the tissue. */
    public Plot3D background(int color) {
        background = color;
        return this;
    }

    /** Chooses between the surface and the see-through volume. */
    public Plot3D style(Style style) {
        this.style = Objects.requireNonNull(style);
        return this;
    }

    /** Returns the style. */
    public Style style() {
        return style;
    }

    /** Sets the opacity of a volume's waves, from 0 (only glass and filaments show) to 1. The default is 0.5. */
    public Plot3D opacity(double opacity) {
        if (!(opacity >= 0 && opacity <= 1)) {
            throw new IllegalArgumentException("an opacity is from 0 to 1, not " + opacity);
        }
        this.opacity = opacity;
        return this;
    }

    /**
     * Places the eye. The default azimuth is 30, and the default elevation is 20.
     *
     * @param azimuth round the upright axis, to the right; with z up, 0 looks from −y and 90 from +x
     * @param elevation above the horizon; it stops at ±90
     */
    public Plot3D camera(double azimuth, double elevation) {
        camera = new Camera(azimuth, elevation, camera.zoom());
        return this;
    }

    /** Moves the eye to the right and upwards, by angles. */
    public Plot3D orbit(double azimuth, double elevation) {
        return camera(azimuth() + azimuth, elevation() + elevation);
    }

    /** Multiplies the magnification, which starts at 1 and stops at 0.1 and 100. */
    public Plot3D zoom(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw new IllegalArgumentException("a zoom must be a positive number, not " + factor);
        }
        camera = new Camera(azimuth(), elevation(), factor * zoom());
        return this;
    }

    /** Returns the magnification. */
    public double zoom() {
        return camera.zoom();
    }

    /** Returns the eye's azimuth, from −180 to 180. */
    public double azimuth() {
        return camera.azimuth();
    }

    /** Returns the eye's elevation. */
    public double elevation() {
        return camera.elevation();
    }

    /** Goes back to the first view. */
    public Plot3D resetCamera() {
        camera = Camera.START;
        return this;
    }

    /**
     * Adds a plane, up to four in all, and leaves out what lies beyond it in the direction (x, y, z).
     *
     * @param share how much of the box is kept, along that direction: {@code cut(0, -1, 0, 0.5)} takes away the half
     *     at low y
     */
    public Plot3D cut(double x, double y, double z, double share) {
        if (cuts.size() == CutPlane.MOST) {
            throw new IllegalArgumentException("a plot can have at most " + CutPlane.MOST + " cuts");
        }
        cuts = Stream.concat(cuts.stream(), Stream.of(CutPlane.of(x, y, z, share)))
                .toList();
        return this;
    }

    /** Returns whether the plot has any cut. */
    public boolean isCut() {
        return !cuts.isEmpty();
    }

    /** Removes all cuts. */
    public Plot3D uncut() {
        cuts = List.of();
        return this;
    }

    /** Draws filaments as red tubes; null removes them. A solid surface hides all but their ends. */
    public Plot3D filaments(@Nullable Filaments filaments) {
        if (filaments != null) {
            filaments.checkOn(field.grid());
        }
        this.filaments = filaments;
        return this;
    }

    /** Draws faster and a little rougher, for a window: one ray for each pixel in place of four, in longer steps. */
    public Plot3D draft(boolean draft) {
        this.draft = draft;
        return this;
    }

    /** Returns the field that is drawn. */
    public Field field() {
        return field;
    }

    /**
     * Returns the indices of the first cell that the eye meets through a point, or nothing if it misses the tissue. The
     * picture is taken to have the proportions of the last picture drawn. This waits for the device.
     *
     * @param x from 0 at the left edge to 1 at the right
     * @param y from 0 at the bottom edge to 1 at the top
     */
    public Optional<int[]> pick(double x, double y) {
        if (!Double.isFinite(x + y)) {
            throw new IllegalArgumentException("cannot pick at (" + x + ", " + y + ")");
        }
        if (picker == null) {
            picker = new CellPicker(scope);
        }
        return picker.pick(viewpoint(), x, y);
    }

    /** Returns the colour bar, and a square shape, in which the tissue fits from every side. */
    @Override
    public Axes axes() {
        double[] ends = range();
        return Axes.none().withAspect(1).withColorBar(colormap, Scale.of(ends[0], ends[1], label));
    }

    @Override
    public Gpu gpu() {
        return gpu;
    }

    @Override
    public void renderTo(Picture picture) {
        aspect = (double) picture.width() / picture.height();
        Viewpoint viewpoint = viewpoint();
        VolumeRenderer ready = rendererFor(viewpoint.shape(), picture.width(), picture.height());
        ready.drawFilaments(
                viewpoint, filaments == null ? new float[0] : filaments.trace().segments());
        double[] ends = range();
        ready.prepare(viewpoint, style == Style.VOLUME, new double[] {ends[0], 1 / (ends[1] - ends[0])})
                .set("colours", colors.of(colormap.colors))
                .set("nonFinite", ColorTable.components(nonFiniteColor))
                .set("background", ColorTable.components(background))
                .set("opacity", opacity)
                .render();
        ready.finish(picture);
    }

    private Viewpoint viewpoint() {
        Cells cells = Core.cells(field.grid());
        if (shape == null || !shape.cells.equals(cells)) {
            TissueShape previous = shape;
            shape = new TissueShape(scope, cells);
            if (previous != null) {
                previous.texture.close();
            }
        }
        return new Viewpoint(shape, camera, cuts, aspect);
    }

    private VolumeRenderer rendererFor(TissueShape body, int width, int height) {
        boolean room =
                (long) width * height <= MOST_SUPERSAMPLED && 2 * Math.max(width, height) <= gpu.maxTextureSize();
        int rays = room && !draft ? 2 : 1;
        if (renderer != null && !renderer.matches(body, rays * width, rays * height, draft)) {
            renderer.close();
            renderer = null;
        }
        if (renderer == null) {
            renderer = new VolumeRenderer(scope, field, body, rays * width, rays * height, draft);
        }
        return renderer;
    }

    @Override
    public void close() {
        scope.close();
    }
}
