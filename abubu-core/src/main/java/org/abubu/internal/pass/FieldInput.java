package org.abubu.internal.pass;

import java.util.Map;
import java.util.function.Supplier;
import org.abubu.internal.gl.Context;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.grid.GridLayout;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.GridTable;
import org.abubu.internal.spi.grid.Packing;
import org.jspecify.annotations.Nullable;

/** A field that a pass reads through the accessor of field.glsl, or of volume-field.glsl. */
public final class FieldInput {
    /**
     * Where a field's values lie.
     *
     * @param lanes the number of cells in a texel
     * @param texture brings the values up to date on the device, and returns their texture
     */
    public record Layout(
            Resource resource, Placement placement, int channel, int lanes, Supplier<TextureMemory> texture) {}

    private final String name;
    private final String role;
    private final Layout field;
    private final Uniform sampler;
    private GridData grid;

    FieldInput(String name, Layout field, Uniforms uniforms) {
        this.name = name;
        this.field = field;
        role = "field '" + name + "'";
        sampler = uniforms.getOrAdd("abubu_field_" + name);
        grid = field.placement.grid;
    }

    /** Appends the accessor. {@code stencil} is the target's grid if the shader includes stencil.glsl. */
    ShaderSource appendTo(ShaderSource source, @Nullable GridData stencil) {
        GridData on = field.placement.grid;
        Packing packing = field.placement.packing;
        Map<String, String> layout = Map.of(
                "NAME", name,
                "SIZE", GridLayout.size(on),
                "LANES", Integer.toString(field.lanes),
                "CHANNEL", Integer.toString(field.channel),
                "MASKED", GridLayout.flag(on.isMasked()),
                "SHIFT", Integer.toString(packing.shift()),
                "ALIGNED", GridLayout.flag(stencil != null && stencil.cells.equals(on.cells)));
        return packing.isCompact()
                ? source.append("find.glsl", Map.of()).append("volume-field.glsl", layout)
                : source.append("field.glsl", layout);
    }

    /** Notes the grid that a new program was linked for, and adds the table that the accessor may read. */
    void adopt(Map<String, GridTable> tables) {
        grid = field.placement.grid;
        tables.put("abubu_mask_" + name, GridLayout.lookup(grid));
    }

    /** Brings the values up to date on the device, and returns whether the grid has been exchanged. */
    boolean refresh(Scope scope) {
        field.resource.checkUsableOn(scope, role);
        sampler.set(scope, field.texture.get(), Context.Wrap.CLAMP, false);
        return grid != field.placement.grid;
    }
}
