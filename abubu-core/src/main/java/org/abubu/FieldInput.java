package org.abubu;

import java.util.Map;
import org.abubu.internal.glsl.Source;
import org.abubu.internal.spi.grid.Packing;
import org.abubu.internal.spi.grid.Table;
import org.jspecify.annotations.Nullable;

/** A field that a pass reads through the accessor of field.glsl, or of volume-field.glsl. */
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

    /** The second argument is the grid of the pass's stencil, if it includes that. */
    Source appendTo(Source source, @Nullable Grid stencil) {
        Grid on = field.grid();
        Packing packing = field.store.placement.packing;
        Map<String, String> layout = Map.of(
                "NAME", name,
                "SIZE", GridLayout.size(on),
                "LANES", Integer.toString(field.store.lanes),
                "CHANNEL", Integer.toString(field.store.channel),
                "MASKED", GridLayout.flag(on.isMasked()),
                "SHIFT", Integer.toString(packing.shift()),
                "ALIGNED", GridLayout.flag(stencil != null && stencil.cells.equals(on.cells)));
        return packing.isCompact()
                ? source.append("internal/find.glsl", Map.of()).append("internal/volume-field.glsl", layout)
                : source.append("internal/field.glsl", layout);
    }

    /** Takes up a new program, and adds the table that it may read. */
    void adopt(Uniforms uniforms, Map<String, Table> tables) {
        grid = field.grid();
        sampler = uniforms.internal("abubu_field_" + name);
        tables.put("abubu_mask_" + name, GridLayout.lookup(grid));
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
