package org.abubu.internal.spi.draw;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.support.Segments;
import org.jspecify.annotations.Nullable;

/** Draws smooth lines of any width, which OpenGL's core profile cannot draw. */
public final class CurvePainter {
    private static final int ROW = 1024;
    private static final int ROWS = 8;

    /** The textures and solvers that are made again for each picture. */
    private record PictureState(Picture picture, Gpu scope, Float32Texture coverage, Solver stroke, Solver ink) {}

    private final Gpu scope;
    private final float[] batch = new float[4 * ROW * ROWS];
    private @Nullable Float32Texture segments;
    private @Nullable PictureState canvas;

    public CurvePainter(Gpu scope) {
        this.scope = scope;
    }

    /** {@code x} and {@code y} are the values at the picture's edges. */
    public void paint(Picture picture, double[][] points, double[] x, double[] y, int color, double lineWidth) {
        PictureState on = canvasFor(picture);
        on.coverage().clear(0, 0, 0, 0);
        on.stroke().set("halfWidth", lineWidth / 2);
        double[] size = {picture.width(), picture.height()};
        double[] ends = new double[4];
        int count = 0;
        for (int i = 0; i < points[0].length; i++) {
            if (!Double.isFinite(points[0][i] + points[1][i])) {
                continue;
            }
            // A point after a gap is joined to itself, so that a lone one shows as a dot.
            int from = i > 0 && Double.isFinite(points[0][i - 1] + points[1][i - 1]) ? i - 1 : i;
            ends[0] = (points[0][from] - x[0]) / (x[1] - x[0]) * size[0];
            ends[1] = (points[1][from] - y[0]) / (y[1] - y[0]) * size[1];
            ends[2] = (points[0][i] - x[0]) / (x[1] - x[0]) * size[0];
            ends[3] = (points[1][i] - y[0]) / (y[1] - y[0]) * size[1];
            if (Segments.clip(ends, 0, -lineWidth, size[0] + lineWidth)
                    && Segments.clip(ends, 1, -lineWidth, size[1] + lineWidth)) {
                for (int k = 0; k < 4; k++) {
                    batch[4 * count + k] = (float) ends[k];
                }
                count++;
            }
            if (count == ROW * ROWS) {
                stroke(on, count);
                count = 0;
            }
        }
        stroke(on, count);
        on.ink().set("ink", ColorTable.components(color)).render();
    }

    private void stroke(PictureState on, int count) {
        if (segments == null) {
            segments = Float32Texture.create(scope, ROW, ROWS);
        }
        on.stroke()
                .set("segments", segments.write(batch))
                .setVertexCount(6 * count)
                .render();
    }

    private PictureState canvasFor(Picture picture) {
        if (canvas == null || canvas.picture() != picture) {
            PictureState previous = canvas;
            Gpu own = scope.scope();
            Float32Texture coverage = Float32Texture.create(own, picture.width(), picture.height(), 1);
            Solver stroke = Solver.builder(own, Core.libraryShader("curve.frag"))
                    .vertexShader(Core.libraryShader("curve.vert"))
                    .primitive(Solver.Primitive.TRIANGLES)
                    .blend(Solver.Blend.MAX)
                    .target("coverage", coverage)
                    .build()
                    .set("pixels", picture.width(), picture.height());
            Solver ink = Solver.builder(own, Core.libraryShader("ink.frag"))
                    .blend(Solver.Blend.ALPHA)
                    .target("colour", picture)
                    .build()
                    .set("coverage", coverage);
            canvas = new PictureState(picture, own, coverage, stroke, ink);
            if (previous != null) {
                previous.scope().close();
            }
        }
        return canvas;
    }
}
