package org.abubu.internal.volume;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Sampling;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.draw.PicturePass;
import org.jspecify.annotations.Nullable;

/** The buffers and passes of a {@code Plot3D} at one size. Rays are cast only when the viewpoint or style changes. */
public final class VolumeRenderer {
    private static final int SEGMENTS_IN_A_ROW = 256;

    private record StylePasses(Solver cast, Solver shade) {}

    private final Gpu scope;
    private final Field field;
    private final TissueShape shape;
    private final boolean draft;
    private final Picture canvas;
    private final Float32Texture hits;
    private final Float32Texture strands;
    private final PicturePass shrink;

    /** The keys tell whether the passes draw the see-through volume or the surface. */
    private final Map<Boolean, StylePasses> passes = new HashMap<>();

    private final List<Solver> unpacking = new ArrayList<>();

    private @Nullable Viewpoint castFrom;
    private boolean castSeeThrough;
    private @Nullable Solver tubes;
    private @Nullable Float32Texture segments;

    public VolumeRenderer(Gpu gpu, Field field, TissueShape shape, int width, int height, boolean draft) {
        this.draft = draft;
        scope = gpu.scope();
        this.field = field;
        this.shape = shape;
        canvas = Picture.create(scope, width, height);
        hits = Float32Texture.create(scope, width, height);
        strands = Float32Texture.create(scope, width, height, 1);
        shrink = new PicturePass(() -> builder("shrink.frag"));
    }

    public boolean matches(TissueShape other, int width, int height, boolean rough) {
        return draft == rough && shape == other && canvas.width() == width && canvas.height() == height;
    }

    /** Returns the pass that colours the picture, whose colours the caller sets. shading.glsl defines {@code range}. */
    public Solver prepare(Viewpoint viewpoint, boolean seeThrough, double[] range) {
        StylePasses pair = passes.computeIfAbsent(seeThrough, key -> key ? volumePasses() : surfacePasses());
        if (seeThrough != castSeeThrough || !viewpoint.equals(castFrom)) {
            viewpoint.describeTo(pair.cast).render();
            castFrom = viewpoint;
            castSeeThrough = seeThrough;
        }
        if (seeThrough) {
            unpacking.get(0).set("range", range);
            unpacking.forEach(pass -> viewpoint.describeTo(pass).render());
        }
        return viewpoint
                .describeTo(pair.shade)
                .set("range", range)
                .set("hits", hits)
                .set("strands", strands);
    }

    private Solver.Builder builder(String shader) {
        return Solver.builder(scope, Core.libraryShader(shader));
    }

    private Solver.Builder shading(String shader) {
        return Solver.builder(scope, Core.libraryShader(shader).define("DRAFT", draft ? 1 : 0))
                .target("colour", canvas);
    }

    private StylePasses surfacePasses() {
        Solver.Builder cast =
                builder("surface-cast.frag").field("source", field).target("hit", hits);
        return new StylePasses(
                cast.build(), shading("surface.frag").field("source", field).build());
    }

    private StylePasses volumePasses() {
        Picture values = Picture.create(scope, shape.texture.width(), shape.texture.height());
        unpacking.add(builder("volume-unpack.frag")
                .field("source", field)
                .target("unpacked", values)
                .build());
        if (!draft) {
            Picture softened = Picture.create(scope, values.width(), values.height());
            unpacking.add(builder("volume-soften.frag")
                    .target("softened", softened)
                    .build()
                    .set("values", values, Sampling.LINEAR));
            values = softened;
        }
        Solver cast = builder("volume-cast.frag").target("hit", hits).build();
        return new StylePasses(cast, shading("volume.frag").build().set("values", values, Sampling.LINEAR));
    }

    /** Draws the nearest filament of each pixel, given as six coordinates for each segment, for the shading to use. */
    public void drawFilaments(Viewpoint viewpoint, float[] ends) {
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
            tubes = builder("filament.frag")
                    .vertexShader(Core.libraryShader("filament.vert"))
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
    public void finish(Picture picture) {
        shrink.into(picture).set("canvas", canvas, Sampling.LINEAR).render();
    }

    public void close() {
        scope.close();
    }
}
