package org.abubu;

import java.util.Map;
import org.abubu.internal.glsl.Source;
import org.jspecify.annotations.Nullable;

/** A field that a pass reads through the accessor of field.glsl. */
final class FieldInput {
    private final String name;
    private final String role;
    private final Field field;
    private Grid grid;
    private @Nullable Uniform sampler;

    FieldInput(String name, Field field) {
        this.name = name;
        this.field = field;
        role = "field '" + name + "'";
        grid = field.grid();
    }

    Source appendTo(Source source) {
        return source.append(
                "internal/field.glsl",
                Map.of(
                        "NAME", name,
                        "SIZE", GridLayout.size(field.grid()),
                        "LANES", Integer.toString(field.store.lanes),
                        "CHANNEL", Integer.toString(field.store.channel),
                        "MASKED", field.grid().isMasked() ? "1" : "0"));
    }

    void adopt(Gpu gpu, Uniforms uniforms) {
        grid = field.grid();
        sampler = uniforms.internal("abubu_field_" + name);
        if (grid.isMasked()) {
            uniforms.internal("abubu_mask_" + name).set(gpu, GridLayout.mask(field.gpu(), grid), null);
        }
    }

    /** Brings the values up to date on the device, and returns whether the grid has been exchanged. */
    @SuppressWarnings("ReferenceEquality") // Comparing masks in each pass would be slow.
    boolean refresh(Gpu gpu) {
        field.store.lease().checkUsableOn(gpu, role);
        Float32Texture texture = field.fresh().texture();
        if (sampler != null) {
            sampler.set(gpu, texture, Sampling.CLAMP);
        }
        return grid != field.grid();
    }
}
