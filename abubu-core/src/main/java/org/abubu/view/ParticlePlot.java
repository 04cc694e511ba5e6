package org.abubu.view;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.PingPong;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.draw.ColorTable;
import org.abubu.internal.spi.draw.PicturePass;
import org.abubu.internal.spi.draw.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A disc for each particle, drawn on the device from fields in which each cell is one particle. Later cells are drawn
 * over earlier ones. A particle is left out if it is outside the mask, or if one of its numbers is NaN or infinite.
 * Colours are 0xRRGGBB.
 *
 * <p>It belongs to the Gpu that made it, and is confined to that Gpu's thread. Closing it leaves its fields alone.
 */
public final class ParticlePlot implements Plot {
    /** The share of the particles' extent that an automatic range adds at each end, to show the outermost whole. */
    private static final double MARGIN = 0.03;

    private final Gpu gpu;
    private final Gpu scope;
    private final Field x;
    private final Field y;
    private final ColorTable colors;
    private final PicturePass discs;
    private @Nullable Field value;
    private @Nullable Places places;
    private double @Nullable [] xRange;
    private double @Nullable [] yRange;
    private double @Nullable [] range;
    private Colormap colormap = Colormap.VIRIDIS;
    private int color = 0x0072b2;
    private int background = 0xffffff;
    private double size = 6;
    private double opacity = 1;
    private String xLabel = "x";
    private String yLabel = "y";
    private String valueLabel = "";

    /** Only a fragment shader can read any field, so a pass first gathers the particles into a plain texture. */
    private record Places(Gpu scope, Float32Texture texture, Solver gather) {}

    private ParticlePlot(Gpu gpu, Field x, Field y) {
        this.gpu = gpu;
        this.x = x;
        this.y = likeX("y", y);
        scope = gpu.scope();
        colors = new ColorTable(scope);
        discs = new PicturePass(() -> Solver.builder(scope, Core.libraryShader("particles.frag"))
                .vertexShader(Core.libraryShader("particles.vert"))
                .primitive(Solver.Primitive.TRIANGLES)
                .blend(Solver.Blend.ALPHA));
    }

    /**
     * Makes a plot of two fields against each other, whose axes follow their finite values.
     *
     * @throws IllegalArgumentException if the fields differ in size
     */
    public static ParticlePlot create(Gpu gpu, Field x, Field y) {
        return new ParticlePlot(gpu, x, y);
    }

    /** Makes a plot of a texture with a particle in each texel: x in red, and y in green. */
    public static ParticlePlot create(Gpu gpu, Float32Texture particles) {
        return create(gpu, particles.field(Channel.R), particles.field(Channel.G));
    }

    /** As {@link #create(Gpu, Float32Texture)}, of a PingPong's newest values. */
    public static ParticlePlot create(Gpu gpu, PingPong particles) {
        return create(gpu, particles.field(Channel.R), particles.field(Channel.G));
    }

    private Field likeX(String what, Field field) {
        Grid own = x.grid();
        Grid other = field.grid();
        if (own.width() != other.width() || own.height() != other.height() || own.depth() != other.depth()) {
            throw new IllegalArgumentException("each cell is a particle, so the fields need one size, but x has the "
                    + own + " grid and " + what + " the " + other + " grid");
        }
        return field;
    }

    /** Fixes the values at the left and right edges. */
    public ParticlePlot xRange(double left, double right) {
        xRange = Ranges.checked(left, right);
        return this;
    }

    /** Fixes the values at the bottom and top edges. */
    public ParticlePlot yRange(double bottom, double top) {
        yRange = Ranges.checked(bottom, top);
        return this;
    }

    /** Gives all particles one colour. The default is blue. */
    public ParticlePlot color(int color) {
        this.color = color;
        return shadeBy(null);
    }

    /**
     * Colours each particle by its value in a third field, through the colormap.
     *
     * @throws IllegalArgumentException if the field differs in size from x
     */
    public ParticlePlot colorBy(Field value) {
        return shadeBy(likeX("the value", value));
    }

    @SuppressWarnings("ReferenceEquality")
    private ParticlePlot shadeBy(@Nullable Field field) {
        if (places != null && field != value) {
            places.scope().close();
            places = null;
        }
        value = field;
        return this;
    }

    /** Sets the colormap of {@link #colorBy}. The default is viridis. */
    public ParticlePlot colormap(Colormap colormap) {
        this.colormap = colormap;
        return this;
    }

