package org.abubu.plot.internal.figure;

import java.util.Arrays;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.internal.spi.draw.ColorTable;
import org.abubu.internal.spi.draw.PicturePass;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.KeptPicture;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;
import org.jspecify.annotations.Nullable;

/**
 * A field as heights over its grid. This class draws the mesh, and {@link SurfaceContent} the box and axes round it.
 */
public final class SurfaceChart extends Chart {
    public static final double USUAL_AZIMUTH = -35;
    public static final double USUAL_ELEVATION = 28;

    /** The limits of the elevation. Beyond them an axis is seen so nearly end on that its numbers have no room. */
    public static final double LOWEST = 5;

    public static final double HIGHEST = 85;

    private static final int MOST_NODES = 512;
    private static final int COLORS = 256;

    /** In degrees: anticlockwise from the side where y is least, and up from the horizon. */
    double azimuth = USUAL_AZIMUTH;

    double elevation = USUAL_ELEVATION;

    final Plot2D plot;

    private final Gpu scope;
    private final KeptPicture kept;
    private final PicturePass pass;
    private final ColorTable table;
    private @Nullable Mesh mesh;

    private record Mesh(Float32Texture heights, Solver sampler) {}

    public SurfaceChart(Gpu scope, Plot2D plot) {
        Grid grid = plot.field().grid();
        if (grid.width() < 2 || grid.height() < 2) {
            throw new IllegalArgumentException("a surface needs a grid of at least 2x2, not " + grid);
        }
        this.scope = scope;
        this.plot = plot;
        kept = new KeptPicture(scope);
        table = new ColorTable(scope);
        pass = new PicturePass(() -> Solver.builder(scope, shader("surface.frag"))
                .vertexShader(shader("surface.vert"))
                .primitive(Solver.Primitive.TRIANGLES));
    }

    public void turnTo(double newAzimuth, double newElevation) {
        checkCamera(newAzimuth, newElevation);
        azimuth = newAzimuth;
        elevation = newElevation;
    }

    /** Refuses angles from which a surface cannot be drawn. */
    public static void checkCamera(double azimuth, double elevation) {
        if (!(Double.isFinite(azimuth) && elevation >= LOWEST && elevation <= HIGHEST)) {
            throw new IllegalArgumentException(
                    "a surface's camera needs a finite azimuth and an elevation from 5 to 85, not "
                            + Numbers.text(azimuth) + " and " + Numbers.text(elevation));
        }
    }

    @Override
    ChartContent content(RenderContext context) {
        return new SurfaceContent(context, this);
    }

    /** Draws the surface on a transparent picture of twice the area's size, which smooths its edges. */
    Picture render(SurfaceProjection view, Scale heights, Scale colors, Box area) {
        Mesh nodes = mesh();
        nodes.sampler()
                .set("range", heights.from(), 1 / (heights.to() - heights.from()))
                .render();
        int[] ramp = new int[COLORS];
        Arrays.setAll(ramp, i -> plot.colormap().color((i + 0.5) / COLORS));
        int factor = 2 * Math.max(area.width(), area.height()) <= Math.min(8192, scope.maxTextureSize()) ? 2 : 1;
        Picture picture = kept.sized(factor * area.width(), factor * area.height());
        picture.clear(0, 0, 0, 0);
        Grid grid = plot.field().grid();
        pass.into(picture)
                .set("heights", nodes.heights())
                .set("colours", table.of(ramp))
                .set("shades", FlatChart.place(colors, heights.from()), FlatChart.place(colors, heights.to()))
                .set("inset", 0.5 / grid.width(), 0.5 / grid.height())
                .set("projection", view.matrix())
                .set("reversed", view.far(0), view.far(1))
                .set("box", view.sides())
                .set("light", view.light())
                .set("nonFinite", ColorTable.components(plot.nonFiniteColor()))
                .set("masked", ColorTable.components(plot.maskedColor()))
                .setVertexCount(
                        6 * (nodes.heights().width() - 1) * (nodes.heights().height() - 1))
                .render();
        return picture;
    }

    private Mesh mesh() {
        if (mesh == null) {
            Grid grid = plot.field().grid();
            Float32Texture heights = Float32Texture.create(
                    scope, Math.min(MOST_NODES, grid.width()), Math.min(MOST_NODES, grid.height()), 2);
            Solver sampler = Solver.builder(scope, shader("heights.frag"))
                    .field("source", plot.field())
                    .target("node", heights)
                    .build()
                    .set("nodes", heights.width(), heights.height());
            mesh = new Mesh(heights, sampler);
        }
        return mesh;
    }
}
