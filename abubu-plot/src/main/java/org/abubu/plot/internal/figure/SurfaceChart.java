package org.abubu.plot.internal.figure;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.plot.internal.Box;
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
    private @Nullable Mesh mesh;
    private @Nullable Target target;

    private record Mesh(Float32Texture heights, Float32Texture colors, Solver sampler) {}

    private record Target(Gpu scope, Picture picture, Solver solver) {}

    public SurfaceChart(Gpu scope, Plot2D plot) {
        Grid grid = plot.field().grid();
        if (grid.width() < 2 || grid.height() < 2) {
            throw new IllegalArgumentException("a surface needs a grid of at least 2x2, not " + grid);
        }
        this.scope = scope;
        this.plot = plot;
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

    private static Shader shader(String name) {
        return Shader.resource(Chart.class, "/org/abubu/shaders/figure/" + name);
    }

    /** Draws the surface on a transparent picture of twice the area's size, which smooths its edges. */
    Picture render(SurfaceProjection view, Scale heights, Scale colors, Box area) {
        Mesh nodes = mesh();
        nodes.sampler()
                .set("range", heights.from(), 1 / (heights.to() - heights.from()))
                .render();
        float[] texels = new float[4 * COLORS];
        for (int i = 0; i < COLORS; i++) {
            System.arraycopy(components(plot.colormap().color((i + 0.5) / COLORS)), 0, texels, 4 * i, 3);
        }
        int factor = 2 * Math.max(area.width(), area.height()) <= Math.min(8192, scope.maxTextureSize()) ? 2 : 1;
        Target on = target(factor * area.width(), factor * area.height());
        on.picture().clear(0, 0, 0, 0);
        Grid grid = plot.field().grid();
        on.solver()
                .set("heights", nodes.heights())
                .set("colours", nodes.colors().write(texels))
                .set("shades", FlatChart.place(colors, heights.from()), FlatChart.place(colors, heights.to()))
                .set("inset", 0.5 / grid.width(), 0.5 / grid.height())
                .set("projection", view.matrix())
                .set("reversed", view.far(0), view.far(1))
                .set("box", view.sides())
                .set("light", view.light())
                .set("nonFinite", components(plot.nonFiniteColor()))
                .set("masked", components(plot.maskedColor()))
                .setVertexCount(
                        6 * (nodes.heights().width() - 1) * (nodes.heights().height() - 1))
                .render();
        return on.picture();
    }

    private static float[] components(int color) {
        return new float[] {(color >> 16 & 0xff) / 255f, (color >> 8 & 0xff) / 255f, (color & 0xff) / 255f};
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
            mesh = new Mesh(heights, Float32Texture.create(scope, COLORS, 1), sampler);
        }
        return mesh;
    }

    private Target target(int width, int height) {
        if (target == null
                || target.picture().width() != width
                || target.picture().height() != height) {
            Gpu own = scope.scope();
            Picture picture = Picture.create(own, width, height);
            Solver solver = Solver.builder(own, shader("surface.frag"))
                    .vertexShader(shader("surface.vert"))
                    .primitive(Solver.Primitive.TRIANGLES)
                    .target("colour", picture)
                    .build();
            if (target != null) {
                target.scope().close();
            }
            target = new Target(own, picture, solver);
        }
        return target;
    }
}