    /** Fixes the values at the two ends of the colormap, which otherwise follow the finite values. */
    public ParticlePlot range(double low, double high) {
        range = Ranges.checked(low, high);
        return this;
    }

    /**
     * Sets the diameter in thousandths of the picture's longer side, so that a picture looks the same at any
     * resolution. The default is 6. A disc is never smaller than a pixel.
     */
    public ParticlePlot size(double thousandths) {
        if (!(thousandths > 0 && thousandths <= 1000)) {
            throw new IllegalArgumentException(
                    "a particle's size must be above 0 and at most 1000, not " + thousandths);
        }
        size = thousandths;
        return this;
    }

    /** Sets how much a disc hides of what is under it, above 0 and up to the default of 1. Low values show density. */
    public ParticlePlot opacity(double opacity) {
        if (!(opacity > 0 && opacity <= 1)) {
            throw new IllegalArgumentException("an opacity must be above 0 and at most 1, not " + opacity);
        }
        this.opacity = opacity;
        return this;
    }

    /** Sets the colour behind the particles. The default is white. */
    public ParticlePlot background(int color) {
        background = color;
        return this;
    }

    /** Sets the labels that a figure gives the two axes and the colour bar, such as {@code x (cm)}. */
    public ParticlePlot labels(String x, String y, String value) {
        xLabel = x;
        yLabel = y;
        valueLabel = value;
        return this;
    }

    /** Returns the two ranges, and the colour bar if the particles are coloured by a value. */
    @Override
    public Axes axes() {
        Axes axes = Axes.of(scale(edges(xRange, x), xLabel), scale(edges(yRange, y), yLabel));
        return value == null ? axes : axes.withColorBar(colormap, scale(Ranges.of(range, value), valueLabel));
    }

    private static Scale scale(double[] ends, String label) {
        return Scale.of(ends[0], ends[1], label);
    }

    private static double[] edges(double @Nullable [] fixed, Field field) {
        double[] ends = Ranges.of(fixed, field);
        double margin = fixed == null ? MARGIN * (ends[1] - ends[0]) : 0;
        return new double[] {ends[0] - margin, ends[1] + margin};
    }

    @Override
    public Gpu gpu() {
        return gpu;
    }

    @Override
    public void renderTo(Picture picture) {
        renderTo(picture, scale(edges(xRange, x), ""), scale(edges(yRange, y), ""));
    }

    /** Draws the particles between the ends of two scales, in place of the plot's own ranges. */
    public void renderTo(Picture picture, Scale across, Scale upwards) {
        Grid grid = x.grid();
        int count = grid.width() * grid.height() * grid.depth();
        Places gathered = places(count);
        mapping(gathered.gather(), "xMap", ends(across));
        mapping(gathered.gather(), "yMap", ends(upwards));
        mapping(gathered.gather(), "valueMap", value == null ? new double[] {0, 1} : Ranges.of(range, value));
        gathered.gather().render();
        float[] paper = ColorTable.components(background);
        picture.clear(paper[0], paper[1], paper[2], 1);
        discs.into(picture)
                .set("places", gathered.texture())
                .set("pixels", picture.width(), picture.height())
                .set("radius", Math.max(0.5, size * Math.max(picture.width(), picture.height()) / 2000))
                .set("colours", colors.of(colormap.colors))
                .set("mapped", value != null)
                .set("ink", ColorTable.components(color))
                .set("opacity", opacity)
                .setVertexCount(Math.multiplyExact(3, count))
                .render();
    }

    private static double[] ends(Scale scale) {
        double origin = scale.origin().doubleValue();
        return new double[] {origin + scale.from(), origin + scale.to()};
    }

    /** The start is split into two floats, or a narrow range far from 0 would be drawn beside its axis. */
    private static void mapping(Solver gather, String name, double[] ends) {
        float start = (float) ends[0];
        gather.set(name, start, ends[0] - start, 1 / (ends[1] - ends[0]));
    }

    private Places places(int count) {
        if (places == null) {
            Gpu own = scope.scope();
            int side = (int) Math.ceil(Math.sqrt(count));
            Float32Texture texture = Float32Texture.create(own, side, side);
            Solver gather = Solver.builder(own, Core.libraryShader("particle-places.frag"))
                    .field("xs", x)
                    .field("ys", y)
                    .field("values", value == null ? x : value)
                    .target("place", texture)
                    .build()
                    .set("across", side);
            places = new Places(own, texture, gather);
        }
        return places;
    }

    @Override
    public void close() {
        scope.close();
    }
}
