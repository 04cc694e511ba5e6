package org.abubu.view;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Sampling;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.view.Plot3D.Style;
import org.jspecify.annotations.Nullable;

/** The buffers and passes of a {@link Plot3D} at one size. Rays are cast only when the viewpoint or style changes. */
final class Stage implements AutoCloseable {
    private static final int SEGMENTS_IN_A_ROW = 256;

    private record Passes(Solver cast, Solver shade) {}

    private final Gpu scope;
    private final Field field;
    private final Shape shape;
    private final boolean draft;
    private final Picture canvas;
    private final Float32Texture hits;
    private final Float32Texture strands;
    private final Map<Style, Passes> passes = new EnumMap<>(Style.class);
    private final List<Solver> unpacking = new ArrayList<>();

    private @Nullable Viewpoint castFrom;
    private @Nullable Style castFor;
    private @Nullable Solver tubes;
    private @Nullable Float32Texture segments;
    private @Nullable Solver shrink;
    private @Nullable Picture shrinkTarget;

    Stage(Gpu gpu, Field field, Shape shape, int width, int height, boolean draft) {
        this.draft = draft;
        scope = gpu.scope();
        this.field = field;
        this.shape = shape;
        canvas = Picture.create(scope, width, height);
        hits = Float32Texture.create(scope, width, height);
        strands = Float32Texture.create(scope, width, height, 1);
    }

    boolean serves(Shape other, int width, int height, boolean rough) {
        return draft == rough && shape == other && canvas.width() == width && canvas.height() == height;
    }

    /** Returns the pass that colours the picture, with all but the colours set. {@code range} is as in the shaders. */
    Solver prepare(Viewpoint viewpoint, Style style, double[] range) {
        Passes pair = passes.computeIfAbsent(style, this::build);
        if (style != castFor || !viewpoint.equals(castFrom)) {
            viewpoint.describeTo(pair.cast).render();
            castFrom = viewpoint;
            castFor = style;
        }
        if (style == Style.VOLUME) {
            unpacking.get(0).set("range", range);
            unpacking.forEach(pass -> viewpoint.describeTo(pass).render());
        }
        return viewpoint.describeTo(pair.shade).set("range", range);
    }

    private Passes build(Style style) {
        if (style == Style.SURFACE) {
            Solver cast = Solver.builder(scope, shader("surface-cast.frag"))
                    .field("source", field)
                    .target("hit", hits)
                    .build();
            return new Passes(
                    cast,
                    shade(Solver.builder(scope, shader("surface.frag").define("DRAFT", draft ? 1 : 0))
                            .field("source", field)));
        }
        Picture values = Picture.create(scope, shape.texture.width(), shape.texture.height());
        unpacking.add(Solver.builder(scope, shader("volume-unpack.frag"))
                .field("source", field)
                .target("unpacked", values)
                .build());
        if (!draft) {
            Picture softened = Picture.create(scope, values.width(), values.height());
            unpacking.add(Solver.builder(scope, shader("volume-soften.frag"))
                    .target("softened", softened)
                    .build()
                    .set("values", values, Sampling.LINEAR));
            values = softened;
        }
        Solver cast = Solver.builder(scope, shader("volume-cast.frag"))
                .target("hit", hits)
                .build();
        return new Passes(
                cast,
                shade(Solver.builder(scope, shader("volume.frag").define("DRAFT", draft ? 1 : 0)))
                        .set("values", values, Sampling.LINEAR));
    }

    private Solver shade(Solver.Builder builder) {
        return builder.target("colour", canvas).build().set("hits", hits).set("strands", strands);
    }

    /** Draws the nearest filament of each pixel, given as six coordinates for each segment, for the shading to use. */
    void drawFilaments(Viewpoint viewpoint, float[] ends) {
        strands.clear(0, 0, 0, 0);
        int count = ends.length / 6;
        if (count == 0) {
            return;
        }
        int rows = count / SEGMENTS_IN_A_ROW + 1;
        if (segments == null || segments.height() < rows) {
            if (segments != null) {
                segments.close();
            }
            segments = Float32Texture.create(scope, 2 * SEGMENTS_IN_A_ROW, rows);
        }
        float[] texels = new float[4 * segments.width() * segments.height()];
        for (int end = 0; end < 2 * count; end++) {
            System.arraycopy(ends, 3 * end, texels, 4 * end, 3);
        }
        if (tubes == null) {
            tubes = Solver.builder(scope, shader("filament.frag"))
                    .vertexShader(shader("filament.vert"))
                    .primitive(Solver.Primitive.TRIANGLES)
                    .blend(Solver.Blend.MAX)
                    .target("strand", strands)
                    .build();
        }
        viewpoint
                .describeTo(tubes)
                .set("segments", segments.write(texels))
                .set("toPicture", viewpoint.toPicture())
                .set("thickness", 0.014 * shape.radius)
                .setVertexCount(6 * count)
                .render();
    }

    /** Copies what was shaded into a picture of the same size, or averages it into one of half the size. */
    void finish(Picture picture) {
        if (shrink == null || picture != shrinkTarget) {
            Solver previous = shrink;
            shrink = Solver.builder(scope, shader("shrink.frag"))
                    .target("colour", picture)
                    .build()
                    .set("canvas", canvas, Sampling.LINEAR);
            shrinkTarget = picture;
            if (previous != null) {
                previous.close(); // Only now, so that the two share their compiled program.
            }
        }
        shrink.render();
    }

    private static Shader shader(String name) {
        return Core.libraryShader(name);
    }

    @Override
    public void close() {
        scope.close();
    }
}
